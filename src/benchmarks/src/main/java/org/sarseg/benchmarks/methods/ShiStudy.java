package org.sarseg.benchmarks.methods;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.method.texture.FeatureGroup;
import org.sarseg.core.method.texture.PrintedTextureClustering;
import org.sarseg.core.method.texture.SceneFeatures;
import org.sarseg.core.method.texture.TextureClustering;
import org.sarseg.core.method.texture.TextureClustering.Variant;
import org.sarseg.core.method.texture.TextureModel;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

/** Leaves out each of the three groups of features of Shi, Li and Zhang in turn. */
final class ShiStudy implements Study {
  private static final String PAGE = "texture-clustering";
  private static final int SIDE = 256;

  /** The standard deviation of the furrows' log backscatter, which is 3 dB. */
  private static final double FURROW_CONTRAST = 0.7;

  private static final int FURROW_PIXELS = 4;

  @Override
  public void run(Bench bench) {
    SceneSet furrows =
        SceneSet.simulated("Furrows, equal means", Score.ACCURACY, ShiStudy::furrows);
    SceneSet woodland = SceneSet.woodland(SIDE);
    SceneSet farmland = SceneSet.farmland(SIDE, 4);
    besideThePaper("shi").columns(1, furrows, woodland, farmland).writeTo(bench);

    // Our scaling or our removal of rims might hide what a group does.
    Variant plain = new Variant(Variant.STANDARD.groups(), false, false);
    withEachGroupLeftOut(new StudyTable("shi-plain", PAGE), "Equal ranges, rims kept", plain)
        .columns(1, woodland, farmland)
        .writeTo(bench);

    besideThePaper("shi-real")
        .columns(1, SceneSet.FLOODS, SceneSet.SLICKS, SceneSet.FLEVOLAND, SceneSet.TARGETS)
        .writeTo(bench);
  }

  private static StudyTable besideThePaper(String name) {
    StudyTable table =
        new StudyTable(name, PAGE).row("As printed", new PrintedTextureClustering()).unsieved();
    return withEachGroupLeftOut(table, "Ours", Variant.STANDARD);
  }

  private static StudyTable withEachGroupLeftOut(StudyTable table, String title, Variant all) {
    return table
        .rowOfLabels(title, labels(all))
        .asOurs()
        .rowOfLabels("No wavelet energies", labels(all.without(FeatureGroup.WAVELET_ENERGIES)))
        .rowOfLabels("No mean and deviation", labels(all.without(FeatureGroup.GREY_LEVEL)))
        .rowOfLabels(
            "No edge-preserving mean", labels(all.without(FeatureGroup.EDGE_PRESERVING_MEAN)));
  }

  private static Function<Trial, LabelMap> labels(Variant variant) {
    TextureClustering method =
        new TextureClustering(OptionalInt.empty(), OptionalDouble.empty(), variant);
    return trial -> {
      Scene scene = trial.scene();
      SceneSample sample =
          trial.shared("sample", () -> SceneSample.of(scene, trial.settings(), Progress.NONE));
      SceneFeatures features =
          trial.shared("features", () -> method.extractFeatures(sample, Progress.NONE));
      TextureModel model =
          method
              .findClasses(features, sample.speckle().looks(0), trial.settings(), Progress.NONE)
              .model();
      return LabelMap.of(scene.width(), scene.height(), method.assignPixels(model, features));
    };
  }

  /** Two classes with one histogram, at four looks. Their grain runs across, and down. */
  private static Trial furrows(int seed) {
    LabelMap truth = Simulation.of(Landscape.WOODLAND, SIDE, SIDE, seed).truth();
    int[] classes = truth.toArray();
    Random random = new Random(seed);
    double[] noise = new double[SIDE * (SIDE + FURROW_PIXELS)];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = random.nextGaussian();
    }
    float[] means = new float[classes.length];
    for (int i = 0; i < means.length; i++) {
      int step = classes[i] == 1 ? 1 : SIDE;
      double sum = 0;
      for (int along = 0; along < FURROW_PIXELS; along++) {
        sum += noise[i + along * step];
      }
      means[i] = (float) StrictMath.exp(FURROW_CONTRAST * sum / Math.sqrt(FURROW_PIXELS));
    }
    return new Trial(
        Trial.inMemory(Simulation.speckled(SIDE, SIDE, means, 4, seed)),
        truth,
        Settings.AUTOMATIC.withSeed(seed));
  }
}
