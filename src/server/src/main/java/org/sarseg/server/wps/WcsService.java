package org.sarseg.server.wps;

import java.io.IOException;
import org.sarseg.formats.AtomicFiles;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.raster.Raster;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.Route;
import org.sarseg.server.references.CoverageRequest;
import org.sarseg.server.storage.ScratchDownloads;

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
    Runnable releaseSlot = host.jobs().takeSlot();
    try (Raster part = request.open(host.layers()::open)) {
      String name = request.name() + ".tif";
      String mimeType = ComplexDataFormat.GEOTIFF.mimeType();
      AtomicFiles.Content content =
          file -> RasterFiles.write(part, file, (stage, done) -> exchange.checkClientWaits());
      if (!host.scratch().send(exchange, name, mimeType, content)) {
        throw ScratchDownloads.noRoom(name, "take the whole layer from /layers, which needs none");
      }
    } finally {
      releaseSlot.run();
    }
  }
}
