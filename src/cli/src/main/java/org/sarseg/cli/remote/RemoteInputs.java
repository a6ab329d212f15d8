package org.sarseg.cli.remote;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.sarseg.core.Progress;
import org.sarseg.formats.raster.SelfContainedTiff;
import org.sarseg.formats.raster.tiff.GeoTiffWriter;
import org.sarseg.formats.vector.GeoJsonWriter;
import org.sarseg.formats.vector.VectorFormat;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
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
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.RasterOrRegions;

/** Turns the inputs of a run into a request that one kind of server takes. */
record RemoteInputs(
    FileRun run,
    Arguments arguments,
    ServerKind server,
    TemporaryFiles temporaryFiles,
    Uploads uploads) {
  static final String TIFF_TYPE = "image/tiff";

  /** More pieces follow a straight edge more closely in degrees, and make a larger request. */
  private static final int PIECES_PER_OUTLINE = 64;

  /**
   * Packs what cannot be sent as it is.
   *
   * @param layers the inputs that are layers of the server, each with its name there
   */
  ExecuteDocument request(Map<String, String> layers, Progress progress) throws IOException {
    ExecuteDocument request = new ExecuteDocument(run.process().id(), server);
    layers.forEach(request::layer);
    Map<String, List<String>> literals = new LinkedHashMap<>(run.literals());
    if (literals.containsKey("band") && scene().filter(this::needsSplitting).isPresent()) {
      literals.put("band", SplitComplexBands.bands(arguments));
    }
    for (Input<?> input : run.process().inputs()) {
      Object data = arguments.find(input).orElse(null);
      if (data instanceof RasterOrRegions either) {
        data = either.<Object>map(raster -> raster, regions -> regions);
      }
      if (data instanceof Raster raster) {
        addRaster(input, raster, request, progress);
      } else if (data instanceof Regions regions) {
        Path file = temporaryFiles.newFile();
        VectorFormat.GML2.write(regions, file);
        uploads.addVector(request, input.name(), VectorFormat.GML2.mimeType(), file);
      } else if (data instanceof Features features) {
        // A box goes as its polygon, since GeoServer takes no literal for features.
        literals.remove(input.name());
        Path file = temporaryFiles.newFile();
        try (OutputStream out = Files.newOutputStream(file)) {
          GeoJsonWriter.write(
              server == ServerKind.GEOSERVER || hasNoCode(features)
                  ? inDegrees(features)
                  : features,
              out);
        }
        uploads.addVector(request, input.name(), GeoJsonWriter.SERVICE_MIME_TYPE, file);
      }
    }
    literals.forEach((name, values) -> values.forEach(value -> request.literal(name, value)));
    return request;
  }

  private void addRaster(Input<?> input, Raster raster, ExecuteDocument request, Progress progress)
      throws IOException {
    Progress packing = progress.part(0, 0.5);
    Progress staging = progress.part(0.5, 1);
    Optional<Path> product = productFile(input, raster);
    if (product.isPresent()) {
      Path zip = ProductZip.of(product.get(), temporaryFiles, packing);
      uploads.addRaster(request, input.name(), ProductZip.MIME_TYPE, zip, staging);
      return;
    }
    Raster needed =
        input.name().equals(Dem.DEM.name())
            ? scene().map(scene -> Dem.near(raster, scene)).orElse(raster)
            : raster;
    // Only a part carries the file's name, which may be all that tells the scene's date.
    Optional<Path> own =
        server == ServerKind.EMBEDDED ? SelfContainedTiff.of(needed) : Optional.empty();
    if (own.isPresent()) {
      request.file(input.name(), TIFF_TYPE, own.get(), String.valueOf(own.get().getFileName()));
      return;
    }
    Path file = temporaryFiles.newFile();
    GeoTiffWriter.writeForUpload(
        server == ServerKind.GEOSERVER ? forGeoServer(needed) : needed,
        file,
        (stage, done) -> packing.report("Packing", done));
    uploads.addRaster(request, input.name(), TIFF_TYPE, file, staging);
  }

  private boolean needsSplitting(Raster raster) {
    return server == ServerKind.GEOSERVER && SplitComplexBands.areNeededFor(raster);
  }

  private Raster forGeoServer(Raster raster) {
    Raster sent = needsSplitting(raster) ? SplitComplexBands.of(raster) : raster;
    if (sent.georeference() instanceof Georeference.ControlPoints placed
        && placed.rpc().isPresent()) {
      // GeoServer opens no TIFF that has only RPCs, so it gets the points that follow from them.
      return new RasterWindow(
          sent, sent.bounds(), new Georeference.ControlPoints(placed.points(), placed.crs()));
    }
    return sent;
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
  List<String> readersWarnings() {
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

  private Input<?> sceneInput() {
    return run.process().inputs().get(0);
  }

  private Optional<Raster> scene() {
    return arguments.find(sceneInput()).map(Raster.class::cast);
  }
}
