package org.sarseg.server.storage;

import java.io.File;
import java.nio.file.Path;

/** How large a disk is, and how much of it this program may still fill. */
public record DiskSize(long totalBytes, long freeBytes) {
  /** Measures the disk of a folder. One that does not tell, as some mounts, has a total of 0. */
  public static DiskSize of(Path folder) {
    File file = folder.toFile();
    return new DiskSize(file.getTotalSpace(), file.getUsableSpace());
  }
}
