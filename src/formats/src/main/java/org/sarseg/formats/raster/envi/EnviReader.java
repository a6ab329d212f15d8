package org.sarseg.formats.raster.envi;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.codec.SampleCoding;
import org.sarseg.formats.raster.codec.SampleCoding.Kind;
import org.sarseg.formats.raster.sidecar.GdalText;
import org.sarseg.formats.raster.sidecar.Sidecars;
import org.sarseg.formats.raster.storage.RawLayout;
import org.sarseg.formats.raster.storage.RawLayout.Interleave;
import org.sarseg.formats.raster.storage.RawRaster;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.SizeLimits;

/**
 * Opens ENVI rasters, on a disk or in a zip.
 *
 * <p>The header is checked against the limits and the file's length before any pixel is read.
 */
public final class EnviReader {
  /**
   * The extensions of data files whose header may replace the extension, as scene.hdr does for
   * scene.img. Any other file, such as scene.dim or scene.zip, only shares the name.
   */
  private static final List<String> DATA_EXTENSIONS =
      List.of("img", "dat", "bin", "bsq", "bil", "bip", "raw", "envi", "slc", "mlc", "mli", "grd");

  private static final String HEADER_EXTENSION = "hdr";

  /** ENVI's own files that hold no raster, or one in another form. */
  private static final Pattern OTHER_FILE_TYPES =
      Pattern.compile("(?i)envi (meta file|virtual mosaic|spectral library|fft result)");

  /** SNAP ends the description with the band's unit. */
  private static final Pattern SNAP_UNIT = Pattern.compile("Unit: (\\S{1,40})$");

  /** What ENVI and GDAL call a band that has no name. */
  private static final Pattern NO_NAME = Pattern.compile("Band \\d+");

  private EnviReader() {}

  /** Tells whether a file is an ENVI header, or has one beside it. */
  public static boolean recognises(Path file) {
    return isHeaderName(file.getFileName().toString())
        ? EnviHeader.isOne(file)
        : headerOf(file).isPresent();
  }

  /** Returns the names that the header of a data file may have, the likeliest first. */
  public static List<String> headerNames(String dataName) {
    Stream<String> stems =
        DATA_EXTENSIONS.contains(extension(dataName))
            ? Stream.of(dataName, withoutExtension(dataName))
            : Stream.of(dataName);
    return stems.flatMap(stem -> inBothCases(stem, HEADER_EXTENSION)).toList();
  }

  /** Returns the names that the data file of a header may have, the likeliest first. */
  public static List<String> dataNames(String headerName) {
    String stem = withoutExtension(headerName);
    return Stream.concat(
            Stream.of(stem), DATA_EXTENSIONS.stream().flatMap(end -> inBothCases(stem, end)))
        .toList();
  }

  /**
   * Opens a raster by its data file or its header.
   *
   * @throws SarsegException if either is missing or damaged, or the raster is beyond the limits
   */
  public static RawRaster open(Path file) {
    boolean isHeader = isHeaderName(file.getFileName().toString());
    Path data = isHeader ? dataOf(file) : file;
    EnviHeader header =
        EnviHeader.read(isHeader ? file : headerOf(file).orElseThrow(() -> noHeader(file)));
    checkSupported(header);
    RawLayout layout = layout(header, data);
    Sidecars sidecars = Sidecars.of(data);
    Georeference place = EnviGeoreference.of(header);
    return RawRaster.open(
        data,
        header.count("file compression", 0) != 0,
        layout,
        bands(header, layout, sidecars),
        sidecars.orRpc(
            sidecars.georeference(place, place.crs()),
            EnviGeoreference.rpc(header),
            layout.width(),
            layout.height()));
  }

  private static Optional<Path> headerOf(Path data) {
    return headerNames(data.getFileName().toString()).stream()
        .map(data::resolveSibling)
        .filter(EnviHeader::isOne)
        .findFirst();
  }

