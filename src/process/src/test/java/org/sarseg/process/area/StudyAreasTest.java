package org.sarseg.process.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.sarseg.core.Window;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Features;
import org.sarseg.geo.vector.Region;
import org.sarseg.geo.vector.Regions;
import org.sarseg.geo.vector.VectorFeature;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.memory.RunHeap;
import org.sarseg.process.report.ReportSummary;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.BoxText;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.ProcessSpec;

class StudyAreasTest {
  private static final int SIDE = 64;
  private static final Crs ZONE = Crs.epsg(32631);

  /** On the central meridian, where the grid's metre is 0.9996 of a true one. */
  private static final Georeference UTM = Georeference.Affine.northUp(500_000, 5_000_640, 10, ZONE);

  private static final double PIXEL_HECTARES = 0.01 / (0.9996 * 0.9996);

  @Test
  void cutsAtPixelCentresAndLeavesHolesOut() {
    Map<String, Object> result =
        water(
            UTM,
            inPixels(
                "ring",
                "POLYGON ((10.4 10.6, 50.4 10.6, 50.4 30.6, 10.4 30.6, 10.4 10.6), (20 15, 30 15, 30 25, 20 25, 20 15))"));

    Raster labels = (Raster) result.get("labels");
    assertThat(labels.bounds()).isEqualTo(Window.of(40, 20));
    assertThat(labels.georeference())
        .isEqualTo(Georeference.Affine.northUp(500_100, 5_000_530, 10, ZONE));
    assertThat(column(result, "pixels")).containsExactly(340.0, 360.0, 0.0);
    assertThat(column(result, "hectares").get(0)).isCloseTo(340 * PIXEL_HECTARES, within(1e-3));
    Raster confidence = (Raster) result.get("confidence");
    assertThat(
            IntStream.of(confidence.readIntegers(0, labels.bounds()))
                .map(Integer::signum)
                .toArray())
        .isEqualTo(
            IntStream.of(labels.readIntegers(0, labels.bounds())).map(Integer::signum).toArray());
  }

  @Test
  void givesOverlappingAreasTheirFullRowsAndPolygons() {
    Map<String, Object> result =
        water(
            UTM,
            inPixels("a", box(0, 0, 40, 10), "b", box(30, 0, 64, 10), "c", box(0, 10, 20, 20)));

    assertThat(column(result, "pixels"))
        .containsExactly(320.0, 80.0, 0.0, 20.0, 320.0, 0.0, 200.0, 0.0, 0.0);
    Regions regions = (Regions) result.get("regions");
    assertThat(regions)
        .extracting(
            one ->
                one.areaName()
                    + " "
                    + one.name()
                    + " "
                    + Math.round(one.geometry().getArea() / 100))
        .containsExactlyInAnyOrder(
            "a water 320", "a land 80", "b water 20", "b land 320", "c water 200");
    assertThat(regions).extracting(Region::region).containsExactly(1, 2, 3, 4, 5);
    assertThat(summary(result).regions()).hasValue(5);
  }

  @Test
  void countsWhatLiesOffTheSceneAsNoData() {
    Map<String, Object> result =
        water(UTM, inPixels("half", box(-20, 0, 20, 10), "off", box(100, 0, 110, 10)));

    assertThat(column(result, "pixels")).containsExactly(200.0, 0.0, 200.0, 0.0, 0.0, 100.0);
    assertThat(column(result, "hectares").get(5)).isCloseTo(100 * PIXEL_HECTARES, within(1e-3));
    assertThat(column(result, "share")).containsExactly(0.5, 0.0, 0.5, 0.0, 0.0, 1.0);
    assertThat(String.join(" ", summary(result).warnings()))
        .contains("no data: off.", "50 % of half");
  }

