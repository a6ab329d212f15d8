package org.sarseg.core.method.graphcut;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.flow.AlphaExpansion;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.math.MemoryBudget;

/**
 * The paper's label field Y: a label for each pixel, from 1, and 0 for no data. A graph cut
 * improves it, on overlapping tiles in parallel.
 */
final class LabelField {
  /** Which pixels a cut may change. */
  enum Reach {
    /** Those near a boundary: fast, but no new region can appear. */
    BOUNDARIES(256, 16),
    /** All. A whole region may flip, so tiles need a wider margin to agree along their seams. */
    EVERYWHERE(512, 48);

    /** The side in pixels. Larger tiles repeat less work in margins, and need more memory. */
    private final int tile;

    /** The pixels round a tile that are cut with it and then dropped. More hides seams better. */
    private final int margin;

    Reach(int tile, int margin) {
      this.tile = tile;
      this.margin = margin;
    }
  }

  /** How far from a boundary a fast cut may change pixels. Wider needs fewer, but slower, cuts. */
  private static final int BOUNDARY_RADIUS_PIXELS = 3;

  /** The most sweeps of α-expansion in a fast cut. A further one follows boundaries that moved. */
  private static final int SWEEPS_PER_BOUNDARY_CUT = 2;

  /** One sweep is exact for two classes. With more, the loop's later cuts carry on. */
  private static final int SWEEPS_PER_FULL_CUT = 1;

  /**
   * The heap for each pixel of a tile that is being cut: the graph, its weights and copies of the
   * data.
   */
  private static final int GRAPH_BYTES_PER_PIXEL = 136;

  /** And for each class there: an energy, a cost and a posterior. */
  private static final double GRAPH_BYTES_PER_PIXEL_AND_CLASS = 12;

  private final IntensityImage scene;
  private final Window bounds;
  private byte[] labels;

  LabelField(IntensityImage scene, int[] start) {
    this.scene = scene;
    bounds = Window.of(scene.width(), scene.height());
    labels = new byte[start.length];
    for (int i = 0; i < start.length; i++) {
      labels[i] = (byte) start[i];
    }
  }

  /** Refuses a scene that cannot fit beside the graphs of the tiles that are cut at once. */
  static void checkMemory(String method, Scene scene, int classes, double bytesPerPixel) {
    long pixels = scene.bounds().pixels();
    long pixelsInGraphs =
        Math.min(
            pixels,
            Workers.count()
                * Window.of(Reach.EVERYWHERE.tile, Reach.EVERYWHERE.tile)
                    .grow(Reach.EVERYWHERE.margin)
                    .pixels());
    MemoryBudget.check(
        method,
        pixels,
        bytesPerPixel
            + (GRAPH_BYTES_PER_PIXEL + GRAPH_BYTES_PER_PIXEL_AND_CLASS * classes)
                * pixelsInGraphs
                / pixels);
  }

  /** Gives a new label to the pixels of a class whose value is above the class's geometric mean. */
  void split(int label, int newLabel, float[] values) {
    double meanLog =
        IntStream.range(0, labels.length)
            .filter(i -> labels[i] == label)
            .mapToDouble(i -> FastLog.log(values[i]))
            .average()
            .orElse(0);
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] == label && FastLog.log(values[i]) > meanLog) {
        labels[i] = (byte) newLabel;
      }
    }
  }

  byte[] labels() {
    return labels;
  }

  /**
   * Runs the E step and α-expansion. The result is a new array, so an earlier {@link #labels()}
   * still holds the old labels.
   */
  void cut(IntensityMixture mixture, EnergyWeights weights, Reach reach, Progress progress) {
    List<Window> tiles = bounds.tiles(reach.tile, reach.tile);
    byte[] next = new byte[labels.length];
    AtomicInteger done = new AtomicInteger();
    Workers.forEach(
        tiles.size(),
        t -> {
          Progress tileProgress =
              (stage, fraction) ->
                  progress.report(stage, Math.min(1, (done.get() + fraction) / tiles.size()));
          cut(tiles.get(t), mixture, weights, reach, next, tileProgress);
          done.incrementAndGet();
        });
    labels = next;
  }

  int changesSince(byte[] before) {
    int changed = 0;
    for (int i = 0; i < labels.length; i++) {
      changed += before[i] == labels[i] ? 0 : 1;
    }
    return changed;
  }

  void relabel(int[] replacements) {
    for (int i = 0; i < labels.length; i++) {
      labels[i] = (byte) replacements[labels[i]];
    }
  }

  LabelMap toLabelMap() {
    return LabelMap.of(
        bounds.width(),
        bounds.height(),
        IntStream.range(0, labels.length).map(i -> labels[i]).toArray());
  }

  private void cut(
      Window tile,
      IntensityMixture mixture,
      EnergyWeights weights,
      Reach reach,
      byte[] next,
      Progress progress) {
    progress.report("Cutting", 0);
    Window padded = tile.grow(reach.margin).intersect(bounds);
    byte[] part = new byte[padded.size()];
    copy(labels, bounds, part, padded, padded);
    float[][] bands =
        Stream.of(scene.bands()).map(band -> bounds.crop(band, padded)).toArray(float[][]::new);
    MrfEnergy energy = new MrfEnergy(padded.width(), mixture.energies(bands), weights);
    AlphaExpansion expansion =
        new AlphaExpansion(padded.width(), padded.height(), part, energy, energy.prior());
    if (reach == Reach.EVERYWHERE) {
      expansion.minimise(mixture.classes(), SWEEPS_PER_FULL_CUT, progress);
    } else {
      expansion.refine(
          mixture.classes(),
          BOUNDARY_RADIUS_PIXELS,
          SWEEPS_PER_BOUNDARY_CUT,
          new byte[part.length]);
    }
    copy(part, padded, next, bounds, tile);
  }

  private static void copy(byte[] from, Window source, byte[] to, Window target, Window part) {
    for (int y = part.y(); y < part.bottom(); y++) {
      System.arraycopy(
          from,
          (y - source.y()) * source.width() + part.x() - source.x(),
          to,
          (y - target.y()) * target.width() + part.x() - target.x(),
          part.width());
    }
  }
}
