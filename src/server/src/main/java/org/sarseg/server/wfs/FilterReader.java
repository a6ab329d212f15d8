package org.sarseg.server.wfs;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.sarseg.formats.vector.RegionAttribute;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.layers.NamedLayer;
import org.sarseg.server.layers.RequestCrs;

/**
 * Turns a filter of OGC Filter Encoding 1.0, 1.1 or 2.0 into a condition on a layer's regions. A
 * comparison with a missing value is false. What is not understood is refused, never ignored.
 */
final class FilterReader {
  /** What each operator asks of the sign of a comparison. */
  static final Map<String, IntPredicate> COMPARISONS =
      Map.of(
          "PropertyIsEqualTo", sign -> sign == 0,
          "PropertyIsNotEqualTo", sign -> sign != 0,
          "PropertyIsLessThan", sign -> sign < 0,
          "PropertyIsGreaterThan", sign -> sign > 0,
          "PropertyIsLessThanOrEqualTo", sign -> sign <= 0,
          "PropertyIsGreaterThanOrEqualTo", sign -> sign >= 0);

  private static final Map<String, DoubleBinaryOperator> ARITHMETIC =
      Map.of(
          "Add", (a, b) -> a + b,
          "Sub", (a, b) -> a - b,
          "Mul", (a, b) -> a * b,
          "Div", (a, b) -> a / b);

  private static final Set<String> PROPERTY_ELEMENTS = Set.of("PropertyName", "ValueReference");

  private final NamedLayer layer;
  private final RequestCrs defaultCrs;

  /**
   * Makes a reader.
   *
   * @param defaultCrs the system of a shape that names none
   */
  FilterReader(NamedLayer layer, RequestCrs defaultCrs) {
    this.layer = layer;
    this.defaultCrs = defaultCrs;
  }

  Predicate<Candidate> read(String filter) {
    // WFS 2.0 may wrap the filter of each feature type in brackets.
    boolean wrapped = filter.startsWith("(") && filter.endsWith(")");
    String xml = wrapped ? filter.substring(1, filter.length() - 1) : filter;
    return condition(
        XmlElement.parse(xml.getBytes(StandardCharsets.UTF_8))
            .orElseThrow(() -> invalid("filter is not well-formed XML. Give an OGC Filter.")));
  }

  /** Returns the condition that a region has one of these ids, such as map_regions.7. */
  Predicate<Candidate> withIds(Stream<String> ids) {
    Set<String> wanted = ids.map(String::strip).collect(Collectors.toSet());
    return candidate -> wanted.contains(layer.typeName() + "." + candidate.region().region());
  }

  private Predicate<Candidate> condition(XmlElement operator) {
    String name = operator.name();
    IntPredicate comparison = COMPARISONS.get(name);
    if (comparison != null) {
      List<XmlElement> operands = operands(operator, 2);
      return comparing(operator, operands.get(0), operands.get(1), comparison);
    }
    return switch (name) {
      // A Filter has several children only where they are ids.
      case "Filter", "Or" -> {
        List<Predicate<Candidate>> parts = conditions(operator);
        yield candidate -> parts.stream().anyMatch(part -> part.test(candidate));
      }
      case "And" -> {
        List<Predicate<Candidate>> parts = conditions(operator);
        yield candidate -> parts.stream().allMatch(part -> part.test(candidate));
      }
      case "Not" -> condition(operands(operator, 1).get(0)).negate();
      case "FeatureId", "GmlObjectId", "ResourceId" ->
          withIds(operator.attributes().values().stream());
      case "PropertyIsNull", "PropertyIsNil" -> {
        XmlElement operand = operands(operator, 1).get(0);
        if (propertyName(operand).equals(FeatureSchema.GEOMETRY_NAME)) {
          yield candidate -> false;
        }
        Function<Candidate, Optional<Object>> value = value(operand);
        yield candidate -> value.apply(candidate).isEmpty();
      }
      case "PropertyIsBetween" -> {
        List<XmlElement> operands = operands(operator, 3);
        XmlElement lower = operands(operands.get(1), 1).get(0);
        XmlElement upper = operands(operands.get(2), 1).get(0);
        yield comparing(operator, operands.get(0), lower, sign -> sign >= 0)
            .and(comparing(operator, operands.get(0), upper, sign -> sign <= 0));
      }
      case "PropertyIsLike" -> like(operator);
      case "Disjoint" -> spatial(operator, "Intersects").negate();
      default -> spatial(operator, name);
    };
  }

  private List<Predicate<Candidate>> conditions(XmlElement parent) {
    if (parent.children().isEmpty()) {
      throw invalid("The filter's " + parent.name() + " is empty. Give it a condition.");
    }
    return parent.children().stream().map(this::condition).toList();
  }

  private Predicate<Candidate> comparing(
      XmlElement operator, XmlElement left, XmlElement right, IntPredicate ofSign) {
    if (isNumeric(left) || isNumeric(right)) {
      Function<Candidate, Double> first = number(left);
      Function<Candidate, Double> second = number(right);
      return candidate -> {
        double difference = first.apply(candidate) - second.apply(candidate);
        return !Double.isNaN(difference) && ofSign.test((int) Math.signum(difference));
      };
    }
    Function<Candidate, Optional<String>> first = text(operator, left);
    Function<Candidate, Optional<String>> second = text(operator, right);
    return candidate ->
        first
            .apply(candidate)
            .flatMap(one -> second.apply(candidate).map(one::compareTo))
            .filter(ofSign::test)
            .isPresent();
  }

