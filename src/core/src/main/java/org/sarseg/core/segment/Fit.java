package org.sarseg.core.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Workers;
import org.sarseg.core.speckle.Speckle;

/** Fits the classes to a sample: propose too many, label, merge those not earned, and again. */
final class Fit {
  private static final int CANDIDATES = 12;
  private static final int CELL_ROUNDS = 3;
  private static final int LEAST_PIXEL_ROUNDS = 1;
  private static final int CONTINUUM_PIXEL_ROUNDS = 2;
  private static final int MOST_PIXEL_ROUNDS = 5;
  private static final double SETTLED_NEPERS = 0.06;

  /** The best for independent speckle that still keeps ponds and thin rivers. */
  private static final double SMOOTHNESS = 1.25;

  private static final double AREA_POWER = 0.15;

  private final OptionalInt wanted;
  private final Speckle speckle;
  private final LevelScale scale;
  private final List<Tile> tiles;
  private final List<CellFeatures> features;
  private double continuum;

  Fit(List<Scene> patches, Settings settings) {
    wanted = settings.classes();
    speckle = Speckle.estimate(patches, settings);
    scale = LevelScale.ofPatches(patches);
    tiles =
        Workers.map(
            patches.size(),
            i -> Tile.read(patches.get(i), patches.get(i).bounds(), scale, speckle));
    features = Workers.map(tiles.size(), i -> CellFeatures.of(tiles.get(i), speckle));
  }

  SegmentModel run(Progress progress) {
    progress.report("Fitting", 0);
    Candidates candidates = new Candidates(features, speckle);
    int least = wanted.orElse(1);
    int most = Math.min(Settings.MAX_CLASSES, Math.max(CANDIDATES, least + least / 2));
    List<byte[]> cells = candidates.common(least, most);
    SegmentModel model = model(classesOf(cells, most));
    for (int round = 1; round <= CELL_ROUNDS; round++) {
      Labeller labeller = new Labeller(model, scale);
      Progress part = progress.part(0.1 * round, 0.1 * (round + 1));
      cells = eachTile(part, labeller::labelCells);
      // Drift cannot be told from the misfit of the first candidates.
      continuum = round == 1 ? 0 : Drift.continuum(features, cells, speckle);
      model =
          merged(
              count(spread(cells), model.classes().size()),
              round == 1 ? Merger::mergeAlike : Merger::mergeUnearned);
    }
    List<List<Backscatter>> classes = new ArrayList<>(model.classes());
    int room = Settings.MAX_CLASSES - classes.size();
    classes.addAll(classesOf(candidates.stragglers(cells, room), room));
    return settle(model(classes), progress.part(0.4, 1));
  }

  /** Labels single pixels, so that thin and small things are measured pure. */
  private SegmentModel settle(SegmentModel start, Progress progress) {
    SegmentModel model = start;
    int rounds = continuum > 0.5 ? CONTINUUM_PIXEL_ROUNDS : MOST_PIXEL_ROUNDS;
    for (int round = 0; round < rounds; round++) {
      SegmentModel before = model;
      Progress part = progress.part(round / (double) rounds, (round + 1.0) / rounds);
      model =
          merged(
              count(eachTile(part, new Labeller(model, scale)::label), model.classes().size()),
              Merger::mergeUnearned);
      if (round + 1 >= LEAST_PIXEL_ROUNDS && continuum <= 0.5 && isSettled(before, model)) {
        break;
      }
    }
    return model;
  }

  private static boolean isSettled(SegmentModel before, SegmentModel after) {
    boolean settled = before.classes().size() == after.classes().size();
    for (int k = 0; settled && k < after.classes().size(); k++) {
      for (int band = 0; band < after.bands(); band++) {
        Backscatter was = before.classes().get(k).get(band);
        Backscatter is = after.classes().get(k).get(band);
        settled &=
            Math.abs(was.logMean() - is.logMean()) < SETTLED_NEPERS
                && Math.abs(Math.log(was.shape() / is.shape())) < 4 * SETTLED_NEPERS;
      }
    }
    return settled;
  }

  private SegmentModel model(List<List<Backscatter>> classes) {
    List<List<Backscatter>> sorted = new ArrayList<>(classes);
    sorted.sort(Comparator.comparingDouble(bands -> bands.get(0).meanDb()));
    return new SegmentModel(sorted, speckle, SMOOTHNESS * Math.pow(speckle.area(), AREA_POWER));
  }

  private List<List<Backscatter>> classesOf(List<byte[]> cells, int most) {
    return new Merger(count(spread(cells), most), speckle, continuum).classes(scale);
  }

  private SegmentModel merged(Census census, java.util.function.Consumer<Merger> unlessCounted) {
    Merger merger = new Merger(census, speckle, continuum);
    if (wanted.isPresent()) {
      merger.mergeDownTo(wanted.getAsInt());
    } else {
      unlessCounted.accept(merger);
    }
    return model(merger.classes(scale));
  }

  private List<byte[]> eachTile(Progress progress, Function<Tile, byte[]> labeller) {
    byte[][] labels = new byte[tiles.size()][];
    Workers.forEach(
        labels.length, "Fitting", progress, i -> labels[i] = labeller.apply(tiles.get(i)));
    return List.of(labels);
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
