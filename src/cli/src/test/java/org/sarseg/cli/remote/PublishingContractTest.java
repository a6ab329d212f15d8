package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.style.Style;
import org.sarseg.testing.Folders;

/** Both hosts publish the same layers under the same rules, and take them as inputs. */
@ParameterizedClass
@MethodSource("org.sarseg.cli.remote.Host#all")
record PublishingContractTest(Host host) {
  @Test
  void publishesStyledLabelsAndRegions(@TempDir Path folder) throws IOException {
    assertThat(
            host.publish("water", ContractScenes.pond(folder, ContractScenes.UTM), "publish=pond"))
        .containsExactly(host.layer("pond"), host.layer("pond_regions"));

    BufferedImage map = host.map("pond", 32631, ContractScenes.UTM_BOX);
    assertThat(map.getRGB(20, 20)).isEqualTo(Style.WATER.colour(1));
    assertThat(map.getRGB(45, 45) >>> 24).as("the alpha of land").isZero();
    assertThat(map.getRGB(62, 45) >>> 24).isZero();
    BufferedImage outlines = host.map("pond_regions", 32631, ContractScenes.UTM_BOX);
    assertThat(outlines.getRGB(60, 45) >>> 24).isPositive();
    assertThat(outlines.getRGB(45, 45) >>> 24).isZero();
    assertThat(host.features("pond_regions").asList())
        .hasSize(2)
        .allSatisfy(
            feature ->
                assertThat(feature.getAsJsonObject().getAsJsonObject("properties").keySet())
                    .containsExactly(
                        "region", "class", "pixels", "area_m2", "mean_db", "name", "hectares"));
  }

  @Test
  void replacesDataPlaceAndStyleOnlyWhenTold(@TempDir Path folder) throws IOException {
    host.publish(
        "segment", ContractScenes.pond(folder, ContractScenes.UTM), "publish=taken", "classes=1");
    Path elsewhere = ContractScenes.pond(folder, ContractScenes.DEGREES);

    assertThatThrownBy(() -> host.publish("water", elsewhere, "publish=taken"))
        .hasMessageContainingAll(host.layer("taken"), "overwrite");
    assertThat(host.map("taken", 32631, ContractScenes.UTM_BOX).getRGB(20, 20))
        .isEqualTo(Style.CLASSES.colour(1));
    assertThat(host.features("taken_regions")).hasSize(1);

    host.publish("water", elsewhere, "publish=taken", "overwrite=true");
    assertThat(host.map("taken", 4326, "5,51.936,5.064,52").getRGB(21, 19))
        .isEqualTo(Style.WATER.colour(1));
    assertThat(host.map("taken", 32631, "0,0,640,640").getRGB(20, 20) >>> 24).isZero();
    assertThat(host.features("taken_regions")).hasSize(2);
  }

  @Test
  void leavesNoStaleRegionsBesideANewRaster(@TempDir Path folder) throws IOException {
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    host.publish("segment", scene, "publish=stale");
    host.publish("publish", scene, "name=stale", "overwrite=true");

    assertThat(host.layers()).contains("stale").doesNotContain("stale_regions");
    BufferedImage map = host.map("stale", 32631, ContractScenes.UTM_BOX);
    assertThat(map.getRGB(45, 45) & 0xff).isGreaterThan((map.getRGB(20, 20) & 0xff) + 50);
  }

  @Test
  void publishesFilesMadeEarlier(@TempDir Path folder) throws IOException {
    Path labels = folder.resolve("labels.tif");
    Path regions = folder.resolve("regions.gpkg");
    Path scene = ContractScenes.pond(folder, ContractScenes.DEGREES);
    ContractScenes.fileRun("water", scene, Map.of("labels", labels, "regions", regions))
        .run(Progress.NONE);

    host.run(
        "publish",
        labels,
        Map.of("regions", regions),
        "name=files",
        "workspace=" + host.workspace());

    assertThat(host.map("files", 4326, "5,51.936,5.064,52").getRGB(20, 20))
        .isEqualTo(Style.WATER.colour(1));
    assertThat(host.map("files_regions", 4326, "5,51.936,5.064,52").getRGB(60, 45) >>> 24)
        .isPositive();
    assertThat(host.features("files_regions").asList())
        .map(one -> one.getAsJsonObject().getAsJsonObject("properties").get("class").getAsInt())
        .containsExactlyInAnyOrder(1, 2);
  }

  @Test
  void drawsRegionNumbers(@TempDir Path folder) throws IOException {
    host.publish(
        "anneal-regions", ContractScenes.pond(folder, ContractScenes.UTM), "publish=numbers");
    BufferedImage map = host.map("numbers", 32631, ContractScenes.UTM_BOX);
    assertThat(List.of(map.getRGB(20, 20), map.getRGB(45, 45)))
        .containsExactlyInAnyOrder(Style.NUMBERED.colour(1), Style.NUMBERED.colour(2));
    assertThat(map.getRGB(62, 45) >>> 24).isZero();
  }

