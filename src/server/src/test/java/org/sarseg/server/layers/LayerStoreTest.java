package org.sarseg.server.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.vector.VectorFiles;
import org.sarseg.geo.raster.LabelRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Region;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;
import org.sarseg.server.storage.DataSpace;
import org.sarseg.server.storage.DiskSize;
import org.sarseg.testing.Folders;

class LayerStoreTest {
  private static final Publisher.Target REPLACE = new Publisher.Target("sar", "map", true);

  @TempDir Path folder;

  /** Publishes a layer, and then stops half way through replacing it. */
  static final class Doomed {
    private Doomed() {}

    public static void main(String[] args) {
      replace(
          new LayerStore(Path.of(args[0])),
          () -> {
            System.out.println("writing");
            while (!Thread.interrupted()) {
              LockSupport.park();
            }
          });
    }
  }

  @Test
  void aTakenNameNeedsOverwrite() {
    LayerStore store = storeWithMap();
    assertThatThrownBy(() -> store.check(new Publisher.Target("sar", "map", false)))
        .hasMessageContaining("overwrite");
    store.check(new Publisher.Target("other", "map", false));

    store.publish(REPLACE, labels(6), Style.WATER, Optional.empty(), Optional.empty());

    assertThat(new LayerStore(folder).list())
        .singleElement()
        .matches(named -> named.layer().width() == 6);
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void aFailureLeavesTheOldLayerAndNothingElse() {
    LayerStore store = storeWithMap();
    Runnable cancel =
        () -> {
          throw new CancellationException();
        };
    assertThatThrownBy(() -> replace(store, cancel)).isInstanceOf(CancellationException.class);
    checkMapIsWhole(store);
  }

  @Test
  void aKillWhileReplacingLeavesTheOldLayer() throws IOException, InterruptedException {
    storeWithMap();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process doomed =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Doomed.class.getName(),
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader out = doomed.inputReader(StandardCharsets.UTF_8)) {
      assertThat(out.readLine()).isEqualTo("writing");
    } finally {
      doomed.destroyForcibly().waitFor();
    }
    assertThat(folder.toFile().list()).hasSize(2);
    checkMapIsWhole(new LayerStore(folder));
  }

  @Test
  void aCrashBeforeTheOldVersionIsRemovedLeavesTheNewOne(@TempDir Path aside) throws IOException {
    LayerStore store = new LayerStore(folder);
    store.publish(REPLACE, labels(6), Style.WATER, Optional.empty(), Optional.empty());
    copy(folder, aside);
    MapServer.publish(store, "map", MapServer.quarters(4), MapServer.UTM);
    copy(aside, folder);
    checkMapIsWhole(new LayerStore(folder));
  }

  @Test
  void aDamagedLayerIsLeftOutButKept() throws IOException {
    storeWithMap();
    Path damaged =
        Files.writeString(Files.createDirectory(folder.resolve("x")).resolve("layer.json"), "{}");
    assertThat(new LayerStore(folder).list()).hasSize(2);
    assertThat(damaged).exists();
  }

  @Test
  void layersAreListedDownloadedAndDeleted(@TempDir Path downloads) throws IOException {
    try (MapServer server =
        new MapServer(
            folder,
            store -> MapServer.publish(store, "map", MapServer.quarters(4), MapServer.UTM))) {
      List<String> urls = new ArrayList<>();
      for (JsonElement layer : server.json("/layers").getAsJsonArray("layers")) {
        layer
            .getAsJsonObject()
            .getAsJsonArray("downloads")
            .forEach(url -> urls.add(url.getAsString()));
      }
      assertThat(urls).hasSize(8);
      for (String url : urls) {
        Path file = downloads.resolve(url.substring(url.lastIndexOf('/') + 1));
        Files.write(file, server.send("GET", url.substring(server.url().length())).body());
        if (url.endsWith(".tif")) {
          try (Raster raster = RasterFiles.open(file)) {
            assertThat(raster.readIntegers(0, raster.bounds()))
                .isEqualTo(MapServer.quarters(4).toArray());
          }
        } else {
          assertThat(VectorFiles.read(file)).as(url).hasSize(4);
        }
      }
      assertThat(server.send("GET", "/layers/sar/map.json").statusCode()).isEqualTo(404);
      assertThat(server.send("DELETE", "/layers/sar/map_regions").statusCode()).isEqualTo(400);
      assertThat(server.send("DELETE", "/layers/sar/map").statusCode()).isEqualTo(204);
      assertThat(server.send("DELETE", "/layers/sar/map").statusCode()).isEqualTo(404);
      assertThat(server.json("/layers").getAsJsonArray("layers")).isEmpty();
      assertThat(folder.resolve("layers")).isEmptyDirectory();
    }
  }

  @Test
  void theSamplesAreAddedOnlyOnce() {
    LayerStore store = new LayerStore(folder);
    Path samples = Folders.project("sample-data");
    DataSpace space = new DataSpace(folder, OptionalLong.empty(), DiskSize::of);
    SampleLayers.addOnce(store, folder, space, line -> {});
    assertThat(store.list())
        .extracting(layer -> layer.name() + ".tif")
        .containsExactlyInAnyOrder(
            samples.toFile().list((parent, name) -> name.matches("[^.]+\\.tif")));

    String deleted = store.list().get(0).id();
    store.delete(deleted);
    SampleLayers.addOnce(store, folder, space, line -> {});
    assertThat(store.find(deleted)).isEmpty();
  }

  /** The release's record reads every region in turn, which leaves their stored boxes untried. */
  @Test
  void regionsThatReleaseOneStoredAreFoundByPlace() throws IOException {
    copy(Folders.project("src/release/src/test/resources/releases/1.0.0/data-folder"), folder);
    String query =
        "/wms?request=GetFeatureInfo&query_layers=sar:map_regions&crs=EPSG:32631"
            + "&bbox=640000,5759360,640640,5760000&width=64&height=64";
    try (MapServer server = new MapServer(folder, store -> {})) {
      assertThat(server.text(query + "&i=54&j=12")).contains("class = 1", "pixels = 902");
      assertThat(server.text(query + "&i=3&j=48")).contains("class = 2", "pixels = 198");
    }
  }

  private LayerStore storeWithMap() {
    LayerStore store = new LayerStore(folder);
    MapServer.publish(store, "map", MapServer.quarters(4), MapServer.UTM);
    return store;
  }

  private void checkMapIsWhole(LayerStore store) {
    try (Raster raster = store.open("sar", "map");
        OpenLayer regions = store.openToDraw("sar:map_regions").orElseThrow()) {
      assertThat(raster.readIntegers(0, raster.bounds()))
          .isEqualTo(MapServer.quarters(4).toArray());
      assertThat(regions.regions().all().map(regions.regions()::read)).hasSize(4);
    }
    assertThat(folder.toFile().list()).hasSize(1);
  }

  /** Replaces the layer, and acts once the raster is on disk and the regions are not. */
  private static void replace(LayerStore store, Runnable midway) {
    List<Region> regions =
        new ArrayList<>() {
          @Override
          public Iterator<Region> iterator() {
            midway.run();
            return super.iterator();
          }
        };
    store.publish(
        REPLACE,
        labels(6),
        Style.CLASSES,
        Optional.of(Regions.of(regions, MapServer.UTM.crs())),
        Optional.empty());
  }

  private static Raster labels(int side) {
    return new LabelRaster(MapServer.quarters(side), MapServer.UTM, Style.CLASSES.palette());
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }
}
