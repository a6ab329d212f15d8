package org.sarseg.formats.raster.tiff;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sarseg.core.Progress;
import org.sarseg.formats.raster.storage.ConcurrentFile;
import org.sarseg.formats.raster.tiff.TiffTags.Compression;
import org.sarseg.formats.raster.tiff.TiffTags.PlanarConfiguration;
import org.sarseg.formats.raster.tiff.TiffTags.SubfileType;
import org.sarseg.formats.raster.tiff.TilePyramid.Level;
import org.sarseg.formats.raster.tiff.TilePyramid.Purpose;
import org.sarseg.geo.raster.Raster;

/**
 * Writes tiled GeoTIFFs, compressed with Deflate, and with overviews if they are large. Each pixel
 * is read once, and the bytes are the same on any number of threads.
 *
 * <p>The order is the cloud-optimised one of "File format details" in the manual of GDAL's COG
 * driver: all directories, then the tiles from the smallest overview to the full image.
 */
public final class GeoTiffWriter {
  /** The reach of the 32-bit offsets in a TIFF that is not a BigTIFF. */
  private static final long MAX_CLASSIC_BYTES = (1L << 32) - 1;

  private static final int LEADER_BYTES = 4;
  private static final int TRAILER_BYTES = 4;
  private static final int BUFFER_BYTES = 1 << 18;

  /** The "header ghost area": text after the header, by which GDAL knows the layout. */
  private static final String GHOST_AREA =
      """
      GDAL_STRUCTURAL_METADATA_SIZE=000140 bytes
      LAYOUT=IFDS_BEFORE_DATA
      BLOCK_ORDER=ROW_MAJOR
      BLOCK_LEADER=SIZE_AS_UINT4
      BLOCK_TRAILER=LAST_4_BYTES_REPEATED
      KNOWN_INCOMPATIBLE_EDITION=NO
      """
          + " \0";

  private final Raster raster;
  private final PixelFormat format;
  private final List<Level> levels;

  private GeoTiffWriter(Raster raster, PixelFormat format, List<Level> levels) {
    this.raster = raster;
    this.format = format;
    this.levels = levels;
  }

  /**
   * Writes the file, as a BigTIFF only if it passes 4 GB. Overviews average real floats. They take
   * the nearest pixel of integers, which may be labels, and of complex samples, whose phases would
   * cancel.
   *
   * @throws IOException if the file, or a scratch file of its size beside it, cannot be written
   */
  public static void write(Raster raster, Path file, Progress progress) throws IOException {
    write(raster, file, progress, MAX_CLASSIC_BYTES);
  }

  /** Writes as {@link #write} does, but overviews take the nearest pixel of floats too. */
  public static void writeLabels(Raster raster, Path file, Progress progress) throws IOException {
    write(raster, Purpose.LABELS, file, progress, MAX_CLASSIC_BYTES);
  }

  /** Writes quickly a file that is read once: with no overviews, and speckle left uncompressed. */
  public static void writeForUpload(Raster raster, Path file, Progress progress)
      throws IOException {
    write(raster, Purpose.UPLOAD, file, progress, MAX_CLASSIC_BYTES);
  }

  static void write(Raster raster, Path file, Progress progress, long maxClassicBytes)
      throws IOException {
    PixelFormat format = PixelFormat.of(raster);
    boolean averaged = !format.type().isInteger() && !format.complex();
    write(
        raster, averaged ? Purpose.MEASUREMENTS : Purpose.LABELS, file, progress, maxClassicBytes);
  }

