package org.sarseg.core.segment;

import java.util.List;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.regions.Partition;

/** What a labelling of the sample gives each class: its pixels, its boundaries and its regions. */
final class Census {

  private final int[][][] histograms;
  private final int[] pixels;
  private final int[] regions;
  private final int[][] contacts;

  Census(int classes, int bands) {
    histograms = new int[classes + 1][bands][LevelScale.LEVELS];
    pixels = new int[classes + 1];
    regions = new int[classes + 1];
    contacts = new int[classes + 1][classes + 1];
  }

  /** Counts a labelled tile. Any thread may call it, and the order does not matter. */
  synchronized void add(Tile tile, byte[] labels) {
    for (int band = 0; band < tile.levels().length; band++) {
      short[] levels = tile.levels()[band];
      for (int pixel = 0; pixel < labels.length; pixel++) {
        histograms[labels[pixel]][band][levels[pixel]]++;
      }
    }
    int width = tile.width();
    int[] numbers = new int[labels.length];
    for (int row = 0; row < labels.length; row += width) {
      for (int pixel = row; pixel < row + width; pixel++) {
        int label = labels[pixel];
        numbers[pixel] = label;
        if (pixel > row && labels[pixel - 1] != label) {
          contacts[label][labels[pixel - 1]]++;
        }
        if (row > 0 && labels[pixel - width] != label) {
          contacts[label][labels[pixel - width]]++;
        }
      }
    }
    Partition partition =
        Partition.of(LabelMap.of(width, tile.height(), numbers), null, Progress.NONE);
    for (int region = 1; region <= partition.count(); region++) {
      regions[partition.classOf(region)]++;
      pixels[partition.classOf(region)] += (int) partition.pixels(region);
    }
  }

  int classes() {
    return pixels.length - 1;
  }

  int pixels(int label) {
    return pixels[label];
  }

  int regions(int label) {
    return regions[label];
  }

  /** Returns how many pixel sides lie between two classes. */
  int boundary(int label, int other) {
    return contacts[label][other] + contacts[other][label];
  }

  List<Moments> moments(int label) {
    return Stream.of(histograms[label]).map(Moments::of).toList();
  }
}
