package org.sarseg.server.wps;

import java.io.IOException;
import java.nio.file.Path;
import org.sarseg.formats.AtomicFiles;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.raster.Raster;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.Route;
import org.sarseg.server.jobs.Job;
import org.sarseg.server.references.CoverageRequest;

/**
 * Serves GetCoverage of WCS 2.0 and no other operation, so that a reference to a layer can be tried
 * on its own. It takes a slot in the job queue for its temporary file.
 */
final class WcsService implements Route {
  private final WpsHost host;

  WcsService(WpsHost host) {
    this.host = host;
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    exchange.requireMethod("GET");
    CoverageRequest request = CoverageRequest.parse(exchange.parameters());
    try (Job slot = host.jobs().reserve();
        Raster part = request.open(host.layers())) {
      Path file = slot.inputs().resolve("coverage.tif");
      AtomicFiles.write(
          file,
          draft -> RasterFiles.write(part, draft, (stage, done) -> exchange.checkClientWaits()));
      exchange.sendFile(file, ComplexDataFormat.GEOTIFF.mimeType(), request.name() + ".tif");
    }
  }
}
