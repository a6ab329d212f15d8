package org.sarseg.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.geometry.Position;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.filter.function.RenderingTransformation;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.Position2D;
import org.geotools.process.function.ProcessFunctionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geoserver.output.RasterCoverage;

/** Processes as a style calls them: through GeoTools' functions. */
class StyleRunTest {
  private static final String LIMIT = "sarseg.maxStylePixels";
  private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();
  private static final ProcessFunctionFactory FUNCTIONS = new ProcessFunctionFactory();
  private static final Crs UTM = Crs.epsg(32631);
  private static final int SIDE = 800;

  /** A lake lies west of this column, which is no multiple of a coarse pixel's side. */
  private static final int SHORE = 302;

  @TempDir Path folder;

  @AfterEach
  void restoreLimit() {
    System.clearProperty(LIMIT);
  }

  @ParameterizedTest
  @CsvSource({"Segment,publish", "Water,publish", "Publish,name"})
  void aStyleCannotPublish(String process, String input) {
    Function style = call(process, parameter("coverage"), parameter(input, FILTERS.literal("x")));

    assertThatThrownBy(() -> style.evaluate(picture(0, 0, 1, 32)))
        .hasMessageContaining("a style cannot");
  }

  @Test
  void norCanAProcessInsideAnother() {
    Function inner =
        call("Water", parameter("coverage"), parameter("publish", FILTERS.literal("x")));
    Function outer = call("Vectorize", parameter("coverage", inner));

    assertThatThrownBy(() -> outer.evaluate(picture(0, 0, 1, 32)))
        .hasMessageContaining("a style cannot");
  }

  @Test
  void aStyleKeepsToASmallSize() {
    Function style = call("Segment", parameter("coverage"));

    assertThatThrownBy(() -> style.evaluate(picture(0, 0, 1, 2049)))
        .hasMessageContainingAll("a process in a style takes 4,194,304", LIMIT);
  }

  @Test
  void aStyleKeepsToAShortTime() {
    assertThatThrownBy(() -> StyleLimits.timed(Progress.NONE, Duration.ZERO).report("Fitting", 0))
        .hasMessageContaining("Run it through WPS");
  }

  @Test
  void waterMapsTheLayerWhateverThePictureShows() throws IOException {
    GeoTiffReader layer = layer("west.tif", true);

    GridCoverage2D zoomedOut = drawWater(layer, picture(0, 0, 200, 4));
    GridCoverage2D insideTheLake = drawWater(layer, picture(100, 100, 0.01, 256));

    assertThat(List.of(labelAt(zoomedOut, 100), labelAt(zoomedOut, 500))).containsExactly(1, 2);
    assertThat(labelAt(insideTheLake, 101)).isEqualTo(1);
    assertThat(labelAt(drawWater(layer("east.tif", false), picture(0, 0, 200, 4)), 100))
        .as("another layer of the same size and place")
        .isEqualTo(2);
  }

  @Test
  void waterThinsALargeLayerButShowsEveryPixelCloseUp() throws IOException {
    System.setProperty(LIMIT, Integer.toString(380 * 380));
    GeoTiffReader layer = layer("large.tif", true);

    GridCoverage2D whole = drawWater(layer, picture(0, 0, 8, 100));
    GridCoverage2D shore = drawWater(layer, picture(SHORE - 8, 100, 0.1, 160));
    GridCoverage2D lake = drawWater(layer, picture(10, 100, 0.1, 100));

    assertThat(whole.getRenderedImage().getWidth()).isEqualTo(SIDE / 4);
    assertThat(List.of(labelAt(whole, 100), labelAt(whole, 500))).containsExactly(1, 2);
    assertThat(shore.getEnvelope2D().getWidth()).isEqualTo(shore.getRenderedImage().getWidth());
    assertThat(List.of(labelAt(shore, SHORE - 3), labelAt(shore, SHORE + 3))).containsExactly(1, 2);
    assertThat(lake.getEnvelope2D().getMaxX()).isLessThan(SHORE);
    assertThat(labelAt(lake, 15)).isEqualTo(1);
  }

  private static GridCoverage2D drawWater(GeoTiffReader layer, GridCoverage2D picture) {
    RenderingTransformation style = (RenderingTransformation) call("Water", parameter("coverage"));
    style.customizeReadParams(layer, new GeneralParameterValue[0]);
    return (GridCoverage2D) style.evaluate(picture);
  }

  /** Reads the row 101 of the layer. */
  private static int labelAt(GridCoverage2D labels, int column) {
    Position place = new Position2D(column + 0.5, -101.5);
    return labels.evaluate(place, new int[1])[0];
  }

  /** Writes an uncalibrated scene, in which only the contrast shows the lake. */
  private GeoTiffReader layer(String name, boolean lakeInTheWest) throws IOException {
    float[] means = new float[SIDE * SIDE];
    for (int i = 0; i < means.length; i++) {
      means[i] = (i % SIDE < SHORE) == lakeInTheWest ? 400 : 15_000;
    }
    float[] values = Simulation.speckled(SIDE, SIDE, means, 5, 1).read(Window.of(SIDE, SIDE))[0];
    Path file = folder.resolve(name);
    RasterFiles.write(
        ComputedRaster.of(SIDE, SIDE, Georeference.Affine.northUp(0, 0, 1, UTM), values), file);
    return new GeoTiffReader(file.toFile());
  }

  /** Returns a blank picture of the layer, from that column and row on. */
  private static GridCoverage2D picture(int column, int row, double pixelSize, int side) {
    return RasterCoverage.of(
        "picture",
        ComputedRaster.of(
            side,
            side,
            new Georeference.Affine(column, pixelSize, 0, -row, 0, -pixelSize, Optional.of(UTM)),
            new float[side * side]));
  }

  private static Function call(String process, Expression... parameters) {
    return FUNCTIONS.function(new NameImpl("sar", process), List.of(parameters), null);
  }

  private static Function parameter(String name, Expression... value) {
    List<Expression> all = new ArrayList<>(List.of(FILTERS.literal(name)));
    all.addAll(List.of(value));
    return FUNCTIONS.function("parameter", all, null);
  }
}
