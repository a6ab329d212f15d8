package org.sarseg.formats.raster.tiff;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;

/** Reads windows of one image of a TIFF: the full one, an overview or a mask. */
final class TiffImage implements AutoCloseable {
  /** Copying this many unwanted bytes takes about as long as one more system call. */
  private static final int MAX_SKIPPED_BYTES = 4096;

  /** Larger reads no longer stay in the processor's cache. */
  private static final int MAX_BYTES_PER_READ = 1 << 16;

  private final String name;
  private final BlockLayout layout;
  private final StoredBlocks stored;
  private final DecodedBlocks blocks;
  private final double sparseFill;

  /** Takes a part of a row, whose first number starts at a bit of the bytes. */
  @FunctionalInterface
  private interface RowSink {
    void accept(byte[] bytes, int bit, int at, int count);
  }

  /** Takes a part of a row that a sparse file leaves out. */
  @FunctionalInterface
  private interface GapSink {
    void accept(int from, int to);
  }

  /**
   * Checks that the file holds all the blocks that it lists.
   *
   * @param sparseFill the value of the pixels in blocks that a sparse file leaves out
   */
  TiffImage(ImageDirectory directory, double sparseFill) throws IOException {
    name = directory.file().name();
    layout = BlockLayout.of(directory);
    stored = new StoredBlocks(directory, layout);
    blocks = DecodedBlocks.of(stored);
    this.sparseFill = sparseFill;
  }

  BlockLayout layout() {
    return layout;
  }

  /** Returns the size of the smallest window that can be read without decoding more. */
  Window block() {
    return stored.isUncompressed() || blocks instanceof SpilledBlocks
        ? Window.of(1, 1)
        : Window.of(layout.blockWidth(), layout.blockHeight());
  }

  float[] read(int channel, Window window) {
    float[] values = new float[window.size()];
    int step = layout.pixelBits();
    visit(
        channel,
        window,
        (bytes, bit, at, count) -> layout.samples().toFloats(bytes, bit, step, values, at, count),
        (from, to) -> Arrays.fill(values, from, to, (float) sparseFill));
    return values;
  }

  int[] readIntegers(int channel, Window window) {
    int[] values = new int[window.size()];
    int step = layout.pixelBits();
    visit(
        channel,
        window,
        (bytes, bit, at, count) -> layout.samples().toIntegers(bytes, bit, step, values, at, count),
        (from, to) -> Arrays.fill(values, from, to, layout.samples().toInteger(sparseFill)));
    return values;
  }

  /** Hands each row of the window, block by block, to one of the sinks. */
  private void visit(int channel, Window window, RowSink rows, GapSink gaps) {
    Objects.checkIndex(channel, layout.channels());
    Objects.checkFromIndexSize(window.x(), window.width(), layout.width());
    Objects.checkFromIndexSize(window.y(), window.height(), layout.height());
    if (window.pixels() == 0) {
      return;
    }
    int width = layout.blockWidth();
    int height = layout.blockHeight();
    int plane = channel / layout.channelsPerBlock();
    stored.prepare(window, plane);
    int channelBit = channel % layout.channelsPerBlock() * layout.samples().bits();
    int partBytes = Math.min(window.width(), width) * layout.pixelBits() / 8 + 2;
    int rowBytes = layout.rowBytes();
    int rowsPerRead = rowsPerRead(Math.min(window.height(), height), partBytes);
    byte[] bytes = new byte[(rowsPerRead - 1) * rowBytes + partBytes];
    for (int row = window.y() / height; row * height < window.bottom(); row++) {
      for (int column = window.x() / width; column * width < window.right(); column++) {
        int index = (plane * layout.blocksDown() + row) * layout.blocksAcross() + column;
        Window part = new Window(column * width, row * height, width, height).intersect(window);
        int firstBit = part.x() % width * layout.pixelBits();
        int length = (firstBit % 8 + part.width() * layout.pixelBits() + 7) / 8;
        DecodedBlocks.Block block = stored.isAbsent(index) ? null : blocks.get(index);
        for (int y = part.y(); y < part.bottom(); y++) {
          int at = (y - window.y()) * window.width() + part.x() - window.x();
          if (block == null) {
            gaps.accept(at, at + part.width());
          } else {
            int rowInRead = (y - part.y()) % rowsPerRead;
            if (rowInRead == 0) {
              int further = Math.min(rowsPerRead, part.bottom() - y) - 1;
              long position = (long) (y % height) * rowBytes + firstBit / 8;
              fetch(block, position, bytes, further * rowBytes + length);
            }
            rows.accept(
                bytes, 8 * rowInRead * rowBytes + firstBit % 8 + channelBit, at, part.width());
          }
        }
      }
    }
  }

  /** Short rows are read several at a time, with the bytes between them, to save system calls. */
  private int rowsPerRead(int rows, int partBytes) {
    return stored.isUncompressed() && layout.rowBytes() - partBytes <= MAX_SKIPPED_BYTES
        ? Math.max(1, Math.min(rows, MAX_BYTES_PER_READ / layout.rowBytes()))
        : 1;
  }

  private void fetch(DecodedBlocks.Block block, long position, byte[] into, int length) {
    try {
      block.read(position, into, length);
    } catch (IOException e) {
      throw new SarsegException(
          name + " changed or vanished while it was read. Check its drive, and run again.", e);
    }
  }

  @Override
  public void close() {
    blocks.close();
  }
}
