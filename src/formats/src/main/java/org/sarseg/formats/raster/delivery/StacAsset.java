package org.sarseg.formats.raster.delivery;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.Secrets;
import org.sarseg.formats.raster.sidecar.GdalText;
import org.sarseg.formats.raster.web.Urls;

/**
 * One asset of a STAC item. Its fields are those of STAC 1.0 and 1.1, and of the extensions raster,
 * sar, classification, file and alternate-assets. One of the wrong type counts as absent.
 */
record StacAsset(String key, JsonObject fields) {
  private static final Pattern NO_DATA_ROLE =
      Pattern.compile("thumbnail|overview|visual|browse|graphic|metadata|tiles");
  private static final Pattern NO_DATA_KEY =
      Pattern.compile("(?i).*(thumb|preview|overview|browse|quick.?look|visual).*");
  private static final Pattern ANCILLARY_ROLE =
      Pattern.compile(".*(mask|angle|area|elevation|ratio|noise|date|layover|shadow).*");
  private static final Pattern VALIDITY_ROLE = Pattern.compile("data-mask|.*(layover|shadow).*");
  private static final Pattern RASTER_FILE = Pattern.compile("(?is).*\\.(tiff?|jp2|nc|h5|img|zip)");

  /** Names a class of a mask whose pixels hold no backscatter, unless it is denied. */
  private static final Pattern BAD_CLASS =
      Pattern.compile("(?i)layover|shadow|invalid|not.valid|no.?data|fill|masked");

  private static final Pattern GOOD_CLASS =
      Pattern.compile(
          "(?i)^(valid|good|normal|clear|none|un.?masked|(not?|neither).(?!data|valid))");

  /** Where an asset lies in a bucket, its item may give a web address too. */
  String href() {
    String own = text(fields.get("href"));
    JsonObject alternates = object(fields.get("alternate"));
    return !own.contains("://") || Urls.isWeb(own)
        ? own
        : alternates.asMap().values().stream()
            .map(alternate -> text(object(alternate).get("href")))
            .filter(Urls::isWeb)
            .findFirst()
            .orElse(own);
  }

  boolean isTiff() {
    return text(fields.get("type")).contains("tiff") || Delivery.isLayer(fileName());
  }

  /** Tells a raster of values from a picture of them, and from metadata. */
  boolean isRaster() {
    // CEOS calls masks and angles metadata, so a role that says more counts first.
    boolean forShow =
        !hasRole(ANCILLARY_ROLE)
            && !roles().contains("data")
            && (hasRole(NO_DATA_ROLE) || NO_DATA_KEY.matcher(key).matches());
    return !href().isEmpty()
        && (isTiff() || RASTER_FILE.matcher(fileName()).matches())
        && (!forShow || isMask());
  }

  boolean isRadar() {
    return !hasRole(ANCILLARY_ROLE)
        && keyName().kind() == LayerKind.RADAR
        && !(name().kind() != LayerKind.RADAR && name().sure());
  }

  /** Tells a mask of bad pixels from one of water, snow or cloud. */
  boolean isMask() {
    return hasRole(VALIDITY_ROLE)
        || key.matches("(?i)(\\d+_)?mask")
        || keyName().maskCoding().isPresent()
        || name().maskCoding().isPresent();
  }

  /** Returns what the key shares with the other polarisations' keys, such as gamma0. */
  String series() {
    return keyName().polarisation().isEmpty() ? "" : keyName().product().replaceAll("^\\d+$", "");
  }

  /** Returns the polarisation of the first band, or "". */
  String polarisation() {
    return bands().get(0).polarisation();
  }

