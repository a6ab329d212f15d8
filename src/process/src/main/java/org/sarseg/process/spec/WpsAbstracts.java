package org.sarseg.process.spec;

/**
 * The abstracts that both hosts give in DescribeProcess.
 *
 * <p>GeoServer passes on no metadata, so what a form needs beyond types and ranges travels as tags
 * at the end of an abstract: {@code [Group: Mapping]}, {@code [File]}, {@code [Any geometry]} and
 * {@code [Advanced]}.
 */
public final class WpsAbstracts {
  private WpsAbstracts() {}

  public static String of(ProcessSpec process) {
    return process.description() + " [Group: " + process.group().title() + "]";
  }

  public static String of(Input<?> input) {
    return input.description()
        + (input.kind() == Input.Kind.DOCUMENT ? " [File]" : "")
        + (input.kind() == Input.Kind.FEATURES ? " [Any geometry]" : "")
        + (input.advanced() ? " [Advanced]" : "");
  }

  /**
   * Describes an input with no tags, for GeoServer's request builder. That shows a blank box for
   * every literal, so the words say what it takes and what leaving it blank means.
   */
  public static String inWords(Input<?> input) {
    boolean limited =
        !input.choices().isEmpty()
            || input.range().isPresent()
            || input.kind() == Input.Kind.BOOLEAN;
    return input.description()
        + (limited ? " Give " + input.expectation() + "." : "")
        + input.defaultValue().map(value -> " Blank means " + value + ".").orElse("");
  }
}
