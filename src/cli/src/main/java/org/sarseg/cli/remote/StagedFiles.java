package org.sarseg.cli.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.process.spec.StagedUpload;

/**
 * The files that one run has streamed into GeoServer's data directory, through its REST API. They
 * are deleted also if the program is stopped.
 */
final class StagedFiles {
  private static final String RESOURCES = "/rest/resource/";
  private static final String TYPE = "application/octet-stream";
  private static final int BLOCK_BYTES = 1 << 18;

  /** How long a stopped program waits for a deletion. */
  private static final Duration MAX_DELETE_WAIT = Duration.ofSeconds(10);

  /** GeoServer keeps what it got of a broken upload, and needs a moment to close that file. */
  private static final long SETTLE_MILLIS = 500;

  private final ServerConnection server;
  private final List<StagedUpload> created = new ArrayList<>();
  private final Thread onCtrlC = new Thread(() -> delete().forEach(RemoteProcess::warn));
  private volatile boolean ended;
  private volatile boolean incomplete;

  StagedFiles(ServerConnection server) {
    this.server = server;
  }

  /** Sends a file, or gives nothing if this login may not write there. */
  Optional<StagedUpload> send(Path file, Progress progress) {
    StagedUpload upload = new StagedUpload(UUID.randomUUID());
    if (!server.hasLogin() || !create(upload)) {
      return Optional.empty();
    }
    long size = file.toFile().length();
    AtomicLong sent = new AtomicLong();
    incomplete = true;
    int status =
        server
            .send(
                "PUT",
                RESOURCES + upload.path(),
                new RequestBody(TYPE, size, out -> copy(file, out, sent)),
                () -> progress.report("Uploading", sent.get() / (double) size))
            .statusCode();
    incomplete = false;
    if (status / 100 != 2) {
      throw new SarsegException(
          "%s answered %s to an upload of %s MB. Check the room in its data directory, and the size"
                  .formatted(server.base(), status, Uploads.megabytes(size))
              + " that a proxy before it allows.");
    }
    return Optional.of(upload);
  }

  /** Breaks off an upload and deletes every file. Returns a warning for each that stays. */
  synchronized List<String> delete() {
    ended = true;
    boolean interrupted = Thread.interrupted();
    if (incomplete && !created.isEmpty()) {
      try {
        Thread.sleep(SETTLE_MILLIS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    List<String> warnings = new ArrayList<>();
    for (StagedUpload upload : created) {
      if (!isDeleted(upload)) {
        warnings.add(
            "An upload stays on %s. Delete %s from its data directory."
                .formatted(server.base(), upload.folder()));
      }
    }
    created.clear();
    WpsClient.removeShutdownHook(onCtrlC);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return warnings;
  }

  /** Tries the rights with an empty file, since a refusal of a large one only breaks the pipe. */
  private synchronized boolean create(StagedUpload upload) {
    if (ended) {
      throw new SarsegException("Stopped before the upload.");
    }
    try {
      if (server.send("PUT", RESOURCES + upload.path(), TYPE, new byte[0]).statusCode() != 201) {
        return false;
      }
    } catch (SarsegException refusedOrRedirected) {
      // The REST API may have a login of its own. A server that is gone fails the next request.
      return false;
    }
    created.add(upload);
    if (created.size() == 1) {
      try {
        Runtime.getRuntime().addShutdownHook(onCtrlC);
      } catch (IllegalStateException shuttingDown) {
        throw new SarsegException("Stopped before the upload.", shuttingDown);
      }
    }
    return true;
  }

  private boolean isDeleted(StagedUpload upload) {
    try {
      int status = server.delete(RESOURCES + upload.folder(), MAX_DELETE_WAIT).statusCode();
      return status / 100 == 2 || status == 404;
    } catch (SarsegException noAnswer) {
      return false;
    }
  }

  private void copy(Path file, OutputStream out, AtomicLong sent) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        if (ended) {
          throw new SarsegException("Stopped during the upload.");
        }
        out.write(block, 0, count);
        sent.addAndGet(count);
      }
    }
  }
}