  @Test
  void warpsAResultThatHasOnlyControlPoints(@TempDir Path folder) throws IOException {
    host.publish("water", ContractScenes.pond(folder, ContractScenes.POINTS), "publish=warped");
    BufferedImage map = host.map("warped", 4326, "5,51.936,5.064,52");
    assertThat(map.getRGB(21, 19)).isEqualTo(Style.WATER.colour(1));
    assertThat(map.getRGB(45, 45) >>> 24).as("the alpha of land").isZero();
  }

  @Test
  void warpsAResultWhoseSystemHasNoCode(@TempDir Path folder) throws IOException {
    host.publish("water", ContractScenes.pond(folder, ContractScenes.WITHOUT_CODE), "publish=own");
    assertThat(host.map("own", 4326, "5,51.99425,5.00932,52").getRGB(20, 20))
        .isEqualTo(Style.WATER.colour(1));
  }

  @Test
  void publishesInAPolarSystem(@TempDir Path folder) throws IOException {
    String box = "640000,-640640,640640,-640000";
    host.publish("water", ContractScenes.pond(folder, ContractScenes.POLAR), "publish=ice");
    assertThat(host.map("ice", 3413, box).getRGB(20, 20)).isEqualTo(Style.WATER.colour(1));
    assertThat(host.map("ice_regions", 3413, box).getRGB(60, 45) >>> 24).isPositive();
  }

  @Test
  void refusesWhatHasNoPlaceOrNoValidName(@TempDir Path folder) throws IOException {
    Path nowhere = ContractScenes.pond(folder, Georeference.NONE);
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);

    assertThatThrownBy(() -> host.publish("segment", nowhere, "publish=nowhere"))
        .hasMessageContaining("georeferencing");
    assertThatThrownBy(() -> host.publish("segment", scene, "publish=../up"))
        .hasMessageContaining("not a valid layer name");
    assertThat(host.layers()).doesNotContain("nowhere", "nowhere_regions");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "metres  | &subset=E(640100,640500)&subset=N(5759500,5759950)",
        "degrees | &subset=Long(5.0101,5.0499)&subset=Lat(51.9501,51.9949)"
      })
  void takesALayerOrAPartOfItAsInput(String name, String subset, @TempDir Path folder)
      throws IOException {
    Georeference.Affine grid = name.equals("metres") ? ContractScenes.UTM : ContractScenes.DEGREES;
    Path scene = ContractScenes.pond(folder, grid);
    host.publish("publish", scene, "name=" + name);
    Path whole = folder.resolve("whole.tif");
    ExecuteDocument part =
        new ExecuteDocument("sar:Segment")
            .coverageRequest("coverage", "&coverageId=" + host.workspace() + "__" + name + subset);

    host.run("segment", Path.of(host.workspace() + "__" + name), Map.of("labels", whole));

    float[] expected = ContractScenes.labelsOf(scene);
    assertThat(ContractScenes.pixels(whole)).isEqualTo(expected);
    try (Raster labels =
        RasterFiles.open(host.fetch(part, "labels", "image/tiff", folder.resolve("part.tif")))) {
      Georeference.Affine place = (Georeference.Affine) labels.georeference();
      assertThat(place.originX()).isCloseTo(grid.originX() + 10 * grid.xPerColumn(), within(1e-7));
      assertThat(place.originY()).isCloseTo(grid.originY() + 5 * grid.yPerRow(), within(1e-7));
      assertThat(labels.bounds()).isEqualTo(Window.of(40, 45));
      float[] cropped =
          Window.of(ContractScenes.SIDE, ContractScenes.SIDE)
              .crop(expected, new Window(10, 5, 40, 45));
      float[] found = labels.read(0, labels.bounds());
      assertThat(IntStream.range(0, found.length).filter(i -> found[i] != cropped[i]).count())
          .isLessThan(10);
    }
  }

  @Test
  void reportsProgressAndPublishesNothingOnceDismissed() throws InterruptedException {
    FileRun run =
        ContractScenes.fileRun(
            "anneal-classes",
            Folders.project("sample-data/flood.tif"),
            Map.of(),
            // So many classes take long enough for a poll to see them.
            "classes=24",
            "publish=dismissed",
            "workspace=" + host.workspace());
    Progress cancelOnceRunning =
        (stage, fraction) -> {
          if (stage.startsWith("Anneal")) {
            assertThat(fraction).isStrictlyBetween(0.2, 1.0);
            assertThat(host.isRunning("sar:AnnealClasses")).isTrue();
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> RemoteProcess.run(host.server(), run, cancelOnceRunning))
        .isInstanceOf(CancellationException.class);

    for (int poll = 0; poll < 1000 && host.isRunning("sar:AnnealClasses"); poll++) {
      Thread.sleep(100);
    }
    assertThat(host.isRunning("sar:AnnealClasses")).isFalse();
    assertThat(host.layers()).doesNotContain("dismissed");
  }
}
