package org.sarseg.cli.remote;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.raster.tiff.GeoTiffReader;
import org.sarseg.formats.vector.GeoJsonWriter;
import org.sarseg.formats.vector.VectorFiles;
import org.sarseg.formats.vector.VectorFormat;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.DescribedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.RasterWindow;
import org.sarseg.geo.vector.Features;
import org.sarseg.geo.vector.Regions;
import org.sarseg.geo.vector.VectorFeature;
import org.sarseg.geo.warp.GeometryProjection;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.geocoding.Dem;
import org.sarseg.process.geocoding.Geocoding;
import org.sarseg.process.pair.DatePair;
import org.sarseg.process.report.OutputBands;
import org.sarseg.process.report.Report;
import org.sarseg.process.report.ReportSummary;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.Picture;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.RasterOrRegions;

/**
 * Runs a command's process on a server. Files are read and written on this machine, as for a local
 * run, and converted to what the server takes. So the same formats work with GeoServer and with the
 * embedded server.
 */
public final class RemoteProcess {
  /** A workspace and a name, joined by a colon or, as in WCS, by two underscores. */
  private static final Pattern LAYER_NAME =
      Pattern.compile("([A-Za-z][\\w.-]*?)(?::|__)(\\w[\\w.-]*)");

  private static final Pattern FILE_NAME =
      Pattern.compile("(?i).*\\.(tiff?|zip|safe|png|jpe?g|gpkg|(geo)?json|fgb|gml|shp|km[lz])");

  /** More pieces follow a straight edge more closely in degrees, and make a larger request. */
  private static final int PIECES_PER_OUTLINE = 64;

  private static final String TIFF_TYPE = "image/tiff";
  private static final double PROGRESS_AFTER_PACKING = 0.1;
  private static final double PROGRESS_AFTER_JOB = 0.95;

  private final WpsClient wps;
  private final FileRun run;
  private final TemporaryFiles temporaryFiles;

  /** The inputs that are layers of the server, each with its {@code workspace:name}. */
  private final Map<String, String> layers = new LinkedHashMap<>();

  private RemoteProcess(ServerConnection server, FileRun run, TemporaryFiles temporaryFiles) {
    wps = new WpsClient(server);
    this.run = run;
    this.temporaryFiles = temporaryFiles;
    Map<String, Path> arguments = new LinkedHashMap<>(run.inputFiles());
    if (run.coverage().size() == 1) {
      arguments.put(sceneInput().name(), run.coverage().get(0));
    }
    arguments.forEach(
        (input, argument) ->
            layerNamedBy(argument)
                .filter(layer -> run.process().input(input).takesRaster())
                .ifPresent(layer -> layers.put(input, layer)));
  }

  /** Runs on the server with that base URL, and returns the report as a local run does. */
  public static Optional<String> run(URI base, FileRun run, Progress progress) {
    return run(new ServerConnection(base, System.getenv()), run, progress);
  }

  static Optional<String> run(ServerConnection server, FileRun run, Progress progress) {
    try (TemporaryFiles temporaryFiles = new TemporaryFiles()) {
      return new RemoteProcess(server, run, temporaryFiles).withRemoteExecution().run(progress);
    }
  }

  /** Returns {@code workspace:name} if the argument is no file, but such a name or its WCS id. */
  static Optional<String> layerNamedBy(Path argument) {
    Matcher name = LAYER_NAME.matcher(argument.toString());
    boolean fileName = FILE_NAME.matcher(argument.toString()).matches();
    return name.matches() && !fileName && !Files.exists(argument)
        ? Optional.of(name.group(1) + ":" + name.group(2))
        : Optional.empty();
  }

