package org.sarseg.formats.raster.snap;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.envi.EnviReader;
import org.sarseg.formats.raster.link.LinkResolver;
import org.sarseg.formats.raster.sidecar.GdalText;
import org.sarseg.formats.raster.storage.BandwiseRaster;
import org.sarseg.formats.raster.storage.BandwiseRaster.Plane;
import org.sarseg.formats.raster.storage.Convertible;
import org.sarseg.formats.raster.storage.RawRaster;
import org.sarseg.formats.xml.BoundedXmlReader;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.DescribedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.geo.raster.SizeLimits;

/**
 * Opens a BEAM-DIMAP product: a .dim document, and an ENVI file for each band and tie-point grid.
 *
 * <p>Virtual bands are left out, with a warning. Most only restate the stored ones, as intensity or
 * in dB, and would count as further channels.
 */
public final class DimapReader {
  /** The source product's metadata, which is most of the document. */
  private static final String UNUSED_ELEMENT = "Dataset_Sources";

  private final Path file;
  private final LinkResolver links;
  private final XmlElement root;
  private final List<RawRaster> opened = new ArrayList<>();

  private DimapReader(Path file, LinkResolver links) {
    this.file = file;
    this.links = links;
    root = BoundedXmlReader.read(file, UNUSED_ELEMENT);
  }

  /**
   * Opens a product by its .dim.
   *
   * @throws SarsegException if it is damaged, lacks a file or is beyond the limits
   */
  public static Raster open(Path file, LinkResolver links) {
    DimapReader reader = new DimapReader(file, links);
    try {
      return DescribedRaster.warning(reader.raster(), reader.warnings());
    } catch (RuntimeException e) {
      reader.opened.forEach(Raster::close);
      throw e;
    }
  }

  /** Returns the data files of a product's bands and grids, as its .dim spells them. */
  public static List<String> dataLinks(Path file) {
    XmlElement root = BoundedXmlReader.read(file, UNUSED_ELEMENT);
    return Stream.of("DATA_FILE_PATH", "TIE_POINT_GRID_FILE_PATH")
        .flatMap(name -> root.descendants(name).stream())
        .map(link -> link.attribute("href").replaceFirst("\\.hdr$", ".img"))
        .toList();
  }

  private Raster raster() {
    if (!root.text("Data_Access", "DATA_FILE_FORMAT").matches("|ENVI")) {
      throw Convertible.refusal(
          file.getFileName()
              + " is a DIMAP product of another kind than SNAP's, which is not read. Convert it"
              + " with gdal_translate "
              + file.getFileName()
              + " converted.tif");
    }
    List<XmlElement> stored = bandInfos().filter(DimapReader::isStored).toList();
    if (stored.isEmpty()) {
      throw refusal("has no stored band. In SNAP, convert its virtual bands, and save it again.");
    }
    SizeLimits.check(1, 1, stored.size());
    List<Plane> planes = new ArrayList<>(stored.stream().map(this::plane).toList());
    Window bounds = opened.get(0).bounds();
    if (!opened.stream().allMatch(band -> band.bounds().equals(bounds))) {
      throw refusal("has bands of different sizes. In SNAP, deburst or resample it first.");
    }
    if (bounds.width() != root.number("Raster_Dimensions", "NCOLS")
        || bounds.height() != root.number("Raster_Dimensions", "NROWS")) {
      throw damaged("its bands do not have the size that it states");
    }
    Georeference place = georeference(planes, bounds);
    tiePointGrid(SnapConventions.INCIDENCE_GRID)
        .filter(TiePointGrid::isUsable)
        .ifPresent(grid -> planes.add(grid.asAngleBand()));
    validPixels(stored, planes).ifPresent(planes::add);
    List<RawRaster> files = List.copyOf(opened);
    return BandwiseRaster.of(
        bounds,
        SnapConventions.withComplexPairs(planes),
        place,
        Window.of(1, 1),
        () -> files.forEach(Raster::close));
  }

  private Stream<XmlElement> bandInfos() {
    return root.all("Image_Interpretation", "Spectral_Band_Info").stream();
  }

  private static boolean isStored(XmlElement band) {
    return !isTrue(band, "VIRTUAL_BAND") && band.all("Filter_Band_Info").isEmpty();
  }

  private List<String> warnings() {
    List<String> leftOut =
        bandInfos().filter(band -> !isStored(band)).map(band -> band.text("BAND_NAME")).toList();
    return leftOut.isEmpty()
        ? List.of()
        : List.of(
            "The product's virtual bands are left out: "
                + String.join(", ", leftOut)
                + ". To use one that does more than restate a stored band, apply Convert Band to it"
                + " in SNAP.");
  }

  private Plane plane(XmlElement info) {
    RawRaster data = data(info, "Data_File", "DATA_FILE_PATH", "BAND_INDEX");
    // ENVI has no signed byte.
    boolean signedBytes = info.text("DATA_TYPE").equals("int8");
    Band band =
        new Band(
            signedBytes ? SampleType.INT8 : data.bands().get(0).type(),
            Band.Role.VALUE,
            isTrue(info, "NO_DATA_VALUE_USED")
                ? OptionalDouble.of(number(info, "NO_DATA_VALUE", 0))
                : OptionalDouble.empty(),
            number(info, "SCALING_FACTOR", 1),
            number(info, "SCALING_OFFSET", 0),
            info.text("BAND_NAME"),
            SnapConventions.unit(info.text("PHYSICAL_UNIT")));
    Plane plane =
        new Plane(
            band, window -> signedBytes ? signed(data.read(0, window)) : data.read(0, window));
    return isTrue(info, "LOG10_SCALED") ? powersOfTen(plane) : plane;
  }

