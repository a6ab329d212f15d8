package org.sarseg.formats.raster.tiff;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.formats.raster.sidecar.AcquisitionDates;
import org.sarseg.formats.raster.sidecar.GdalText;
import org.sarseg.geo.raster.Origin;

/**
 * What GDAL's metadata field says about the bands. It is XML with one {@code Item} for each
 * property of a band, whose text GDAL escapes twice.
 */
public final class GdalMetadata {
  /** The properties of a band, which GDAL calls roles. */
  public enum Property {
    OFFSET,
    SCALE,
    DESCRIPTION,
    UNITTYPE,
    COLORINTERP
  }

  /** Patterns find the intact items of malformed XML too. The bounds keep matching linear. */
  private static final Pattern ITEM =
      Pattern.compile("<Item\\s([^<>]{0,500}+)>([^<]{0,2000}+)</Item>");

  private static final Pattern SAMPLE = Pattern.compile("\\bsample=\"(\\d{1,4})\"");
  private static final Pattern ROLE = Pattern.compile("\\brole=\"(\\w+)\"");

  /** The name of a class is an item of the first band, with no role. */
  private static final Pattern CLASS = Pattern.compile("^name=\"CLASS_(\\d{1,5})\" sample=\"0\"$");

  /** The item that keeps a scene's name when it is sent to a server. */
  private static final String SCENE_NAME = "SCENE_NAME";

  private static final String ACQUISITION_DATE = "ACQUISITION_DATE";

  /** What GDAL's drivers, OPERA and others call the start of the acquisition. */
  private static final Pattern ACQUISITION =
      Pattern.compile(
          "(?i)^name=\"(ACQUISITION_?(DATE|DATETIME|TIME|START_TIME)|ZERO_DOPPLER_START_TIME)\"");

  private record Key(int band, String role) {}

  private final Map<Key, String> items = new LinkedHashMap<>();
  private final SortedMap<Integer, String> classNames = new TreeMap<>();
  private Origin origin = Origin.UNKNOWN;

  GdalMetadata() {}

  /**
   * Reads the field's text. Items that describe neither a band nor the scene's origin are left out.
   */
  public static GdalMetadata parse(String xml) {
    GdalMetadata metadata = new GdalMetadata();
    Map<String, String> ofScene = new LinkedHashMap<>();
    for (Matcher item = ITEM.matcher(xml); item.find(); ) {
      Matcher sample = SAMPLE.matcher(item.group(1));
      Matcher role = ROLE.matcher(item.group(1));
      Matcher named = CLASS.matcher(item.group(1));
      String text = GdalText.unescape(GdalText.unescape(item.group(2))).strip();
      if (named.find()) {
        metadata.classNames.put(
            Integer.parseInt(named.group(1)), text.replaceAll("\\p{Cntrl}", " "));
      } else if (ACQUISITION.matcher(item.group(1)).find()) {
        metadata.addOrigin(new Origin("", AcquisitionDates.ofTime(text)));
      } else if (item.group(1).equals("name=\"" + SCENE_NAME + "\"")) {
        metadata.addOrigin(new Origin(text, Optional.empty()));
      } else if (sample.find() && role.find()) {
        metadata.items.put(
            new Key(Integer.parseInt(sample.group(1)), role.group(1).toUpperCase(Locale.ROOT)),
            text);
      } else {
        ofScene.put(item.group(1).replaceFirst("^name=\"(\\w+)\"$", "$1"), text);
      }
    }
    metadata.addOrigin(new Origin("", Optional.empty(), AcquisitionItems.parse(ofScene)));
    return metadata;
  }

  /** Returns a property of a band, counted from 0. */
  public Optional<String> get(int band, Property property) {
    return Optional.ofNullable(items.get(new Key(band, property.name())));
  }

  public Origin origin() {
    return origin;
  }

  void addOrigin(Origin more) {
    origin = origin.or(more);
  }

  /** Returns the names of the first band's classes, to read or to add to. */
  public SortedMap<Integer, String> classNames() {
    return classNames;
  }

  /** Sets a property, unless the value is empty. */
  void put(int band, Property property, String value) {
    if (!value.isEmpty()) {
      items.put(new Key(band, property.name()), value);
    }
  }

  /** Returns the field's text, which is empty if there are no items. */
  String toXml() {
    StringBuilder xml = new StringBuilder();
    items.forEach(
        (key, value) ->
            xml.append(
                String.format(
                    Locale.ROOT,
                    "<Item name=\"%s\" sample=\"%d\" role=\"%s\">%s</Item>\n",
                    key.role,
                    key.band,
                    key.role.toLowerCase(Locale.ROOT),
                    GdalText.escape(GdalText.escape(value)))));
    classNames.forEach(
        (value, name) ->
            xml.append(
                "<Item name=\"CLASS_"
                    + value
                    + "\" sample=\"0\">"
                    + GdalText.escape(GdalText.escape(name))
                    + "</Item>\n"));
    Map<String, String> ofScene = new LinkedHashMap<>();
    if (!origin.name().isEmpty()) {
      ofScene.put(SCENE_NAME, origin.name());
    }
    origin.date().ifPresent(day -> ofScene.put(ACQUISITION_DATE, day.toString()));
    origin.acquisition().map(AcquisitionItems::of).ifPresent(ofScene::putAll);
    ofScene.forEach(
        (name, value) ->
            xml.append(
                "<Item name=\""
                    + name
                    + "\">"
                    + GdalText.escape(GdalText.escape(value))
                    + "</Item>\n"));
    return xml.isEmpty() ? "" : "<GDALMetadata>\n" + xml + "</GDALMetadata>\n";
  }
}