  /**
   * Returns the same run with the process's work replaced by a request to the server. A layer of
   * the server is dropped from the inputs, so that no file is opened for it.
   */
  private FileRun withRemoteExecution() {
    boolean sceneIsLayer = layers.containsKey(sceneInput().name());
    if (sceneIsLayer && run.preview().isPresent()) {
      throw SarsegException.badInput(
          "preview", "preview needs the scene as a file. Leave it out, or publish the result.");
    }
    ProcessSpec process = run.process();
    Map<String, Path> inputFiles = new LinkedHashMap<>(run.inputFiles());
    inputFiles.keySet().removeAll(layers.keySet());
    return new FileRun(
        new ProcessSpec(
            process.name(),
            process.title(),
            process.description(),
            process.group(),
            process.inputs().stream().filter(input -> !layers.containsKey(input.name())).toList(),
            process.outputs(),
            HeapNeed.NONE,
            this::execute),
        sceneIsLayer ? List.of() : run.coverage(),
        run.literals(),
        inputFiles,
        run.outputFiles(),
        run.preview());
  }

  private Input<?> sceneInput() {
    return run.process().inputs().get(0);
  }

  private Map<String, Object> execute(Arguments arguments, Execution execution) {
    ProcessSpec process = run.process();
    Progress progress = execution.progress();
    boolean geoServer = isGeoServer(wps.describe(process.id()));
    Map<String, String> formats = new LinkedHashMap<>();
    process.outputs().stream()
        .filter(execution::wants)
        .forEach(output -> formats.put(output.name(), mimeType(output, geoServer)));
    // A corrected product's results lie on a grid of the server's making.
    Optional<Georeference> sceneGeoreference =
        arguments
            .find(sceneInput())
            .map(Raster.class::cast)
            .filter(scene -> !Geocoding.isProduct(scene) || !hasDem())
            .map(Raster::georeference);
    try {
      ExecuteDocument request =
          request(arguments, geoServer, progress.part(0, PROGRESS_AFTER_PACKING));
      XmlElement status =
          wps.execute(request, formats, progress.part(PROGRESS_AFTER_PACKING, PROGRESS_AFTER_JOB));
      Map<String, Object> results = new HashMap<>();
      Map<String, Path> files = new LinkedHashMap<>();
      for (String name : formats.keySet()) {
        Path file = temporaryFiles.newFile();
        wps.download(status, name, file, () -> progress.report("Downloading", PROGRESS_AFTER_JOB));
        files.put(name, file);
      }
      Optional<Window> window = windowIn(files.get(Report.OUTPUT.name()));
      Optional<Georeference> georeference =
          sceneGeoreference.map(
              whole -> window.map(part -> Georeference.ofWindow(whole, part)).orElse(whole));
      for (Map.Entry<String, Path> file : files.entrySet()) {
        results.put(
            file.getKey(), decode(process.output(file.getKey()), file.getValue(), georeference));
      }
      List<String> warnings = readersWarnings(arguments);
      if (!warnings.isEmpty() && results.get(Report.OUTPUT.name()) instanceof String report) {
        results.put(Report.OUTPUT.name(), Report.withWarnings(report, warnings));
      }
      if (geoServer && results.get(Report.OUTPUT.name()) instanceof String report) {
        restoreBands(results, report);
      }
      return withClassNames(results);
    } catch (IOException | UncheckedIOException e) {
      throw new SarsegException(
          "Cannot use the temporary folder (" + e.getMessage() + "). Free some space there.", e);
    }
  }

  private boolean hasDem() {
    return run.inputFiles().containsKey(Dem.DEM.name());
  }

  /** Returns the zip or the folder of an input, if it is a product that is sent whole. */
  private Optional<Path> productFile(Input<?> input, Raster raster) {
    if (!Geocoding.isProduct(raster)) {
      return Optional.empty();
    }
    return input.equals(sceneInput())
        ? run.coverage().stream().findFirst()
        : Optional.ofNullable(run.inputFiles().get(input.name()));
  }

