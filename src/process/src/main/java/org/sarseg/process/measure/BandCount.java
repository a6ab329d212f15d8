package org.sarseg.process.measure;

import java.util.List;
import org.sarseg.core.Scene;
import org.sarseg.core.shared.polarimetry.MatrixScene;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.spec.Arguments;

/**
 * How many values a method gets for each pixel.
 *
 * @param bands the intensities
 * @param offDiagonal the further elements of a polarimetric matrix
 */
public record BandCount(int bands, int offDiagonal) {
  public static final BandCount ONE = new BandCount(1, 0);

  private static final int MAX_MATRIX_ORDER = 3;

  public static BandCount of(Scene scene) {
    return new BandCount(
        scene.bands(),
        scene instanceof MatrixScene matrices ? matrices.basis().elements() - scene.bands() : 0);
  }

  /** Returns the most that a {@link Measurement} can find, from what the raster declares. */
  public static BandCount atMost(Raster raster, Arguments arguments) {
    List<Band> all = raster.bands();
    int named = arguments.all(Measurement.BAND).size();
    long candidates =
        all.stream()
            .filter(band -> band.role() != Band.Role.MASK && band.role() != Band.Role.IMAGINARY)
            .filter(band -> !PolarimetricNames.isOffDiagonal(band))
            .count();
    int bands =
        (int) Math.max(1, Math.min(candidates, named > 0 ? named : BandSelector.MAX_CHOSEN_BANDS));
    boolean hasPhase =
        all.stream()
            .anyMatch(
                band ->
                    band.role() == Band.Role.IMAGINARY
                        || PolarimetricNames.isOffDiagonal(band)
                        || PolarimetricNames.isQuadrature(band));
    int order = Math.min(bands, MAX_MATRIX_ORDER);
    return new BandCount(bands, hasPhase ? order * (order - 1) : 0);
  }
}
