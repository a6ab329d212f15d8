package org.sarseg.server.wps;

import java.nio.file.Path;
import org.sarseg.server.references.CoverageRequest;
import org.sarseg.server.references.Download;

/** Where the value of an input comes from. */
sealed interface Source {
  /** Text in the request. */
  record Literal(String text) implements Source {}

  /** A file of the job's own: an upload, or an earlier job's output. */
  record Upload(Path file) implements Source {}

  /** A file in an allowed folder, read in place. */
  record Shared(Path file) implements Source {}

  /** An allowed URL, fetched when the job starts. */
  record Remote(Download download) implements Source {}

  /** A published layer, or a part of one. */
  record Layer(CoverageRequest request) implements Source {}

  /** The first output that another process is asked for. */
  record Chained(ExecuteRequest request) implements Source {}
}
