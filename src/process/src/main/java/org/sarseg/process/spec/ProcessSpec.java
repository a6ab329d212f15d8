package org.sarseg.process.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sarseg.core.SarsegException;

/**
 * A process, described once. Hosts, commands, forms and the reference page are made from this.
 *
 * @param name such as "GraphCut", for the process {@code sar:GraphCut} and the command graph-cut
 * @param heap what a run takes
 */
public record ProcessSpec(
    String name,
    String title,
    String description,
    Group group,
    List<Input<?>> inputs,
    List<Output> outputs,
    HeapNeed heap,
    Body body) {
  public static final String NAMESPACE = "sar";

  /** Where a toolbox lists a process. */
  public enum Group {
    MAPPING("Mapping"),
    PUBLISHED_METHODS("Published methods"),
    TOOLS("Tools");

    private final String title;

    Group(String title) {
      this.title = title;
    }

    String title() {
      return title;
    }
  }

  /** The function that a process computes. */
  @FunctionalInterface
  public interface Body {
    /**
     * Returns at least the wanted outputs, by name. An output may be computed only as it is read,
     * so the host keeps the inputs open until it has written them all.
     */
    Map<String, Object> run(Arguments arguments, Execution execution);
  }

  public String id() {
    return NAMESPACE + ":" + name;
  }

  public String command() {
    return kebabCase(name);
  }

  /** Turns minPixels into min-pixels. */
  public static String kebabCase(String camelCase) {
    return camelCase.replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }

  /** Returns the named input, or throws with the names that there are. */
  public Input<?> input(String inputName) {
    return named("input", inputName, inputs, Input::name);
  }

  /** Returns the named output, or throws with the names that there are. */
  public Output output(String outputName) {
    return named("output", outputName, outputs, Output::name);
  }

  /** Returns the same description with another function. */
  public ProcessSpec withBody(Body other) {
    return new ProcessSpec(name, title, description, group, inputs, outputs, heap, other);
  }

  /** Returns what a WPS request gets if it names no output. */
  public List<Output> usualOutputs() {
    return outputs.stream().filter(output -> !output.onlyIfNamed()).toList();
  }

  /** Checks the inputs, runs, and returns the wanted outputs in their declared order. */
  public Map<String, Object> run(Map<String, ?> given, Execution execution) {
    return run(Arguments.check(this, given), execution);
  }

  /** Runs on inputs that are checked already. */
  public Map<String, Object> run(Arguments arguments, Execution execution) {
    execution.wanted().forEach(this::output);
    Map<String, Object> computed = body.run(arguments, execution);
    Map<String, Object> results = new LinkedHashMap<>();
    for (Output output : outputs) {
      if (execution.wants(output)) {
        results.put(
            output.name(), Objects.requireNonNull(computed.get(output.name()), output.name()));
      }
    }
    return results;
  }

  private <T> T named(String what, String wanted, List<T> all, Function<T, String> nameOf) {
    return all.stream()
        .filter(one -> nameOf.apply(one).equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                SarsegException.badInput(
                    wanted,
                    id()
                        + " has no "
                        + what
                        + " named "
                        + wanted
                        + ". It has "
                        + all.stream().map(nameOf).collect(Collectors.joining(", "))
                        + "."));
  }
}
