package org.sarseg.core.shared.cluster;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sarseg.core.Progress;
import org.sarseg.core.Settings;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.speckle.Speckle;

/**
 * A rough classification for an iterative method to start from: the power ratios of local means to
 * the scene's level, in decibels, clustered by k-means.
 *
 * @param labels from 1 to {@code count}, and 0 for no data
 */
public record InitialClasses(int count, int[] labels) {
  /**
   * The most classes that are found when the settings give no count. Each one more costs another
   * round of k-means.
   */
  public static final int MAX_AUTOMATIC_CLASSES = 10;

  /**
   * A window is sized to hold this many independent looks, which fixes its mean to about half a
   * decibel. More separates fainter classes, and blurs small ones.
   */
  private static final double LOOKS_PER_WINDOW = 64;

  /** The smallest window with a centre, in pixels. */
  private static final int MIN_WINDOW_SIDE = 3;

  /** In pixels. In heavy speckle it leaves the means noisier, rather than blur whole fields. */
  private static final int MAX_WINDOW_SIDE = 15;

  /**
   * Two local means differ by more than speckle from this many of its standard deviations. Lower
   * finds fainter edges, and takes more speckle for edges.
   */
  private static final double EDGE_DEVIATIONS = 4;

  /** About how many pixels are clustered. More finds rarer classes, and takes longer. */
  private static final int SAMPLE_PIXELS = 12_000;

  /**
   * The weight of a pixel whose window lies across an edge, against 1 for the others. Such a window
   * mixes two classes, and with more weight the mixtures would make a third.
   */
  private static final float EDGE_WEIGHT = 0.1f;

  /** Classifies a scene, and chooses the count unless the settings give it. */
  public static InitialClasses of(
      IntensityImage scene, Speckle speckle, Settings settings, Progress progress) {
    // 1. Take local means in decibels, over a window that suits the speckle.
    int side = windowSide(speckle);
    double pixelSpeckleDb = pixelSpeckleDb(speckle);
    double windowSpeckleDb = pixelSpeckleDb / side;
    float[][] ratios = new float[scene.bands().length][];
    BitSet thin = new BitSet();
    for (int band = 0; band < ratios.length; band++) {
      progress.report("Finding classes", 0);
      ratios[band] = powerRatios(scene, scene.bands()[band], side, pixelSpeckleDb, thin);
    }

    // 2. Cluster a sample of them.
    SplittableRandom random = new SplittableRandom(settings.seed());
    int[] sample = sample(scene, random);
    float[] values = new float[sample.length * ratios.length];
    float[] weights = new float[sample.length];
    for (int i = 0; i < sample.length; i++) {
      int pixel = sample[i];
      for (int band = 0; band < ratios.length; band++) {
        values[i * ratios.length + band] = ratios[band][pixel];
      }
      boolean mixed = !thin.get(pixel) && isOnEdge(scene, ratios, pixel, side / 2, windowSpeckleDb);
      weights[i] = mixed ? EDGE_WEIGHT : 1;
    }
    KMeans kMeans = new KMeans(ratios.length, values, weights);
    IncrementalKMeans clusters =
        settings.classes().isPresent()
            ? IncrementalKMeans.withCount(kMeans, settings.classes().getAsInt(), random, progress)
            : IncrementalKMeans.withDistinctClusters(
                kMeans, MAX_AUTOMATIC_CLASSES, windowSpeckleDb, random, progress);

    // 3. Give each pixel its nearest cluster.
    int[] labels = new int[scene.size()];
    Workers.forEach(
        scene.height(),
        "Finding classes",
        progress.part(1, 1),
        y -> {
          float[] point = new float[ratios.length];
          for (int i = y * scene.width(); i < (y + 1) * scene.width(); i++) {
            labels[i] = scene.isValid(i) ? 1 + clusters.nearest(ratiosAt(ratios, i, point)) : 0;
          }
        });
    return new InitialClasses(clusters.count(), labels);
  }

  /**
   * Classifies a scene by classes that are known: each pixel gets the nearest to its local mean.
   *
   * @param centres by class and then by band, in decibels of the image's scaled values
   */
  public static InitialClasses nearest(IntensityImage scene, Speckle speckle, double[][] centres) {
    float[][] ratios = new float[scene.bands().length][];
    for (int band = 0; band < ratios.length; band++) {
      ratios[band] =
          powerRatios(
              scene,
              scene.bands()[band],
              windowSide(speckle),
              pixelSpeckleDb(speckle),
              new BitSet());
    }
    int[] labels = new int[scene.size()];
    float[] point = new float[ratios.length];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = scene.isValid(i) ? 1 + KMeans.nearest(ratiosAt(ratios, i, point), centres) : 0;
    }
    return new InitialClasses(centres.length, labels);
  }

  private static int windowSide(Speckle speckle) {
    int oddSide = (int) Math.ceil(Math.sqrt(LOOKS_PER_WINDOW / looksPerPixel(speckle))) | 1;
    return Math.max(MIN_WINDOW_SIDE, Math.min(MAX_WINDOW_SIDE, oddSide));
  }

  private static double pixelSpeckleDb(Speckle speckle) {
    return FastLog.DB_PER_NEPER / Math.sqrt(looksPerPixel(speckle));
  }

  private static double looksPerPixel(Speckle speckle) {
    return speckle.looks().stream().mapToDouble(looks -> looks).average().orElseThrow()
        / speckle.area();
  }

  /**
   * Returns the local means of a band in decibels. Where a window half as wide gives a clearly
   * different mean, as in a thin river, it takes that one, and marks the pixel as thin.
   */
  private static float[] powerRatios(
      IntensityImage scene, float[] band, int side, double pixelSpeckleDb, BitSet thin) {
    int halfSide = Math.max(MIN_WINDOW_SIDE, side / 2 | 1);
    float[] ratios = toDecibels(scene.localMeans(band, side));
    float[] sharper = toDecibels(scene.localMeans(band, halfSide));
    for (int i = 0; i < ratios.length; i++) {
      if (Math.abs(sharper[i] - ratios[i]) > EDGE_DEVIATIONS * pixelSpeckleDb / halfSide) {
        ratios[i] = sharper[i];
        thin.set(i);
      }
    }
    return ratios;
  }

  private static float[] toDecibels(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) FastLog.DB_PER_NEPER * FastLog.log(values[i]);
    }
    return values;
  }

  private static int[] sample(IntensityImage scene, SplittableRandom random) {
    double share =
        SAMPLE_PIXELS / (double) IntStream.range(0, scene.size()).filter(scene::isValid).count();
    return IntStream.range(0, scene.size())
        .filter(i -> scene.isValid(i) && random.nextDouble() < share)
        .toArray();
  }

  private static float[] ratiosAt(float[][] ratios, int pixel, float[] point) {
    for (int band = 0; band < point.length; band++) {
      point[band] = ratios[band][pixel];
    }
    return point;
  }

  /** Returns whether the local means on opposite sides of a pixel differ clearly, in any band. */
  private static boolean isOnEdge(
      IntensityImage scene, float[][] ratios, int pixel, int reach, double speckleDb) {
    int width = scene.width();
    int x = pixel % width;
    int y = pixel / width;
    int left = pixel - Math.min(reach, x);
    int right = pixel + Math.min(reach, width - 1 - x);
    int up = pixel - width * Math.min(reach, y);
    int down = pixel + width * Math.min(reach, scene.height() - 1 - y);
    for (float[] band : ratios) {
      if (Math.hypot(band[left] - band[right], band[up] - band[down])
          > EDGE_DEVIATIONS * speckleDb) {
        return true;
      }
    }
    return false;
  }
}
