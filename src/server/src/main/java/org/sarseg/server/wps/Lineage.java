package org.sarseg.server.wps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.sarseg.server.wps.ExecuteRequest.Given;

/**
 * An input as the answer repeats it when lineage is asked for. One of its forms is not empty.
 *
 * @param file an upload, which is kept beside the outputs and repeated by reference
 */
record Lineage(String name, String literal, String href, String file) {
  static List<Lineage> of(ExecuteRequest request) {
    return request.inputs().stream().map(Lineage::of).toList();
  }

  static void keepUploads(ExecuteRequest request, Path outputs) throws IOException {
    for (Given given : request.inputs()) {
      if (given.source() instanceof Source.Upload upload && given.href().isEmpty()) {
        Files.copy(upload.file(), outputs.resolve(of(given).file()));
      }
    }
  }

  private static Lineage of(Given given) {
    String name = given.input().name();
    if (given.source() instanceof Source.Literal literal) {
      return new Lineage(name, literal.text(), "", "");
    }
    if (given.source() instanceof Source.Upload upload && given.href().isEmpty()) {
      try {
        String extension = Signatures.extensionOf(upload.file()).orElse("bin");
        return new Lineage(name, "", "", upload.file().getFileName() + "." + extension);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new Lineage(name, "", given.href(), "");
  }
}
