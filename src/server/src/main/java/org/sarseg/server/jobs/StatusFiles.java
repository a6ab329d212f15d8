package org.sarseg.server.jobs;

import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.sarseg.core.SarsegException;
import org.sarseg.server.storage.DataSpace;

/**
 * Records that jobs have failed, also on a full disk. A status that finds no room is answered from
 * memory until it is saved. If the server stops first, the next one finds the job unfinished or
 * gone, and so still reports a failure.
 */
final class StatusFiles {
  private final Map<JobFolder, JobStatus> unsaved = new ConcurrentHashMap<>();
  private final DataSpace space;

  StatusFiles(DataSpace space) {
    this.space = space;
  }

  Optional<JobStatus> load(JobFolder folder) {
    return Optional.ofNullable(unsaved.get(folder)).or(folder::load);
  }

  void saveFailure(JobFolder folder, JobStatus failed) {
    unsaved.put(folder, failed);
    trySave(folder);
  }

  /** Turns a success into a failure, and deletes its outputs. That needs no room. */
  void withdraw(JobFolder folder, JobStatus failed) {
    saveFailure(folder, failed);
    if (unsaved.containsKey(folder)) {
      // Otherwise a crash would leave a success without its outputs.
      folder.deleteStatus();
    }
    folder.deleteOutputs();
    trySave(folder);
  }

  void delete(JobFolder folder) {
    unsaved.remove(folder);
    folder.delete();
    space.measure(folder.root());
  }

  void retryUnsaved() {
    unsaved.keySet().forEach(this::trySave);
  }

  private void trySave(JobFolder folder) {
    unsaved.computeIfPresent(
        folder,
        (unused, status) -> {
          try {
            folder.save(status);
            return null;
          } catch (SarsegException noRoom) {
            return Files.exists(folder.root()) ? status : null;
          }
        });
    space.measure(folder.root());
  }
}
