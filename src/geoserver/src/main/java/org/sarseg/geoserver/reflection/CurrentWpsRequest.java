package org.sarseg.geoserver.reflection;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The WPS Execute request as the client wrote it. GeoTools tells a process neither which outputs
 * are wanted nor how a literal was typed, and GeoServer silently parses the integer 2.7 as 2 and
 * abc as null.
 */
public final class CurrentWpsRequest {
  private static final String RAW_DATA_DECODER = "org.geoserver.wps.ppio.RawDataPPIO";
  private static final Pattern ZIP_IN_BASE64 = Pattern.compile("\\s*UEsD");

  /** Enough of an upload to tell what kind of file it is. */
  private static final int TELLING_CHARACTERS = 4096;

  private final Reflected execute;

  private CurrentWpsRequest(Reflected execute) {
    this.execute = execute;
  }

  /**
   * Finds the request that GeoServer made the inputs from, or nothing if the caller is not its WPS.
   * The way leads from the input map to one input's XML element, and up to the Execute element.
   * GeoServer's public thread-local would give the outer request of a chain.
   */
  public static Optional<CurrentWpsRequest> of(Map<String, Object> inputs) {
    return Reflected.of(inputs)
        .field("providers")
        .flatMap(providers -> providers.list("values").stream().findFirst())
        .flatMap(CurrentWpsRequest::inputElement)
        .flatMap(input -> input.call("eContainer"))
        .flatMap(dataInputs -> dataInputs.call("eContainer"))
        .map(CurrentWpsRequest::new);
  }

  /**
   * Returns the input at which GeoServer's decoding stopped, which its error does not always say.
   * It decodes them in order, and keeps each value.
   */
  public static Optional<String> firstUndecoded(Map<String, Object> inputs) {
    Reflected lazyMap = Reflected.of(inputs);
    // The map's own keys come in no order, so take those of its providers.
    return lazyMap
        .field("values")
        .flatMap(
            values ->
                lazyMap.field("providers").stream()
                    .flatMap(providers -> providers.list("keySet").stream())
                    .map(name -> name.as(String.class))
                    .filter(name -> !values.as(Map.class).containsKey(name))
                    .findFirst());
  }

  /** Takes an input out of GeoServer's map, so that it does not try to decode it. */
  public static void withhold(Map<String, Object> inputs, String name) {
    Reflected.of(inputs)
        .field("providers")
        .ifPresent(providers -> providers.as(Map.class).remove(name));
  }

  /**
   * Has GeoServer hand over an uploaded zip as its bytes, where it would try to decode a coverage.
   * Its own limits on the input still apply.
   */
  public static void keepZipWhole(Map<String, Object> inputs, String name) {
    innermostProvider(inputs, name)
        .filter(provider -> provider.field("input").filter(CurrentWpsRequest::holdsZip).isPresent())
        .ifPresent(
            provider ->
                provider.set(
                    "ppio",
                    Reflected.requireClass("org.geoserver.platform.GeoServerExtensions")
                        .get("bean", Reflected.requireClass(RAW_DATA_DECODER).type())));
  }

  /** Gives an input a value, made from GeoServer's decoder for it, in place of the decoded one. */
  public static void supply(
      Map<String, Object> inputs, String name, Function<Reflected, Object> value) {
    innermostProvider(inputs, name)
        .ifPresent(
            provider ->
                provider.set(
                    "value", Reflected.of(value.apply(provider.field("ppio").orElseThrow()))));
  }

  /** Tells whether an input is a reference that says, by its type or its name, that it is a zip. */
  public static boolean refersToZip(Map<String, Object> inputs, String name) {
    return innermostProvider(inputs, name)
        .flatMap(provider -> provider.field("input"))
        .flatMap(input -> input.call("getReference"))
        .stream()
        .flatMap(link -> Stream.of(link.call("getMimeType"), link.call("getHref")))
        .flatMap(Optional::stream)
        .anyMatch(
            text -> text.as(String.class).matches("(?is)application/zip|[^?]*\\.zip(\\?.*)?"));
  }

  private static Optional<Reflected> innermostProvider(Map<String, Object> inputs, String name) {
    return Reflected.of(inputs)
        .field("providers")
        .flatMap(providers -> providers.call("get", name))
        .map(provider -> provider.field("delegate").orElse(provider));
  }

  /** Returns how the text of an input begins, if it came inside the request. */
  public static Optional<String> startOfUpload(Map<String, Object> inputs, String name) {
    return innermostProvider(inputs, name)
        .flatMap(provider -> provider.field("input"))
        .flatMap(CurrentWpsRequest::content)
        .map(text -> text.substring(0, Math.min(text.length(), TELLING_CHARACTERS)));
  }

  /** Goes by the first bytes, since clients call every raster image/tiff. */
  private static boolean holdsZip(Reflected input) {
    return content(input).filter(text -> ZIP_IN_BASE64.matcher(text).lookingAt()).isPresent();
  }

  private static Optional<String> content(Reflected input) {
    return input
        .call("getData")
        .flatMap(data -> data.call("getComplexData"))
        .map(data -> data.list("getData"))
        .map(parts -> parts.isEmpty() ? "" : parts.get(0).as(Object.class).toString());
  }

  /** Returns the outputs that the request names. If it names none, it wants all. */
  public List<String> outputs() {
    return outputElements().stream().map(CurrentWpsRequest::identifier).toList();
  }

  /** Returns the MIME type that the request asks of an output, if it names one. */
  public Optional<String> mimeType(String output) {
    return outputElements().stream()
        .filter(element -> identifier(element).equals(output))
        .findFirst()
        .flatMap(element -> element.call("getMimeType"))
        .map(type -> type.as(String.class));
  }

  private List<Reflected> outputElements() {
    Optional<Reflected> form = execute.call("getResponseForm");
    return form.flatMap(one -> one.call("getRawDataOutput"))
        .map(List::of)
        .or(
            () ->
                form.flatMap(one -> one.call("getResponseDocument"))
                    .map(document -> document.list("getOutput")))
        .orElse(List.of());
  }

  /** Returns each occurrence of an input: its text if it is a literal, or else nothing. */
  public List<Optional<String>> occurrences(String name) {
    return execute.get("getDataInputs").list("getInput").stream()
        .filter(input -> identifier(input).equals(name))
        .map(input -> input.call("getData").flatMap(data -> data.call("getLiteralData")))
        .map(literal -> literal.map(CurrentWpsRequest::text))
        .toList();
  }

  /** Returns a provider's Input element. Providers may wrap another one, or a list of them. */
  private static Optional<Reflected> inputElement(Reflected provider) {
    return provider
        .field("input")
        .or(
            () ->
                provider
                    .field("delegate")
                    .or(() -> provider.field("providers").map(list -> list.get("get", 0)))
                    .flatMap(CurrentWpsRequest::inputElement));
  }

  private static String identifier(Reflected element) {
    return text(element.get("getIdentifier"));
  }

  private static String text(Reflected element) {
    return element.call("getValue").map(value -> value.as(String.class)).orElse("");
  }
}
