package org.sarseg.process.spec;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.sarseg.core.SarsegException;

/** Reads values as people type them, and refuses the rest by name. */
final class InputValues {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
  private static final Map<String, String> SYNONYMS =
      Map.of("db", "decibel", "decibels", "decibel", "power", "intensity");
  private static final int LONGEST_QUOTE = 40;

  private InputValues() {}

  static <T> T parse(Input<T> input, Object given) {
    if (input.isData()) {
      if (!input.type().isInstance(given)) {
        throw refusal(input, "of another type");
      }
      return input.type().cast(given);
    }
    String text = given.toString().strip();
    Object value =
        switch (input.kind()) {
          case INTEGER -> integer(input, text);
          case NUMBER -> number(input, text);
          case BOOLEAN -> flag(input, text);
          case CHOICE -> choice(input, text);
          default -> text;
        };
    return input.type().cast(value);
  }

  static String expectation(Input<?> input) {
    String range =
        input.range().map(r -> " from " + plain(r.min()) + " to " + plain(r.max())).orElse("");
    return switch (input.kind()) {
      case RASTER -> "a raster";
      case REGIONS -> "polygons";
      case INTEGER -> "a whole number" + range;
      case NUMBER -> "a number" + range;
      case BOOLEAN -> "true or false";
      case CHOICE -> "one of " + String.join(", ", input.choices());
      case TEXT, DOCUMENT -> "text";
    };
  }

  private static int integer(Input<?> input, String text) {
    double value = number(input, text);
    if (value != (int) value) {
      throw refusal(input, text);
    }
    return (int) value;
  }

  private static double number(Input<?> input, String text) {
    if (input.kind() == Input.Kind.NUMBER
        && input.range().isEmpty()
        && text.equalsIgnoreCase("nan")) {
      return Double.NaN;
    }
    if (!DECIMAL.matcher(text).matches()) {
      throw refusal(input, text);
    }
    double value = Double.parseDouble(text);
    if (!Double.isFinite(value)
        || input.range().filter(r -> value < r.min() || value > r.max()).isPresent()) {
      throw refusal(input, text);
    }
    return value;
  }

  private static boolean flag(Input<?> input, String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw refusal(input, text);
    };
  }

  private static String choice(Input<?> input, String text) {
    String synonym = SYNONYMS.getOrDefault(text.toLowerCase(Locale.ROOT), text);
    return input.choices().stream()
        .filter(choice -> choice.equalsIgnoreCase(text) || choice.equalsIgnoreCase(synonym))
        .findFirst()
        .orElseThrow(() -> refusal(input, text));
  }

  private static SarsegException refusal(Input<?> input, String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    String quote = line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
    boolean comma = input.kind() == Input.Kind.NUMBER && text.contains(",");
    return SarsegException.badInput(
        input.name(),
        input.name()
            + " cannot be "
            + quote
            + ". Give "
            + expectation(input)
            + (comma ? ", with a point as the decimal mark." : "."));
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
