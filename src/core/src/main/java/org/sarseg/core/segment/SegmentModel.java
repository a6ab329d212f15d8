package org.sarseg.core.segment;

import java.util.List;
import java.util.Map;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Settings;
import org.sarseg.core.speckle.Speckle;

/**
 * All that {@link Segment} needs to label any tile of any scene with the same bands and scale.
 *
 * @param classes for each class, in the order of their numbers, its backscatter in each band
 * @param speckle as measured in the sample
 * @param smoothness the cost of a boundary against the evidence of the pixels
 * @param blur how many pixels wide an edge may be, or 0 where edges are sharp
 */
public record SegmentModel(
    List<List<Backscatter>> classes, Speckle speckle, double smoothness, int blur) {
  static final int MAX_BLUR = 4;

  private static final double MAX_SMOOTHNESS = 100;

  public SegmentModel {
    classes = classes.stream().map(List::copyOf).toList();
    int bands = speckle.looks().size();
    if (classes.isEmpty()
        || classes.size() > Settings.MAX_CLASSES
        || bands == 0
        || blur < 0
        || blur > MAX_BLUR
        || !speckle.looks().stream().allMatch(looks -> looks > 0)
        || classes.stream().anyMatch(backscatter -> backscatter.size() != bands)
        || !(smoothness > 0 && smoothness <= MAX_SMOOTHNESS)) {
      throw SarsegException.badInput(
          "model",
          "The model needs 1 to "
              + Settings.MAX_CLASSES
              + " classes, looks above 0 for each band of each class, a blur of 0 to 4,"
              + " and a smoothness above 0 and up to"
              + " 100. Save the model again.");
    }
  }

  public int bands() {
    return speckle.looks().size();
  }

  /** Returns the estimates by the names that reports use. */
  public Map<String, Object> parameters() {
    return Map.of(
        "classes",
        classes.size(),
        "looks",
        speckle.looks(0),
        "correlation",
        speckle.correlation(),
        "smoothness",
        smoothness);
  }
}
