package org.sarseg.server.wps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Region;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;
import org.sarseg.server.ServerOptions;

/** Adds a process that stores as much as it is told to, in the layer sar:map and in an output. */
abstract class StorageCase extends ServerCase {
  private static final Input<Integer> LAYER = Input.integer("layer", "Layer", "kB").byDefault(0);
  private static final Input<Integer> OUTPUT = Input.integer("output", "Output", "kB").byDefault(1);

  /** An output of 0 kB fails as a write to a full disk does. */
  static final ProcessSpec STORE =
      new ProcessSpec(
          "Store",
          "Store",
          "Takes room.",
          ProcessSpec.Group.TOOLS,
          List.of(LAYER, OUTPUT),
          List.of(new Output("image", "Image", "Noise", Output.Kind.RASTER)),
          HeapNeed.NONE,
          (arguments, execution) -> {
            if (arguments.get(LAYER) > 0) {
              Envelope box = new Envelope(500_000, 500_080, 3_999_990, 4_000_000);
              Region region =
                  new Region(1, 1, 8, 800.0, -9.0, new GeometryFactory().toGeometry(box));
              execution
                  .publisher()
                  .publish(
                      new Publisher.Target("sar", "map", true),
                      noise(arguments.get(LAYER)),
                      Style.NUMBERED,
                      Optional.of(Regions.of(List.of(region), Fixtures.GRID.crs())),
                      Optional.of(Fixtures.scene()));
            }
            return Map.of(
                "image", arguments.get(OUTPUT) > 0 ? noise(arguments.get(OUTPUT)) : unwritable());
          });

  @Override
  ServerOptions options() {
    return super.options().processes(List.of(STORE, Fixtures.SCALE, Fixtures.hold(gate, 1)));
  }

  Answer store(int layerKilobytes, int outputKilobytes, String form) {
    return post(
        execute(
            "Store", literal("layer", layerKilobytes) + literal("output", outputKilobytes), form));
  }

  Answer dismiss(Answer job) {
    return get(WPS + "Dismiss&executionId=" + idOf(job));
  }

  Answer status(Answer job) {
    return get(WPS + "GetExecutionStatus&executionId=" + idOf(job));
  }

  Answer unpublish() {
    return send("DELETE", "/layers/sar/map", HttpRequest.BodyPublishers.noBody());
  }

  static String idOf(Answer job) {
    return job.text().replaceFirst("(?s).*?(\\p{XDigit}{8}-[-\\p{XDigit}]{27}).*", "$1");
  }

  long bytesOnDisk(String part) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve("data").resolve(part))) {
      return all.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  /** Returns a raster that does not compress. */
  private static Raster noise(int kilobytes) {
    Random random = new Random(kilobytes);
    float[] values = new float[256 * kilobytes];
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.intBitsToFloat(random.nextInt() & ~(1 << 23));
    }
    return ComputedRaster.of(256, kilobytes, Fixtures.GRID, values);
  }

  private static Raster unwritable() {
    return new ComputedRaster(
        8,
        8,
        Fixtures.scene().bands(),
        Fixtures.GRID,
        (band, window) -> {
          throw new UncheckedIOException(new IOException("No space left on device"));
        });
  }
}
