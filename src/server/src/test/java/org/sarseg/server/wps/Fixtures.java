package org.sarseg.server.wps;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Region;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;

/** Two small processes that show what the server does, whatever the real methods do. */
final class Fixtures {
  static final int WIDTH = 8;
  static final int HEIGHT = 4;
  static final Georeference GRID =
      Georeference.Affine.northUp(500_000, 4_000_000, 10, Crs.epsg(32633));

  private static final Input<Raster> COVERAGE = Input.raster("coverage", "Scene", "A raster");
  private static final Input<Double> FACTOR =
      Input.number("factor", "Factor", "Times").between(0, 100).byDefault(2.0);
  private static final Input<Integer> BAND = Input.integer("band", "Band", "From 1").repeated();
  private static final Input<String> MODE =
      Input.choice("mode", "Mode", "How", "plain", "refuse", "crash").rarelyNeeded();
  private static final Input<String> NOTE = Input.document("note", "Note", "Echoed");
  private static final Input<Regions> POLYGONS = Input.regions("polygons", "Polygons", "Counted");
  private static final Output REPORT =
      new Output("report", "Report", "What was given", Output.Kind.JSON);

  /** Multiplies a raster, and reports what it was given. */
  static final ProcessSpec SCALE =
      new ProcessSpec(
          "Scale",
          "Scale a raster",
          "Multiplies <every> value & reports.",
          ProcessSpec.Group.TOOLS,
          List.of(COVERAGE, FACTOR, BAND, MODE, NOTE, POLYGONS),
          List.of(
              new Output("image", "Image", "The product", Output.Kind.RASTER),
              new Output("regions", "Regions", "The outline", Output.Kind.REGIONS),
              REPORT),
          HeapNeed.NONE.wholeScene(load -> 4),
          Fixtures::scale);

  private Fixtures() {}

  /** Returns a process that stays at 45 % until the gate opens. */
  static ProcessSpec hold(CountDownLatch gate, double bytesPerPixel) {
    return new ProcessSpec(
        "Hold",
        "Hold",
        "Waits.",
        ProcessSpec.Group.TOOLS,
        List.of(COVERAGE),
        List.of(REPORT),
        HeapNeed.NONE.wholeScene(load -> bytesPerPixel),
        (arguments, execution) -> {
          try {
            do {
              execution.progress().report("Holding", 0.5);
            } while (!gate.await(10, TimeUnit.MILLISECONDS));
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
          return Map.of("report", "{}");
        });
  }

  /** Returns a raster whose values count its pixels from 0. */
  static Raster scene() {
    float[] values = new float[WIDTH * HEIGHT];
    IntStream.range(0, values.length).forEach(i -> values[i] = (float) i);
    return ComputedRaster.of(WIDTH, HEIGHT, GRID, values);
  }

  private static Map<String, Object> scale(Arguments arguments, Execution execution) {
    if (arguments.get(MODE).equals("refuse")) {
      throw SarsegException.badInput("mode", "mode is refused. Use plain.");
    }
    if (arguments.get(MODE).equals("crash")) {
      throw new OutOfMemoryError();
    }
    Raster raster = arguments.get(COVERAGE);
    float[] values = raster.read(0, raster.bounds());
    for (int i = 0; i < values.length; i++) {
      values[i] *= arguments.get(FACTOR).floatValue();
    }
    JsonObject report = new JsonObject();
    report.addProperty("size", raster.width() + "x" + raster.height());
    report.addProperty("last", values[values.length - 1]);
    report.addProperty("bands", arguments.all(BAND).toString());
    report.addProperty("note", arguments.find(NOTE).orElse(""));
    report.addProperty("polygons", arguments.find(POLYGONS).map(Regions::count).orElse(0));
    report.addProperty("wanted", new TreeSet<>(execution.wanted()).toString());
    Envelope outline = new Envelope(500_000, 500_080, 3_999_960, 4_000_000);
    Region region =
        new Region(1, 1, values.length, 3200.0, -10.0, new GeometryFactory().toGeometry(outline));
    return Map.of(
        "image", ComputedRaster.of(raster.width(), raster.height(), raster.georeference(), values),
        "regions", Regions.of(List.of(region), GRID.crs()),
        "report", report.toString());
  }
}
