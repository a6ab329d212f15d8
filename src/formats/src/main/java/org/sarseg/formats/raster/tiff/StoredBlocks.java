package org.sarseg.formats.raster.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.sarseg.core.SarsegException;

/** The blocks of one image as they lie in the file, and their decoding. */
final class StoredBlocks {
  private static final int CHUNK_BYTES = 1 << 20;
  private static final long MAX_PADDING = 1 << 26;

  /** Takes a block's decoded rows, some at a time. */
  @FunctionalInterface
  interface Sink {
    void accept(long position, byte[] rows, int length);
  }

  private final TiffFile file;
  private final Layout layout;
  private final Codec codec;
  private final Predictor predictor;
  private final long[] offsets;
  private final long[] lengths;

  StoredBlocks(Directory directory, Layout layout) throws IOException {
    this.file = directory.file();
    this.layout = layout;
    Codecs codecs = new Codecs(directory, layout);
    codec = codecs.codec();
    predictor = codecs.predictor();
    boolean tileFields = directory.has(Tags.TILE_OFFSETS);
    offsets = directory.integers(tileFields ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS);
    long[] counts = directory.integers(tileFields ? Tags.TILE_BYTE_COUNTS : Tags.STRIP_BYTE_COUNTS);
    if (offsets.length < layout.blocks()) {
      throw file.damaged("it lists " + offsets.length + " of its " + layout.blocks() + " blocks");
    }
    lengths = new long[(int) layout.blocks()];
    Arrays.setAll(lengths, block -> length(block, block < counts.length ? counts[block] : 0));
    checkComplete();
  }

  private long length(int block, long stated) {
    if (offsets[block] == 0) {
      return 0;
    }
    if (stated == 0 && lengths.length == 1) {
      return isPlain() ? layout.bytes(block) : Math.max(1, file.size() - offsets[block]);
    }
    if (isPlain() && stated > 0) {
      if (stated < layout.bytes(block) && lengths.length > 1) {
        throw file.damaged("block " + block + " is too short for its pixels");
      }
      return layout.bytes(block);
    }
    return stated;
  }

  private void checkComplete() {
    int last = 0;
    for (int block = 0; block < lengths.length; block++) {
      if (offsets[block] < 0 || lengths[block] < 0 || offsets[block] + lengths[block] < 0) {
        throw file.damaged("it points outside itself");
      }
      if (offsets[block] + lengths[block] > offsets[last] + lengths[last]) {
        last = block;
      }
    }
    file.checkHolds(offsets[last], lengths[last]);
  }

  String name() {
    return file.name();
  }

  Layout layout() {
    return layout;
  }

  /** Tells whether samples can be read straight from the file. */
  boolean isPlain() {
    return codec == Codec.NONE;
  }

  /** Tells whether a block was left out of a sparse file. */
  boolean isAbsent(int block) {
    return lengths[block] == 0;
  }

  Blocks.Block plain(int block) {
    return (position, into, length) -> file.disk().read(offsets[block] + position, into, 0, length);
  }

  byte[] decode(int block) {
    byte[] rows = new byte[Math.toIntExact(layout.bytes(block))];
    decode(block, rows, (position, chunk, length) -> {});
    return rows;
  }

  /** Decodes a block of any size in little memory. */
  void decode(int block, Sink sink) {
    int rows = Math.min(layout.rows(block), Math.max(1, CHUNK_BYTES / layout.rowBytes()));
    decode(block, new byte[rows * layout.rowBytes()], sink);
  }

  private void decode(int block, byte[] chunk, Sink sink) {
    long size = layout.bytes(block);
    try (InputStream decoded =
        codec.decode(file.disk().stream(offsets[block], lengths[block]), layout.rows(block))) {
      for (long done = 0; done < size; done += chunk.length) {
        int length = (int) Math.min(chunk.length, size - done);
        if (decoded.readNBytes(chunk, 0, length) < length) {
          throw new EOFException();
        }
        predictor.undo(chunk, length);
        sink.accept(done, chunk, length);
      }
      // A codec checks its checksum only at its end, which lies beyond a tile's padding.
      decoded.skip(
          Math.min((long) layout.blockHeight() * layout.rowBytes() - size + 1, MAX_PADDING));
    } catch (SarsegException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // Libraries meet bad data with unchecked exceptions of many kinds.
      SarsegException damaged = file.damaged("block " + block + " cannot be decompressed");
      damaged.addSuppressed(e);
      throw damaged;
    }
  }
}
