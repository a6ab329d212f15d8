package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

/** The cases on a scene of 8192 pixels a side. */
final class SegmentCases {
  static final int SIDE = 8192;
  private static final String SEGMENT_COMMAND = "sarseg segment";

  private final ProgramRunner runner;
  private final SceneFiles scenes;
  private final ResultTables results;
  private final Simulation scene;
  private @Nullable ScoredRun sarsegRun;
  private @Nullable ScoredRun orfeoRun;

  private record ScoredRun(Cost cost, double errorPercent) {}

  SegmentCases(ProgramRunner runner, SceneFiles scenes, ResultTables results) {
    this.runner = runner;
    this.scenes = scenes;
    this.results = results;
    scene = scenes.scaled(SIDE, SIDE);
  }

  void besideOrfeo() throws IOException {
    ScoredRun sarseg = sarsegRun();
    ScoredRun orfeo = orfeoRun();
    Cost copying =
        runner.run(
            "gdal_translate -q -ot Byte -co COMPRESS=DEFLATE -co TILED=YES "
                + file()
                + " floor.tif");
    results.addRun(job(scene), "gdal_translate", copying, "only reads and writes");
    results.ratio(
        "`segment`: speed beside the Orfeo chain",
        orfeo.cost().seconds() / sarseg.cost().seconds());
    results.ratio(
        "`segment`: errors beside the Orfeo chain", sarseg.errorPercent() / orfeo.errorPercent());
  }

  /** The darkest of the five classes is as dark as water. */
  void water() throws IOException {
    Cost orfeo = orfeoRun().cost();
    Cost water = runner.medianOfSarseg("water " + file() + " --labels water.tif");
    results.addRun(
        job(scene),
        "sarseg water",
        water,
        Scores.firstClass(runner.file("water.tif"), scene.truth()));
    results.ratio("`water`: speed beside the Orfeo chain", orfeo.seconds() / water.seconds());
  }

  void flood() throws IOException {
    Simulation flood = scenes.scaled(Landscape.FLOOD, SIDE, SIDE);
    Cost cost =
        runner.medianOfSarseg(
            "flood "
                + scenes.striped("flood-after", flood.scene(), SceneFiles.Encoding.INTENSITY)
                + " --before "
                + scenes.striped(
                    "flood-before", flood.earlierScene(), SceneFiles.Encoding.INTENSITY)
                + " --labels flood.tif");
    results.addRun(
        "Labels, two dates of " + SceneFiles.size(flood),
        "sarseg flood",
        cost,
        Scores.firstClass(runner.file("flood.tif"), flood.floodTruth()));
  }

  /** Each request is a new server's first, and its time includes the upload and the download. */
  void throughServer() throws IOException {
    double byCommand = sarsegRun().cost().seconds();
    String command = "segment " + file() + " --labels served.tif --server ";
    Cost cost =
        ProgramRunner.medianOf(
            () -> {
              try (ServerProcess server = new ServerProcess(runner)) {
                return server.measure(() -> runner.sarseg(command + server.url()));
              }
            });
    results.addRun(
        job(scene),
        "sarseg serve",
        cost,
        Scores.errorText(Scores.errorPercent(runner.file("served.tif"), scene)));
    results.ratio("`--server`: speed beside the command", byCommand / cost.seconds());
  }

  void vectorize() throws IOException {
    sarsegRun();
    String job = "Polygons, " + SceneFiles.size(scene);
    Cost sarseg = runner.sarseg("vectorize labels.tif --regions ours.gpkg");
    results.addRun(job, "sarseg vectorize", sarseg, Scores.polygons(runner, "ours.gpkg"));
    Files.deleteIfExists(runner.file("gdal.gpkg"));
    Cost gdal = runner.run("gdal_polygonize.py -q labels.tif -f GPKG gdal.gpkg");
    results.addRun(job, "gdal_polygonize", gdal, Scores.polygons(runner, "gdal.gpkg"));
    results.ratio("`vectorize`: speed beside `gdal_polygonize`", gdal.seconds() / sarseg.seconds());
  }

  void cores() throws IOException {
    double twoCoreSeconds = sarsegRun().cost().seconds();
    double oneCoreSeconds =
        segment(runner.onOneCore(), scene, SEGMENT_COMMAND + ", one core", "one-core.tif")
            .cost()
            .seconds();
    results.ratio("Two cores against one", oneCoreSeconds / twoCoreSeconds);
  }

  void pixels() throws IOException {
    double large = sarsegRun().cost().seconds();
    int side = (int) Math.round(SIDE / Math.sqrt(10));
    double small =
        segment(runner, scenes.scaled(side, side), SEGMENT_COMMAND, "tenth.tif").cost().seconds();
    results.ratio("Time for ten times the pixels", large / small);
  }

  /** Segments the scene once, for all the cases that need its time or its labels. */
  private ScoredRun sarsegRun() throws IOException {
    if (sarsegRun == null) {
      sarsegRun = segment(runner, scene, SEGMENT_COMMAND, "labels.tif");
    }
    return sarsegRun;
  }

  private ScoredRun orfeoRun() throws IOException {
    if (orfeoRun == null) {
      Cost cost = OrfeoChain.run(runner, file(), scene.looks(), "orfeo.tif");
      orfeoRun = new ScoredRun(cost, Scores.errorPercent(runner.file("orfeo.tif"), scene));
      results.addRun(
          job(scene),
          OrfeoChain.NAME,
          cost,
          Scores.errorText(orfeoRun.errorPercent())
              + ", "
              + Scores.firstClass(runner.file("orfeo.tif"), scene.truth()));
    }
    return orfeoRun;
  }

  private String file() throws IOException {
    return scenes.striped(scene, SceneFiles.Encoding.INTENSITY);
  }

  private ScoredRun segment(
      ProgramRunner pinnedRunner, Simulation simulation, String name, String labels)
      throws IOException {
    Cost cost =
        pinnedRunner.medianOfSarseg(
            "segment "
                + scenes.striped(simulation, SceneFiles.Encoding.INTENSITY)
                + " --labels "
                + labels);
    double errorPercent = Scores.errorPercent(runner.file(labels), simulation);
    results.addRun(job(simulation), name, cost, Scores.errorText(errorPercent));
    return new ScoredRun(cost, errorPercent);
  }

  private static String job(Simulation scene) {
    return "Labels, " + SceneFiles.size(scene);
  }
}
