package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.sarseg.core.shared.simulate.Simulation;

/**
 * Despeckle and AnnealRegions beside their peers, which are made for additive noise and so get dB.
 */
final class MethodCases {
  /** The standard deviation of four-look speckle in decibels. */
  private static final double SPECKLE_DB = 2.3;

  /**
   * In pixels. This and the next two gave Orfeo about its best purity in the fewest regions, on
   * another seed of the scene. LargeScaleMeanShift runs the same chain with one range for both
   * steps, which leaves about ten times as many regions, and less pure ones.
   */
  private static final int MEAN_SHIFT_RADIUS = 7;

  /** The range radius of the smoothing, which must span the speckle. */
  private static final double SMOOTHING_RANGE_DB = 5;

  /** Smoothed pixels that differ by less are joined. From 0.3 on, fields run together. */
  private static final double JOINING_RANGE_DB = 0.25;

  /** A tenth of Orfeo's default, which saves it time. */
  private static final int MEAN_SHIFT_ITERATIONS = 10;

  /** The peers merge smaller regions into a neighbour. */
  private static final int MIN_REGION_PIXELS = 50;

  private static final int DESPECKLE_SIDE = 4096;

  /** 16 tiles for sarseg, and 49 for Orfeo. */
  private static final int REGIONS_SIDE = 3072;

  private final ProgramRunner runner;
  private final SceneFiles scenes;
  private final ResultTables results;

  MethodCases(ProgramRunner runner, SceneFiles scenes, ResultTables results) {
    this.runner = runner;
    this.scenes = scenes;
    this.results = results;
  }

  void despeckle() throws IOException {
    Simulation scene = scenes.scaled(DESPECKLE_SIDE, DESPECKLE_SIDE);
    String file = scenes.striped(scene, SceneFiles.Encoding.DECIBEL);
    String job = "Despeckling, " + SceneFiles.size(scene);
    Cost sarseg = runner.sarseg("despeckle " + file + " --image despeckled.tif");
    results.addRun(
        job, "sarseg despeckle", sarseg, Scores.despeckled(runner.file("despeckled.tif"), scene));
    Cost orfeo =
        runner.run(
            "otbcli_FastNLMeans -in "
                + file
                + " -out nlmeans.tif -sig "
                + SPECKLE_DB
                + " -thresh "
                + SPECKLE_DB);
    results.addRun(
        job, "Orfeo FastNLMeans", orfeo, Scores.despeckled(runner.file("nlmeans.tif"), scene));
    results.ratio("`despeckle`: speed beside FastNLMeans", orfeo.seconds() / sarseg.seconds());
  }

  void regions() throws IOException {
    Simulation scene = scenes.scaled(REGIONS_SIDE, REGIONS_SIDE);
    String file = scenes.striped(scene, SceneFiles.Encoding.DECIBEL);
    String job = "Regions, " + SceneFiles.size(scene);
    Cost sarseg = runner.sarseg("anneal-regions " + file + " --labels annealed.tif");
    results.addRun(
        job, "sarseg anneal-regions", sarseg, Scores.regions(runner.file("annealed.tif"), scene));
    Cost orfeo = largeScaleMeanShift(file, "meanshift.tif");
    results.addRun(
        job,
        "Orfeo large-scale mean shift",
        orfeo,
        Scores.regions(runner.file("meanshift.tif"), scene));
    results.ratio(
        "`anneal-regions`: speed beside large-scale mean shift",
        orfeo.seconds() / sarseg.seconds());
    String script =
        String.join(
            " && ",
            "r.in.gdal input=" + file + " output=scene",
            "g.region raster=scene",
            "i.group group=bands input=scene",
            "i.segment group=bands output=regions threshold=0.05 memory=2000 minsize="
                + MIN_REGION_PIXELS,
            "r.out.gdal --overwrite -c input=regions output=grass.tif type=Int32");
    Cost grass = runner.run(List.of("grass", "--tmp-location", file, "--exec", "sh", "-c", script));
    results.addRun(job, "GRASS i.segment", grass, Scores.regions(runner.file("grass.tif"), scene));
  }

  /** Runs Orfeo's LSMS chain, which works tile by tile, up to its raster of region numbers. */
  private Cost largeScaleMeanShift(String file, String labels) throws IOException {
    Cost smoothing =
        runner.run(
            String.format(
                Locale.ROOT,
                "otbcli_MeanShiftSmoothing -in %s -fout smoothed.tif -foutpos modes.tif"
                    + " -spatialr %d -ranger %s -maxiter %d -modesearch 0",
                file,
                MEAN_SHIFT_RADIUS,
                SMOOTHING_RANGE_DB,
                MEAN_SHIFT_ITERATIONS));
    Cost joining =
        runner.run(
            String.format(
                Locale.ROOT,
                "otbcli_LSMSSegmentation -in smoothed.tif -inpos modes.tif -out joined.tif uint32"
                    + " -spatialr %d -ranger %s -minsize 0",
                MEAN_SHIFT_RADIUS,
                JOINING_RANGE_DB));
    Cost merging =
        runner.run(
            String.format(
                Locale.ROOT,
                "otbcli_SmallRegionsMerging -in smoothed.tif -inseg joined.tif -out %s uint32 -minsize %d",
                labels,
                MIN_REGION_PIXELS));
    return smoothing.then(joining).then(merging);
  }
}