  /** A server that gets only the pixels cannot know what reading the files brought to light. */
  private List<String> readersWarnings(Arguments arguments) {
    List<String> warnings = new ArrayList<>();
    for (Input<?> input : run.process().inputs()) {
      if (arguments.find(input).orElse(null) instanceof Raster raster
          && productFile(input, raster).isEmpty()) {
        if (input.equals(sceneInput())) {
          warnings.addAll(raster.warnings());
        } else if (input.name().equals(DatePair.BEFORE.name())) {
          raster.warnings().forEach(warning -> warnings.add(DatePair.inBefore(warning)));
        }
      }
    }
    return warnings;
  }

  /** Returns the part of the scene that the result has, if a report says that it is not all. */
  private static Optional<Window> windowIn(@Nullable Path report) throws IOException {
    return report == null
        ? Optional.empty()
        : ReportSummary.parse(Files.readString(report)).window();
  }

  /** GeoServer's GeoTIFF has lost its bands' names and units, which Geocode's report lists. */
  private static void restoreBands(Map<String, Object> results, String report) {
    results.replaceAll(
        (name, result) ->
            result instanceof Raster raster ? OutputBands.restore(raster, name, report) : result);
  }

  /** GeoServer's GeoTIFF has lost the names of the classes, so they are taken from the report. */
  private static Map<String, Object> withClassNames(Map<String, Object> results) {
    String name = SegmentationProcess.LABELS.name();
    if (results.get(name) instanceof Raster labels
        && results.get(Report.OUTPUT.name()) instanceof String report) {
      ReportSummary summary = ReportSummary.parse(report);
      boolean numberedRegions = labels.palette().isEmpty() && summary.examples().isEmpty();
      if (!numberedRegions && labels.bands().get(0).classNames().isEmpty()) {
        Band named = labels.bands().get(0).withClassNames(summary.classNames());
        results.put(name, new DescribedRaster(labels, List.of(named), List.of()));
      }
    }
    return results;
  }

  private ExecuteDocument request(Arguments arguments, boolean geoServer, Progress progress)
      throws IOException {
    ProcessSpec process = run.process();
    ExecuteDocument request = new ExecuteDocument(process.id());
    layers.forEach(request::layer);
    Map<String, List<String>> literals = new LinkedHashMap<>(run.literals());
    for (Input<?> input : process.inputs()) {
      Object data = arguments.find(input).orElse(null);
      if (data instanceof RasterOrRegions either) {
        data = either.<Object>map(raster -> raster, regions -> regions);
      }
      Optional<Path> product =
          data instanceof Raster raster ? productFile(input, raster) : Optional.empty();
      if (product.isPresent()) {
        Path zip = ProductZip.of(product.get(), temporaryFiles, progress);
        request.file(input.name(), ProductZip.MIME_TYPE, zip);
      } else if (data instanceof Raster raster) {
        Raster sent = raster;
        if (input.name().equals(Dem.DEM.name())
            && arguments.find(sceneInput()).orElse(null) instanceof Raster scene) {
          sent = Dem.near(raster, scene);
        }
        if (geoServer && SplitComplexBands.areNeededFor(raster)) {
          sent = SplitComplexBands.of(raster);
          if (input.equals(sceneInput()) && literals.containsKey("band")) {
            literals.put("band", SplitComplexBands.bands(arguments));
          }
        }
        if (geoServer
            && sent.georeference() instanceof Georeference.ControlPoints placed
            && placed.rpc().isPresent()) {
          // GeoServer opens no TIFF that has only RPCs, so it gets the points that follow from
          // them.
          sent =
              new RasterWindow(
                  sent,
                  sent.bounds(),
                  new Georeference.ControlPoints(placed.points(), placed.crs()));
        }
        Path file = temporaryFiles.newFile();
        RasterFiles.write(sent, file, (stage, done) -> progress.report("Packing", done));
        request.file(input.name(), TIFF_TYPE, file);
      } else if (data instanceof Regions regions) {
        Path file = temporaryFiles.newFile();
        VectorFormat.GML2.write(regions, file);
        request.file(input.name(), VectorFormat.GML2.mimeType(), file);
      } else if (data instanceof Features features) {
        // A box goes as its polygon, since GeoServer takes no literal for features.
        literals.remove(input.name());
        Path file = temporaryFiles.newFile();
        try (OutputStream out = Files.newOutputStream(file)) {
          GeoJsonWriter.write(
              geoServer || hasNoCode(features) ? inDegrees(features) : features, out);
        }
        request.file(input.name(), GeoJsonWriter.SERVICE_MIME_TYPE, file);
      }
    }
    literals.forEach((name, values) -> values.forEach(value -> request.literal(name, value)));
    return request;
  }

