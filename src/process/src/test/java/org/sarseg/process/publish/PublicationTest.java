package org.sarseg.process.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.Georeference.ControlPoint;
import org.sarseg.geo.Placement;
import org.sarseg.geo.raster.LabelRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Region;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;

class PublicationTest {
  private static final int SIDE = 200;
  private static final Georeference UTM =
      Georeference.Affine.northUp(500_000, 5_000_000, 10, Crs.epsg(32633));
  private static final Publisher.Target TARGET = new Publisher.Target("sar", "map", false);

  private final Host host = new Host();

  private static final class Host implements Publisher {
    Raster raster;
    Style style;
    Optional<Regions> regions;

    @Override
    public void check(Target target) {}

    @Override
    public List<String> publish(
        Target target,
        Raster given,
        Style drawn,
        Optional<Regions> polygons,
        Optional<Raster> confidence) {
      raster = given;
      style = drawn;
      regions = polygons;
      return List.of(target.workspace() + ":" + target.name());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b",
        "../up",
        ".a",
        "a.",
        "a..b",
        "-a",
        "_a",
        "a.tif",
        "a.XML",
        "a/b",
        "a\\b",
        "sar:map",
        "a__b",
        "map_regions",
        "<b>",
        "ä",
        ""
      })
  void refusesBadNames(String name) {
    assertThatThrownBy(() -> Publication.check(host, new Publisher.Target("sar", name, false), UTM))
        .isInstanceOfSatisfying(
            SarsegException.class, e -> assertThat(e.input()).contains("publish"))
        .message()
        .doesNotContain("<");
  }

  @Test
  void onlyALayerMayStartWithADigit() {
    Publication.check(host, new Publisher.Target("it.geosolutions", "2024_flood.v2", false), UTM);

    assertThatThrownBy(() -> Publication.check(host, new Publisher.Target("2024", "a", false), UTM))
        .hasMessageContaining("workspace name. Start with a letter,");
  }

  @Test
  void refusesWhatHasNoPlace() {
    assertThatThrownBy(() -> Publication.check(host, TARGET, Georeference.NONE))
        .hasMessageContaining("no georeferencing");
    Georeference noCrs = new Georeference.Affine(0, 1, 0, 0, 0, -1, Optional.empty());
    assertThatThrownBy(() -> Publication.check(host, TARGET, noCrs))
        .hasMessageContaining("no coordinate system");
  }

  @Test
  void leavesARegularGridAlone() {
    publish(UTM, Optional.empty());
    assertThat(host.raster.georeference()).isEqualTo(UTM);
    assertThat(host.raster.readIntegers(0, host.raster.bounds())).isEqualTo(quarters().toArray());
  }

  @ParameterizedTest
  @CsvSource({"15, 45, 32633", "179.99, -16, 32701", "40, 80, 3995"})
  void warpsThroughControlPoints(double longitude, double latitude, int epsg) {
    List<ControlPoint> points = new ArrayList<>();
    for (Window node : Window.of(3, 3).tiles(1, 1)) {
      double x = longitude + 0.02 * node.x() + 0.005 * node.y();
      double y = latitude + 0.004 * node.x() + 0.015 * node.y();
      points.add(
          new ControlPoint(node.x() * 100, node.y() * 100, Math.IEEEremainder(x, 360), y, 0));
    }
    checkWarp(new Georeference.ControlPoints(points, Optional.of(Crs.WGS84)), epsg);
  }

  @Test
  void warpsASystemWithNoCode() throws FactoryException {
    Crs sinusoidal =
        Crs.of(
            CRS.parseWKT(
                """
                PROJCS["own", GEOGCS["WGS 84", DATUM["WGS_1984", SPHEROID["WGS 84", 6378137, 298.257223563]],
                PRIMEM["Greenwich", 0], UNIT["degree", 0.0174532925199433]], PROJECTION["Sinusoidal"],
                PARAMETER["central_meridian", 7.5], UNIT["metre", 1]]
                """));
    checkWarp(Georeference.Affine.northUp(600_000, 5_000_000, 20, sinusoidal), 32633);
  }

