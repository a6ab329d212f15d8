package org.sarseg.core.method.texture;

import java.util.List;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Settings;

/**
 * What texture clustering learns. Features are counted from 0: the seven of the first band, then
 * those of the second, and so on.
 *
 * @param looks of the sample's first band, for the report
 * @param window the odd side of each pixel's neighbourhood
 * @param sigma the width of the kernel that found the classes
 * @param darkest_db for each band, the backscatter whose grey level is 0
 * @param scales the factor for each feature
 * @param classes from dark to bright
 * @param splits a tree, root first, that cuts the space of scaled features into the classes; empty
 *     if there is one class
 */
public record TextureModel(
    double looks,
    int window,
    double sigma,
    List<Double> darkest_db,
    List<Double> scales,
    List<TextureClass> classes,
    List<Split> splits) {

  /**
   * One class.
   *
   * @param mean_db its backscatter in the first band
   * @param centre the scaled features at which its vectors met
   */
  public record TextureClass(double mean_db, List<Double> centre) {
    public TextureClass {
      centre = List.copyOf(centre);
    }
  }

  /**
   * One test of a scaled feature. Each outcome is a class from 1, or minus the index of a later
   * split.
   */
  public record Split(int feature, double threshold, int atMost, int above) {}

  /**
   * Checks the values.
   *
   * @throws SarsegException if they could not have been learned from a scene
   */
  public TextureModel {
    darkest_db = List.copyOf(darkest_db);
    scales = List.copyOf(scales);
    classes = List.copyOf(classes);
    splits = List.copyOf(splits);
    require(looks > 0 && sigma > 0 && Double.isFinite(sigma), "looks and sigma above 0");
    require(
        window >= 3 && window <= TextureClustering.MAX_WINDOW && window % 2 == 1,
        "an odd window from 3 to " + TextureClustering.MAX_WINDOW);
    require(!darkest_db.isEmpty() && finite(darkest_db), "a darkest_db for each band");
    int features = darkest_db.size() * TextureFeatures.NAMES.size();
    require(scales.size() == features && finite(scales), "seven scales for each band");
    require(
        !classes.isEmpty() && classes.size() <= Settings.MAX_CLASSES,
        "from 1 to " + Settings.MAX_CLASSES + " classes");
    require(
        classes.stream().allMatch(one -> one.centre.size() == features && finite(one.centre)),
        "seven numbers for each band in every centre");
    require(splits.isEmpty() == (classes.size() == 1), "splits if it has several classes");
    for (int i = 0; i < splits.size(); i++) {
      Split split = splits.get(i);
      require(
          split.feature >= 0 && split.feature < features && Double.isFinite(split.threshold),
          "a feature and a threshold in every split");
      for (int outcome : new int[] {split.atMost, split.above}) {
        require(
            outcome > 0 ? outcome <= classes.size() : -outcome > i && -outcome < splits.size(),
            "splits that lead to a class or to a later split");
      }
    }
  }

  /** Returns the class of each pixel's cell of the feature space, and 0 for no data. */
  int[] classify(float[][] features) {
    Split[] tree = splits.toArray(Split[]::new);
    double[] factors = scales.stream().mapToDouble(Double::doubleValue).toArray();
    int[] labels = new int[features[0].length];
    for (int i = 0; i < labels.length; i++) {
      if (!Float.isNaN(features[0][i])) {
        int outcome = tree.length == 0 ? 1 : 0;
        while (outcome <= 0) {
          Split split = tree[-outcome];
          double value = features[split.feature][i] * factors[split.feature];
          outcome = value > split.threshold ? split.above : split.atMost;
        }
        labels[i] = outcome;
      }
    }
    return labels;
  }

  /** Returns each pixel's squared distance from a class's centre, in scaled features. */
  float[] squaredDistances(float[][] features, int label) {
    float[] distances = new float[features[0].length];
    for (int f = 0; f < features.length; f++) {
      float[] feature = features[f];
      float scale = scales.get(f).floatValue();
      float centre = classes.get(label - 1).centre.get(f).floatValue();
      for (int i = 0; i < distances.length; i++) {
        float difference = feature[i] * scale - centre;
        distances[i] += difference * difference;
      }
    }
    return distances;
  }

  private static boolean finite(List<Double> values) {
    return values.stream().allMatch(Double::isFinite);
  }

  private static void require(boolean holds, String needed) {
    if (!holds) {
      throw SarsegException.badInput("model", "model must have " + needed + ". Learn it again.");
    }
  }
}
