package org.sarseg.core.segment;

import java.util.List;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Workers;
import org.sarseg.core.speckle.Speckle;

/** Fits the classes and the smoothness: label the sample, merge what is not earned, and again. */
final class Fit {
  private static final int CANDIDATES = 12;
  private static final int ROUNDS = 4;
  private static final double SMOOTHNESS = 1;
  private static final double AREA_POWER = 0.25;

  private Fit() {}

  static SegmentModel of(List<Scene> patches, Settings settings, Progress progress) {
    Speckle speckle = Speckle.estimate(patches, settings);
    LevelScale scale = LevelScale.ofPatches(patches);
    List<Tile> tiles =
        Workers.map(
            patches.size(),
            i -> Tile.read(patches.get(i), patches.get(i).bounds(), scale, speckle));
    int given = settings.classes().orElse(0);
    int most = Math.max(CANDIDATES, given + given / 2);
    List<byte[]> labels = Candidates.label(tiles, speckle, given, most);
    List<List<Backscatter>> classes =
        new Merger(count(tiles, labels, most), speckle).classes(scale);
    double smoothness = SMOOTHNESS * Math.pow(speckle.area(), AREA_POWER);
    for (int round = 0; round < ROUNDS; round++) {
      progress.report("Fitting", round / (double) ROUNDS);
      Labeller labeller = new Labeller(new CostTable(classes, scale), smoothness);
      labels = Workers.map(tiles.size(), i -> labeller.label(tiles.get(i)));
      Census census = count(tiles, labels, classes.size());
      Merger merger = new Merger(census, speckle);
      if (given > 0) {
        merger.mergeDownTo(given, smoothness);
      } else {
        merger.mergeUnearned(smoothness);
      }
      classes = merger.classes(scale);
    }
    return new SegmentModel(classes, speckle, smoothness);
  }

  private static Census count(List<Tile> tiles, List<byte[]> labels, int classes) {
    Census census = new Census(classes, tiles.get(0).levels().length);
    Workers.forEach(tiles.size(), i -> census.add(tiles.get(i), labels.get(i)));
    return census;
  }
}