  private static float[] signed(float[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (int) bytes[i];
    }
    return bytes;
  }

  private static Plane powersOfTen(Plane logarithms) {
    Band band = logarithms.band();
    float noData = (float) band.noData().orElse(Double.NaN);
    return new Plane(
        Band.of(SampleType.FLOAT32).withText(band.description(), band.unit()),
        window -> {
          float[] values = logarithms.read(window);
          for (int i = 0; i < values.length; i++) {
            values[i] =
                values[i] == noData
                    ? Float.NaN
                    : (float) Math.pow(10, values[i] * band.scale() + band.offset());
          }
          return values;
        });
  }

  /** Opens the ENVI file that the document lists under the index of a band or a grid. */
  private RawRaster data(XmlElement info, String entry, String path, String index) {
    String header =
        root.all("Data_Access", entry).stream()
            .filter(listed -> listed.text(index).equals(info.text(index)))
            .flatMap(listed -> listed.all(path).stream())
            .flatMap(link -> link.findAttribute("href").stream())
            .findFirst()
            .orElseThrow(() -> damaged("it lists no file for one of its bands or grids"));
    String stem = header.replaceFirst("\\.(hdr|img)$", "");
    // The ENVI reader finds the header by itself, but it too must be allowed.
    links.file(stem + ".hdr", file);
    RawRaster data = EnviReader.open(links.file(stem + ".img", file));
    opened.add(data);
    if (data.bands().size() != 1) {
      throw damaged(data.name() + " has more than one band");
    }
    return data;
  }

  private Georeference georeference(List<Plane> planes, Window bounds) {
    String transform = root.text("Geoposition", "IMAGE_TO_MODEL_TRANSFORM");
    String wkt = root.text("Coordinate_Reference_System", "WKT");
    if (!transform.isEmpty() && !wkt.isEmpty()) {
      return SnapConventions.mapGrid(wkt, transform)
          .orElseThrow(() -> damaged("its IMAGE_TO_MODEL_TRANSFORM makes no grid"));
    }
    // Old products state their map grid in full only in the ENVI headers.
    if (root.firstDescendant("Geocoding_Map").isPresent()) {
      return opened.get(0).georeference();
    }
    String longitude =
        stated("longitude", "LONGITUDE_BAND", "LonVariableName", "TIE_POINT_GRID_NAME_LON");
    String latitude =
        stated("latitude", "LATITUDE_BAND", "LatVariableName", "TIE_POINT_GRID_NAME_LAT");
    Optional<TiePointGrid> x = tiePointGrid(longitude).or(() -> band(longitude, planes, bounds));
    Optional<TiePointGrid> y = tiePointGrid(latitude).or(() -> band(latitude, planes, bounds));
    if (x.isEmpty() || y.isEmpty()) {
      return opened.get(0).georeference();
    }
    return TiePointGrid.controlPoints(x.get(), y.get())
        .orElseThrow(() -> damaged("its latitudes and longitudes place nothing"));
  }

  /** Returns the text of the first of some elements that the document has. */
  private String stated(String otherwise, String... elements) {
    return Stream.of(elements)
        .flatMap(name -> root.firstDescendant(name).stream())
        .map(XmlElement::ownText)
        .findFirst()
        .orElse(otherwise);
  }

  private static Optional<TiePointGrid> band(String name, List<Plane> planes, Window bounds) {
    return planes.stream()
        .filter(plane -> plane.band().description().equals(name))
        .findFirst()
        .map(plane -> TiePointGrid.ofPixels(plane, bounds));
  }

  private Optional<TiePointGrid> tiePointGrid(String name) {
    return root.all("Tie_Point_Grids", "Tie_Point_Grid_Info").stream()
        .filter(info -> info.text("TIE_POINT_GRID_NAME").equals(name))
        .findFirst()
        .map(info -> tiePointGrid(name, info));
  }

  private TiePointGrid tiePointGrid(String name, XmlElement info) {
    RawRaster data =
        data(info, "Tie_Point_Grid_File", "TIE_POINT_GRID_FILE_PATH", "TIE_POINT_GRID_INDEX");
    return new TiePointGrid(
        new Plane(Band.of(SampleType.FLOAT32).withText(name, ""), window -> data.read(0, window)),
        data.bounds(),
        info.number("OFFSET_X"),
        info.number("OFFSET_Y"),
        info.number("STEP_X"),
        info.number("STEP_Y"));
  }

  private Optional<Plane> validPixels(List<XmlElement> stored, List<Plane> planes) {
    List<String> expressions =
        stored.stream()
            .map(info -> info.text("VALID_MASK_TERM"))
            .filter(text -> !text.isEmpty() && !text.equals("true"))
            .toList();
    if (expressions.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        ValidPixels.mask(expressions, planes)
            .orElseThrow(
                () ->
                    refusal(
                        "has a valid-pixel expression that does more than compare stored bands"
                            + " with numbers. In SNAP, apply it with Band Maths, or clear it.")));
  }

  private double number(XmlElement parent, String name, double otherwise) {
    String text = parent.text(name);
    return text.isEmpty()
        ? otherwise
        : GdalText.number(text).orElseThrow(() -> damaged(name + " is no number"));
  }

  private static boolean isTrue(XmlElement parent, String name) {
    return parent.text(name).equalsIgnoreCase("true");
  }

  private SarsegException damaged(String fault) {
    return refusal("is a damaged BEAM-DIMAP product: " + fault + ". Save it again from SNAP.");
  }

  private SarsegException refusal(String rest) {
    return new SarsegException(file.getFileName() + " " + rest);
  }
}