  private static boolean hasNoCode(Features features) {
    return features.crs().filter(crs -> crs.epsgCode().isEmpty()).isPresent();
  }

  /**
   * GeoServer takes all GeoJSON for WGS 84. Edges are cut up first, so that they keep their course.
   */
  private static Features inDegrees(Features features) {
    Crs crs = features.crs().orElse(Crs.WGS84);
    if (crs.equals(Crs.WGS84) || features.extent().isNull()) {
      return features;
    }
    Coordinate centre = features.extent().centre();
    GeometryProjection projection = GeometryProjection.between(crs, Crs.WGS84);
    GeometryProjection unbroken = projection.near(projection.apply(centre.x, centre.y)[0]);
    List<VectorFeature> projected = new ArrayList<>();
    for (VectorFeature feature : features.list()) {
      Geometry geometry = feature.geometry();
      if (geometry.getLength() > 0) {
        Densifier densifier = new Densifier(geometry);
        densifier.setDistanceTolerance(geometry.getLength() / PIECES_PER_OUTLINE);
        densifier.setValidate(false);
        geometry = densifier.getResultGeometry();
      }
      projected.add(new VectorFeature(feature.attributes(), unbroken.apply(geometry)));
    }
    return new Features(projected, Optional.of(Crs.WGS84));
  }

  /**
   * Tells the servers apart by a process's description: only GeoServer offers ArcGrid as a raster
   * format.
   */
  private static boolean isGeoServer(XmlElement description) {
    return description.descendants("MimeType").stream()
        .anyMatch(type -> type.text().equals("application/arcgrid"));
  }

  /**
   * Chooses an output's format. GeoServer has no GeoPackage, and of its formats only GML 2 keeps
   * the coordinate system and every digit.
   */
  private String mimeType(Output output, boolean geoServer) {
    return switch (output.kind()) {
      case RASTER -> TIFF_TYPE;
      case JSON -> "application/json";
      case TABLE -> "text/csv";
      case MAP ->
          Optional.ofNullable(run.outputFiles().get(output.name()))
              .flatMap(Picture.Format::forPath)
              .orElseThrow()
              .mimeType();
      case REGIONS -> (geoServer ? VectorFormat.GML2 : VectorFormat.GEOPACKAGE).mimeType();
    };
  }

  /**
   * Opens a downloaded output. It gets the georeference of the uploaded scene, because GeoServer
   * drops control points and systems that have no EPSG code.
   */
  private Object decode(Output output, Path file, Optional<Georeference> sceneGeoreference)
      throws IOException {
    return switch (output.kind()) {
      case JSON, TABLE -> Files.readString(file);
      case MAP -> (Picture) (formatAskedFor, out) -> Files.copy(file, out);
      case RASTER -> {
        // Opened as a scene, it would be named after its temporary file.
        Raster raster = temporaryFiles.closeLater(GeoTiffReader.open(file));
        yield sceneGeoreference
            .<Raster>map(georeference -> new RasterWindow(raster, raster.bounds(), georeference))
            .orElse(raster);
      }
      case REGIONS -> {
        Regions regions = VectorFiles.read(file);
        yield sceneGeoreference
            .map(georeference -> regions.declaredIn(georeference.crs()))
            .orElse(regions);
      }
    };
  }
}
