package org.sarseg.geoserver.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import org.sarseg.core.SarsegException;
import org.sarseg.geoserver.reflection.CurrentWpsRequest;
import org.sarseg.geoserver.reflection.Reflected;
import org.sarseg.process.spec.StagedUpload;

/**
 * An input that waits on GeoServer's disk. It goes through the same decoder as a file inside the
 * request, and so keeps what a layer would lose.
 */
record StagedInput(StagedUpload upload, Reflected decoder) {
  /** No job waits this long, so an older file is from a client that was killed. */
  private static final Duration MAX_AGE = Duration.ofDays(2);

  private static final byte[] ZIP_START = "PK".getBytes(StandardCharsets.US_ASCII);

  /** Makes this the value of an input that names a staged upload, and leaves any other alone. */
  static void substitute(Map<String, Object> inputs, String name) {
    CurrentWpsRequest.startOfUpload(inputs, name)
        .flatMap(StagedUpload::namedBy)
        .ifPresent(
            upload ->
                CurrentWpsRequest.supply(
                    inputs, name, decoder -> new StagedInput(upload, decoder)));
  }

  /** Returns a coverage, or the raster of a product's zip. Both have a copy of the file. */
  Object open(String input, UploadedProducts products) {
    Reflected file = resource(upload.path());
    if (!file.get("getType").as(Enum.class).name().equals("RESOURCE")) {
      throw SarsegException.badInput(
          input,
          "The upload for "
              + input
              + " is not in the data directory. Run again, and in a cluster share the folder "
              + StagedUpload.ROOT
              + " between the nodes.");
    }
    try (InputStream bytes = new BufferedInputStream(file.get("in").as(InputStream.class))) {
      deleteAbandoned();
      bytes.mark(ZIP_START.length);
      boolean zip = Arrays.equals(bytes.readNBytes(ZIP_START.length), ZIP_START);
      bytes.reset();
      return zip ? products.open(input, bytes) : decode(bytes);
    } catch (SarsegException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new SarsegException(
          "GeoServer cannot read the upload for "
              + input
              + ". Check that it is georeferenced, and that the temporary folder of GeoServer has"
              + " room for it.",
          e);
    }
  }

  /** The decoder has a method of this name for any object too, which passes a stream through. */
  private Object decode(InputStream bytes) throws IOException {
    try {
      return decoder
          .type()
          .getMethod("decode", InputStream.class)
          .invoke(decoder.instance(), bytes);
    } catch (ReflectiveOperationException e) {
      throw new IOException(e);
    }
  }

  private void deleteAbandoned() {
    long oldest = System.currentTimeMillis() - MAX_AGE.toMillis();
    resource(StagedUpload.ROOT).list("list").stream()
        .filter(folder -> folder.get("lastmodified").as(Long.class) < oldest)
        .filter(folder -> !folder.get("path").as(String.class).equals(upload.folder()))
        .forEach(folder -> folder.call("delete"));
  }

  private static Reflected resource(String path) {
    return Reflected.requireClass("org.geoserver.platform.GeoServerExtensions")
        .get("bean", "resourceLoader")
        .get("get", path);
  }
}
