package org.sarseg.cli.remote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.tiff.GeoTiffReader;
import org.sarseg.formats.vector.VectorFiles;
import org.sarseg.formats.vector.VectorFormat;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.DescribedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.RasterWindow;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.files.WrittenRaster;
import org.sarseg.process.geocoding.Dem;
import org.sarseg.process.geocoding.Geocoding;
import org.sarseg.process.report.OutputBands;
import org.sarseg.process.report.Report;
import org.sarseg.process.report.ReportSummary;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.Picture;
import org.sarseg.process.style.StyleChooser;

/** Chooses the formats in which one kind of server gives a run's outputs, and opens them. */
record RemoteOutputs(
    FileRun run, Arguments arguments, ServerKind server, TemporaryFiles temporaryFiles) {
  /**
   * Chooses an output's format. GeoServer has no GeoPackage, and of its formats only GML 2 keeps
   * the coordinate system and every digit.
   */
  String mimeType(Output output) {
    return switch (output.kind()) {
      case RASTER -> RemoteInputs.TIFF_TYPE;
      case JSON -> "application/json";
      case TABLE -> "text/csv";
      case MAP -> fileOf(output).flatMap(Picture.Format::forPath).orElseThrow().mimeType();
      case REGIONS ->
          finalFormat(output)
              .orElse(server == ServerKind.GEOSERVER ? VectorFormat.GML2 : VectorFormat.GEOPACKAGE)
              .mimeType();
    };
  }

  /**
   * Returns the results of a local run.
   *
   * @param downloads by output
   * @param warnings what to add to the report
   */
  Map<String, Object> results(Map<String, Path> downloads, List<String> warnings)
      throws IOException {
    Optional<Window> window = windowIn(downloads.get(Report.OUTPUT.name()));
    Optional<Georeference> georeference =
        sceneGeoreference()
            .map(whole -> window.map(part -> Georeference.ofWindow(whole, part)).orElse(whole));
    Map<String, Object> results = new HashMap<>();
    for (Map.Entry<String, Path> file : downloads.entrySet()) {
      results.put(
          file.getKey(),
          decode(run.process().output(file.getKey()), file.getValue(), georeference));
    }
    if (!warnings.isEmpty() && results.get(Report.OUTPUT.name()) instanceof String report) {
      results.put(Report.OUTPUT.name(), Report.withWarnings(report, warnings));
    }
    if (server == ServerKind.GEOSERVER
        && results.get(Report.OUTPUT.name()) instanceof String report) {
      restoreBands(results, report);
    }
    return withClassNames(results);
  }

  /**
   * Returns the format of the user's file of regions, if the server would write just what a local
   * run does. It would not know a system that has no code, nor keep the colours of labels that it
   * only vectorizes, and it gives a Shapefile only in a zip.
   */
  private Optional<VectorFormat> finalFormat(Output output) {
    boolean writesTheSame =
        server == ServerKind.EMBEDDED
            && sceneGeoreference().flatMap(Georeference::crs).stream()
                .allMatch(crs -> crs.epsgCode().isPresent())
            && scene().flatMap(scene -> StyleChooser.byPalette(scene.palette())).isEmpty();
    return fileOf(output)
        .map(VectorFormat::forPath)
        .filter(format -> writesTheSame && format != VectorFormat.SHAPEFILE);
  }

  /**
   * Opens a downloaded output, unless it is to be kept as it is. It gets the georeference of the
   * uploaded scene, because GeoServer drops control points and systems that have no EPSG code.
   */
  private Object decode(Output output, Path file, Optional<Georeference> sceneGeoreference)
      throws IOException {
    return switch (output.kind()) {
      case JSON, TABLE -> Files.readString(file);
      case MAP -> file;
      case RASTER -> {
        // Opened as a scene, it would be named after its temporary file.
        Raster raster = temporaryFiles.closeLater(GeoTiffReader.open(file));
        Georeference place = sceneGeoreference.orElse(raster.georeference());
        yield server == ServerKind.EMBEDDED && place.equals(raster.georeference())
            ? new WrittenRaster(raster, file)
            : new RasterWindow(raster, raster.bounds(), place);
      }
      case REGIONS -> {
        if (finalFormat(output).isPresent()) {
          yield file;
        }
        Regions regions = VectorFiles.read(file);
        yield sceneGeoreference
            .map(georeference -> regions.declaredIn(georeference.crs()))
            .orElse(regions);
      }
    };
  }

  /** A corrected product's results lie on a grid of the server's making, so they have none. */
  private Optional<Georeference> sceneGeoreference() {
    boolean hasDem = run.inputFiles().containsKey(Dem.DEM.name());
    return scene()
        .filter(scene -> !Geocoding.isProduct(scene) || !hasDem)
        .map(Raster::georeference);
  }

  private Optional<Raster> scene() {
    return arguments.find(run.process().inputs().get(0)).map(Raster.class::cast);
  }

  private Optional<Path> fileOf(Output output) {
    return Optional.ofNullable(run.outputFiles().get(output.name()));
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
}
