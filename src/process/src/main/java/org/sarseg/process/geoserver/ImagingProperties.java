package org.sarseg.process.geoserver;

import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.util.Optional;
import java.util.OptionalDouble;
import org.geotools.coverage.grid.GridCoverage2D;

/** Properties whose classes are JAI's up to GeoServer 2.27, and ImageN's from 2.28. */
public final class ImagingProperties {
  private ImagingProperties() {}

  /** Returns the no-data value, which after a reprojection is found nowhere else. */
  public static OptionalDouble noData(GridCoverage2D coverage) {
    return property(coverage, "GC_NODATA")
        .map(
            value ->
                value.instance() instanceof Number number
                    ? number.doubleValue()
                    : value.get("getAsSingleValue").as(Double.class))
        .map(OptionalDouble::of)
        .orElse(OptionalDouble.empty());
  }

  /** Returns an image that is 0, or absent, where a cropped or masked coverage has no data. */
  public static Optional<RenderedImage> validPixels(GridCoverage2D coverage) {
    RenderedImage image = coverage.getRenderedImage();
    Rectangle all =
        new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
    return property(coverage, "GC_ROI")
        .filter(region -> !region.get("contains", all).as(Boolean.class))
        .map(region -> region.get("getAsImage").as(RenderedImage.class));
  }

  private static Optional<Reflected> property(GridCoverage2D coverage, String name) {
    // An absent property is a plain Object.
    return Optional.ofNullable(coverage.getProperty(name))
        .filter(value -> value.getClass() != Object.class)
        .map(Reflected::of);
  }
}
