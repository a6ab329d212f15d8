package org.sarseg.process.pair;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.geo.warp.Regridding;
import org.sarseg.process.measure.Measurement;

/**
 * Some bands of a date on the grid of another. Intensities are resampled, and not stored values,
 * because a mean of decibels or amplitudes is biased.
 *
 * @param averaged whether its pixels were averaged, in place of taking the nearest
 * @param sharesPixels whether each pixel of the grid is one of the source
 */
record RegriddedScene(
    Scene source,
    List<Integer> chosen,
    Raster intensities,
    Regridding regridding,
    boolean averaged,
    boolean sharesPixels)
    implements Scene {
  /**
   * Pixels smaller than this share of the grid's are averaged. Others are not interpolated, since
   * that would leave the speckle weaker in some places than in others.
   */
  private static final double MAX_AVERAGED_PIXEL_SIDE = 0.7;

  static RegriddedScene of(Measurement date, List<Integer> bands, Measurement grid) {
    Regridding regridding =
        Regridding.of(asRaster(date, bands), asRaster(grid, List.of(0)), DatePair.BEFORE.name());
    boolean averaged = regridding.sourcePixelSide() < MAX_AVERAGED_PIXEL_SIDE;
    return new RegriddedScene(
        date.scene(),
        bands,
        averaged ? regridding.interpolated() : regridding.nearest(),
        regridding,
        averaged,
        regridding.sharesPixels());
  }

  @Override
  public int width() {
    return intensities.width();
  }

  @Override
  public int height() {
    return intensities.height();
  }

  @Override
  public int bands() {
    return intensities.bands().size();
  }

  @Override
  public float[][] read(Window window) {
    // A scene reads all its bands to give one, so where nothing is resampled, it is asked only
    // once.
    if (sharesPixels && regridding.reaches(window.x() + 0.5, window.y() + 0.5)) {
      double[] corner = regridding.toSource(window.x() + 0.5, window.y() + 0.5);
      Window same = new Window((int) corner[0], (int) corner[1], window.width(), window.height());
      if (same.intersect(source.bounds()).equals(same)) {
        float[][] all = source.read(same);
        return chosen.stream().map(band -> all[band]).toArray(float[][]::new);
      }
    }
    return IntStream.range(0, bands())
        .mapToObj(band -> intensities.read(band, window))
        .toArray(float[][]::new);
  }

  private static Raster asRaster(Measurement date, List<Integer> bands) {
    Scene scene = date.scene();
    return new ComputedRaster(
        scene.width(),
        scene.height(),
        Collections.nCopies(bands.size(), Band.of(SampleType.FLOAT32)),
        date.georeference(),
        (band, window) -> scene.read(window)[bands.get(band)]);
  }
}
