package org.sarseg.process.catalogue;

import java.awt.Color;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.radar.TerrainCorrection;
import org.sarseg.geo.radar.Visibility;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.PalettedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Features;
import org.sarseg.process.area.ClippedRaster;
import org.sarseg.process.area.StudyAreas;
import org.sarseg.process.geocoding.Dem;
import org.sarseg.process.geocoding.Geocoding;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.report.OutputBands;
import org.sarseg.process.report.Report;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.KeepNoise;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.WritingHeap;

/** sar:Geocode: a Sentinel-1 product's backscatter on a map grid. */
final class GeocodeProcess {
  private static final String NAME = "Geocode";

  /** The correction's own share is added to that of every run which has one. */
  private static final HeapNeed HEAP = WritingHeap.FLOAT_RASTER;

  private static final int PROGRESS_TILE_SIDE = 1024;

  private static final Input<Raster> PRODUCT =
      Input.raster(
          Measurement.COVERAGE.name(),
          "Sentinel-1 product",
          "A whole GRD product, as its zip or its folder.");

  private static final Input<Raster> DEM =
      Input.raster(
          Dem.DEM.name(),
          Dem.DEM.title(),
          "Heights in metres, in any coordinate system: a raster, a VRT, or tiles in a folder or a zip. Ground that it lacks is left out.");

  private static final Input<Features> AREA =
      Input.features(
          Input.AREA_INPUT,
          StudyAreas.AREA.title(),
          "Polygons in any coordinate system; or a box, as WEST,SOUTH,EAST,NORTH in degrees or followed by ,EPSG:code. Only they are corrected.");

  private static final Output IMAGE =
      new Output(
          "image",
          "Backscatter",
          "A cloud-optimised GeoTIFF with a band for each polarisation: linear sigma nought, with the slopes flattened. Layover and shadow are no data.",
          Output.Kind.RASTER);

  private static final Output LOCAL_INCIDENCE =
      new Output(
          "localIncidence",
          "Local incidence angle",
          "A GeoTIFF of the degrees between the beam and the upright of the sloping ground. It is made only if it is named.",
          Output.Kind.RASTER,
          true);

  private static final Output MASK =
      new Output(
          "mask",
          "Layover and shadow",
          "A GeoTIFF of 1 visible, 2 layover, 3 shadow and 4 no height. 0 is outside the scene. It is made only if it is named.",
          Output.Kind.RASTER,
          true);

  private static final Map<Visibility, String> MASK_COLOURS =
      Map.of(
          Visibility.VISIBLE, "#e0e0e0",
          Visibility.LAYOVER, "#d55e00",
          Visibility.SHADOW, "#303030",
          Visibility.NO_HEIGHT, "#56b4e9");

  static final ProcessSpec SPEC =
      new ProcessSpec(
          NAME,
          "Terrain-correct a product",
          "Puts a Sentinel-1 GRD product on a map grid with an elevation model: calibrated, free of thermal noise, each pixel in its true place, and slopes as bright as level ground. To map a product, give the DEM to the mapping process itself.",
          ProcessSpec.Group.TOOLS,
          List.of(PRODUCT, DEM, Dem.DEM_HEIGHTS, AREA, KeepNoise.INPUT),
          List.of(IMAGE, Report.OUTPUT, LOCAL_INCIDENCE, MASK),
          HEAP,
          GeocodeProcess::run);

  private GeocodeProcess() {}

  private static Map<String, Object> run(Arguments arguments, Execution execution) {
    Report report = new Report(NAME);
    Raster product = arguments.get(PRODUCT);
    checkIsProduct(product);
    Geocoding geocoding = Geocoding.ofAreasAlone(arguments);
    TerrainCorrection correction = geocoding.scene().orElseThrow().correction();
    StudyAreas areas = StudyAreas.of(geocoding.arguments());
    Raster image = ClippedRaster.of(correction.backscatter(), areas);
    Map<String, Raster> rasters = new LinkedHashMap<>();
    rasters.put(IMAGE.name(), image);
    rasters.put(LOCAL_INCIDENCE.name(), ClippedRaster.of(correction.localIncidence(), areas));
    rasters.put(
        MASK.name(), new PalettedRaster(ClippedRaster.of(correction.mask(), areas), maskPalette()));

    // The report needs every tile, and here their progress can be shown and cancelled.
    List<Window> tiles = correction.mask().bounds().tiles(PROGRESS_TILE_SIDE, PROGRESS_TILE_SIDE);
    Workers.forEach(
        tiles.size(),
        "Correcting the terrain",
        execution.progress(),
        i -> correction.mask().read(0, tiles.get(i)));

    Map<String, Object> parameters = new LinkedHashMap<>();
    Stream.of(Dem.DEM_HEIGHTS, KeepNoise.INPUT)
        .forEach(one -> parameters.put(one.name(), arguments.get(one)));
    report.put("parameters", parameters);
    Map<String, Object> input = describe(product);
    product
        .origin()
        .acquisition()
        .ifPresent(facts -> input.put("product", Measurement.describe(facts)));
    report.put("input", input);
    report.put("image", describe(image));
    OutputBands.addTo(report, rasters);
    report.warn(product.warnings());
    report.warn(areas.warnings());
    geocoding.addTo(report);
    Map<String, Object> outputs = new HashMap<>(rasters);
    outputs.put(Report.OUTPUT.name(), report.toJson());
    return outputs;
  }

  private static void checkIsProduct(Raster raster) {
    if (!Geocoding.isProduct(raster)) {
      throw SarsegException.badInput(
          PRODUCT.name(),
          raster.georeference() instanceof Georeference.Affine
              ? "The scene is on a map grid already, and is no Sentinel-1 GRD product. Map it as it is, or reproject it with gdalwarp."
              : "The scene is no Sentinel-1 GRD product with an orbit. Give the whole zip or .SAFE folder of a GRD, and not one file of it.");
    }
  }

  private static Map<String, Object> describe(Raster raster) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("width", raster.width());
    entry.put("height", raster.height());
    entry.put("polarisations", raster.bands().stream().map(Band::description).toList());
    return entry;
  }

  private static List<Integer> maskPalette() {
    return Stream.of(Visibility.values())
        .map(MASK_COLOURS::get)
        .map(hex -> hex == null ? 0 : Color.decode(hex).getRGB())
        .toList();
  }
}
