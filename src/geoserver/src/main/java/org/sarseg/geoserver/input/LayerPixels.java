package org.sarseg.geoserver.input;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.coverage.grid.GridEnvelope;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.RasterWindow;

/**
 * Reads a layer on its own grid, whatever map is being drawn of it. The rasters are read lazily,
 * and last until this is closed.
 */
public final class LayerPixels implements AutoCloseable {
  private static final String INPUT = "coverage";

  /** Readers round a ratio of resolutions down, and an overview's ratio is seldom whole. */
  private static final double STEP_ALLOWANCE = 1.01;

  private final GridCoverage2DReader reader;
  private final List<GeneralParameterValue> parameters;
  private final AffineTransform pixelToWorld;
  private final List<GridCoverage2D> opened = new ArrayList<>();

  /** Takes the parameters with which the map reads the layer, such as its time. */
  public LayerPixels(GridCoverage2DReader reader, List<GeneralParameterValue> parameters) {
    this.reader = reader;
    this.parameters = parameters;
    GridEnvelope range = reader.getOriginalGridRange();
    pixelToWorld =
        new AffineTransform(
            (AffineTransform) reader.getOriginalGridToWorld(PixelInCell.CELL_CORNER));
    pixelToWorld.translate(range.getLow(0), range.getLow(1));
  }

  public Window bounds() {
    GridEnvelope range = reader.getOriginalGridRange();
    return Window.of(range.getSpan(0), range.getSpan(1));
  }

  /** Returns the layer's pixels that lie under a map, which may reach beyond the layer. */
  public Window under(GridCoverage2D map) {
    try {
      ReferencedEnvelope box =
          map.getEnvelope2D().transform(reader.getCoordinateReferenceSystem(), true);
      return pixelsOf(
          new Rectangle2D.Double(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight()),
          pixelToWorld);
    } catch (TransformException | FactoryException tooWide) {
      return bounds();
    }
  }

  /**
   * Reads a part of the layer, from the overview that suits the step.
   *
   * @param step how many of the layer's pixels make the side of one of the result's
   */
  public Raster read(Window part, int step) {
    GridCoverage2D coverage = open(part, step);
    Raster source = CoverageRaster.ofAnySize(INPUT, coverage);
    if (!(source.georeference() instanceof Georeference.Affine grid)) {
      throw SarsegException.badInput(
          INPUT, "The layer has no regular grid. Publish it with sarseg publish.");
    }
    // A reader may give more ground than was asked for, and finer pixels.
    Rectangle2D ground =
        pixelToWorld
            .createTransformedShape(
                new Rectangle2D.Double(part.x(), part.y(), part.width(), part.height()))
            .getBounds2D();
    Window window =
        step == 1 && source.bounds().equals(bounds())
            ? part
            : pixelsOf(ground, grid.pixelToWorld()).intersect(source.bounds());
    double givenStep =
        Math.sqrt(Math.abs(grid.pixelToWorld().getDeterminant() / pixelToWorld.getDeterminant()));
    int stride = (int) Math.ceil(step / givenStep / STEP_ALLOWANCE);
    return thinned(RasterWindow.of(source, grid, window), stride);
  }

  @Override
  public void close() {
    opened.forEach(coverage -> coverage.dispose(true));
  }

  private GridCoverage2D open(Window part, int step) {
    double side = step == 1 ? 1 : step * STEP_ALLOWANCE;
    AffineTransform wanted = new AffineTransform(pixelToWorld);
    wanted.translate(part.x(), part.y());
    wanted.scale(side, side);
    ParameterValue<GridGeometry2D> grid = AbstractGridFormat.READ_GRIDGEOMETRY2D.createValue();
    grid.setValue(
        new GridGeometry2D(
            new GridEnvelope2D(
                0, 0, (int) Math.ceil(part.width() / side), (int) Math.ceil(part.height() / side)),
            PixelInCell.CELL_CORNER,
            new AffineTransform2D(wanted),
            reader.getCoordinateReferenceSystem(),
            null));
    Stream<GeneralParameterValue> others =
        parameters.stream()
            .filter(one -> !one.getDescriptor().getName().equals(grid.getDescriptor().getName()));
    try {
      GridCoverage2D coverage =
          reader.read(Stream.concat(others, Stream.of(grid)).toArray(GeneralParameterValue[]::new));
      if (coverage == null) {
        throw SarsegException.badInput(INPUT, "The layer has no data there. Draw another part.");
      }
      opened.add(coverage);
      return coverage;
    } catch (IOException e) {
      throw new SarsegException("GeoServer cannot read the layer. Check its store.", e);
    }
  }

  private static Window pixelsOf(Rectangle2D ground, AffineTransform pixelToWorld) {
    try {
      Rectangle2D box = pixelToWorld.createInverse().createTransformedShape(ground).getBounds2D();
      int left = (int) Math.rint(box.getMinX());
      int top = (int) Math.rint(box.getMinY());
      return new Window(
          left,
          top,
          Math.max(1, (int) Math.rint(box.getMaxX() - left)),
          Math.max(1, (int) Math.rint(box.getMaxY() - top)));
    } catch (NoninvertibleTransformException e) {
      throw new SarsegException("The pixels of the layer have no size. Check its store.", e);
    }
  }

  /** Keeps the middle pixel of each square of that side. */
  private static Raster thinned(Raster source, int stride) {
    if (stride <= 1) {
      return source;
    }
    Georeference.Affine grid = (Georeference.Affine) source.georeference();
    return new ComputedRaster(
        (source.width() + stride - 1) / stride,
        (source.height() + stride - 1) / stride,
        source.bands(),
        new Georeference.Affine(
            grid.originX(),
            grid.xPerColumn() * stride,
            grid.xPerRow() * stride,
            grid.originY(),
            grid.yPerColumn() * stride,
            grid.yPerRow() * stride,
            grid.crs()),
        (band, window) -> {
          int left = window.x() * stride;
          int length = Math.min(window.width() * stride, source.width() - left);
          float[] values = new float[window.size()];
          for (int y = 0; y < window.height(); y++) {
            int top = Math.min((window.y() + y) * stride + stride / 2, source.height() - 1);
            float[] row = source.read(band, new Window(left, top, length, 1));
            for (int x = 0; x < window.width(); x++) {
              values[y * window.width() + x] = row[Math.min(x * stride + stride / 2, length - 1)];
            }
          }
          return values;
        });
  }
}