  /** Returns the notes for each band that the asset describes, and for the first in any case. */
  List<BandNotes> bands() {
    List<JsonElement> described = list(fields, "raster:bands", "bands");
    List<JsonElement> named = list(fields, "eo:bands", "bands");
    List<JsonElement> listed = list(fields, "sar:polarizations");
    int count = Math.max(1, Math.max(described.size(), Math.max(named.size(), listed.size())));
    List<BandNotes> bands = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      JsonObject band = i < described.size() ? object(described.get(i)) : new JsonObject();
      String polarisation =
          Stream.of(
                  keyName().polarisation(),
                  polarisationIn(i < named.size() ? text(object(named.get(i)).get("name")) : ""),
                  // Some catalogues repeat the item's whole list on each of its assets.
                  listed.size() > 1 ? name().polarisation() : "",
                  polarisationIn(i < listed.size() ? text(listed.get(i)) : ""),
                  name().polarisation(),
                  polarisationIn(text(fields.get("title"))))
              .filter(found -> !found.isEmpty())
              .findFirst()
              .orElse("");
      String unit = field(band, "unit");
      bands.add(
          new BandNotes(
              polarisation,
              unit.isEmpty() ? name().unit() : unit,
              number(field(band, "nodata")),
              number(field(band, "scale", "raster:scale")),
              number(field(band, "offset", "raster:offset"))));
    }
    return bands;
  }

  /** Returns the coding that the asset lists, or else that of the item's producer. */
  MaskCoding maskCoding(String itemId) {
    List<JsonElement> classes = new ArrayList<>();
    Stream.concat(Stream.of(fields), list(fields, "raster:bands", "bands").stream())
        .forEach(
            owner ->
                classes.addAll(
                    list(object(owner), "classification:classes", "file:values", "values")));
    Set<Integer> valid = new HashSet<>();
    for (JsonElement element : classes) {
      JsonObject one = object(element);
      String meaning =
          String.join(
                  " ",
                  text(one.get("name")),
                  text(one.get("summary")),
                  text(one.get("description")))
              .strip();
      if (!meaning.isEmpty()
          && (GOOD_CLASS.matcher(meaning).find() || !BAD_CLASS.matcher(meaning).find())) {
        Stream.concat(Stream.ofNullable(one.get("value")), list(one, "values").stream())
            .forEach(value -> number(text(value)).ifPresent(code -> valid.add((int) code)));
      }
    }
    Optional<Producer> producer = name().producer().or(() -> Producer.of(itemId));
    return valid.isEmpty()
        ? producer.map(Producer::maskCoding).orElse(MaskCoding.UNSTATED)
        : new MaskCoding(Set.copyOf(valid));
  }

  String fileName() {
    return Secrets.redactUrl(href()).replaceFirst("(?s)\\?.*", "").replaceFirst("(?s).*/", "");
  }

  private LayerName name() {
    return LayerName.of(fileName());
  }

  private LayerName keyName() {
    return LayerName.of(key, key);
  }

  private static String polarisationIn(String text) {
    return LayerName.of(text, text).polarisation();
  }

  private List<String> roles() {
    return list(fields, "roles").stream().map(role -> text(role).toLowerCase(Locale.ROOT)).toList();
  }

  private boolean hasRole(Pattern kind) {
    return roles().stream().anyMatch(kind.asMatchPredicate());
  }

  /** Since STAC 1.1, what all bands share stands on the asset. */
  private String field(JsonObject band, String... spellings) {
    return Stream.of(band, fields)
        .flatMap(owner -> Stream.of(spellings).map(name -> text(owner.get(name))))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static OptionalDouble number(String text) {
    return GdalText.number(text);
  }

  static String text(@Nullable JsonElement value) {
    return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
  }

  static JsonObject object(@Nullable JsonElement value) {
    return value != null && value.isJsonObject() ? value.getAsJsonObject() : new JsonObject();
  }

  /** Returns the first of these fields that is a list. */
  static List<JsonElement> list(JsonObject owner, String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.ofNullable(owner.get(name)))
        .filter(JsonElement::isJsonArray)
        .findFirst()
        .map(found -> found.getAsJsonArray().asList())
        .orElse(List.of());
  }
}
