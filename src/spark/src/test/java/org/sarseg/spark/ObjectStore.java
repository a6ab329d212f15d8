package org.sarseg.spark;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files as store://bucket/PATH. As on S3, a folder has no size, and its time is "now". */
public final class ObjectStore extends RawLocalFileSystem {
  static final String ROOT = "store://bucket";
  static final String UNLISTABLE = "unlistable";

  private static final AtomicLong CLOCK = new AtomicLong();

  @Override
  public URI getUri() {
    return URI.create(ROOT);
  }

  /** A bucket may allow reading, and no listing. */
  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    if (folder.getName().equals(UNLISTABLE)) {
      throw new IOException("Access denied");
    }
    return super.listStatus(folder);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus local = super.getFileStatus(path);
    return local.isDirectory()
        ? new FileStatus(0, true, 1, 0, CLOCK.incrementAndGet(), makeQualified(path))
        : new FileStatus(
            local.getLen(), false, 1, 0, local.getModificationTime(), makeQualified(path));
  }
}
