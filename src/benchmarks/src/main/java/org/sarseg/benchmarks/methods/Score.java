package org.sarseg.benchmarks.methods;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sarseg.core.shared.evaluate.Agreement;

/** A figure for one outcome. Shares are in %. */
@FunctionalInterface
interface Score {
  /** Labels are matched one to one with the true classes, so a surplus class counts as wrong. */
  Score ACCURACY = outcome -> 100 * agreement(outcome).accuracy();

  Score MEAN_IOU = outcome -> 100 * agreement(outcome).meanIou();

  /** For regions: each counts as the true class that it overlaps most. */
  Score PURITY = outcome -> 100 * agreement(outcome).purity();

  Score LABEL_COUNT = outcome -> agreement(outcome).labelCount();
  Score SECONDS = TrialResult::seconds;

  /** The IoU of the darkest class with true class 1. A map of one class has found nothing. */
  Score DARKEST_IOU =
      outcome -> {
        List<Integer> classes = darkToBright(outcome);
        return classes.size() < 2 ? 0 : iou(outcome, classes.get(0), 1);
      };

  /**
   * The best IoU with true class 1 that the darkest few classes have together. It uses the truth.
   */
  Score BEST_CUT_IOU = Score::bestCutIou;

  /** The mean of two IoUs: the darkest class with the shadow, and the brightest with the target. */
  Score TARGET_AND_SHADOW_IOU =
      outcome -> {
        List<Integer> classes = darkToBright(outcome);
        return classes.size() < 2
            ? 0
            : (iou(outcome, classes.get(0), 1) + iou(outcome, classes.get(classes.size() - 1), 3))
                / 2;
      };

  double of(TrialResult outcome);

  static Agreement agreement(TrialResult outcome) {
    return Agreement.of(outcome.labels(), outcome.trial().truth());
  }

  /** Returns the intersection over union of a label and a true class, where there is truth. */
  static double iou(TrialResult outcome, int label, int trueClass) {
    int[] labels = outcome.labels().toArray();
    int[] truth = outcome.trial().truth().toArray();
    int both = 0;
    int either = 0;
    for (int i = 0; i < labels.length; i++) {
      both += labels[i] == label && truth[i] == trueClass ? 1 : 0;
      either += truth[i] > 0 && (labels[i] == label || truth[i] == trueClass) ? 1 : 0;
    }
    return 100.0 * both / Math.max(1, either);
  }

  private static double bestCutIou(TrialResult outcome) {
    int[] labels = outcome.labels().toArray();
    int[] truth = outcome.trial().truth().toArray();
    int[] sought = new int[outcome.labels().maxLabel() + 1];
    int[] others = new int[sought.length];
    for (int i = 0; i < labels.length; i++) {
      sought[labels[i]] += truth[i] == 1 ? 1 : 0;
      others[labels[i]] += truth[i] > 1 ? 1 : 0;
    }
    List<Integer> classes = darkToBright(outcome);
    int both = 0;
    int either = IntStream.of(sought).sum();
    double best = 0;
    for (int cut = 0; cut < classes.size() - 1; cut++) {
      both += sought[classes.get(cut)];
      either += others[classes.get(cut)];
      best = Math.max(best, 100.0 * both / Math.max(1, either));
    }
    return best;
  }

  /** Returns the labels that occur, by their mean decibels in the first band. */
  private static List<Integer> darkToBright(TrialResult outcome) {
    int[] labels = outcome.labels().toArray();
    float[] intensity = outcome.trial().scene().read(outcome.labels().bounds())[0];
    double[] logSums = new double[outcome.labels().maxLabel() + 1];
    int[] pixels = new int[logSums.length];
    for (int i = 0; i < labels.length; i++) {
      logSums[labels[i]] += Math.log(intensity[i]);
      pixels[labels[i]]++;
    }
    return IntStream.range(1, pixels.length)
        .filter(label -> pixels[label] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(label -> logSums[label] / pixels[label]))
        .toList();
  }
}
