package org.sarseg.core.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.speckle.Patches;

/**
 * The default segmentation, with nothing to set.
 *
 * <pre>{@code
 * int[] labels = Segment.run(Scene.of(width, height, intensity)).labels().toArray();
 * }</pre>
 *
 * <p>It fits a small model on a sample, and labels the scene tile by tile, so memory does not grow
 * with the scene. Nothing is random: the labels are the same for any seed and any number of
 * threads.
 */
public final class Segment {
  private static final int TILE = 768;
  private static final int HALO = 32;

  private Segment() {}

  /** Segments a scene. Classes run from 1, dark to bright in the first band. */
  public static Segmentation run(Scene scene) {
    return run(scene, Settings.AUTOMATIC, Progress.NONE);
  }

  public static Segmentation run(Scene scene, Settings settings, Progress progress) {
    double fitShare = fitShare(scene);
    SegmentModel model = fit(List.of(scene), settings, progress.part(0, fitShare));
    LabelMap labels = label(scene, model, progress.part(fitShare, 1));
    return new Segmentation(labels, model.parameters(), Map.of(), List.of());
  }

  /** Fits one model on a sample of all the scenes, which must have the same bands and scale. */
  public static SegmentModel fit(List<Scene> scenes, Settings settings, Progress progress) {
    if (scenes.stream().mapToInt(Scene::bands).distinct().count() != 1) {
      throw new SarsegException(
          "One model needs one or more scenes with the same number of bands."
              + " Choose the same bands in each with band.");
    }
    List<Scene> patches = Sample.of(scenes, progress.part(0, 0.2));
    if (patches.isEmpty()) {
      throw new SarsegException("No pixel has data. Check the values that mean no data.");
    }
    return new Fit(patches, settings).run(progress.part(0.2, 1));
  }

  /** Gives each pixel with data the number of one of the model's classes. */
  public static LabelMap label(Scene scene, SegmentModel model, Progress progress) {
    if (scene.bands() != model.bands()) {
      throw SarsegException.badInput(
          "model",
          String.format(
              Locale.ROOT,
              "The model is for %d bands and the scene has %d. Choose matching bands with band,"
                  + " or fit a new model.",
              model.bands(),
              scene.bands()));
    }
    LevelScale scale = LevelScale.around(model.classes());
    Labeller labeller = new Labeller(new CostTable(model.classes(), scale), model.smoothness());
    List<Window> tiles = tiles(scene);
    LabelMap.Builder map = new LabelMap.Builder(scene.width(), scene.height());
    Workers.forEach(
        tiles.size(),
        "Labelling",
        progress,
        i -> {
          Window read = tiles.get(i).grow(HALO).intersect(scene.bounds());
          byte[] labels = labeller.label(Tile.read(scene, read, scale, model.speckle()));
          put(map, tiles.get(i), read, labels);
        });
    return map.build();
  }

  /** Returns about what share of a run's time the fit takes, for a progress bar. */
  public static double fitShare(Scene scene) {
    return Math.max(0.02, Math.min(0.7, 4e6 / scene.bounds().pixels()));
  }

  /** Tiles are counted from both ends, so that their cells line up, also when flipped. */
  private static List<Window> tiles(Scene scene) {
    int[] columns = Patches.edges(scene.width(), TILE);
    int[] rows = Patches.edges(scene.height(), TILE);
    List<Window> tiles = new ArrayList<>();
    for (int y = 0; y + 1 < rows.length; y++) {
      for (int x = 0; x + 1 < columns.length; x++) {
        tiles.add(
            new Window(columns[x], rows[y], columns[x + 1] - columns[x], rows[y + 1] - rows[y]));
      }
    }
    return tiles;
  }

  private static void put(LabelMap.Builder map, Window tile, Window read, byte[] labels) {
    for (int y = tile.y(); y < tile.bottom(); y++) {
      LabelMap.RowWriter row = new LabelMap.RowWriter();
      int start = (y - read.y()) * read.width() + tile.x() - read.x();
      int end = start + tile.width();
      while (start < end) {
        int next = start + 1;
        while (next < end && labels[next] == labels[start]) {
          next++;
        }
        row.add(labels[start], next - start);
        start = next;
      }
      map.put(tile.x(), y, row);
    }
  }
}