  @Test
  void takesOddFeaturesAndSaysWhatItDid() {
    Map<String, Object> result =
        water(
            UTM,
            inPixels(
                "=1+1", "POLYGON ((0 0, 20 20.2, 20 0, 0 20.2, 0 0))",
                "a;\"é\"",
                    "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((2 2, 6 2, 6 6, 2 6, 2 2)))",
                "=1+1", box(5.1, 5.1, 5.4, 5.4),
                "", box(0, 0, 2, 2),
                "road", "LINESTRING (0 0, 9 9)"));

    assertThat((String) result.get("table"))
        .startsWith("\uFEFFarea,class,name,pixels,hectares,share\r\n'=1+1,1,water,20")
        .contains(
            "\"a;\"\"é\"\"\",1,water,28,",
            "'=1+1 (2),0,no data,0,0.0009,1\r\n",
            "area 4,1,water,4,")
        .doesNotContain("road");
    assertThat(String.join(" ", summary(result).warnings()))
        .contains("numbered: =1+1.", "no polygons: road.", "no data: =1+1 (2).");
  }

  @Test
  void crossesTheAntimeridian() {
    Georeference grid = Georeference.Affine.northUp(179.968, 0.032, 0.001, Crs.WGS84);
    Geometry jumping = read(box(179.99, -0.01, -179.98, 0.01));

    for (Object area :
        List.of(
            "179.99,-0.01,-179.98,0.01",
            new Features(List.of(new VectorFeature(Map.of(), jumping)), Optional.of(Crs.WGS84)))) {
      assertThat(column(water(grid, area), "pixels")).containsExactly(200.0, 400.0, 0.0);
    }
  }

  @Test
  void keepsTheWholeGridOfASceneWithNoPlace() {
    Map<String, Object> result = water(Georeference.NONE, "30,10,74,20");

    assertThat(((Raster) result.get("labels")).bounds()).isEqualTo(Window.of(SIDE, SIDE));
    assertThat((String) result.get("table"))
        .contains("box,1,water,20,,0.045455", "box,0,no data,100,,");
  }

  @Test
  void measuresTheWholeEarth() {
    Map<String, Object> result = water(UTM, "-180,-90,180,90");

    assertThat(summary(result).areas().get(0).hectares())
        .isCloseTo(5.10065622e10, withinPercentage(1e-4));
    assertThat((String) result.get("report")).doesNotContainPattern("\\dE-?\\d");
  }

  @Test
  void tellsABoxFromTheNameOfAFile() {
    assertThat(List.of("-5.1,51,-5,52", "1, 2, 3, 4, EPSG:32631", "1e5,2,3e5,4,epsg:3857", "1,2,3"))
        .allMatch(BoxText::looksLikeOne);
    assertThat(List.of("districts.gpkg", "1,2.geojson", "2024", "east,west.shp"))
        .noneMatch(BoxText::looksLikeOne);
  }

