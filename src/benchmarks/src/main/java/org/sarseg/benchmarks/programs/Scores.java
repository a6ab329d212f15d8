package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.StoredLabels;

/** Scores the files that programs wrote against a simulation's truth. */
final class Scores {
  private Scores() {}

  /** Returns the percentage of pixels in the wrong class, after matching classes one to one. */
  static double errorPercent(Path labels, Simulation scene) {
    return 100 * (1 - agreement(labels, scene).accuracy());
  }

  static String errorText(double percent) {
    return ResultTables.figure(percent) + " % wrong";
  }

  /** Describes how class 1, such as water, overlaps the truth's class 1. */
  static String firstClass(Path labels, LabelMap truth) {
    long both = 0;
    long either = 0;
    try (Raster raster = RasterFiles.open(labels)) {
      for (Window strip : truth.bounds().tiles(truth.width(), raster.block().height())) {
        int[] found = raster.readIntegers(0, strip);
        int[] expected = truth.read(strip);
        for (int i = 0; i < found.length; i++) {
          both += found[i] == 1 && expected[i] == 1 ? 1 : 0;
          either += found[i] == 1 || expected[i] == 1 ? 1 : 0;
        }
      }
    }
    return "IoU " + ResultTables.figure(100.0 * (double) both / (double) either) + " %";
  }

  /** Describes a file of region numbers. */
  static String regions(Path numbers, Simulation scene) {
    Agreement agreement = agreement(numbers, scene);
    return ResultTables.count(agreement.labelCount())
        + " regions, purity "
        + ResultTables.figure(100 * agreement.purity())
        + " %";
  }

  /**
   * Describes a despeckled image by the standard deviation of its error in decibels. That forgives
   * a constant offset, such as averaging logarithms gives.
   */
  static String despeckled(Path decibels, Simulation scene) {
    double[] means =
        Arrays.stream(SceneFiles.classMeans()).map(mean -> 10 * Math.log10(mean)).toArray();
    int[] truth = scene.truth().toArray();
    double sum = 0;
    double squares = 0;
    try (Raster raster = RasterFiles.open(decibels)) {
      float[] values = raster.read(0, raster.bounds());
      for (int i = 0; i < values.length; i++) {
        double error = values[i] - means[truth[i]];
        sum += error / values.length;
        squares += error * error / values.length;
      }
    }
    return "error " + ResultTables.figure(Math.sqrt(squares - sum * sum)) + " dB";
  }

  /** Counts the features of a vector file, as GDAL sees them. */
  static String polygons(ProgramRunner runner, String file) throws IOException {
    runner.run("ogrinfo -so -al " + file);
    Matcher count =
        Pattern.compile("Feature Count: (\\d+)").matcher(Files.readString(runner.file("last.log")));
    return ResultTables.count(count.find() ? Long.parseLong(count.group(1)) : 0) + " polygons";
  }

  static Agreement agreement(Path labels, Simulation scene) {
    try (Raster raster = RasterFiles.open(labels)) {
      return Agreement.of(StoredLabels.read(raster, 0, Double.NaN, Progress.NONE), scene.truth());
    }
  }
}
