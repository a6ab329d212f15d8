package org.sarseg.server.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.jetty.util.IO;
import org.sarseg.core.FullDisk;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.AtomicFiles;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.OwsException;

/**
 * Sends downloads that must first be made as a file. That lies in the data folder, or in the
 * temporary folder if the first is full. It counts against no quota, so stored data can always be
 * taken out.
 *
 * @param folder a place in the data folder where the next start deletes what a crash left
 */
public record ScratchDownloads(Path folder, DataSpace space) {
  /** Makes the file and sends it, or returns false if there is room for it nowhere. */
  public boolean send(Exchange exchange, String name, String mimeType, AtomicFiles.Content content)
      throws IOException {
    for (Path parent : List.of(folder, FullDisk.temporaryFolder())) {
      Path scratch = parent.resolve("sarseg-" + UUID.randomUUID());
      Path file = scratch.resolve("download" + name.substring(name.lastIndexOf('.')));
      try {
        if (write(file, content)) {
          exchange.sendFile(file, mimeType, name);
          return true;
        }
      } finally {
        IO.delete(scratch);
      }
    }
    return false;
  }

  /** Returns the refusal of a download for which there was no room. */
  public static OwsException noRoom(String name, String instead) {
    return DataSpace.noRoom(
        "The server's disk is too full to make " + name + ". Free some space, or " + instead + ".");
  }

  private boolean write(Path file, AtomicFiles.Content content) throws IOException {
    try {
      Files.createDirectory(file.resolveSibling(""));
      content.writeTo(file);
      return true;
    } catch (IOException | UncheckedIOException | SarsegException failure) {
      if (FullDisk.caused(failure) || space.explain(failure).isPresent()) {
        return false;
      }
      throw failure;
    }
  }
}