  private Predicate<Candidate> like(XmlElement operator) {
    List<XmlElement> operands = operands(operator, 2);
    if (!operands.get(1).name().equals("Literal")) {
      throw invalid("PropertyIsLike needs a Literal as its pattern. Put that after the property.");
    }
    Function<Candidate, Optional<String>> text = text(operator, operands.get(0));
    LikePattern pattern = new LikePattern(operator, inCaseOf(operator, operands.get(1).ownText()));
    return candidate -> text.apply(candidate).filter(pattern::matches).isPresent();
  }

  private Predicate<Candidate> spatial(XmlElement operator, String name) {
    if (!name.equals("BBOX") && !SpatialCondition.RELATIONS.containsKey(name)) {
      throw unsupported(operator);
    }
    List<XmlElement> shapes =
        operator.children().stream().filter(child -> propertyName(child).isEmpty()).toList();
    if (shapes.size() != 1) {
      throw invalid("The filter's " + name + " has not one geometry. Give it one, in GML.");
    }
    XmlElement given = shapes.get(0);
    XmlElement gml = given.name().equals("Literal") ? operands(given, 1).get(0) : given;
    RequestCrs crs =
        gml.findAttribute("srsName")
            .map(srsName -> RegionQuery.parseCrs(srsName, "filter"))
            .orElse(defaultCrs);
    Geometry shape = FilterGeometry.read(gml, crs);
    if (name.equals("BBOX")) {
      return SpatialCondition.meeting(layer, crs, shape.getEnvelopeInternal());
    }
    boolean shapeFirst =
        !propertyName(operator.children().get(operator.children().size() - 1)).isEmpty();
    String relation =
        shapeFirst
            ? Map.of("Within", "Contains", "Contains", "Within").getOrDefault(name, name)
            : name;
    return new SpatialCondition(
        layer, crs, shape, Objects.requireNonNull(SpatialCondition.RELATIONS.get(relation)));
  }

  private boolean isNumeric(XmlElement expression) {
    return ARITHMETIC.containsKey(expression.name())
        || (!propertyName(expression).isEmpty()
            && !attribute(expression).xmlType().equals("string"));
  }

  /** Returns an expression as a number, which is NaN where a value is missing. */
  private Function<Candidate, Double> number(XmlElement expression) {
    DoubleBinaryOperator arithmetic = ARITHMETIC.get(expression.name());
    if (arithmetic != null) {
      List<XmlElement> operands = operands(expression, 2);
      Function<Candidate, Double> first = number(operands.get(0));
      Function<Candidate, Double> second = number(operands.get(1));
      return candidate -> arithmetic.applyAsDouble(first.apply(candidate), second.apply(candidate));
    }
    if (isNumeric(expression)) {
      return value(expression)
          .andThen(value -> value.map(found -> ((Number) found).doubleValue()).orElse(Double.NaN));
    }
    if (!expression.name().equals("Literal") && propertyName(expression).isEmpty()) {
      throw unsupported(expression);
    }
    // QGIS puts an empty Literal where a category has no value.
    double constant = expression.number();
    if (Double.isNaN(constant) && !expression.ownText().isEmpty()) {
      throw invalid(
          "The filter uses " + expression.ownText() + " as a number, which it is not. Give one.");
    }
    return candidate -> constant;
  }

  private Function<Candidate, Optional<String>> text(XmlElement operator, XmlElement expression) {
    return value(expression)
        .andThen(value -> value.map(found -> inCaseOf(operator, found.toString())));
  }

  private Function<Candidate, Optional<Object>> value(XmlElement expression) {
    if (expression.name().equals("Literal")) {
      return candidate -> Optional.of(expression.ownText());
    }
    if (propertyName(expression).isEmpty()) {
      throw unsupported(expression);
    }
    RegionAttribute attribute = attribute(expression);
    return candidate -> Optional.ofNullable(attribute.of(candidate.region()));
  }

  private RegionAttribute attribute(XmlElement property) {
    List<RegionAttribute> attributes = FeatureSchema.attributes(layer);
    return attributes.stream()
        .filter(attribute -> attribute.column().equalsIgnoreCase(propertyName(property)))
        .findFirst()
        .orElseThrow(
            () ->
                invalid(
                    "The layer has no attribute "
                        + property.ownText()
                        + ". Use one of "
                        + attributes.stream()
                            .map(RegionAttribute::column)
                            .collect(Collectors.joining(", "))
                        + "."));
  }

  /**
   * Returns the last step of a property's path without its prefix, or empty for another element.
   */
  private static String propertyName(XmlElement expression) {
    String path = PROPERTY_ELEMENTS.contains(expression.name()) ? expression.ownText() : "";
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(':')) + 1);
  }

  private static String inCaseOf(XmlElement operator, String text) {
    return operator.attribute("matchCase").equals("false") ? text.toLowerCase(Locale.ROOT) : text;
  }

  private static List<XmlElement> operands(XmlElement operator, int count) {
    if (operator.children().size() != count) {
      throw invalid(
          "The filter's "
              + operator.name()
              + " has the wrong number of operands. Give "
              + count
              + ".");
    }
    return operator.children();
  }

  private static OwsException unsupported(XmlElement element) {
    return new OwsException(
        400,
        "OptionNotSupported",
        "filter",
        "A filter cannot use "
            + (element.name() + " " + element.attribute("name")).strip()
            + " there. Use the operators that GetCapabilities lists.");
  }

  private static OwsException invalid(String message) {
    return OwsException.invalid("filter", message);
  }
}
