package org.sarseg.process.spec;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.raster.Raster;

/** The checked values of a process's inputs, defaults included. */
public final class Arguments {
  private final Map<String, List<?>> values;
  private final Set<String> givenNames;
  private final Map<Class<?>, Object> derivedByType = new HashMap<>();

  private Arguments(Map<String, List<?>> values, Set<String> givenNames) {
    this.values = values;
    this.givenNames = givenNames;
  }

  /**
   * Checks what a host was sent.
   *
   * @param given by input name: text, a number, a boolean, a {@code Raster} or {@code Regions}, or
   *     a collection of them. Blank text counts as absent, unless it is a document.
   */
  public static Arguments check(ProcessSpec process, Map<String, ?> given) {
    Arguments arguments = checkGiven(process, given);
    for (Input<?> input : process.inputs()) {
      if (input.occurs() == Input.Occurs.REQUIRED && !arguments.values.containsKey(input.name())) {
        throw SarsegException.badInput(
            input.name(), input.name() + " is missing. Give " + input.expectation() + ".");
      }
    }
    return arguments;
  }

  /** Checks only what is there, so that a host can refuse a request before it opens any file. */
  public static Arguments checkGiven(ProcessSpec process, Map<String, ?> given) {
    given.keySet().forEach(process::input);
    Map<String, List<?>> values = new LinkedHashMap<>();
    Set<String> givenNames = new HashSet<>();
    for (Input<?> input : process.inputs()) {
      List<?> parsed = parse(input, given.get(input.name()));
      if (parsed.isEmpty()) {
        input.defaultValue().ifPresent(value -> values.put(input.name(), List.of(value)));
      } else {
        values.put(input.name(), parsed);
        givenNames.add(input.name());
      }
    }
    KeepNoise.apply(values);
    return new Arguments(values, givenNames);
  }

  /** Returns the value of an input that is required or has a default. */
  public <T> T get(Input<T> input) {
    return find(input).orElseThrow();
  }

  public <T> Optional<T> find(Input<T> input) {
    return all(input).stream().findFirst();
  }

  public OptionalInt findInt(Input<Integer> input) {
    return all(input).stream().mapToInt(Integer::intValue).findFirst();
  }

  /** Returns a number if one was given. NaN counts as none. */
  public OptionalDouble findDouble(Input<Double> input) {
    return all(input).stream()
        .mapToDouble(Double::doubleValue)
        .filter(Double::isFinite)
        .findFirst();
  }

  public <T> List<T> all(Input<T> input) {
    return values.getOrDefault(input.name(), List.of()).stream().map(input.type()::cast).toList();
  }

  /** Returns the names of the inputs that have a value. */
  public Set<String> names() {
    return Set.copyOf(values.keySet());
  }

  /**
   * Returns whether the request states a value for an input, and does not leave it at its default.
   */
  public boolean isGiven(String input) {
    return givenNames.contains(input);
  }

  /** Returns every raster among the values. */
  public List<Raster> rasters() {
    return values.values().stream()
        .flatMap(List::stream)
        .filter(Raster.class::isInstance)
        .map(Raster.class::cast)
        .toList();
  }

  /** Returns the earlier date, if the process takes one and it is given. */
  public Optional<Raster> earlierScene() {
    return values.getOrDefault(Input.BEFORE_INPUT, List.of()).stream()
        .map(Raster.class::cast)
        .findFirst();
  }

  /** Returns these arguments with another raster for one input, and nothing derived yet. */
  public Arguments with(String input, Raster raster) {
    Map<String, List<?>> changed = new LinkedHashMap<>(values);
    changed.put(input, List.of(raster));
    return new Arguments(changed, givenNames);
  }

  /**
   * Returns a value that follows from these arguments, such as the measured raster. It is computed
   * on the first call for its type, so that all steps of a run share it.
   */
  public synchronized <T> T derive(Class<T> type, Supplier<T> work) {
    Object cached = derivedByType.get(type);
    T value = cached == null ? work.get() : type.cast(cached);
    derivedByType.put(type, value);
    return value;
  }

  /** Closes what was derived, such as temporary files. Call it once the outputs are written. */
  public synchronized void release() {
    for (Object value : derivedByType.values()) {
      if (value instanceof Releasable resource) {
        resource.release();
      }
    }
  }

  /** A derived value that holds more than memory. */
  public interface Releasable {
    void release();
  }

  private static <T> List<T> parse(Input<T> input, @Nullable Object given) {
    Stream<?> givenValues =
        given instanceof Collection<?> several ? several.stream() : Stream.ofNullable(given);
    List<T> parsed =
        givenValues
            .filter(
                value ->
                    input.kind() == Input.Kind.DOCUMENT
                        || !(value instanceof String text && text.isBlank()))
            .map(value -> InputValues.parse(input, value))
            .toList();
    if (parsed.size() > 1 && input.occurs() != Input.Occurs.REPEATED) {
      throw SarsegException.badInput(
          input.name(), input.name() + " was given " + parsed.size() + " times. Give it once.");
    }
    return parsed;
  }
}
