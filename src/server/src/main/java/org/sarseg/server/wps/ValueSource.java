package org.sarseg.server.wps;

import java.nio.file.Path;
import org.sarseg.server.references.CoverageRequest;
import org.sarseg.server.references.Download;

/** Where the value of an input comes from. */
sealed interface ValueSource {
  /** Text in the request. */
  record Literal(String text) implements ValueSource {}

  /**
   * A file in the job's own folder: an upload, or an earlier job's output.
   *
   * @param fileName what the client called it, or empty
   */
  record Upload(Path file, String fileName) implements ValueSource {
    Upload(Path file) {
      this(file, "");
    }
  }

  /** A file in an allowed folder, read in place. */
  record LocalFile(Path file) implements ValueSource {}

  /** An allowed URL, fetched when the job starts. */
  record Remote(Download download) implements ValueSource {}

  /** A published layer, or a part of one. */
  record Layer(CoverageRequest request) implements ValueSource {}

  /** The first requested output of another process, which runs in the same job. */
  record Chained(ExecuteRequest request) implements ValueSource {}
}
