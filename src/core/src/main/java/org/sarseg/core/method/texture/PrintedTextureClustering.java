package org.sarseg.core.method.texture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.method.WholeSceneMethod;
import org.sarseg.core.shared.cluster.WeightedPoints;
import org.sarseg.core.shared.grid.MovingWindow;
import org.sarseg.core.shared.grid.WholeScene;
import org.sarseg.core.shared.math.Quantiles;
import org.sarseg.core.shared.sampling.PixelSampler;
import org.sarseg.core.speckle.Speckle;

/**
 * The paper's method without the repairs of {@link TextureClustering}, to compare it with. Every
 * cluster is a class, and a given number of classes is ignored.
 *
 * <p>The paper gives no grey scale, scaling or window. This takes amplitude as an 8-bit picture
 * would show it, stretches each feature to span 1, and uses our window. It keeps our shortcuts: the
 * representatives, and one undecimated wavelet transform for all windows.
 */
public final class PrintedTextureClustering implements WholeSceneMethod {
  /** The σ of the paper's section 4. */
  private static final double SIGMA = 0.2;

  /** The share of pixels that are white. With none, one bright point would blacken all else. */
  private static final double SATURATED_SHARE = 0.005;

  @Override
  public Segmentation segment(Scene scene, Settings settings, Progress progress) {
    float[][] bands = WholeScene.intensity(scene, progress.part(0, 0.1));
    int[] pixels = PixelSampler.pixelsWithData(bands[0]);
    int[] sample = PixelSampler.spread(pixels, FeatureSpace.MAX_SAMPLE_PIXELS, settings.seed());
    int side = MovingWindow.sideFor(Speckle.estimate(scene, settings));
    MovingWindow window = new MovingWindow(scene.width(), scene.height(), side / 2);
    List<float[]> features = new ArrayList<>();
    for (float[] band : bands) {
      features.addAll(new TextureFeatures(window, greyLevels(band, sample)).asPrinted());
    }
    features.forEach(feature -> stretch(feature, pixels));

    WeightedPoints data =
        TextureClustering.represent(
            IntStream.of(sample).mapToObj(i -> vectorAt(features, i)).toArray(double[][]::new));
    List<ModeCluster> clusters =
        BlurringMeanShift.cluster(data.points(), data.weights(), SIGMA, progress.part(0.1, 1));

    int[] labelOf = new int[data.points().length];
    for (int k = 0; k < clusters.size(); k++) {
      for (int member : clusters.get(k).members()) {
        labelOf[member] = k + 1;
      }
    }
    int[] labels = new int[bands[0].length];
    for (int pixel : pixels) {
      labels[pixel] = labelOf[data.indexOf(vectorAt(features, pixel))];
    }
    return new Segmentation(
        LabelMap.of(scene.width(), scene.height(), labels), Map.of(), Map.of(), List.of());
  }

  private static float[] greyLevels(float[] intensity, int[] sample) {
    double[] sorted = IntStream.of(sample).mapToDouble(i -> intensity[i]).sorted().toArray();
    double white = Quantiles.of(sorted, 1 - SATURATED_SHARE);
    float[] grey = new float[intensity.length];
    for (int i = 0; i < grey.length; i++) {
      grey[i] = (float) Math.sqrt(Math.min(1, intensity[i] / white));
    }
    return grey;
  }

  private static void stretch(float[] feature, int[] pixels) {
    float low = Float.MAX_VALUE;
    float high = -Float.MAX_VALUE;
    for (int pixel : pixels) {
      low = Math.min(low, feature[pixel]);
      high = Math.max(high, feature[pixel]);
    }
    for (int pixel : pixels) {
      feature[pixel] = high > low ? (feature[pixel] - low) / (high - low) : 0;
    }
  }

  private static double[] vectorAt(List<float[]> features, int pixel) {
    double[] vector = new double[features.size()];
    for (int f = 0; f < vector.length; f++) {
      vector[f] = features.get(f)[pixel];
    }
    return vector;
  }
}
