package org.sarseg.process.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.math.FastLog;

/**
 * A histogram of the first band's decibels, for the whole scene and for each class. In a large
 * scene it counts a random sample of tiles.
 *
 * @param firstBin the first bin that the report lists
 * @param endBin the bin after the last that it lists
 * @param counts by class, then by bin; row 0 holds all classes
 */
record ClassHistogram(int firstBin, int endBin, long[][] counts) {
  private static final double DB_PER_BIN = 0.5;

  /** The bins span ±310 dB, a little more than the intensities of a measured scene can. */
  private static final int BIN_OF_0_DB = 620;

  private static final int TILE_SIDE = 256;

  /** Counting stops after this many tiles' worth of valid pixels, 4 million, to bound the time. */
  private static final int MAX_SAMPLED_TILES = 64;

  /** Fixed, so that every run samples the same tiles. */
  private static final long TILE_ORDER_SEED = 1;

  /** This share of the pixels at either end joins the outer bins, so outliers add no empty bins. */
  private static final double TAIL_SHARE = 0.0005;

  /**
   * A pixel this far above its class's median is a point target, such as a ship. Less would cut
   * into the texture of towns, and more lets small boats raise the level of the sea.
   */
  private static final double POINT_TARGET_DB = 20;

  /** Counts all labelled pixels, and those of each class from 1 to {@code classes} apart. */
  static ClassHistogram of(Scene scene, LabelMap labels, int classes) {
    List<Window> tiles = sampleTiles(labels);
    long[][] counts = noCounts(classes);
    Workers.stream(
        tiles.size(),
        t -> count(scene.read(tiles.get(t))[0], labels.read(tiles.get(t)), classes),
        ofTile -> {
          for (int label = 0; label <= classes; label++) {
            for (int bin = 0; bin < ofTile[label].length; bin++) {
              binsOf(counts, label)[bin] += ofTile[label][bin];
            }
          }
        });
    long counted = LongStream.of(counts[0]).sum();
    return new ClassHistogram(
        binAtRank(counts[0], counted * TAIL_SHARE),
        binAtRank(counts[0], counted * (1 - TAIL_SHARE)) + 1,
        counts);
  }

  private static List<Window> sampleTiles(LabelMap labels) {
    List<Window> tiles = labels.bounds().tiles(TILE_SIDE, TILE_SIDE);
    Collections.shuffle(tiles, new Random(TILE_ORDER_SEED));
    List<Window> sample = new ArrayList<>();
    long wanted = (long) MAX_SAMPLED_TILES * TILE_SIDE * TILE_SIDE;
    for (int t = 0; t < tiles.size() && wanted > 0; t++) {
      int labelled = 0;
      for (int label : labels.read(tiles.get(t))) {
        labelled += label == 0 ? 0 : 1;
      }
      if (labelled > 0) {
        sample.add(tiles.get(t));
        wanted -= labelled;
      }
    }
    return sample;
  }

  private static long[][] count(float[] values, int[] labels, int classes) {
    long[][] counts = noCounts(classes);
    for (int i = 0; i < values.length; i++) {
      if (labels[i] != 0) {
        int bin = binOf(values[i]);
        counts[0][bin]++;
        if (labels[i] <= classes) {
          binsOf(counts, labels[i])[bin]++;
        }
      }
    }
    return counts;
  }

  private static long[][] noCounts(int classes) {
    long[][] counts = new long[classes + 1][];
    Arrays.fill(counts, new long[0]);
    counts[0] = new long[2 * BIN_OF_0_DB];
    return counts;
  }

  /** Class numbers may be few but high, so a class gets its bins with its first pixel. */
  private static long[] binsOf(long[][] counts, int label) {
    if (counts[label].length == 0) {
      counts[label] = new long[counts[0].length];
    }
    return counts[label];
  }

  /** Returns the report's entry for the whole scene. */
  Map<String, Object> reportEntry() {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("min_db", (firstBin - BIN_OF_0_DB) * DB_PER_BIN);
    entry.put("step_db", DB_PER_BIN);
    entry.put("counts", countsOf(0));
    return entry;
  }

  /** Returns a class's counts. The first and the last bin hold the tails too. */
  long[] countsOf(int label) {
    long[] trimmed = new long[endBin - firstBin];
    for (int bin = 0; bin < counts[label].length; bin++) {
      trimmed[Math.max(0, Math.min(trimmed.length - 1, bin - firstBin))] += counts[label][bin];
    }
    return trimmed;
  }

  /**
   * Returns how far a class's mean intensity without its point targets lies above the mean of its
   * pixels' decibels, or NaN if none of its pixels was counted.
   */
  double levelOverMeanDecibels(int label) {
    if (label >= counts.length) {
      return Double.NaN;
    }
    long[] bins = counts[label];
    long all = LongStream.of(bins).sum();
    double fence = binAtRank(bins, all / 2.0) + POINT_TARGET_DB / DB_PER_BIN;
    double decibels = 0;
    double intensity = 0;
    long kept = 0;
    for (int bin = 0; bin < bins.length; bin++) {
      double level = (bin - BIN_OF_0_DB) * DB_PER_BIN;
      decibels += bins[bin] * level;
      if (bins[bin] > 0 && bin <= fence) {
        intensity += bins[bin] * Math.pow(10, level / 10);
        kept += bins[bin];
      }
    }
    return 10 * Math.log10(intensity / kept) - decibels / all;
  }

  /** In a very faint scene, the floor given to dark pixels can lie below bin 0. */
  private static int binOf(float intensity) {
    return Math.max(
        0, (int) (BIN_OF_0_DB + FastLog.log(intensity) * (FastLog.DB_PER_NEPER / DB_PER_BIN)));
  }

  private static int binAtRank(long[] counts, double rank) {
    long below = 0;
    int bin = 0;
    while (bin < counts.length - 1 && below + counts[bin] <= rank) {
      below += counts[bin++];
    }
    return bin;
  }
}
