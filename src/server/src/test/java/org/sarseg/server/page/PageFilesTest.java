package org.sarseg.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.server.layers.MapServer;
import org.sarseg.testing.MatrixFolders;

/** Opens the user's own scenes, good and bad. */
class PageFilesTest extends PageCase {
  private static final String HOSTILE = "<img src=x onerror=alert(1)> it's \"$HOME\".tif";

  @Test
  void aDroppedFileIsDrawnAndSegmentedWhateverItsName() {
    Path file = folder.resolve(HOSTILE);
    RasterFiles.write(MapServer.speckledQuarters(96), file);
    open(1300, 800);
    drop(file);
    browser.await(".run");
    settle();
    assertThat(browser.texts("#scenes :checked ~ span")).containsExactly(HOSTILE);
    assertThat(browser.texts("main img:not([src='icon.svg']), #method b")).isEmpty();
    assertThat(classesOnScreen("dropped")).containsExactly(-1, 2, -1, 4);
    checkSnippets(4);
  }

  @Test
  void theClientSendsBase64OnlyToAServerThatTakesNoParts() {
    open(1300, 800);
    String run =
        """
        (async () => {
          const client = new (await import('./wps.js')).WpsClient(location.origin);
          const coverage = await (await fetch('layers/sar/fields.tif')).blob();
          const keep = { keep: true };
          const kept = async () => {
            const id = await client.submit('sar:Segment', { coverage }, { report: 'application/json' }, keep);
            const upload = await fetch((await client.follow(id)).inputs.coverage.href);
            return (await upload.blob()).size === coverage.size;
          };
          const inParts = (await kept()) && client.takesParts;
          client.takesParts = false;
          return inParts && (await kept());
        })()""";
    assertThat(browser.evaluate(run).getAsBoolean()).isTrue();
  }

  @Test
  void theClientKeepsToTheLimitOfAGeoServer() {
    open(1300, 800);
    String run =
        """
        (async () => {
          const client = new (await import('./wps.js')).WpsClient(location.origin);
          client.xml = async () => new DOMParser().parseFromString(
            '<D><Input><Identifier>coverage</Identifier><ComplexData maximumMegabytes="2"/></Input></D>',
            'text/xml').documentElement;
          const coverage = new Blob([new Uint8Array(3 << 20)]);
          return client.submit('sar:Segment', { coverage }, {}).catch((refusal) => refusal.message);
        })()""";
    assertThat(browser.evaluate(run).getAsString()).contains("has 3 MB", "takes 2 MB");
  }

  @Test
  void aDroppedOrderIsOneScene() throws IOException {
    Path order = Files.createDirectory(folder.resolve("order"));
    for (String layer : List.of("VV", "VH", "angle")) {
      RasterFiles.write(MapServer.speckledQuarters(96), order.resolve("may." + layer + ".tif"));
    }
    open(1300, 800);
    drop(MatrixFolders.zip(order, "", folder.resolve("may.zip")));
    browser.await(".run");
    settle();
    assertThat(browser.texts("#scenes :checked ~ span")).containsExactly("may.zip");
    assertThat(download("may.report.json"))
        .content()
        .contains("\"VV\"", "band 2")
        .doesNotContain("band 3");
  }

  @Test
  void theSameContentIsOneLayerAndTheSameNameIsNot() throws IOException {
    Path first = folder.resolve("twice.tif");
    Path second = Files.createDirectory(folder.resolve("other")).resolve("twice.tif");
    RasterFiles.write(MapServer.speckledQuarters(64), first);
    RasterFiles.write(MapServer.speckledQuarters(66), second);
    open(1300, 800);
    dropAndAwaitRun(first, 1);
    dropAndAwaitRun(first, 2);
    open(1300, 800);
    dropAndAwaitRun(Files.copy(first, folder.resolve("twice again.tif")), 1);
    assertThat(browser.texts("#scenes [title^=twice] span")).containsExactly("twice");

    dropAndAwaitRun(second, 2);
    assertThat(download("twice.report.json")).content().containsPattern("\"width\": ?66");
    open(1300, 800);
    assertThat(browser.texts("#scenes [title^=twice] span")).containsExactly("twice", "twice (2)");
  }

  private static void dropAndAwaitRun(Path file, int runs) {
    drop(file);
    browser.until("run " + runs, () -> browser.texts(".run").size() == runs);
    settle();
  }

  @Test
  void whatGoesWrongIsSaidInPlace() throws IOException, InterruptedException {
    open(1300, 800);
    browser.type(
        "#file", Files.writeString(folder.resolve("login.tif"), "<html>Log in</html>").toString());
    browser.await("#problem:not([hidden])");
    assertThat(browser.text("#problem")).startsWith("login.tif is an HTML page");

    Raster placed = MapServer.speckledQuarters(96);
    Path chip = folder.resolve("chip.tif");
    RasterFiles.write(
        new ComputedRaster(96, 96, placed.bands(), Georeference.NONE, placed::read), chip);
    browser.type("#file", chip.toString());
    browser.await(".run");
    settle();
    assertThat(browser.text("#map-note")).contains("no georeferencing");
    assertThat(classesOnScreen("unplaced")).containsExactly(1, 2, 3, 4);

    browser.click("#confidence");
    run();
    assertThat(classesOnScreen("unplaced-by-wms")).containsExactly(1, 2, 3, 4);
    assertThat(inspect(0.7, 0.3)).startsWith("class 2");
    load(address());
    browser.until("both runs", () -> browser.texts(".run").size() == 2);
    settle();
    assertThat(browser.texts("#scenes [title='chip.tif']")).hasSize(1);
    browser.click(".run .close");

    browser.type("#input-classes", "0");
    run();
    assertThat(browser.texts("#input-classes:invalid:focus")).hasSize(1);

    browser.click("option[value='sar:Patient']");
    browser.click("#run");
    browser.until("progress", () -> browser.text("#stage, #percent").matches("Pondering \\d\\d %"));
    browser.click("#cancel");
    settle();
    assertThat(DISMISSED.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
    assertThat(browser.texts(".run")).hasSize(1);
    assertThat(browser.text("#problem")).isEmpty();
  }
}
