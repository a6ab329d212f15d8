package org.sarseg.formats.raster.sidecar;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.crs.WktCrs;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.Georeference.Affine;
import org.sarseg.geo.Georeference.ControlPoint;
import org.sarseg.geo.Georeference.ControlPoints;
import org.sarseg.geo.Rpc;
import org.sarseg.geo.raster.Band;

/**
 * The sidecar files beside a raster that describe it.
 *
 * <p>As in GDAL, the .aux.xml overrides the raster's header, a world file counts only if the header
 * has no grid, and a sidecar that cannot be parsed is ignored. A .prj counts only if nothing else
 * gives a coordinate system.
 */
public final class Sidecars {
  /**
   * How much of a world file, .prj or file of RPCs is read. Real ones have a few kilobytes at most.
   */
  private static final int MAX_TEXT_BYTES = 1 << 15;

  private final @Nullable Path raster;
  private final List<XmlElement> aux;

  private Sidecars(@Nullable Path raster, List<XmlElement> aux) {
    this.raster = raster;
    this.aux = aux;
  }

  /** Returns the sidecars of a raster that is not a file of its own. */
  public static Sidecars none() {
    return new Sidecars(null, List.of());
  }

  /** Returns what a VRT states, which has the elements of an .aux.xml. */
  public static Sidecars inline(XmlElement root) {
    return new Sidecars(null, List.of(root));
  }

  public static Sidecars of(Path raster) {
    Path file = auxFile(raster);
    try {
      return new Sidecars(
          raster, Files.isRegularFile(file) ? List.of(XmlElement.read(file)) : List.of());
    } catch (IOException malformed) {
      return new Sidecars(raster, List.of());
    }
  }

  /** Returns the names that the sidecars of a raster may have, its mask among them. */
  public static List<String> names(String raster) {
    String stem = raster.replaceFirst("\\.[^.]*$", "");
    return Stream.concat(
            Stream.of(raster + ".aux.xml", raster + ".msk"),
            Stream.concat(worldFileSuffixes(raster), Stream.of(".prj", ".rpb", "_rpc.txt"))
                .map(suffix -> stem + suffix))
        .toList();
  }

  /** Returns the text of an .aux.xml without the statistics, which is empty if it has no more. */
  public static String withoutStatistics(String aux) {
    return aux.replaceAll("(?s)<Histograms>.*?</Histograms>", "")
        .replaceAll("<MDI key=\"STATISTICS_\\w+\">[^<]*</MDI>", "")
        .replaceAll(">\\s+<", "><")
        .replace("<Metadata></Metadata>", "")
        .replaceAll("<PAMRasterBand band=\"\\d+\"></PAMRasterBand>", "")
        .replace("<PAMDataset></PAMDataset>", "")
        .strip();
  }

  /** Returns where GDAL looks for what it cannot find in a raster itself. */
  public static Path auxFile(Path raster) {
    return raster.resolveSibling(raster.getFileName() + ".aux.xml");
  }

  /**
   * Returns an .aux.xml that names and colours the classes. GDAL and QGIS read a GeoTIFF's category
   * names from nowhere else, and a TIFF's own palette has no alpha.
   *
   * @param palette the ARGB colour of each value, or none
   */
  public static String categories(SortedMap<Integer, String> classNames, List<Integer> palette) {
    StringBuilder xml = new StringBuilder("<PAMDataset>\n  <PAMRasterBand band=\"1\">\n");
    xml.append("    <CategoryNames>\n");
    for (int value = 0; value <= classNames.lastKey(); value++) {
      String name = GdalText.escape(classNames.getOrDefault(value, ""));
      xml.append("      <Category>").append(name).append("</Category>\n");
    }
    xml.append("    </CategoryNames>\n");
    if (palette.size() > classNames.lastKey()) {
      xml.append("    <ColorTable>\n");
      for (int argb : palette.subList(0, classNames.lastKey() + 1)) {
        xml.append(
            String.format(
                Locale.ROOT,
                "      <Entry c1=\"%d\" c2=\"%d\" c3=\"%d\" c4=\"%d\"/>\n",
                argb >> 16 & 0xff,
                argb >> 8 & 0xff,
                argb & 0xff,
                argb >>> 24));
      }
      xml.append("    </ColorTable>\n");
    }
    return xml.append("  </PAMRasterBand>\n</PAMDataset>\n").toString();
  }

  /** Combines what the raster's header states with what the sidecars do. */
  public Georeference georeference(Georeference inHeader, Optional<Crs> headerCrs) {
    Optional<Crs> crs =
        aux("SRS")
            .flatMap(srs -> WktCrs.parse(srs.text()).stream())
            .findFirst()
            .or(() -> headerCrs)
            .or(() -> text(".prj").flatMap(WktCrs::parse));
    Optional<Georeference> grid =
        aux("GeoTransform")
            .findFirst()
            .flatMap(element -> grid(GdalText.numbers(element.text(), ","), crs));
    if (grid.isPresent()) {
      return grid.get();
    }
    if (inHeader instanceof Affine a) {
      return new Affine(
          a.originX(), a.xPerColumn(), a.xPerRow(), a.originY(), a.yPerColumn(), a.yPerRow(), crs);
    }
    return worldFile(crs)
        .or(() -> controlPoints(crs))
        .orElse(
            inHeader instanceof ControlPoints control
                ? new ControlPoints(control.points(), crs)
                : inHeader);
  }