  private static void write(
      Raster raster, Purpose purpose, Path file, Progress progress, long maxClassicBytes)
      throws IOException {
    PixelFormat format = PixelFormat.of(raster);
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    // The directories come first but list the tiles' sizes, so the tiles wait in a scratch file.
    try (ConcurrentFile scratch = ConcurrentFile.scratch(folder)) {
      List<Level> levels = TilePyramid.compress(raster, format, purpose, scratch, progress);
      new GeoTiffWriter(raster, format, levels).assemble(scratch, file, maxClassicBytes);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private void assemble(ConcurrentFile scratch, Path file, long maxClassicBytes)
      throws IOException {
    byte[] head = head(false);
    long tiles = levels.stream().mapToLong(level -> level.lengths().length).sum();
    if (head.length + scratch.size() + (LEADER_BYTES + TRAILER_BYTES) * tiles > maxClassicBytes) {
      head = head(true);
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES)) {
      out.write(head);
      for (int i = levels.size() - 1; i >= 0; i--) {
        Level level = levels.get(i);
        for (int tile = 0; tile < level.lengths().length; tile++) {
          writeTile(scratch.read(level.positions()[tile], level.lengths()[tile]), out);
        }
      }
    }
  }

  /** Writes a tile between its leader (its length) and its trailer (its last bytes again). */
  private static void writeTile(byte[] tile, OutputStream out) throws IOException {
    out.write(
        ByteBuffer.allocate(LEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(tile.length)
            .array());
    out.write(tile);
    out.write(tile, tile.length - TRAILER_BYTES, TRAILER_BYTES);
  }

  /** Returns everything before the first tile: header, ghost area and directories. */
  private byte[] head(boolean bigTiff) {
    byte[] ghostArea = GHOST_AREA.getBytes(StandardCharsets.US_ASCII);
    int start = DirectoryBuilder.header(bigTiff, 0).length + ghostArea.length;
    List<DirectoryBuilder> directories =
        IntStream.range(0, levels.size()).mapToObj(level -> fields(level, bigTiff)).toList();
    ByteBuffer head =
        ByteBuffer.allocate(start + directories.stream().mapToInt(DirectoryBuilder::size).sum());
    long position = head.capacity();
    for (int i = levels.size() - 1; i >= 0; i--) {
      int[] lengths = levels.get(i).lengths();
      long[] offsets = new long[lengths.length];
      for (int tile = 0; tile < lengths.length; tile++) {
        offsets[tile] = position + LEADER_BYTES;
        position += LEADER_BYTES + lengths[tile] + TRAILER_BYTES;
      }
      directories.get(i).offsets(TiffTags.TILE_OFFSETS, offsets);
    }
    head.put(DirectoryBuilder.header(bigTiff, start)).put(ghostArea);
    for (DirectoryBuilder directory : directories) {
      int next = head.position() + directory.size();
      head.put(directory.encode(head.position(), next == head.capacity() ? 0 : next));
    }
    return head.array();
  }

  private DirectoryBuilder fields(int index, boolean bigTiff) {
    Level level = levels.get(index);
    DirectoryBuilder fields = new DirectoryBuilder(bigTiff);
    fields.integers(TiffTags.WIDTH, level.width());
    fields.integers(TiffTags.HEIGHT, level.height());
    fields.shorts(TiffTags.COMPRESSION, Compression.DEFLATE);
    fields.shorts(TiffTags.PLANAR_CONFIGURATION, PlanarConfiguration.INTERLEAVED);
    fields.shorts(TiffTags.TILE_WIDTH, level.tileSide());
    fields.shorts(TiffTags.TILE_HEIGHT, level.tileSide());
    // The offsets depend on the size of the directories, so for now they only take up their room.
    fields.offsets(TiffTags.TILE_OFFSETS, new long[level.lengths().length]);
    fields.integers(TiffTags.TILE_BYTE_COUNTS, level.lengths());
    BandFieldWriter.writeSamples(format, raster.palette(), fields);
    if (index == 0) {
      BandFieldWriter.writeMetadata(format, raster.origin(), fields);
      GeoreferenceFieldWriter.write(raster.georeference(), fields);
    } else {
      fields.integers(TiffTags.SUBFILE_TYPE, SubfileType.OVERVIEW);
    }
    return fields;
  }
}
