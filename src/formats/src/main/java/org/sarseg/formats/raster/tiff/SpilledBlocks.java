package org.sarseg.formats.raster.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;

/** Decodes each block once, when it is first needed, into a temporary file. */
final class SpilledBlocks implements Blocks {
  private final StoredBlocks stored;
  private final Path folder = Path.of(System.getProperty("java.io.tmpdir"));
  private final Object[] locks = Stream.generate(Object::new).limit(64).toArray();
  private final AtomicLong end = new AtomicLong();

  /** Where each block ends in the temporary file, or 0 until it is decoded. */
  private final AtomicLongArray ends;

  private @Nullable DiskFile scratch;

  SpilledBlocks(StoredBlocks stored) {
    this.stored = stored;
    ends = new AtomicLongArray((int) stored.layout().blocks());
  }

  @Override
  public Block get(int block) {
    DiskFile file = scratch();
    long size = stored.layout().bytes(block);
    if (ends.get(block) == 0) {
      synchronized (locks[block % locks.length]) {
        if (ends.get(block) == 0) {
          long start = end.getAndAdd(size);
          stored.decode(block, (at, rows, length) -> write(file, start + at, rows, length));
          ends.set(block, start + size);
        }
      }
    }
    long start = ends.get(block) - size;
    return (position, into, length) -> file.read(start + position, into, 0, length);
  }

  private synchronized DiskFile scratch() {
    if (scratch == null) {
      try {
        scratch = DiskFile.scratch(folder);
      } catch (IOException e) {
        throw noRoom(e);
      }
    }
    return scratch;
  }

  private void write(DiskFile file, long position, byte[] rows, int length) {
    try {
      file.write(position, rows, length);
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  private SarsegException noRoom(IOException cause) {
    return new SarsegException(
        "The compressed strips of the input cannot be unpacked into "
            + folder
            + ". Free some space there, name another folder with -Djava.io.tmpdir in JAVA_OPTS, or"
            + " tile the input with gdal_translate -co TILED=YES.",
        cause);
  }

  @Override
  public synchronized void close() {
    if (scratch != null) {
      scratch.close();
    }
  }
}
