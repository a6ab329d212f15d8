package org.sarseg.core.method.anneal;

import java.util.Arrays;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.grid.WholeScene;
import org.sarseg.core.shared.polarimetry.Basis;
import org.sarseg.core.shared.polarimetry.Hermitian;
import org.sarseg.core.shared.polarimetry.MatrixScene;

/**
 * A polarimetric scene, or a window of one, in memory. Each channel is scaled as its intensity is
 * in the diagonal, which leaves the likelihood ratios as they were.
 *
 * @param elements all of them; the first are the arrays of the diagonal
 */
record MatrixImage(Basis basis, IntensityImage diagonal, float[][] elements) {
  static MatrixImage read(MatrixScene scene, Progress progress) {
    float[][] elements = WholeScene.matrix(scene, progress);
    float[][] powers = Arrays.copyOf(elements, scene.order());
    return of(scene.basis(), IntensityImage.of(scene.width(), scene.height(), powers), elements);
  }

  /** Reads a window, and divides its diagonal by the given scales. */
  static MatrixImage read(MatrixScene scene, Window window, double[] scales) {
    float[][] elements = scene.readMatrix(window);
    float[][] powers = Arrays.copyOf(elements, scene.order());
    return of(
        scene.basis(),
        IntensityImage.scaledBy(scales, window.width(), window.height(), powers),
        elements);
  }

  private static MatrixImage of(Basis basis, IntensityImage diagonal, float[][] elements) {
    int order = basis.order();
    for (int row = 0; row < order; row++) {
      for (int column = row + 1; column < order; column++) {
        int at = Hermitian.indexOf(order, row, column);
        double scale = Math.sqrt(diagonal.scales()[row] * diagonal.scales()[column]);
        rescale(elements[at], elements[at + 1], scale, elements[row], elements[column]);
      }
    }
    return new MatrixImage(basis, diagonal, elements);
  }

  /**
   * Keeps the coherence up to 1 too, since the diagonal of a point target may have been clipped.
   */
  private static void rescale(
      float[] real, float[] imaginary, double scale, float[] first, float[] second) {
    for (int i = 0; i < real.length; i++) {
      double power = (double) real[i] * real[i] + (double) imaginary[i] * imaginary[i];
      double divisor = Math.max(scale, Math.sqrt(power / first[i] / second[i]));
      real[i] = (float) (real[i] / divisor);
      imaginary[i] = (float) (imaginary[i] / divisor);
    }
  }
}
