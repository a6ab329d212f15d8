package org.sarseg.process.geocoding;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.core.shared.terrain.RadarView;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.orbit.RadarGeometry;
import org.sarseg.geo.radar.GeocodingGrid;
import org.sarseg.geo.radar.TerrainCorrection;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.warp.Regridding;
import org.sarseg.process.area.StudyAreas;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.report.Report;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Input;

/**
 * A request with its Sentinel-1 GRD products terrain-corrected, if it has a DEM.
 *
 * <ul>
 *   <li>The corrected rasters take the place of the inputs, so later steps need not know of this.
 *   <li>Their grid is cut to the DEM, and to the surroundings of the areas.
 *   <li>Two dates share one grid. Pixels are corrected only when they are read.
 * </ul>
 */
public final class Geocoding implements Arguments.Releasable {
  private static final String REPORT_KEY = "geocoding";

  /** Methods learn from this much ground around the areas. More is slower, and steadier. */
  private static final double CONTEXT_METRES = 10_000;

  /** One track repeats its angles to a tenth of a degree, and the next differs by over 3. */
  private static final double MAX_SAME_ORBIT_INCIDENCE_DEGREES = 1;

  private static final double MAX_SAME_ORBIT_LOOK_DEGREES = 5;

  private final Arguments given;
  private final Optional<CorrectedProduct> scene;
  private final Optional<CorrectedProduct> before;
  private final Arguments corrected;

  private Geocoding(Arguments given, double contextMetres) {
    this.given = given;
    Raster coverage = given.get(Measurement.COVERAGE);
    Optional<Raster> earlier =
        given
            .earlierScene()
            .filter(Geocoding::isProduct)
            .filter(any -> isProduct(coverage) || isOnMapGrid(coverage));
    Optional<Dem> dem =
        isProduct(coverage) || earlier.isPresent() ? Dem.of(given) : Optional.empty();
    scene =
        dem.filter(any -> isProduct(coverage))
            .map(heights -> correctScene(coverage, heights, contextMetres));
    Raster later = scene.map(CorrectedProduct::backscatter).orElse(coverage);
    before = dem.flatMap(heights -> earlier.map(product -> correctBefore(product, heights, later)));
    Arguments changed = scene.isPresent() ? given.with(Measurement.COVERAGE.name(), later) : given;
    corrected =
        before.map(date -> changed.with(Input.BEFORE_INPUT, date.backscatter())).orElse(changed);
  }

  /**
   * Plans the correction, only once for these arguments. It reads samples of the DEM, and no radar.
   *
   * @throws SarsegException if the DEM holds no heights, or it or the areas miss a product
   */
  public static Geocoding of(Arguments arguments) {
    return of(arguments, CONTEXT_METRES);
  }

  /** Plans as {@link #of} does, but with no ground around the areas. */
  public static Geocoding ofAreasAlone(Arguments arguments) {
    return of(arguments, 0);
  }

  private static Geocoding of(Arguments arguments, double contextMetres) {
    Geocoding geocoding =
        arguments.derive(Geocoding.class, () -> new Geocoding(arguments, contextMetres));
    return geocoding.corrected.derive(Geocoding.class, () -> geocoding);
  }

  /** Returns the window of the map grid on which a product will be corrected. No pixel is read. */
  public static Window plannedWindow(Arguments arguments) {
    GeocodingGrid whole = TerrainCorrection.defaultGrid(arguments.get(Measurement.COVERAGE));
    return aroundAreas(whole, arguments, CONTEXT_METRES)
        .intersect(ProductGrid.under(arguments.get(Dem.DEM), whole.blank()));
  }

  /** Tells whether a raster is a product that a DEM would correct. */
  public static boolean isProduct(Raster raster) {
    return raster.radarGeometry().isPresent();
  }

  /** Returns the arguments with the corrected rasters, or as they were if there are none. */
  public Arguments arguments() {
    return corrected;
  }

  /** Returns the input coverage, if it is corrected. */
  public Optional<CorrectedProduct> scene() {
    return scene;
  }

  /** Returns how the radar saw the scene, if it is corrected. */
  public Optional<RadarView> view() {
    return scene.map(CorrectedProduct::view);
  }

  /**
   * Returns the warnings for a method that has no use of its own for heights.
   *
   * @throws SarsegException if a DEM was given for a scene that needs correcting, and has no orbit
   */
  public List<String> checkDemIsUsed() {
    if (given.find(Dem.DEM).isEmpty() || scene.isPresent() || before.isPresent()) {
      return List.of();
    }
    if (!isOnMapGrid(given.get(Measurement.COVERAGE))) {
      throw SarsegException.badInput(
          Dem.DEM.name(),
          "dem corrects only a Sentinel-1 GRD product, by its orbit, and the scene has none. Give the product's whole zip or folder, or leave out dem.");
    }
    return List.of(
        "dem was not used: the scene is on a map grid already, and this method needs no heights.");
  }

