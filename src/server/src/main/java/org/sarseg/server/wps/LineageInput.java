package org.sarseg.server.wps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.sarseg.core.Secrets;
import org.sarseg.server.wps.ExecuteRequest.InputValue;

/**
 * An input as the response repeats it when lineage is asked for. Exactly one of literal, href and
 * file is not empty. It is stored in job.json, so its components must keep their names.
 *
 * @param file the name of an upload, which is kept beside the outputs and repeated by reference
 */
record LineageInput(String name, String literal, String href, String file) {
  static List<LineageInput> of(ExecuteRequest request) {
    return request.inputs().stream().map(LineageInput::of).toList();
  }

  static void keepUploads(ExecuteRequest request, Path outputs) throws IOException {
    for (InputValue given : request.inputs()) {
      if (given.source() instanceof ValueSource.Upload upload && given.href().isEmpty()) {
        RequestContext.linkOrCopy(upload.file(), outputs.resolve(of(given).file()));
      }
    }
  }

  LineageInput redacted() {
    return new LineageInput(
        name, Secrets.redact(literal), Secrets.redact(Secrets.redactUrl(href)), file);
  }

  private static LineageInput of(InputValue given) {
    String name = given.input().name();
    if (given.source() instanceof ValueSource.Literal literal) {
      return new LineageInput(name, literal.text(), "", "");
    }
    if (given.source() instanceof ValueSource.Upload upload && given.href().isEmpty()) {
      try {
        String extension = FileSignatures.extensionOf(upload.file()).orElse("bin");
        return new LineageInput(name, "", "", upload.file().getFileName() + "." + extension);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new LineageInput(name, "", given.href(), "");
  }
}
