package org.sarseg.geoserver.publish;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sarseg.geo.raster.Origin;
import org.sarseg.process.style.Legend;
import org.sarseg.process.style.Style;

/** What the capabilities say of a layer. */
record LayerDescription(String title, String summary, List<String> keywords) {
  /** More classes than this are not listed in the summary. */
  private static final int MAX_LISTED_CLASSES = 32;

  /**
   * What is known of the run that a layer comes from.
   *
   * @param process its id, such as sar:Water
   * @param title the one that the request gave its map
   */
  record Source(String process, Optional<String> title, Origin scene) {}

  static LayerDescription ofRaster(String name, Legend legend, Source source) {
    Style style = legend.style();
    String holds =
        switch (style) {
          case BACKSCATTER -> "Radar backscatter.";
          case CONFIDENCE -> "The chance, from 1 to 100 %, that each label is right.";
          case NUMBERED -> "The number of the region that each pixel lies in.";
          default -> "The class of each pixel" + classes(legend) + ".";
        };
    String subject = style == Style.CLASSES ? "Classes" : style.title();
    String title =
        style == Style.CONFIDENCE
            ? source.title().map(given -> given + ": confidence").orElse(name)
            : source.title().orElse(name + ": " + subject.toLowerCase(Locale.ROOT));
    return new LayerDescription(title, holds + credit(source), keywords(style.id()));
  }

  static LayerDescription ofRegions(String rasterName, Legend legend, Source source) {
    return new LayerDescription(
        source.title().orElse(rasterName) + ": regions",
        "A polygon for each region of "
            + rasterName
            + ", with its area and its class"
            + classes(legend)
            + "."
            + credit(source),
        keywords(legend.style().id(), Style.REGIONS.id()));
  }

  private static String classes(Legend legend) {
    boolean listed =
        legend.style().drawsLabels()
            && legend.style() != Style.NUMBERED
            && legend.values().size() <= MAX_LISTED_CLASSES;
    return listed
        ? legend.values().stream()
            .map(value -> value + " = " + legend.caption(value))
            .collect(Collectors.joining(", ", " (", ")"))
        : "";
  }

  private static String credit(Source source) {
    return source.scene().date().map(day -> " The scene is of " + day + " (UTC).").orElse("")
        + " From sarseg ("
        + source.process()
        + ").";
  }

  private static List<String> keywords(String... subjects) {
    return Stream.concat(Stream.of("SAR", "sarseg"), Stream.of(subjects)).toList();
  }
}
