package org.sarseg.formats.vector;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.sarseg.core.FullDisk;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.FileKind;
import org.sarseg.geo.Crs;
import org.sarseg.geo.raster.SizeLimits;
import org.sarseg.geo.vector.Features;
import org.sarseg.geo.vector.Polygons;
import org.sarseg.geo.vector.Regions;
import org.sarseg.geo.vector.Shapes;
import org.sarseg.geo.vector.VectorFeature;

/**
 * Reads regions or any features from GeoJSON, GML 2 and 3, GeoPackage, FlatGeobuf, Shapefiles, KML
 * and KMZ. The content decides the format, not the name.
 */
public final class VectorFiles {
  private static final int SIGNATURE_BYTES = 256;

  /** UTF-8's three bytes, as they read in Latin-1. */
  private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

  private VectorFiles() {}

  /** Something that reads a file. */
  @FunctionalInterface
  interface FileRead<T> {
    T get() throws IOException;
  }

  /**
   * Returns the file's polygons. They may be decoded only as they are read, so keep the file until
   * then.
   *
   * @throws SarsegException if the file is missing, damaged, of another format, or holds other
   *     geometries
   */
  public static Regions read(Path file) {
    return orExplain(() -> open(file));
  }

  /**
   * Returns the file's features, of any geometry and with all their attributes.
   *
   * @param layer the one to read, if the file has several
   * @throws SarsegException if the file is missing, damaged or of another format, or has curves
   */
  public static Features readFeatures(Path file, String layer) {
    Features.Builder features = new Features.Builder();
    FeatureSink sink =
        (values, parts) -> features.add(VectorFeature.of(values, Shapes.collect(parts)));
    return features.build(
        orExplain(
            () -> {
              checkIsVector(file);
              return parse(file, layer, false, sink);
            }));
  }

  /** Returns whether a file starts as one of the formats does, and so is no raster. */
  public static boolean recognises(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    String start = withoutLeadingSpace(orExplain(() -> head(file)));
    Optional<FileKind> kind = FileKind.of(file);
    return kind.filter(FileKind::isRaster).isEmpty()
        && (kind.filter(FileKind::isVector).isPresent()
            || Stream.of("fgb", "SQLite format 3", "{", "<").anyMatch(start::startsWith));
  }

  private static String head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  private static String withoutLeadingSpace(String head) {
    return head.replace(BYTE_ORDER_MARK, "").stripLeading();
  }

  private static void checkIsVector(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw badFile("There is no file " + file + ". Check its path.");
    }
    Optional<FileKind> kind = FileKind.of(file);
    if (kind.isPresent()
        && !kind.get().isVector()
        && !Set.of(FileKind.SQLITE, FileKind.ZIP).contains(kind.get())) {
      throw badFile(
          file.getFileName()
              + " is "
              + kind.get().description()
              + ", not a vector file. "
              + (kind.get().isRaster()
                  ? "Give polygons: vectorize makes them from labels."
                  : "Give one, such as a GeoPackage."));
    }
  }

  private static Regions open(Path file) throws IOException {
    checkIsVector(file);
    if (head(file).startsWith("fgb")) {
      return FlatGeobufReader.read(file);
    }
    RegionSpool spool = new RegionSpool(RegionSpool.temporaryFolder(), RegionAttribute.ALL);
    try {
      return spool.regions(parse(file, VectorFormat.LAYER_NAME, true, spool.sink()));
    } catch (IOException | RuntimeException e) {
      spool.close();
      throw e;
    }
  }

  private static Optional<Crs> parse(
      Path file, String layer, boolean guessesLayer, FeatureSink sink) throws IOException {
    String head = head(file);
    String text = withoutLeadingSpace(head);
    FileKind kind = FileKind.of(file).orElse(null);
    if (head.startsWith("fgb")) {
      return FlatGeobufReader.read(file, sink);
    } else if (head.startsWith("SQLite format 3")) {
      return GeoPackageReader.read(file, layer, guessesLayer, sink);
    } else if (head.startsWith("PK")) {
      return ZippedVectors.read(file, layer, sink);
    } else if (kind == FileKind.SHAPEFILE) {
      return ShapefileReader.read(file, sink);
    } else if (kind == FileKind.KML) {
      return KmlReader.read(file, sink);
    } else if (text.startsWith("{")) {
      return GeoJsonReader.read(file, sink);
    } else if (text.startsWith("<")) {
      return GmlReader.read(file, sink);
    }
    throw badFile(
        "The vector file is not GeoJSON, GML, GeoPackage, FlatGeobuf, Shapefile or KML. Convert it with ogr2ogr -f GPKG.");
  }

  /**
   * Runs a read, and turns the many exceptions that decoders throw on a damaged file into one
   * message.
   */
  static <T> T orExplain(FileRead<T> read) {
    try {
      return read.get();
    } catch (IOException
        | IllegalArgumentException
        | IllegalStateException
        | IndexOutOfBoundsException
        | BufferUnderflowException e) {
      if (FullDisk.caused(e)) {
        throw FullDisk.inTemporaryFolder("the polygons", e);
      }
      throw new SarsegException(
          "The vector file cannot be read: it is damaged, cut short or gone. Check it with ogrinfo, or"
              + " make it again.",
          e);
    }
  }

  /**
   * Makes a polygon from the rings in a file. Throws unless each is closed, finite, and has four
   * points or more.
   */
  static Polygon polygon(List<double[]> rings) {
    for (double[] ring : rings) {
      int last = ring.length - 2;
      boolean valid =
          last >= 6 && last % 2 == 0 && ring[0] == ring[last] && ring[1] == ring[last + 1];
      for (double ordinate : ring) {
        valid &= Double.isFinite(ordinate);
      }
      if (!valid) {
        throw badFile(
            "A polygon has a ring that is not closed, or has under four points. Mend it with"
                + " ogr2ogr -makevalid.");
      }
    }
    return Polygons.of(rings);
  }

  /** Makes a point of one x, y pair, or a line of more. Throws unless all are finite. */
  static Geometry pointOrLine(double[] ordinates) {
    if (ordinates.length % 2 != 0 || !Arrays.stream(ordinates).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("A position is not two finite numbers");
    }
    return Shapes.pointOrLine(ordinates);
  }

  /** Makes a point of each x, y pair. */
  static List<Geometry> points(double[] ordinates) {
    return IntStream.range(0, ordinates.length / 2)
        .mapToObj(i -> pointOrLine(Arrays.copyOfRange(ordinates, 2 * i, 2 * i + 2)))
        .toList();
  }

  /** Throws if reading one feature would take more than the heap has. */
  static void checkFitsHeap(long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw badFile(
          "The vector file has a feature too large for the memory. Simplify it with ogr2ogr -simplify, or raise -Xmx in JAVA_OPTS.");
    }
  }

  static SarsegException curves() {
    return badFile(
        "The vector file holds curves, or another geometry that is not read. Convert it with ogr2ogr -nlt CONVERT_TO_LINEAR.");
  }

  static SarsegException notPolygons() {
    return badFile("The regions hold points or lines. Give polygons only.");
  }

  static SarsegException tooManyRegions() {
    return badFile(
        String.format(
            Locale.ROOT,
            "There are more than %,d regions. Clip them with ogr2ogr -spat.",
            SizeLimits.MAX_REGIONS));
  }

  static SarsegException badFile(String message) {
    return SarsegException.badInput("regions", message);
  }
}
