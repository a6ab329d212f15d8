package org.sarseg.cli.remote;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.process.spec.StagedUpload;

/**
 * Decides how each file of one request travels. GeoServer holds a request in memory several times
 * over, on a heap that all its services share. So a large raster goes to its disk if the login may
 * put it there, and a file that could exhaust the heap is not sent.
 */
final class Uploads implements AutoCloseable {
  static final long MEGABYTE = 1 << 20;

  private final WpsClient wps;
  private final WpsClient.Offer offer;
  private final Sizes sizes;
  private final Consumer<String> warnings;
  private final StagedFiles staged;
  private long inlineBytes;
  private boolean warned;

  /**
   * In bytes.
   *
   * @param staged from which a raster goes to the disk. Lower spares heap, and costs three requests
   * @param warned above which a request is a risk to a heap of 2 GB
   * @param refused above which a request needs a heap that few GeoServers have
   */
  record Sizes(long staged, long warned, long refused) {
    static final Sizes DEFAULT = new Sizes(16 * MEGABYTE, 128 * MEGABYTE, 512 * MEGABYTE);
  }

  Uploads(WpsClient wps, WpsClient.Offer offer, Sizes sizes, Consumer<String> warnings) {
    this.wps = wps;
    this.offer = offer;
    this.sizes = sizes;
    this.warnings = warnings;
    staged = new StagedFiles(wps.server());
  }

  /** Adds a GeoTIFF, or a product's zip. */
  void addRaster(
      ExecuteDocument request, String input, String mimeType, Path file, Progress progress) {
    if (offer.kind() != ServerKind.GEOSERVER) {
      request.file(input, mimeType, file);
      return;
    }
    if (offer.takesStagedUploads() && file.toFile().length() >= sizes.staged()) {
      Optional<StagedUpload> upload = staged.send(file, progress);
      if (upload.isPresent()) {
        request.staged(input, upload.get());
        return;
      }
    }
    admit(
        input,
        file,
        (offer.takesStagedUploads() ? "Set" : "Update its sarseg plug-in, and set")
            + " GEOSERVER_USER and GEOSERVER_PASSWORD to an administrator, for whom it goes to"
            + " GeoServer's disk. Or clip it, name a layer of the server, or use sarseg serve");
    request.file(input, mimeType, file);
  }

  /** Adds features, which GeoServer decodes into memory however they arrive. */
  void addVector(ExecuteDocument request, String input, String mimeType, Path file) {
    if (offer.kind() == ServerKind.GEOSERVER) {
      admit(input, file, "Leave it out, send fewer or simpler polygons, or use sarseg serve");
    }
    request.file(input, mimeType, file);
  }

  @Override
  public void close() {
    staged.delete().forEach(warnings);
  }

  /** Refuses, or warns of, a file that is too large to go inside the request. */
  private void admit(String input, Path file, String remedy) {
    long bytes = file.toFile().length();
    inlineBytes += bytes;
    // No limit is below a megabyte, so a small request need not ask.
    if (inlineBytes <= MEGABYTE) {
      return;
    }
    OptionalLong advertised = wps.maximumMegabytes(offer.process(), input);
    long limit = advertised.orElse(0) * MEGABYTE;
    if (advertised.isPresent() && bytes > limit) {
      throw new SarsegException(
          "%s has %s MB, and %s takes %s MB in a request (maxComplexInputSize). %s."
              .formatted(input, megabytes(bytes), wps.server().base(), megabytes(limit), remedy));
    }
    String risk =
        "With %s the request has %s MB, which GeoServer holds in memory several times over. %s."
            .formatted(input, megabytes(inlineBytes), remedy);
    if (advertised.isEmpty() && inlineBytes > sizes.refused()) {
      throw new SarsegException(
          risk + " If its heap is ten times that size, set maxComplexInputSize to allow it.");
    }
    if (inlineBytes > Math.max(limit, sizes.warned()) && !warned) {
      warned = true;
      warnings.accept("GeoServer may run out of memory. " + risk);
    }
  }

  static long megabytes(long bytes) {
    return (bytes + MEGABYTE - 1) / MEGABYTE;
  }
}