  /** Says how a product was placed, with or without a DEM. Says nothing of any other raster. */
  public void addTo(Report report) {
    Map<String, Object> entry = new LinkedHashMap<>();
    scene.ifPresent(
        product -> {
          entry.putAll(product.reportEntry());
          report.warn(product.warnings());
        });
    Raster coverage = given.get(Measurement.COVERAGE);
    if (scene.isEmpty()) {
      coverage.radarGeometry().ifPresent(geometry -> entry.putAll(uncorrected(geometry)));
    }
    before.ifPresent(product -> entry.put(Input.BEFORE_INPUT, product.reportEntry()));
    if (scene.isEmpty()) {
      before.ifPresent(product -> report.warn(product.warnings()));
    }
    if (!entry.isEmpty()) {
      report.put(REPORT_KEY, entry);
    }
    report.warn(pairWarnings());
  }

  private static Map<String, Object> uncorrected(RadarGeometry geometry) {
    long[] metres = ProductView.metresOffPer100Metres(geometry);
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("terrainCorrected", false);
    entry.put("metresOffPer100Metres", metres);
    entry.put(
        Measurement.READING,
        String.format(
            Locale.ROOT,
            "Not terrain-corrected: hills lie %d to %d m off for each 100 m of height. Give dem to correct that.",
            metres[0],
            metres[1]));
    return entry;
  }

  private List<String> pairWarnings() {
    List<String> warnings = new ArrayList<>();
    Optional<RadarView> earlierView = before.map(CorrectedProduct::view);
    if (view().isPresent() && earlierView.isPresent() && differ(view().get(), earlierView.get())) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The dates are from different orbits: the radar looks towards %.0f degrees at an incidence of %.0f, and in before towards %.0f at %.0f. Slopes, forest and buildings may seem to have changed. Prefer two dates of one relative orbit.",
              view().get().lookDegrees(),
              view().get().incidenceDegrees(),
              earlierView.get().lookDegrees(),
              earlierView.get().incidenceDegrees()));
    }
    if (scene.isPresent() && before.isEmpty() && given.earlierScene().isPresent()) {
      warnings.add(
          isOnMapGrid(given.earlierScene().get())
              ? flattenedAlone("the scene", "before")
              : "before is no whole product, so it is not terrain-corrected as the scene is, and in hills the dates do not line up. Give its product's zip or folder.");
    }
    if (scene.isEmpty() && before.isPresent()) {
      warnings.add(flattenedAlone("before", "the scene"));
    }
    return warnings;
  }

  private static String flattenedAlone(String product, String raster) {
    return "The slopes of %s were flattened, and %s was taken as it is. Unless it was flattened too, as by Geocode or in an RTC product, slopes will seem to have changed."
        .formatted(product, raster);
  }

  private static boolean differ(RadarView one, RadarView other) {
    return Math.abs(one.incidenceDegrees() - other.incidenceDegrees())
            > MAX_SAME_ORBIT_INCIDENCE_DEGREES
        || Math.abs(Math.IEEEremainder(one.lookDegrees() - other.lookDegrees(), 360))
            > MAX_SAME_ORBIT_LOOK_DEGREES;
  }

  private static boolean isOnMapGrid(Raster raster) {
    return raster.georeference() instanceof Georeference.Affine grid && grid.crs().isPresent();
  }

  private CorrectedProduct correctScene(Raster product, Dem dem, double contextMetres) {
    GeocodingGrid whole = TerrainCorrection.defaultGrid(product);
    Window wanted = aroundAreas(whole, given, 0);
    Window context = aroundAreas(whole, given, contextMetres);
    return new CorrectedProduct(
        product, dem, ProductGrid.cut(whole, wanted, context, product, dem));
  }

  private CorrectedProduct correctBefore(Raster product, Dem dem, Raster later) {
    GeocodingGrid whole = TerrainCorrection.defaultGrid(product);
    Window wanted =
        Regridding.of(whole.blank(), later, Input.BEFORE_INPUT)
            .sourceWindow()
            .orElseThrow(
                () ->
                    SarsegException.badInput(
                        Input.BEFORE_INPUT,
                        "The two dates do not overlap. Give an earlier product of the same ground."));
    if (scene.isPresent()) {
      return new CorrectedProduct(product, dem, scene.get().grid());
    }
    // The later date's own grid may be in degrees, or too coarse to flatten on.
    return new CorrectedProduct(product, dem, ProductGrid.cut(whole, wanted, wanted, product, dem));
  }

  /** Returns the window of a grid that holds the areas and a margin, or all if there are none. */
  private static Window aroundAreas(GeocodingGrid grid, Arguments arguments, double marginMetres) {
    StudyAreas areas =
        StudyAreas.of(
            grid.blank(), arguments.find(StudyAreas.AREA), arguments.find(StudyAreas.AREA_NAME));
    return areas.window().grow((int) (marginMetres / grid.spacing())).intersect(areas.scene());
  }

  /** Frees the temporary files of the corrected pixels. */
  @Override
  public void release() {
    scene.ifPresent(CorrectedProduct::close);
    before.ifPresent(CorrectedProduct::close);
  }
}
