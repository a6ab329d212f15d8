package org.sarseg.process.segmentation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Window;
import org.sarseg.core.method.FittedModel;
import org.sarseg.process.model.SavedClassModel;
import org.sarseg.process.model.SavedModel;

/**
 * Gives a method's classes the numbers of a saved model, and puts that model into the report.
 *
 * <p>The method's own order is never changed, since its labels may depend on it.
 *
 * @param saved with no numbers if the classes have none yet but the method's
 */
record NumberedClasses(FittedModel labeller, SavedClassModel<?> saved) implements FittedModel {
  @Override
  public List<Window> tiles() {
    return labeller.tiles();
  }

  @Override
  public void label(Window tile, LabelMap.Builder map) {
    labeller.label(tile, map);
  }

  @Override
  public Segmentation describe(LabelMap labels) {
    Segmentation found = labeller.describe(labels);
    List<Integer> numbers = numbers(found);
    if (numbers.size() != classCount(found) || numbers.size() < labels.maxLabel()) {
      throw SavedClassModel.inconsistent();
    }
    return withModel(
        found, labels.relabel(label -> label == 0 ? 0 : numbers.get(label - 1)), numbers);
  }

  @Override
  public Segmentation renumber(Segmentation described, int[] ranks) {
    return withModel(described, described.labels(), ranked(numbers(described), ranks));
  }

  /**
   * Replaces each number by its rank. The classes that kept no pixel follow the others, as they may
   * have some in another scene.
   *
   * @param ranks by number, with 0 for no pixel. The array may end early.
   */
  static List<Integer> ranked(List<Integer> numbers, int[] ranks) {
    int last = IntStream.of(ranks).max().orElse(0);
    List<Integer> ranked = new ArrayList<>();
    for (int number : numbers) {
      ranked.add(number < ranks.length && ranks[number] > 0 ? ranks[number] : ++last);
    }
    return ranked;
  }

  /** Returns the numbers that the method itself gives. */
  static List<Integer> ownNumbers(Segmentation found) {
    return IntStream.rangeClosed(1, classCount(found)).boxed().toList();
  }

  private static int classCount(Segmentation found) {
    if (found.parameters().get(SegmentationProcess.CLASSES.name()) instanceof Number count) {
      return count.intValue();
    }
    throw new IllegalStateException("A method with classes must describe how many it has.");
  }

  private List<Integer> numbers(Segmentation found) {
    return saved.numbers().isEmpty() ? ownNumbers(found) : saved.numbers();
  }

  private Segmentation withModel(Segmentation found, LabelMap labels, List<Integer> numbers) {
    Map<String, Object> details = new HashMap<>(found.details());
    details.put(SavedModel.INPUT.name(), saved.withNumbers(numbers).toJson());
    return new Segmentation(labels, found.parameters(), details, found.warnings());
  }
}