  private static Path dataOf(Path header) {
    String stem = withoutExtension(header.getFileName().toString());
    return dataNames(header.getFileName().toString()).stream()
        .map(header::resolveSibling)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new SarsegException(
                    header.getFileName()
                        + " is an ENVI header, and no data file such as "
                        + stem
                        + ".img lies beside it. Keep the two together, and name the data file."));
  }

  private static void checkSupported(EnviHeader header) {
    boolean framed =
        Stream.of("major frame offsets", "minor frame offsets")
            .anyMatch(key -> header.list(key).stream().anyMatch(n -> header.number(key, n) != 0));
    if (framed) {
      throw new SarsegException(
          header.name()
              + " states frame offsets, which are not read. Convert the raster with gdal_translate.");
    }
    if (OTHER_FILE_TYPES.matcher(header.text("file type")).matches()) {
      throw new SarsegException(
          header.name()
              + " describes an "
              + header.text("file type")
              + ", not a raster. Save the scene as ENVI Standard or GeoTIFF.");
    }
  }

  private static RawLayout layout(EnviHeader header, Path data) {
    long width = header.count("samples");
    long height = header.count("lines");
    long bands = header.count("bands", 1);
    if (width == 0 || height == 0 || bands == 0) {
      throw header.damaged("samples, lines or bands is 0");
    }
    SizeLimits.check(width, height, bands);
    return RawLayout.packed(
        (int) width,
        (int) height,
        (int) bands,
        coding(header),
        header.count("header offset", 0),
        bands == 1 ? Interleave.BSQ : interleave(header, data));
  }

  /** The cases are IDL's type codes. */
  private static SampleCoding coding(EnviHeader header) {
    long byteOrder = header.count("byte order", 0);
    if (byteOrder > 1) {
      throw header.damaged("byte order is neither 0 nor 1");
    }
    ByteOrder order = byteOrder == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    long type = header.count("data type");
    return switch ((int) Math.min(type, Integer.MAX_VALUE)) {
      case 1 -> new SampleCoding(Kind.UNSIGNED, 8, false, order);
      case 2 -> new SampleCoding(Kind.SIGNED, 16, false, order);
      case 3 -> new SampleCoding(Kind.SIGNED, 32, false, order);
      case 4 -> new SampleCoding(Kind.FLOAT, 32, false, order);
      case 5 -> new SampleCoding(Kind.FLOAT, 64, false, order);
      case 6 -> new SampleCoding(Kind.FLOAT, 32, true, order);
      case 9 -> new SampleCoding(Kind.FLOAT, 64, true, order);
      case 12 -> new SampleCoding(Kind.UNSIGNED, 16, false, order);
      case 13 -> new SampleCoding(Kind.UNSIGNED, 32, false, order);
      case 14 -> new SampleCoding(Kind.SIGNED, 64, false, order);
      case 15 -> new SampleCoding(Kind.UNSIGNED, 64, false, order);
      default -> throw header.damaged("there is no data type " + type);
    };
  }

  /** Where the header is silent, the data file's extension tells, as in GDAL. */
  private static Interleave interleave(EnviHeader header, Path data) {
    String stated = header.text("interleave");
    String word = stated.isEmpty() ? extension(data.getFileName().toString()) : stated;
    Optional<Interleave> known =
        Stream.of(Interleave.values()).filter(one -> one.name().equalsIgnoreCase(word)).findFirst();
    if (known.isEmpty() && !stated.isEmpty()) {
      throw header.damaged("interleave is none of bsq, bil and bip");
    }
    return known.orElse(Interleave.BSQ);
  }

  private static List<Band> bands(EnviHeader header, RawLayout layout, Sidecars sidecars) {
    List<String> names = header.list("band names");
    double[] gains = perBand(header, "data gain values", layout.bands(), 1);
    double[] offsets = perBand(header, "data offset values", layout.bands(), 0);
    List<Band> bands = new ArrayList<>();
    for (int i = 0; i < layout.bands(); i++) {
      Band declared =
          new Band(
              layout.coding().type(),
              Band.Role.VALUE,
              GdalText.number(header.text("data ignore value")),
              gains[i],
              offsets[i],
              i < names.size() && !NO_NAME.matcher(names.get(i)).matches() ? names.get(i) : "",
              layout.bands() == 1 ? unit(header) : "");
      Band band = sidecars.band(i + 1, declared);
      bands.addAll(
          layout.coding().complex()
              ? List.of(band.withRole(Band.Role.REAL), band.withRole(Band.Role.IMAGINARY))
              : List.of(band));
    }
    return bands;
  }

  private static double[] perBand(EnviHeader header, String key, int bands, double otherwise) {
    List<String> items = header.list(key);
    if (items.isEmpty()) {
      return Stream.generate(() -> otherwise).limit(bands).mapToDouble(x -> x).toArray();
    }
    if (items.size() != bands) {
      throw header.damaged(key + " has " + items.size() + " values for " + bands + " bands");
    }
    return items.stream().mapToDouble(item -> header.number(key, item)).toArray();
  }

  private static String unit(EnviHeader header) {
    Matcher unit = SNAP_UNIT.matcher(header.text("description"));
    return !unit.find() ? "" : unit.group(1).endsWith("_db") ? "dB" : unit.group(1);
  }

  private static SarsegException noHeader(Path data) {
    return new SarsegException(
        data.getFileName() + " has no ENVI header beside it. Keep the two files together.");
  }

  private static boolean isHeaderName(String name) {
    return extension(name).equals(HEADER_EXTENSION);
  }

  private static Stream<String> inBothCases(String stem, String extension) {
    return Stream.of(stem + "." + extension, stem + "." + extension.toUpperCase(Locale.ROOT));
  }

  private static String extension(String name) {
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  private static String withoutExtension(String name) {
    return name.substring(0, name.lastIndexOf('.'));
  }
}
