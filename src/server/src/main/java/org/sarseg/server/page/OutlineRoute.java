package org.sarseg.server.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.sarseg.formats.vector.GeoJsonWriter;
import org.sarseg.formats.vector.VectorFiles;
import org.sarseg.geo.Crs;
import org.sarseg.geo.vector.Features;
import org.sarseg.geo.vector.VectorFeature;
import org.sarseg.geo.warp.GeometryProjection;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.Route;
import org.sarseg.server.jobs.Job;
import org.sarseg.server.jobs.JobManager;
import org.sarseg.server.references.UploadQuota;

/**
 * Answers a posted vector file with its features as GeoJSON in degrees, so that the page can draw
 * areas in any format and list their attributes. Nothing is kept.
 */
public final class OutlineRoute implements Route {
  /** With more vertices than this the outlines are simplified, or they would stall a browser. */
  private static final int MAX_EXACT_VERTICES = 200_000;

  /** About 20 m. Larger gives fewer vertices, and a coarser outline. */
  private static final double TOLERANCE_DEGREES = 2e-4;

  private static final int BUFFER_BYTES = 1 << 16;

  private final JobManager jobs;
  private final long uploadBytes;

  public OutlineRoute(JobManager jobs, long uploadBytes) {
    this.jobs = jobs;
    this.uploadBytes = uploadBytes;
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    exchange.requireMethod("POST");
    // A slot in the queue bounds the uploads under way, and gives a folder that is tidied away.
    UploadQuota quota = new UploadQuota(uploadBytes);
    quota.check(exchange.declaredLength());
    try (Job slot = jobs.reserve(Math.max(0, exchange.declaredLength()))) {
      quota.checkRoomWith(slot.claim()::check);
      Path file = slot.inputs().resolve("area");
      save(exchange, quota, file);
      Features outlines = inDegrees(VectorFiles.readFeatures(file, "area").withoutFalseDegrees());
      exchange.stream(GeoJsonWriter.SERVICE_MIME_TYPE, out -> GeoJsonWriter.write(outlines, out));
    }
  }

  private static void save(Exchange exchange, UploadQuota quota, Path file) throws IOException {
    InputStream body = exchange.body();
    try (OutputStream out = Files.newOutputStream(file)) {
      for (byte[] chunk = body.readNBytes(BUFFER_BYTES);
          chunk.length > 0;
          chunk = body.readNBytes(BUFFER_BYTES)) {
        quota.take(chunk.length);
        out.write(chunk);
      }
    }
  }

  /** Features in no known system stay as they are. */
  private static Features inDegrees(Features features) {
    if (features.crs().isEmpty()) {
      return features;
    }
    GeometryProjection toDegrees = GeometryProjection.between(features.crs().get(), Crs.WGS84);
    long vertices = features.list().stream().mapToLong(one -> one.geometry().getNumPoints()).sum();
    UnaryOperator<Geometry> thin =
        vertices > MAX_EXACT_VERTICES
            ? shape -> DouglasPeuckerSimplifier.simplify(shape, TOLERANCE_DEGREES)
            : UnaryOperator.identity();
    List<VectorFeature> outlines =
        features.list().stream()
            .map(
                one ->
                    new VectorFeature(
                        one.attributes(), thin.apply(toDegrees.apply(one.geometry()))))
            .toList();
    return new Features(outlines, Optional.of(Crs.WGS84));
  }
}