  /**
   * Returns the stated georeference, or if there is none, that of the first RPCs that place a
   * raster of this size: those of the .aux.xml, the .RPB, the _RPC.TXT or the header.
   */
  public Georeference orRpc(Georeference stated, double[] inHeader, int width, int height) {
    if (!(stated instanceof Georeference.None)) {
      return stated;
    }
    Map<String, String> inAux = new HashMap<>();
    aux("Metadata")
        .filter(metadata -> metadata.attribute("domain").equals("RPC"))
        .flatMap(metadata -> metadata.all("MDI").stream())
        .forEach(item -> inAux.put(item.attribute("key").toLowerCase(Locale.ROOT), item.text()));
    return Stream.of(
            RpcText.of(inAux),
            RpcText.parse(text(".rpb").orElse("")),
            RpcText.parse(text("_rpc.txt").orElse("")),
            inHeader)
        .map(values -> Rpc.place(values, width, height))
        .filter(ControlPoints.class::isInstance)
        .findFirst()
        .orElse(stated);
  }

  /** Returns a band of the file (from 1) with what the .aux.xml says about it. */
  public Band band(int number, Band inHeader) {
    return aux("PAMRasterBand")
        .filter(element -> element.attribute("band").equals(Integer.toString(number)))
        .findFirst()
        .map(element -> overridden(inHeader, element))
        .orElse(inHeader);
  }

  /** Returns a band with what its element in an .aux.xml or a VRT says about it. */
  public static Band overridden(Band inHeader, XmlElement stated) {
    OptionalDouble noData = GdalText.number(stated.text("NoDataValue"));
    String description = stated.text("Description");
    String unit = stated.text("UnitType");
    return new Band(
        inHeader.type(),
        stated.text("ColorInterp").equals("Alpha") ? Band.Role.MASK : inHeader.role(),
        noData.isPresent() ? noData : inHeader.noData(),
        GdalText.number(stated.text("Scale")).orElse(inHeader.scale()),
        GdalText.number(stated.text("Offset")).orElse(inHeader.offset()),
        description.isEmpty() ? inHeader.description() : description,
        unit.isEmpty() ? inHeader.unit() : unit,
        inHeader.classNames());
  }

  private Stream<XmlElement> aux(String name) {
    return aux.stream().flatMap(root -> root.all(name).stream());
  }

  private Optional<Georeference> controlPoints(Optional<Crs> crs) {
    for (XmlElement list : aux("GCPList").toList()) {
      List<ControlPoint> points =
          list.all("GCP").stream()
              .map(Sidecars::controlPoint)
              .filter(p -> Double.isFinite(p.column() + p.row() + p.x() + p.y()))
              .toList();
      if (!points.isEmpty()) {
        return Optional.of(
            new ControlPoints(points, WktCrs.parse(list.attribute("Projection")).or(() -> crs)));
      }
    }
    return Optional.empty();
  }

  private static ControlPoint controlPoint(XmlElement point) {
    double[] values =
        Stream.of("Pixel", "Line", "X", "Y")
            .mapToDouble(name -> GdalText.number(point.attribute(name)).orElse(Double.NaN))
            .toArray();
    double height = GdalText.number(point.attribute("Z")).orElse(0);
    return new ControlPoint(values[0], values[1], values[2], values[3], height);
  }

  /**
   * Reads scene.tfw, scene.tifw or scene.wld. Its six numbers are x and y per column, x and y per
   * row, and the x and y of the first pixel's centre.
   */
  private Optional<Georeference> worldFile(Optional<Crs> crs) {
    if (raster == null) {
      return Optional.empty();
    }
    return worldFileSuffixes(raster.getFileName().toString())
        .flatMap(suffix -> text(suffix).stream())
        .map(text -> GdalText.numbers(text, "\\s+"))
        .filter(w -> w.length >= 6)
        .map(
            w ->
                new double[] {
                  w[4] - 0.5 * w[0] - 0.5 * w[2], w[0], w[2],
                  w[5] - 0.5 * w[1] - 0.5 * w[3], w[1], w[3]
                })
        .flatMap(numbers -> grid(numbers, crs).stream())
        .findFirst();
  }

  private static Stream<String> worldFileSuffixes(String raster) {
    String extension = raster.substring(raster.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return Stream.of(extension.replaceFirst("^(.).*(.)$", "$1$2") + "w", extension + "w", "wld")
        .map(end -> "." + end);
  }

  /** Returns the grid of six numbers in GDAL's order, unless they are not finite or singular. */
  private static Optional<Georeference> grid(double[] t, Optional<Crs> crs) {
    return t.length == 6
            && Arrays.stream(t).allMatch(Double::isFinite)
            && t[1] * t[5] != t[2] * t[4]
        ? Optional.of(new Affine(t[0], t[1], t[2], t[3], t[4], t[5], crs))
        : Optional.empty();
  }

  /** Returns the text of the file that has the raster's stem and this suffix, in either case. */
  private Optional<String> text(String suffix) {
    if (raster == null) {
      return Optional.empty();
    }
    String stem = raster.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    for (String spelling : List.of(suffix, suffix.toUpperCase(Locale.ROOT))) {
      Path file = raster.resolveSibling(stem + spelling);
      if (Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          String text = new String(in.readNBytes(MAX_TEXT_BYTES), StandardCharsets.UTF_8);
          return Optional.of(text.replace("\uFEFF", ""));
        } catch (IOException e) {
          throw new SarsegException("Cannot read " + file + ". Check its rights.", e);
        }
      }
    }
    return Optional.empty();
  }
}
