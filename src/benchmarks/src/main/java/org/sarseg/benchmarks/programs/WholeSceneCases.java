package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Projection;

/** The cases on a scene the size of a Sentinel-1 product. */
final class WholeSceneCases {
  private static final int WIDTH = 25_000;
  private static final int HEIGHT = 17_000;
  private static final int TILE_SIDE = 256;

  /** The median is taken of this many tiles at each zoom. */
  private static final int TILES_PER_ZOOM = 7;

  private final ProgramRunner runner;
  private final SceneFiles scenes;
  private final ResultTables results;
  private final Simulation scene;
  private final String job;
  private boolean segmented;

  WholeSceneCases(ProgramRunner runner, SceneFiles scenes, ResultTables results) {
    this.runner = runner;
    this.scenes = scenes;
    this.results = results;
    scene = scenes.scaled(WIDTH, HEIGHT);
    job = "Labels and regions, " + SceneFiles.size(scene);
  }

  void byCommand() throws IOException {
    Cost cost = runner.sarseg(segment(scenes.striped(scene, SceneFiles.Encoding.COUNTS)));
    results.addRun(job + " in strips", "sarseg segment", cost, outcome());
  }

  /** The time includes the upload and the downloads. */
  void byWps() throws IOException {
    String command = segment(scenes.tiled(scene, SceneFiles.Encoding.COUNTS));
    try (ServerProcess server = new ServerProcess(runner)) {
      Cost cost = server.measure(() -> runner.sarseg(command + " --server " + server.url()));
      results.addRun(job + " in tiles", "sarseg serve", cost, outcome());
    }
  }

  /** As {@link #byWps}, in a GeoServer that runs on this machine with the plug-in. */
  void inGeoServer(String url, ServerMeter meter) throws IOException {
    String command = segment(scenes.tiled(scene, SceneFiles.Encoding.COUNTS));
    Cost cost = meter.measure(() -> runner.sarseg(command + " --server " + url));
    results.addRun(job + " in tiles", "GeoServer", cost, outcome());
  }

  void tiles() throws IOException {
    if (!segmented) {
      byCommand();
    }
    String file = scenes.striped(scene, SceneFiles.Encoding.COUNTS);
    try (ServerProcess server = new ServerProcess(runner)) {
      runner.sarseg("publish whole.tif --regions whole.gpkg --name map --server " + server.url());
      runner.sarseg("publish " + file + " --name scene --server " + server.url());
      for (String layer : List.of("scene", "map", "map_regions")) {
        // The first round warms the server up. The second asks for other tiles, and is the one
        // timed.
        slowestZoom(server, layer, 0);
        Cost cost = slowestZoom(server, layer, 1);
        results.addRun(
            "A WMS tile at the slowest zoom", "sarseg serve", cost, "layer `" + layer + "`");
      }
    }
  }

  /** Asks for tiles in Web Mercator at random places, from twice enlarged to the whole scene. */
  private Cost slowestZoom(ServerProcess server, String layer, long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Projection toMercator =
        Projection.between(Crs.epsg(SceneFiles.EPSG), Crs.epsg(3857)).orElseThrow();
    List<Cost> zooms = new ArrayList<>();
    for (int pixels = TILE_SIDE / 2; pixels < 2 * scene.width(); pixels *= 2) {
      List<Cost> tiles = new ArrayList<>();
      for (int i = 0; i < TILES_PER_ZOOM; i++) {
        double west =
            SceneFiles.WEST_METRES
                + SceneFiles.PIXEL_METRES * random.nextDouble(Math.max(1, scene.width() - pixels));
        double north =
            SceneFiles.NORTH_METRES
                - SceneFiles.PIXEL_METRES * random.nextDouble(Math.max(1, scene.height() - pixels));
        double side = (double) SceneFiles.PIXEL_METRES * pixels;
        double[] box = {west, north - side, west + side, north};
        toMercator.apply(box);
        String query =
            String.format(
                Locale.ROOT,
                "/wms?service=WMS&version=1.3.0&request=GetMap&styles=&format=image/png&crs=EPSG:3857"
                    + "&transparent=true&layers=sar:%s&width=%d&height=%d&bbox=%f,%f,%f,%f",
                layer,
                TILE_SIDE,
                TILE_SIDE,
                box[0],
                box[1],
                box[2],
                box[3]);
        tiles.add(server.measure(() -> server.fetch(query, new byte[0], "image/png")));
      }
      zooms.add(Cost.median(tiles));
    }
    return Collections.max(zooms, Comparator.comparingDouble(Cost::seconds));
  }

  private static String segment(String file) {
    return "segment " + file + " --labels whole.tif --regions whole.gpkg";
  }

  private String outcome() throws IOException {
    segmented = true;
    return Scores.errorText(Scores.errorPercent(runner.file("whole.tif"), scene))
        + ", "
        + Scores.polygons(runner, "whole.gpkg");
  }
}
