package org.sarseg.core.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Workers;
import org.sarseg.core.speckle.Speckle;

/** Fits the classes to a sample: propose too many, label, merge those not earned, and again. */
final class Fit {
  private static final int CANDIDATES = 12;
  private static final int CELL_ROUNDS = 3;
  private static final int PIXEL_ROUNDS = 2;
  private static final double FLOOR = 0.55;
  private static final double SMOOTHNESS = 1.25;
  private static final double AREA_POWER = 0.15;

  private final OptionalInt wanted;
  private final Speckle speckle;
  private final LevelScale scale;
  private final double smoothness;
  private final List<Tile> tiles;
  private final List<CellFeatures> features;

  Fit(List<Scene> patches, Settings settings) {
    wanted = settings.classes();
    speckle = Speckle.estimate(patches, settings);
    scale = LevelScale.ofPatches(patches);
    smoothness = SMOOTHNESS * Math.pow(speckle.area(), AREA_POWER);
    tiles =
        Workers.map(
            patches.size(),
            i -> Tile.read(patches.get(i), patches.get(i).bounds(), scale, speckle));
    features = Workers.map(tiles.size(), i -> CellFeatures.of(tiles.get(i), speckle));
  }

  SegmentModel run(Progress progress) {
    Candidates candidates = new Candidates(features, speckle);
    int least = wanted.orElse(1);
    int most = Math.max(CANDIDATES, least + least / 2);
    List<byte[]> cells = candidates.common(least, most);
    List<List<Backscatter>> classes = classesOf(cells, most);
    double drift = 0;
    for (int round = 0; round < CELL_ROUNDS; round++) {
      progress.report("Fitting", 0.5 * round / CELL_ROUNDS);
      Labeller labeller = labeller(classes);
      cells = Workers.map(tiles.size(), i -> labeller.labelCells(tiles.get(i)));
      drift = Drift.decibels(features, cells);
      classes = merged(count(spread(cells), classes.size()), drift);
    }
    classes = new ArrayList<>(classes);
    classes.addAll(classesOf(candidates.stragglers(cells), Candidates.STRAGGLERS));
    for (int round = 0; round < PIXEL_ROUNDS; round++) {
      progress.report("Fitting", 0.5 + 0.5 * round / PIXEL_ROUNDS);
      Labeller labeller = labeller(classes);
      List<byte[]> labels = Workers.map(tiles.size(), i -> labeller.label(tiles.get(i)));
      classes = merged(count(labels, classes.size()), drift);
    }
    return new SegmentModel(classes, speckle, smoothness);
  }

  private Labeller labeller(List<List<Backscatter>> classes) {
    return new Labeller(new CostTable(classes, scale), smoothness);
  }

  private List<List<Backscatter>> classesOf(List<byte[]> cells, int most) {
    return new Merger(count(spread(cells), most), speckle, smoothness).classes(scale);
  }

  private List<List<Backscatter>> merged(Census census, double drift) {
    Merger merger = new Merger(census, speckle, smoothness);
    if (wanted.isPresent()) {
      merger.mergeDownTo(wanted.getAsInt());
    } else {
      merger.mergeUnearned(drift);
    }
    double continuum = Math.max(0, Math.min(1, (drift - 0.35) / 0.15));
    return merger.classes(scale).stream()
        .map(
            c ->
                IntStream.range(0, c.size())
                    .mapToObj(
                        b ->
                            new Backscatter(
                                c.get(b).meanDb(),
                                Math.max(
                                    c.get(b).shape(),
                                    continuum * FLOOR * Math.min(10, speckle.looks(b)))))
                    .toList())
        .toList();
  }

  private List<byte[]> spread(List<byte[]> cells) {
    return Workers.map(
        tiles.size(), i -> features.get(i).grid().spread(cells.get(i), tiles.get(i).valid()));
  }

  private Census count(List<byte[]> labels, int classes) {
    Census census = new Census(classes, speckle.looks().size());
    Workers.forEach(tiles.size(), i -> census.add(tiles.get(i), labels.get(i)));
    return census;
  }
}
