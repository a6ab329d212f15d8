package org.sarseg.geoserver.publish;

import java.util.List;
import java.util.Set;
import org.sarseg.geoserver.reflection.Reflected;

/** Gives a resource its title, abstract and keywords, but leaves those that someone has edited. */
final class LayerTexts {
  private static final String KEYWORDS = "Keywords";

  /** What GeoServer gives a new resource, beside its name. */
  private static final Set<String> STOCK_KEYWORDS = Set.of("WCS", "GeoTIFF", "features");

  private LayerTexts() {}

  /** Changes the resource, which the caller saves. */
  static void apply(LayerDescription description, Reflected resource, boolean isNew) {
    setText(resource, "Title", description.title(), isNew);
    setText(resource, "Abstract", description.summary(), isNew);
    WrittenValues written = new WrittenValues(resource);
    List<String> keywords =
        resource.list("getKeywords").stream().map(word -> text(word, "Value")).toList();
    boolean stock =
        keywords.stream().allMatch(word -> STOCK_KEYWORDS.contains(word) || isName(word, resource));
    if (isNew || written.matches(KEYWORDS, keywords.toString()).orElse(stock)) {
      Reflected list = resource.get("getKeywords");
      Reflected type = Reflected.requireClass("org.geoserver.catalog.Keyword");
      list.call("clear");
      description.keywords().forEach(word -> list.call("add", type.construct(word)));
      written.note(KEYWORDS, description.keywords().toString());
    }
  }

  private static void setText(Reflected resource, String property, String value, boolean isNew) {
    WrittenValues written = new WrittenValues(resource);
    String current = text(resource, property);
    if (isNew
        || written
            .matches(property, current)
            .orElse(current.isEmpty() || isName(current, resource))) {
      // XML can hold no control characters, and stores line ends in its own way.
      String line = value.replaceAll("[\\p{Cntrl}\\s]+", " ").strip();
      resource.call("set" + property, line);
      written.note(property, line);
    }
  }

  /** Release 1.0.0 left what GeoServer makes of the layer's name, or of its file's. */
  private static boolean isName(String text, Reflected resource) {
    return text.replaceFirst("-[0-9a-f]{8}$", "").equals(text(resource, "Name"))
        || text.equals(text(resource, "Name"));
  }

  private static String text(Reflected item, String property) {
    return item.call("get" + property).map(value -> value.as(String.class)).orElse("");
  }
}
