package org.sarseg.benchmarks.methods;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.area.SceneWindow;
import org.sarseg.process.measure.Measurement;

/** Real scenes, each NAME.tif beside NAME.truth.tif. Subsets follow from names and truth alone. */
record RealScenes(Path root) {
  private static final String TRUTH = ".truth.tif";
  private static final String FLEVOLAND = "landcover/flevoland.tif";

  /** With less water or oil than this share, a chip's IoU says little of a method. */
  private static final double MIN_SOUGHT_SHARE = 0.01;

  /** The studies' flood chips have at least this share of water, so that it can be a class. */
  private static final double MIN_WATER_SHARE = 0.1;

  /** The side of the studies' part of Flevoland, in pixels: a fifth of the scene's area. */
  private static final int PART_SIDE = 384;

  private static final int PART_STEP = 32;

  /** Takes the folder that holds floods/, or the one above it if that is called real. */
  static RealScenes of(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new SarsegException(folder + " is not a folder. See docs/methods/README.md.");
    }
    return new RealScenes(
        Files.isDirectory(folder.resolve("real")) ? folder.resolve("real") : folder);
  }

  /** Returns ten of the wet chips, evenly spaced in the order of their names. */
  List<Supplier<Trial>> tenFloods() {
    return trials(
        Bench.evenlySpaced(scenesWith("floods", MIN_WATER_SHARE), SceneSet.SEEDS),
        Settings.AUTOMATIC);
  }

  List<Supplier<Trial>> floods() {
    return trials(scenesWith("floods", MIN_SOUGHT_SHARE), Settings.AUTOMATIC);
  }

  List<Supplier<Trial>> slicks() {
    return trials(scenesWith("oil", MIN_SOUGHT_SHARE), Settings.AUTOMATIC);
  }

  /** Returns every chip, with three classes given. */
  List<Supplier<Trial>> targets() {
    return trials(scenes("targets"), Settings.AUTOMATIC.withClasses(3));
  }

  /** Returns ten seeds on the whole scene, with the number of crops given. */
  List<Supplier<Trial>> flevoland() {
    Path file = root.resolve(FLEVOLAND);
    return trials(
        Collections.nCopies(SceneSet.SEEDS, file),
        Settings.AUTOMATIC.withClasses(classCount(truth(file).toArray())));
  }

  /** Returns ten seeds on the square that has most crops, with their number given. */
  List<Supplier<Trial>> flevolandPart() {
    Path file = root.resolve(FLEVOLAND);
    LabelMap whole = truth(file);
    Window part =
        Collections.max(
            whole.bounds().tiles(PART_STEP, PART_STEP).stream()
                .map(corner -> new Window(corner.x(), corner.y(), PART_SIDE, PART_SIDE))
                .filter(square -> square.intersect(whole.bounds()).equals(square))
                .toList(),
            Comparator.comparingInt(square -> classCount(whole.read(square))));
    Scene scene = Trial.inMemory(SceneWindow.of(scene(file), part));
    LabelMap truth = LabelMap.of(PART_SIDE, PART_SIDE, whole.read(part));
    Settings settings = Settings.AUTOMATIC.withClasses(classCount(truth.toArray()));
    return SceneSet.overSeeds(seed -> new Trial(scene, truth, settings.withSeed(seed)));
  }

  /** Returns the chips where at least this share of the pixels with truth is class 1. */
  private List<Path> scenesWith(String subfolder, double minShare) {
    return scenes(subfolder).stream()
        .filter(
            chip ->
                IntStream.of(truth(chip).toArray())
                        .filter(label -> label > 0)
                        .map(label -> label == 1 ? 1 : 0)
                        .average()
                        .orElse(0)
                    >= minShare)
        .toList();
  }

  /** Returns the scenes of a subfolder that have truth, by name. */
  List<Path> scenes(String subfolder) {
    Path folder = root.resolve(subfolder);
    if (!Files.isDirectory(folder)) {
      throw new SarsegException(folder + " is missing. See docs/methods/README.md.");
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(TRUTH))
          .sorted()
          .map(name -> folder.resolve(name.replace(TRUTH, ".tif")))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a trial for each file, with seeds from 1. */
  static List<Supplier<Trial>> trials(List<Path> files, Settings settings) {
    return IntStream.range(0, files.size())
        .<Supplier<Trial>>mapToObj(i -> () -> trial(files.get(i), settings.withSeed(i + 1L)))
        .toList();
  }

  private static Trial trial(Path file, Settings settings) {
    return new Trial(scene(file), truth(file), settings, () -> RasterFiles.open(file));
  }

  /** Reads a file as the processes do. */
  static Scene scene(Path file) {
    try (Raster raster = RasterFiles.open(file)) {
      return Trial.inMemory(Measurement.of(raster).scene());
    }
  }

  static LabelMap truth(Path scene) {
    String name = scene.getFileName().toString().replace(".tif", TRUTH);
    try (Raster raster = RasterFiles.open(scene.resolveSibling(name))) {
      return LabelMap.of(raster.width(), raster.height(), raster.readIntegers(0, raster.bounds()));
    }
  }

  private static int classCount(int[] truth) {
    return (int) IntStream.of(truth).filter(label -> label > 0).distinct().count();
  }
}