  @Test
  void refusesRegionsThatLieElsewhere() {
    Optional<Regions> inPixels = Optional.of(square(new Coordinate(5, 5), 1, Optional.empty()));
    assertThatThrownBy(() -> publish(UTM, inPixels))
        .hasMessageContaining("do not lie on the raster");
  }

  @Test
  void theProcessPicksAStyleAndNamesItsOwnInput() {
    ProcessSpec process = Catalogue.find("sar:Publish").orElseThrow();
    Execution execution = new Execution(Set.of("report"), Progress.NONE, host);
    Raster water = new LabelRaster(quarters(), UTM, Style.WATER.palette());
    Object report =
        process.run(Map.of("coverage", water, "name", "flood"), execution).get("report");
    assertThat(host.style).isEqualTo(Style.WATER);
    assertThat(
            JsonParser.parseString(report.toString()).getAsJsonObject().get("layers").getAsString())
        .isEqualTo("sar:flood");
    assertThatThrownBy(() -> process.run(Map.of("coverage", water, "name", "a b"), execution))
        .isInstanceOfSatisfying(SarsegException.class, e -> assertThat(e.input()).contains("name"));
  }

  @Test
  void readingTheRasterCanBeCancelled() {
    AtomicBoolean cancelled = new AtomicBoolean();
    Progress progress =
        (stage, fraction) -> {
          if (cancelled.get()) {
            throw new CancellationException();
          }
        };
    Publication.publish(
        host,
        TARGET,
        new LabelRaster(quarters(), UTM, List.of()),
        Style.CLASSES,
        Optional.empty(),
        progress);
    cancelled.set(true);
    assertThatThrownBy(() -> host.raster.read(0, Window.of(1, 1)))
        .isInstanceOf(CancellationException.class);
  }

  /** A small region two pixels off the centre must still lie on the fourth quarter. */
  private void checkWarp(Georeference georeference, int epsg) {
    double[] place = {102, 102};
    Placement.of(georeference).toWorld(place);
    publish(
        georeference,
        Optional.of(square(new Coordinate(place[0], place[1]), 1e-6, georeference.crs())));

    assertThat(host.raster.georeference().crs().orElseThrow().epsgCode()).hasValue(epsg);
    assertThat(host.raster.palette()).isEqualTo(Style.CLASSES.palette());
    Map<Integer, Long> counts =
        Arrays.stream(host.raster.readIntegers(0, host.raster.bounds()))
            .boxed()
            .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
    assertThat(counts).containsOnlyKeys(0, 1, 2, 3, 4);
    assertThat(counts.get(1)).isGreaterThan(9_500).isCloseTo(counts.get(4), withinPercentage(3));
    Coordinate moved = host.regions.orElseThrow().iterator().next().geometry().getCoordinate();
    double[] pixel = {moved.x, moved.y};
    Placement.of(host.raster.georeference()).toPixel(pixel);
    assertThat(host.raster.readIntegers(0, new Window((int) pixel[0], (int) pixel[1], 1, 1)))
        .containsExactly(4);
  }

  private void publish(Georeference georeference, Optional<Regions> regions) {
    Raster raster = new LabelRaster(quarters(), georeference, Style.CLASSES.palette());
    Publication.publish(host, TARGET, raster, Style.CLASSES, regions, Progress.NONE);
  }

  private static Regions square(Coordinate centre, double radius, Optional<Crs> crs) {
    Envelope box = new Envelope(centre);
    box.expandBy(radius);
    return Regions.of(
        List.of(new Region(1, 4, 1, null, null, new GeometryFactory().toGeometry(box))), crs);
  }

  private static LabelMap quarters() {
    return LabelMap.of(
        SIDE,
        SIDE,
        IntStream.range(0, SIDE * SIDE)
            .map(i -> 1 + i % SIDE / 100 + 2 * (i / SIDE / 100))
            .toArray());
  }
}
