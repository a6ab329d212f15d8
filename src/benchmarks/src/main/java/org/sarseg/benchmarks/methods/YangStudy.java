package org.sarseg.benchmarks.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.method.kernel.KernelVariants;
import org.sarseg.core.method.kernel.KernelVariants.Result;
import org.sarseg.core.method.kernel.KernelVariants.Variant;
import org.sarseg.core.shared.simulate.Simulation;

/** Kernel clustering: what the evolution, the second objective and the second population add. */
final class YangStudy implements Study {
  private static final String COMMAND = "kernel-clustering";
  private static final int SIDE = 256;
  private static final int FIELDS = 60;

  /** The paper is told the count. Floods and slicks come with none, and have two true classes. */
  private static final int DEFAULT_CLASSES = 2;

  private final Map<Scene, KernelVariants> preprocessed = new ConcurrentHashMap<>();

  @Override
  public void run(Bench bench) {
    double[] tenLevels = IntStream.range(0, 10).mapToDouble(k -> -24 + 2.5 * k).toArray();
    List<SceneSet> simulated =
        kept(
            bench,
            fields("Four classes", 1, new double[] {-18, -12, -9, -6}, 15, 15, 15, 15),
            fields("Ten classes", 4, tenLevels, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6),
            fields("Unequal classes", 2, new double[] {-20, -14, -10, -7, -3}, 2, 4, 43, 9, 2));
    List<SceneSet> real =
        kept(bench, SceneSet.FLOODS, SceneSet.FLEVOLAND, SceneSet.SLICKS, SceneSet.TARGETS);
    scores("yang-simulated", simulated).writeTo(bench);
    scores("yang-real", real).writeTo(bench);
    bench.write(
        COMMAND + ".md",
        objectives(bench, Stream.concat(simulated.stream(), real.stream()).toList()));
  }

  private StudyTable scores(String name, List<SceneSet> sets) {
    StudyTable table = new StudyTable(name, COMMAND);
    for (Variant variant : Variant.values()) {
      table.rowOfLabels(variant.title(), trial -> result(trial, variant).labels());
      if (variant == Variant.PRINTED) {
        table.unsieved();
      } else if (variant == Variant.OURS) {
        table.asOurs();
      }
    }
    return table.columns(1, sets.toArray(SceneSet[]::new));
  }

  /** The printed variant is left out, since its objectives are those of other points. */
  private MarkdownTable objectives(Bench bench, List<SceneSet> sets) {
    MarkdownTable table =
        new MarkdownTable(
            "yang-objectives",
            Stream.concat(Stream.of("Variant"), sets.stream().map(SceneSet::title)).toList());
    for (Variant variant : Variant.values()) {
      if (variant != Variant.PRINTED && variant != Variant.OURS) {
        List<String> line = new ArrayList<>(List.of(variant.title()));
        for (SceneSet set : sets) {
          List<Trial> trials = bench.trials(set).stream().map(Supplier::get).toList();
          line.add(
              trials.isEmpty()
                  ? MarkdownTable.NOT_MEASURED
                  : ratio(trials, variant, Result::xieBeni)
                      + ", "
                      + ratio(trials, variant, Result::jm));
        }
        table.add(line);
      }
    }
    return table;
  }

  /** Returns the geometric mean of a variant's objective over ours. */
  private String ratio(List<Trial> trials, Variant variant, ToDoubleFunction<Result> objective) {
    double logSum = 0;
    for (Trial trial : trials) {
      logSum +=
          Math.log(
              objective.applyAsDouble(result(trial, variant))
                  / objective.applyAsDouble(result(trial, Variant.OURS)));
    }
    double ratio = Math.exp(logSum / trials.size());
    return String.format(Locale.ROOT, ratio < 10 ? "%.2f" : "%.0f", ratio);
  }

  private Result result(Trial trial, Variant variant) {
    Settings settings = trial.settings();
    return trial.shared(
        variant.name(),
        () ->
            preprocessed
                .computeIfAbsent(trial.scene(), KernelVariants::new)
                .run(variant, settings.classes().orElse(DEFAULT_CLASSES), settings.seed()));
  }

  /** Makes each trial once, so that all tables share its results. */
  private static List<SceneSet> kept(Bench bench, SceneSet... sets) {
    List<SceneSet> kept = new ArrayList<>();
    for (SceneSet set : sets) {
      List<Supplier<Trial>> trials =
          bench.trials(set).stream()
              .map(Supplier::get)
              .<Supplier<Trial>>map(trial -> () -> trial)
              .toList();
      kept.add(new SceneSet(set.title(), set.score(), data -> trials));
    }
    return kept;
  }

  /** Flat polygons under speckle, like the paper's synthetic image, with so many fields a class. */
  private static SceneSet fields(String title, int looks, double[] decibels, int... fields) {
    int[] classOfField =
        IntStream.range(0, fields.length)
            .flatMap(k -> IntStream.generate(() -> k).limit(fields[k]))
            .toArray();
    return SceneSet.simulated(
        title,
        Score.ACCURACY,
        seed -> {
          int[] truth =
              Arrays.stream(voronoi(seed)).map(field -> classOfField[field] + 1).toArray();
          float[] means = new float[truth.length];
          for (int i = 0; i < means.length; i++) {
            means[i] = (float) StrictMath.pow(10, decibels[truth[i] - 1] / 10);
          }
          return new Trial(
              Simulation.speckled(SIDE, SIDE, means, looks, seed),
              LabelMap.of(SIDE, SIDE, truth),
              Settings.AUTOMATIC.withClasses(decibels.length).withSeed(seed));
        });
  }

  /** Returns for each pixel the nearest of some random points. */
  private static int[] voronoi(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(FIELDS, 0, SIDE).toArray();
    double[] y = random.doubles(FIELDS, 0, SIDE).toArray();
    int[] nearest = new int[SIDE * SIDE];
    for (int pixel = 0; pixel < nearest.length; pixel++) {
      double least = Double.POSITIVE_INFINITY;
      for (int field = 0; field < FIELDS; field++) {
        int row = pixel / SIDE;
        double dx = pixel % SIDE - x[field];
        double dy = row - y[field];
        if (dx * dx + dy * dy < least) {
          least = dx * dx + dy * dy;
          nearest[pixel] = field;
        }
      }
    }
    return nearest;
  }
}
