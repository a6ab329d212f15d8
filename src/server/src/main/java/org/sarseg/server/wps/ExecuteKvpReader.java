package org.sarseg.server.wps;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.sarseg.process.spec.BoxText;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.QueryParameters;
import org.sarseg.server.wps.ExecuteRequest.InputValue;

/**
 * Reads an Execute from key-value pairs, such as {@code DataInputs=a=1;b=@href=URL@mimeType=T} (WPS
 * 1.0.0, section 10.2.2).
 *
 * <p>The standard encodes each value and leaves the separators bare, whereas most URL libraries
 * encode the whole list. Both are accepted.
 */
final class ExecuteKvpReader {
  /** A semicolon ends an item, unless a parameter of a MIME type follows. */
  private static final Pattern ITEM_END =
      Pattern.compile(";(?![ +]|%20|subtype|charset|application=)");

  /** Not the @ before a host, or the password before that would be quoted as if it were a URL. */
  private static final Pattern ATTRIBUTE_START = Pattern.compile("@(?![\\w.:\\[\\]-]+/)");

  /** One entry of a list: {@code name=value@attribute=value}. */
  private record Item(String name, String value, Map<String, String> attributes) {
    Optional<String> attribute(String key) {
      return Optional.ofNullable(attributes.get(key)).filter(text -> !text.isEmpty());
    }

    ResponseForm.OutputDefinition asOutput() {
      // A bare plus sign, as in application/geo+json, arrives as a space.
      return new ResponseForm.OutputDefinition(
          name, key -> attribute(key).map(text -> text.replaceAll("(?<=\\w) (?=\\w)", "+")));
    }
  }

  private ExecuteKvpReader() {}

  static ExecuteRequest read(QueryParameters query, RequestContext context) throws IOException {
    WpsProtocol.checkCommon(query::find);
    ProcessSpec process = context.process(query.require("Identifier"));
    List<Item> raw = items(query, "RawDataOutput");
    if (raw.size() > 1 || (!raw.isEmpty() && query.find("ResponseDocument").isPresent())) {
      throw OwsException.invalid(
          "RawDataOutput", "A raw answer holds one output. Use ResponseDocument alone for more.");
    }
    if (!raw.isEmpty() && query.find("storeExecuteResponse").orElse("").equalsIgnoreCase("true")) {
      throw OwsException.invalid(
          "storeExecuteResponse", "A raw answer cannot be stored. Use ResponseDocument.");
    }
    ResponseForm form =
        raw.isEmpty()
            ? ResponseForm.document(
                process,
                items(query, "ResponseDocument").stream().map(Item::asOutput).toList(),
                query::find)
            : ResponseForm.raw(process, raw.get(0).asOutput());
    List<InputValue> inputs = new ArrayList<>();
    for (Item item : items(query, "DataInputs")) {
      readInput(process.input(item.name()), item, context).ifPresent(inputs::add);
    }
    return new ExecuteRequest(process, inputs, form);
  }

  /** Returns nothing for an empty value, which counts as absent. */
  private static Optional<InputValue> readInput(Input<?> input, Item item, RequestContext context)
      throws IOException {
    boolean isUrl = input.isData() && item.value().matches("(?is)(https?|file):.*");
    Optional<String> href =
        item.attribute("href").or(() -> Optional.of(item.value()).filter(value -> isUrl));
    if (href.isPresent()) {
      ValueSource source =
          new ReferenceResolver(context, input.name())
              .resolve(href.get(), Map.of(), Optional.empty());
      return Optional.of(new InputValue(input, source, href.get()));
    }
    if (item.value().isEmpty()) {
      return Optional.empty();
    }
    if (!input.isData() || (input.takesBox() && BoxText.looksLikeOne(item.value()))) {
      return Optional.of(new InputValue(input, new ValueSource.Literal(item.value()), ""));
    }
    try (PayloadWriter payload = new PayloadWriter(context.newFile(), true)) {
      boolean isText = item.value().startsWith("<") || item.value().startsWith("{");
      char[] text = (isText ? item.value() : item.value().replace(' ', '+')).toCharArray();
      payload.text(text, 0, text.length);
      payload.finish();
      return Optional.of(new InputValue(input, new ValueSource.Upload(payload.file()), ""));
    }
  }

  private static List<Item> items(QueryParameters query, String key) {
    String sent = query.findEncoded(key).orElse("");
    boolean encodedWhole = sent.chars().noneMatch(c -> c == '=' || c == ';' || c == '@');
    String list = encodedWhole ? QueryParameters.decode(sent) : sent;
    UnaryOperator<String> decode =
        encodedWhole ? ExecuteKvpReader::decodeAgain : QueryParameters::decode;
    return ITEM_END
        .splitAsStream(list.replaceFirst("^\\[(.*)]$", "$1"))
        .filter(item -> !item.isBlank())
        .map(item -> parseItem(item, decode))
        .toList();
  }

  private static Item parseItem(String text, UnaryOperator<String> decode) {
    String[] parts = ATTRIBUTE_START.split(text, -1);
    Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 1; i < parts.length; i++) {
      String key = decode.apply(keyOf(parts[i])).strip().replaceFirst("^xlink:", "");
      attributes.put(key, decode.apply(valueOf(parts[i])).strip());
    }
    return new Item(
        decode.apply(keyOf(parts[0])).strip(), decode.apply(valueOf(parts[0])).strip(), attributes);
  }

  /** Undoes the inner encoding of a value that was encoded twice, and leaves a plain URL alone. */
  private static String decodeAgain(String value) {
    return value.matches("[\\w.~*+/%-]*")
        ? QueryParameters.decode(value.replace("+", "%2B"))
        : value;
  }

  private static String keyOf(String pair) {
    return pair.split("=", 2)[0];
  }

  private static String valueOf(String pair) {
    return pair.contains("=") ? pair.substring(pair.indexOf('=') + 1) : "";
  }
}
