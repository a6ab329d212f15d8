package org.sarseg.process.style;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sarseg.formats.raster.sidecar.GdalText;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.geo.raster.SizeLimits;

/**
 * Writes styles as SLD 1.0.
 *
 * <p>Colour maps are ramps with a stop at each label, because the schema has no other kind.
 */
public final class Sld {
  /** A ramp is linear between its stops, so a logarithmic stretch is drawn in this many pieces. */
  private static final int GREY_STEPS = 16;

  private static final int GREY_STEPS_PER_LABEL = 4;

  /** How far the first stop lies below black, in spans of the stretch. */
  private static final double FLOOR_DEPTH = 1000;

  // Significant digits: few for the legend, and all that a float has for the stop itself.
  private static final int LABEL_DIGITS = 3;
  private static final int QUANTITY_DIGITS = 9;

  /** The stops for region numbers. GeoServer takes at most 255 entries in a colour map. */
  private static final int NUMBERED_STOPS = 250;

  /** Regions up to this number have a stop each. Higher ones blend the remaining stops. */
  private static final int EXACT_STOPS = 128;

  private Sld() {}

  /** Returns a style's document. That of {@link Style#BACKSCATTER} is for decibels. */
  public static String of(Style style) {
    return switch (style) {
      case BACKSCATTER -> backscatter(Stretch.DECIBELS, SampleType.FLOAT32);
      case REGIONS -> document(style, outlines());
      case NUMBERED -> document(style, colourMap(regionNumberEntries()));
      default -> document(style, colourMap(legendEntries(Legend.of(style))));
    };
  }

  /** Returns the style of one layer, whose classes have names of their own. */
  public static String named(Legend legend) {
    return document(legend.style(), colourMap(legendEntries(legend)));
  }

  /** Returns the backscatter style for one scene's stored values. */
  public static String backscatter(Stretch stretch, SampleType type) {
    // GeoServer gives what lies below the first stop the colour number 0, and then takes that
    // number
    // for no data if the scene's no-data value is 0. So the first stop lies below every value.
    double floor = stretch.black() - FLOOR_DEPTH * (stretch.white() - stretch.black());
    // It also fails on a ramp that reaches the least value of a signed type.
    floor = Math.max(floor, Stretch.leastOf(type) + 0.5);
    List<String> entries = new ArrayList<>();
    entries.add(
        entry(Style.hexOf(0), BigDecimal.valueOf(floor).stripTrailingZeros().toPlainString(), ""));
    for (int step = 0; step <= GREY_STEPS; step++) {
      double value = stretch.valueAt(step / (double) GREY_STEPS);
      String label =
          step % GREY_STEPS_PER_LABEL == 0 ? " label=\"" + rounded(value, LABEL_DIGITS) + "\"" : "";
      entries.add(
          entry(
              Style.hexOf(0x010101 * (255 * step / GREY_STEPS)),
              rounded(value, QUANTITY_DIGITS),
              label));
    }
    return document(Style.BACKSCATTER, colourMap(entries));
  }

  private static List<String> legendEntries(Legend legend) {
    Style style = legend.style();
    List<String> entries = new ArrayList<>(List.of(noDataEntry(style)));
    for (int value : legend.values()) {
      String opacity = style.isTransparent(value) ? " opacity=\"0\"" : "";
      entries.add(
          entry(style.hex(value), Integer.toString(value), opacity + label(legend.caption(value))));
    }
    return entries;
  }

  private static List<String> regionNumberEntries() {
    Style style = Style.NUMBERED;
    List<String> entries = new ArrayList<>(List.of(noDataEntry(style)));
    for (int stop = 1; stop <= NUMBERED_STOPS; stop++) {
      int number = stop <= EXACT_STOPS ? stop : regionNumberAt(stop);
      String caption = stop <= style.classes() ? label(style.caption(number)) : "";
      entries.add(entry(style.hex(stop), Integer.toString(number), caption));
    }
    return entries;
  }

  private static String noDataEntry(Style style) {
    return entry(style.hex(1), "0", " opacity=\"0\" label=\"No data\"");
  }

  /** GeoServer would evaluate what stands between ${ and }, so those two are kept apart. */
  private static String label(String caption) {
    return " label=\""
        + GdalText.escape(caption).replace("\"", "&quot;").replace("${", "$ {")
        + "\"";
  }

  /**
   * Spaces the later stops geometrically up to the highest region number, as a ramp cannot repeat.
   */
  private static int regionNumberAt(int stop) {
    double share = (stop - EXACT_STOPS) / (double) (NUMBERED_STOPS - EXACT_STOPS);
    return (int)
        Math.round(
            EXACT_STOPS * StrictMath.pow(SizeLimits.MAX_REGIONS / (double) EXACT_STOPS, share));
  }

  private static String entry(String colour, String quantity, String attributes) {
    return "    <ColorMapEntry color=\""
        + colour
        + "\" quantity=\""
        + quantity
        + "\""
        + attributes
        + "/>\n";
  }

  private static String colourMap(List<String> entries) {
    return """
        <RasterSymbolizer>
          <ChannelSelection>
            <GrayChannel>
              <SourceChannelName>1</SourceChannelName>
            </GrayChannel>
          </ChannelSelection>
          <ColorMap>
        """
        + String.join("", entries)
        + "  </ColorMap>\n</RasterSymbolizer>\n";
  }

  private static String outlines() {
    return String.format(
        Locale.ROOT,
        """
        <PolygonSymbolizer>
          <Fill>
            <CssParameter name="fill">%1$s</CssParameter>
            <CssParameter name="fill-opacity">0</CssParameter>
          </Fill>
          <Stroke>
            <CssParameter name="stroke">%1$s</CssParameter>
            <CssParameter name="stroke-width">1</CssParameter>
          </Stroke>
        </PolygonSymbolizer>
        """,
        Style.hexOf(Style.OUTLINE));
  }

  private static String document(Style style, String symbolizer) {
    return String.format(
        Locale.ROOT,
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
          <NamedLayer>
            <Name>%1$s</Name>
            <UserStyle>
              <Name>%1$s</Name>
              <Title>%2$s</Title>
              <FeatureTypeStyle>
                <Rule>
        %3$s
                </Rule>
              </FeatureTypeStyle>
            </UserStyle>
          </NamedLayer>
        </StyledLayerDescriptor>
        """,
        style.serverName(),
        style.title(),
        symbolizer.indent(10).stripTrailing());
  }

  private static String rounded(double value, int digits) {
    return new BigDecimal(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
