package org.sarseg.server.jobs;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jetty.util.IO;
import org.sarseg.formats.AtomicFiles;

/** One job on disk: job.json, the inputs while it runs, and the outputs once it has succeeded. */
record JobFolder(Path root) {
  private static final Gson GSON = new Gson();

  Path inputs() {
    return root.resolve("inputs");
  }

  Path outputs() {
    return root.resolve("outputs");
  }

  void create() throws IOException {
    Files.createDirectories(inputs());
    Files.createDirectories(outputs());
  }

  void save(JobStatus status) {
    save(status, () -> {});
  }

  /** Runs a step once the status has found room, and saves that only if the step succeeds. */
  void save(JobStatus status, Runnable step) {
    try (AtomicFiles files = new AtomicFiles()) {
      files.add(statusFile(), file -> Files.writeString(file, GSON.toJson(status)));
      step.run();
      files.commit();
    }
  }

  /** Returns nothing for a job that was never accepted, or whose file is damaged. */
  Optional<JobStatus> load() {
    try {
      return Optional.ofNullable(GSON.fromJson(Files.readString(statusFile()), JobStatus.class))
          .filter(status -> status.state() != null && status.request() != null);
    } catch (NoSuchFileException | JsonParseException absent) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void deleteStatus() {
    IO.delete(statusFile());
  }

  void deleteInputs() {
    IO.delete(inputs());
  }

  void deleteOutputs() {
    IO.delete(outputs());
  }

  void delete() {
    // The status goes first, so that a crash leaves no success without its outputs.
    deleteStatus();
    IO.delete(root);
  }

  private Path statusFile() {
    return root.resolve("job.json");
  }
}