  @Test
  void refusesWithTheRemedy() {
    assertThatThrownBy(() -> water(UTM, "1,2,3")).hasMessageContaining("WEST,SOUTH,EAST,NORTH");
    assertThatThrownBy(() -> water(UTM, "3,2,1,4")).hasMessageContaining("from west to east");
    assertThatThrownBy(() -> water(UTM, "1,2,3,4"))
        .hasMessageContainingAll("x 1.00 to 3.00", "y 45.15 to 45.16");
    assertThatThrownBy(() -> water(UTM, inPixels("well", "POINT (3 3)")))
        .hasMessageContaining("no polygons");
    assertThatThrownBy(() -> water(UTM, inPixels("hut", box(5.1, 5.1, 5.4, 5.4))))
        .hasMessageContaining("no pixel");
    Map<String, Object> inputs =
        Map.of("coverage", shore(UTM), "area", inPixels("a", box(0, 0, 9, 9)), "areaName", "nom");
    assertThatThrownBy(() -> run("water", inputs))
        .hasMessageContainingAll("no attribute nom", "areaName: name.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"water", "segment", "graph-cut"})
  void readsLittleOfALargeSceneAndKeepsItsClasses(String command) {
    int side = 16_384;
    AtomicLong read = new AtomicLong();
    Raster tile = shore(UTM, 512);
    float[] values = tile.read(0, tile.bounds());
    Raster scene =
        new ComputedRaster(
            side,
            side,
            tile.bands(),
            UTM,
            (band, window) -> {
              read.addAndGet(window.pixels());
              float[] part = new float[window.size()];
              for (int i = 0; i < part.length; i++) {
                part[i] =
                    values[
                        (window.y() + i / window.width()) % 512 * 512
                            + (window.x() + i % window.width()) % 512];
              }
              return part;
            });

    Map<String, Object> result =
        run(
            command,
            Map.of(
                "coverage",
                scene,
                "area",
                inPixels("dry", box(8192 + 300, 8000, 8192 + 400, 8100))));

    assertThat(read.get()).isLessThan(scene.bounds().pixels() / 8);
    assertThat(column(result, "pixels")).containsExactly(0.0, 10_000.0, 0.0);
    assertThat(String.join(" ", summary(result).warnings())).doesNotContain("scene is dry");
  }

  @Test
  void admitsAMethodThatHoldsItsSceneByTheWindow() {
    ProcessSpec process = Catalogue.find("targets").orElseThrow();
    Raster scene =
        new ComputedRaster(20_000, 20_000, shore(UTM).bands(), UTM, (band, window) -> new float[0]);
    Arguments whole = Arguments.check(process, Map.of("coverage", scene));
    Arguments part =
        Arguments.check(
            process, Map.of("coverage", scene, "area", inPixels("a", box(0, 0, 900, 900))));

    assertThat(RunHeap.of(process, part, Set.of()).estimate().bytes(2))
        .isLessThan(RunHeap.of(process, whole, Set.of()).estimate().bytes(2) / 20);
  }

  private static Raster shore(Georeference place) {
    return shore(place, SIDE);
  }

  /** Returns water on the left half, and land on the right. */
  private static Raster shore(Georeference place, int side) {
    float[] means = new float[side * side];
    for (int i = 0; i < means.length; i++) {
      means[i] = i % side < side / 2 ? 0.003f : 0.2f;
    }
    return ComputedRaster.of(
        side,
        side,
        place,
        Simulation.speckled(side, side, means, 16, 1).read(Window.of(side, side))[0]);
  }

  private static Map<String, Object> water(Georeference place, Object area) {
    return Catalogue.find("water")
        .orElseThrow()
        .run(
            Map.of("coverage", shore(place), "area", area, "units", "intensity", "threshold", -16),
            Execution.of("labels", "regions", "confidence", "report", "table"));
  }

  private static Map<String, Object> run(String command, Map<String, Object> inputs) {
    return Catalogue.find(command).orElseThrow().run(inputs, Execution.of("report", "table"));
  }

  private static ReportSummary summary(Map<String, Object> result) {
    return ReportSummary.parse((String) result.get("report"));
  }

  private static List<Double> column(Map<String, Object> result, String name) {
    List<List<String>> rows =
        ((String) result.get("table")).lines().map(line -> List.of(line.split(",", -1))).toList();
    return rows.stream()
        .skip(1)
        .map(row -> Double.valueOf(row.get(rows.get(0).indexOf(name))))
        .toList();
  }

  private static String box(double left, double top, double right, double bottom) {
    return new GeometryFactory().toGeometry(new Envelope(left, right, top, bottom)).toText();
  }

  /** Takes names and shapes in turn, in the columns and rows of the scene in UTM. */
  private static Features inPixels(String... namesAndShapes) {
    AffineTransformation toWorld = new AffineTransformation(10, 0, 500_000, 0, -10, 5_000_640);
    List<VectorFeature> features = new ArrayList<>();
    for (int i = 0; i < namesAndShapes.length; i += 2) {
      features.add(
          new VectorFeature(
              Map.of("name", namesAndShapes[i]), toWorld.transform(read(namesAndShapes[i + 1]))));
    }
    return new Features(features, Optional.of(ZONE));
  }

  private static Geometry read(String wkt) {
    try {
      return new WKTReader().read(wkt);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
