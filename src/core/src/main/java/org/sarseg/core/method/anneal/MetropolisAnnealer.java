package org.sarseg.core.method.anneal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.math.FastLog;

/**
 * Step 2 of the paper's outline, for regions: the outer loop sets the temperature T, and the inner
 * one perturbs each pixel in turn and accepts the change with probability min(1, exp(-ΔC / T)).
 *
 * <p>The even strips of rows are swept in parallel, and then the odd ones, so no two that touch run
 * at once. Each has its own random numbers, and the segments' means are updated only after a whole
 * sweep. So the result does not depend on the number of threads.
 */
final class MetropolisAnnealer {
  /**
   * Smaller strips keep more cores busy on a small scene, at more overhead. Changing it changes
   * which random numbers each pixel gets, and so the labels.
   */
  private static final int PIXELS_PER_STRIP = 1 << 15;

  private static final int STRIPS_PER_PROGRESS_REPORT = 8;

  private final Configuration state;
  private final double shapeWeight;
  private final SplittableRandom seeds;
  private final List<Strip> strips = new ArrayList<>();

  MetropolisAnnealer(Configuration state, double shapeWeight, long seed) {
    this.state = state;
    this.shapeWeight = shapeWeight;
    seeds = new SplittableRandom(seed);
    int rows = Math.max(1, PIXELS_PER_STRIP / state.width);
    for (int top = 0; top < state.height; top += rows) {
      strips.add(new Strip(top, Math.min(state.height, top + rows)));
    }
  }

  void anneal(CoolingSchedule cooling, Progress progress) {
    for (int sweep = 0; sweep < cooling.sweeps(); sweep++) {
      sweep(
          shapeWeight * cooling.temperature(sweep),
          progress.part(sweep / (double) cooling.sweeps(), (sweep + 1.0) / cooling.sweeps()));
    }
  }

  private void sweep(double temperature, Progress progress) {
    long[] stripSeeds = seeds.longs(strips.size()).toArray();
    for (int parity = 0; parity < 2; parity++) {
      int first = parity;
      Workers.forEach(
          (strips.size() + 1 - first) / 2,
          task -> {
            if (task % STRIPS_PER_PROGRESS_REPORT == 0) {
              progress.report("Annealing", first / 2.0);
            }
            strips
                .get(2 * task + first)
                .sweep(temperature, new SplittableRandom(stripSeeds[2 * task + first]));
          });
    }
    strips.forEach(Strip::commit);
    state.likelihood().refresh();
  }

  private final class Strip {
    private final int top;
    private final int bottom;

    /**
     * The accepted moves that are not yet in the segments' sums, three ints each: pixel, old label,
     * new label.
     */
    private int[] accepted = new int[3 * 64];

    private int size;

    Strip(int top, int bottom) {
      this.top = top;
      this.bottom = bottom;
    }

    void sweep(double temperature, SplittableRandom random) {
      for (int y = top; y < bottom; y++) {
        sweepRow(y, 1 / temperature, random);
      }
    }

    private void sweepRow(int y, double inverseTemperature, SplittableRandom random) {
      int[] labels = state.labels;
      for (int x = 0, site = state.site(0, y); x < state.width; x++, site++) {
        int own = labels[site];
        if (own == 0) {
          continue;
        }
        // i. Perturb. The low 32 bits choose the move, and the high 32 decide on it.
        long bits = random.nextLong();
        int other = Perturbation.propose(state, site, (int) bits);
        if (other == own) {
          continue;
        }
        // ii. Evaluate ΔC = ΔC_Λ + s ΔC_S.
        int pixel = y * state.width + x;
        int ownNeighbours = state.countNeighbours(site, own);
        int otherNeighbours = state.countNeighbours(site, other);
        double change =
            state.likelihood().changeOfMove(pixel, own, other)
                + shapeWeight * (ownNeighbours - otherNeighbours);
        // iii and iv. Accept the move, or keep the old label.
        double acceptance = FastLog.exp((float) (-change * inverseTemperature));
        if (((bits >>> 32) + 1) * 0x1p-32 <= acceptance) {
          labels[site] = other;
          record(pixel, own, other);
        }
      }
    }

    private void record(int pixel, int from, int to) {
      if (size == accepted.length) {
        accepted = Arrays.copyOf(accepted, 2 * size);
      }
      accepted[size++] = pixel;
      accepted[size++] = from;
      accepted[size++] = to;
    }

    void commit() {
      for (int i = 0; i < size; i += 3) {
        state.likelihood().move(accepted[i], accepted[i + 1], accepted[i + 2]);
      }
      size = 0;
    }
  }
}
