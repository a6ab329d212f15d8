package org.sarseg.core.method.graphcut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.speckle.Speckle;

/**
 * The M step (equation 5), with the upkeep that a mixture of any class count needs: classes can
 * become empty, or duplicates of each other. It renumbers the labels to match.
 */
final class MaximisationStep {
  /**
   * Two classes are duplicates if in every band their means differ by less than this, and their
   * looks by less than {@link #DUPLICATE_LOOKS_DB}. Higher gives fewer classes, and may merge real
   * ones.
   */
  private static final double DUPLICATE_MEAN_DB = 1;

  /** A ratio of looks, in dB: a factor of 1.4. Higher also merges classes of unlike texture. */
  private static final double DUPLICATE_LOOKS_DB = 1.5;

  /**
   * A class with under this share of the speckle's looks is taken to hold more than one kind of
   * ground, and may be split. Nearer 1, a pure class may be split as well.
   */
  private static final double MIXED_LOOKS_SHARE = 0.75;

  /** In pixels. A wider window measures roughness more surely, and blurs its edges more. */
  private static final int ROUGHNESS_WINDOW_SIDE = 11;

  /** A class that the data do not support keeps emptying. Each new try costs more cuts. */
  private static final int MAX_REPLACEMENTS = 3;

  private final IntensityImage image;
  private final LabelField field;
  private final Speckle speckle;
  private final OptionalInt requestedClasses;
  private int replacements;

  MaximisationStep(
      IntensityImage image, LabelField field, Speckle speckle, OptionalInt requestedClasses) {
    this.image = image;
    this.field = field;
    this.speckle = speckle;
    this.requestedClasses = requestedClasses;
  }

  /**
   * Fits the classes, sorts them, drops empty ones and, unless the count was given, merges
   * duplicates.
   */
  GammaMixture run(int classes) {
    GammaMixture fitted = GammaMixture.fit(image, field.labels(), classes, speckle);
    List<Integer> darkFirst =
        IntStream.range(0, classes)
            .filter(k -> fitted.sizes()[k] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> fitted.means()[k][0]))
            .toList();
    List<Integer> kept = new ArrayList<>();
    int[] numbers = new int[classes + 1];
    for (int k : darkFirst) {
      Optional<Integer> duplicate =
          kept.stream()
              .filter(other -> requestedClasses.isEmpty() && areDuplicates(fitted, k, other))
              .findFirst();
      if (duplicate.isEmpty()) {
        kept.add(k);
      }
      numbers[k + 1] = 1 + kept.indexOf(duplicate.orElse(k));
    }
    if (kept.isEmpty()) {
      // With no data there is still one class, since a model must have one.
      return GammaMixture.fit(image, field.labels(), 1, speckle);
    }
    if (Arrays.equals(numbers, IntStream.rangeClosed(0, classes).toArray())) {
      return fitted;
    }
    field.relabel(numbers);
    return GammaMixture.fit(image, field.labels(), kept.size(), speckle);
  }

  /**
   * If a class that was asked for is gone, splits the class with the most pixels per look into a
   * smooth and a rough part: power ratios cannot see classes that differ in looks alone. Returns
   * whether it did.
   */
  boolean replaceLostClass(GammaMixture mixture) {
    if (mixture.classes() >= requestedClasses.orElse(0) || replacements == MAX_REPLACEMENTS) {
      return false;
    }
    Optional<Integer> mixed =
        IntStream.range(0, mixture.classes())
            .filter(k -> mixture.looks()[k][0] < MIXED_LOOKS_SHARE * speckle.looks(0))
            .boxed()
            .max(Comparator.comparingDouble(k -> mixture.sizes()[k] / mixture.looks()[k][0]));
    if (mixed.isPresent()) {
      field.split(
          mixed.get() + 1,
          mixture.classes() + 1,
          image.normalisedLog(image.bands()[0], ROUGHNESS_WINDOW_SIDE));
      replacements++;
    }
    return mixed.isPresent();
  }

  private static boolean areDuplicates(GammaMixture mixture, int a, int b) {
    return within(mixture.means()[a], mixture.means()[b], DUPLICATE_MEAN_DB)
        && within(mixture.looks()[a], mixture.looks()[b], DUPLICATE_LOOKS_DB);
  }

  private static boolean within(double[] first, double[] second, double decibels) {
    return IntStream.range(0, first.length)
        .allMatch(band -> Math.abs(10 * StrictMath.log10(first[band] / second[band])) < decibels);
  }
}
