package org.sarseg.benchmarks.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;

class StudyTableTest {
  private static final Bench NO_DATA =
      new Bench(Path.of("."), Optional.empty(), OptionalInt.empty(), false);

  /** Four pixels, of which the two on the left are dark and true class 1. */
  private static final SceneSet HALVES =
      SceneSet.simulated(
          "Halves",
          Score.DARKEST_IOU,
          seed ->
              new Trial(
                  Scene.of(4, 1, new float[] {1, 1, 9, 9}),
                  labels(1, 1, 2, 2),
                  Settings.AUTOMATIC.withSeed(seed)));

  @Test
  void comparesEachRowWithOursAndKeepsTheRealColumnsWithoutData() {
    MarkdownTable table =
        new StudyTable("t", "graph-cut")
            .rowOfLabels("Ours", trial -> labels(2, 2, 1, 1))
            .unsieved()
            .asOurs()
            .rowOfLabels(
                "Fickle", trial -> labels(1, trial.settings().seed() % 2 == 0 ? 1 : 2, 2, 2))
            .unsieved()
            .rowOfLabels("Sieved", trial -> labels(2, 2, 1, 1))
            .columns(1, HALVES, SceneSet.SLICKS)
            .measure(NO_DATA);

    assertThat(table.replaceIn("<!-- t -->\n| Variant | Real slicks |\n| Ours | 61 |\n<!-- /t -->"))
        .contains("| Ours | 100.0 ± 0.0 | 61 |")
        .contains("| Fickle | 75.0 ± 26.4 (**−25.0 ± 18.9**) | not measured |")
        .contains("| Sieved | 0.0 ± 0.0 (");
  }

  @Test
  void aDifferenceWithinItsMarginIsNotBold() {
    TrialScores differences = new TrialScores(1, 2, 6);
    assertThat(differences.margin()).isCloseTo(6.572, within(0.002));
    assertThat(differences.asDifference(1)).isEqualTo("+3.0 ± 6.6");
  }

  @Test
  void theBestCutJoinsDarkClassesButNeverAll() {
    Scene scene = Scene.of(5, 1, new float[] {1, 2, 4, 9, 9});
    TrialResult split = outcome(scene, labels(3, 1, 2, 2, 2), labels(1, 1, 2, 1, 0));
    assertThat(Score.DARKEST_IOU.of(split)).isCloseTo(33.3, within(0.1));
    assertThat(Score.BEST_CUT_IOU.of(split)).isCloseTo(66.7, within(0.1));
  }

  private static TrialResult outcome(Scene scene, LabelMap labels, LabelMap truth) {
    return new TrialResult(
        new Trial(scene, truth, Settings.AUTOMATIC),
        labels,
        new Segmentation(labels, Map.of(), Map.of(), List.of()),
        0);
  }

  @Test
  void studiesAreFoundByTheirClassNames() throws Exception {
    assertThat(MethodComparison.studies()).containsKey("comparison").doesNotContainKey("");
  }

  private static LabelMap labels(int... row) {
    return LabelMap.of(row.length, 1, row);
  }
}
