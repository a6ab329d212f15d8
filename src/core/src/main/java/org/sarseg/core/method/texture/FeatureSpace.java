package org.sarseg.core.method.texture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sarseg.core.method.texture.TextureClustering.Variant;
import org.sarseg.core.shared.grid.MovingWindow;
import org.sarseg.core.shared.math.Quantiles;
import org.sarseg.core.shared.sampling.PixelSampler;

/**
 * A common scale for the features, and a sample of them to cluster.
 *
 * <p>Each feature is divided by its noise, which is measured from the differences between windows
 * side by side. One common factor then makes the widest feature span 1. Scaling each to span 1
 * would give a feature that holds only noise as much weight as one that tells the classes apart.
 */
final class FeatureSpace {
  /** More pixels represent small classes better, and take longer to reduce to representatives. */
  static final int MAX_SAMPLE_PIXELS = 20_000;

  /** In a feature's own units (log intensity). It keeps the scale of a noiseless feature finite. */
  private static final double MIN_NOISE = 0.01;

  /** The median absolute difference between two standard normal values. */
  private static final double MEDIAN_ABSOLUTE_DIFFERENCE = 0.954;

  /**
   * A feature's range leaves out this share at each end. More ignores more outliers, but also small
   * classes of extreme value.
   */
  private static final double RANGE_TAIL = 0.005;

  /**
   * A window is whole if it has this share of the data of a typical one. Others are noisier, or
   * reach across a gap into another patch of the sample. Nearer 1 would drop windows for one hole.
   */
  private static final double MIN_SHARE_OF_DATA = 0.95;

  private final float[][] features;
  private final MovingWindow window;
  private final int[] sample;
  private final boolean[] whole;
  private final double[] scales;
  private final double noise;

  FeatureSpace(SceneFeatures measured, Variant variant, long seed) {
    features = measured.planes();
    window = measured.window();
    sample = PixelSampler.spread(PixelSampler.pixelsWithData(features[0]), MAX_SAMPLE_PIXELS, seed);
    whole = wholeWindows();
    int[] used =
        IntStream.range(0, features.length)
            .filter(f -> variant.groups().contains(FeatureGroup.of(f)))
            .toArray();
    double[] noises = IntStream.of(used).mapToDouble(f -> noiseOf(features[f])).toArray();
    double[] spans = new double[used.length];
    Arrays.setAll(spans, i -> Math.max(1, rangeOf(features[used[i]]) / noises[i]));
    double widest = Arrays.stream(spans).max().orElseThrow();
    noise = 1 / widest;
    scales = new double[features.length];
    for (int i = 0; i < used.length; i++) {
      scales[used[i]] = 1 / (noises[i] * (variant.scalesByNoise() ? widest : spans[i]));
    }
  }

  /** Returns the factor for each feature, which is 0 for one that is left out. */
  List<Double> scales() {
    return Arrays.stream(scales).boxed().toList();
  }

  /** Returns the standard deviation of the widest scaled feature within a class. */
  double noise() {
    return noise;
  }

  /**
   * Returns the centre of a window for each sampled pixel. Of nine windows that hold the pixel, it
   * takes the one across which the features change least, since windows on an edge would bridge two
   * classes.
   */
  int[] homogeneousWindows() {
    return IntStream.of(sample).map(this::mostHomogeneous).toArray();
  }

  /** Returns the scaled features of the window around a pixel. */
  double[] vectorAt(int pixel) {
    double[] vector = new double[features.length];
    for (int f = 0; f < vector.length; f++) {
      vector[f] = features[f][pixel] * scales[f];
    }
    return vector;
  }

  private boolean[] wholeWindows() {
    float[] hasData = new float[features[0].length];
    for (int i = 0; i < hasData.length; i++) {
      hasData[i] = Float.isNaN(features[0][i]) ? 0 : 1;
    }
    float[] shares = window.mean(hasData);
    double typical =
        Quantiles.of(IntStream.of(sample).mapToDouble(i -> shares[i]).sorted().toArray(), 0.5);
    boolean[] enough = new boolean[shares.length];
    for (int i = 0; i < enough.length; i++) {
      enough[i] = shares[i] >= MIN_SHARE_OF_DATA * typical;
    }
    return enough;
  }

  /** Estimates a feature's standard deviation within a class. The median ignores class edges. */
  private double noiseOf(float[] feature) {
    int side = 2 * window.radius() + 1;
    double[] found = new double[2 * sample.length];
    int count = 0;
    for (int pixel : sample) {
      for (int other : new int[] {offsetPixel(pixel, side, 0), offsetPixel(pixel, 0, side)}) {
        if (other != pixel && whole[pixel] && whole[other]) {
          found[count++] = Math.abs(feature[other] - feature[pixel]);
        }
      }
    }
    double[] differences = Arrays.copyOf(found, count);
    Arrays.sort(differences);
    return differences.length == 0
        ? Math.max(MIN_NOISE, rangeOf(feature))
        : Math.max(MIN_NOISE, Quantiles.of(differences, 0.5) / MEDIAN_ABSOLUTE_DIFFERENCE);
  }

  private double rangeOf(float[] feature) {
    double[] sorted = IntStream.of(sample).mapToDouble(pixel -> feature[pixel]).sorted().toArray();
    return Quantiles.of(sorted, 1 - RANGE_TAIL) - Quantiles.of(sorted, RANGE_TAIL);
  }

  private int mostHomogeneous(int pixel) {
    int reach = window.radius();
    int best = pixel;
    double least = Double.POSITIVE_INFINITY;
    for (int position = 0; position < 9; position++) {
      int centre = offsetPixel(pixel, (position % 3 - 1) * reach, (position / 3 - 1) * reach);
      double change =
          squaredDistance(offsetPixel(centre, -reach / 2, 0), offsetPixel(centre, reach / 2, 0))
              + squaredDistance(
                  offsetPixel(centre, 0, -reach / 2), offsetPixel(centre, 0, reach / 2));
      if (whole[centre] && change < least) {
        least = change;
        best = centre;
      }
    }
    return best;
  }

  private double squaredDistance(int one, int other) {
    double sum = 0;
    for (int f = 0; f < features.length; f++) {
      double difference = (features[f][one] - features[f][other]) * scales[f];
      sum += difference * difference;
    }
    return sum;
  }

  /** Returns the pixel at an offset, or the same pixel if there is no data there. */
  private int offsetPixel(int pixel, int dx, int dy) {
    int x = pixel % window.width() + dx;
    int y = pixel / window.width() + dy;
    boolean inside = x >= 0 && x < window.width() && y >= 0 && y < window.height();
    return inside && !Float.isNaN(features[0][y * window.width() + x])
        ? y * window.width() + x
        : pixel;
  }
}
