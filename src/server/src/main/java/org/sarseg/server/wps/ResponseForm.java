package org.sarseg.server.wps;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.server.http.OwsException;

/**
 * How a client wants its answer. It is stored with the job, so its names are part of the format.
 *
 * @param raw whether the one output is the whole answer
 * @param stored whether the job runs asynchronously, behind a status URL
 * @param lineage whether the answer repeats the request
 */
record ResponseForm(boolean raw, boolean stored, boolean lineage, List<Wanted> outputs) {
  private static final int MOST_OUTPUTS = 32;

  /** An output to make, and the name of its file. */
  record Wanted(
      String name,
      String title,
      Format format,
      String mimeType,
      boolean asReference,
      boolean base64,
      String file) {}

  /** An output as a request names it, with its attributes such as mimeType. */
  record Named(String name, Function<String, Optional<String>> attributes) {}

  static ResponseForm raw(ProcessSpec process, Named output) {
    return new ResponseForm(true, false, false, List.of(wanted(process, output, List.of())));
  }

  /** Makes the form of an ExecuteResponse. Naming no output asks for all. */
  static ResponseForm document(
      ProcessSpec process, List<Named> named, Function<String, Optional<String>> options) {
    boolean stored = Wps.flag("storeExecuteResponse", options.apply("storeExecuteResponse"), false);
    if (Wps.flag("status", options.apply("status"), false) && !stored) {
      throw OwsException.invalid(
          "status", "status needs a stored response. Set storeExecuteResponse to true as well.");
    }
    if (named.size() > MOST_OUTPUTS) {
      throw OwsException.invalid(
          "Output", "More outputs are named than the limit of " + MOST_OUTPUTS + ". Name fewer.");
    }
    List<Named> all =
        process.outputs().stream().map(o -> new Named(o.name(), key -> Optional.empty())).toList();
    List<Wanted> outputs = new ArrayList<>();
    (named.isEmpty() ? all : named).forEach(one -> outputs.add(wanted(process, one, outputs)));
    return new ResponseForm(
        false, stored, Wps.flag("lineage", options.apply("lineage"), false), outputs);
  }

  private static Wanted wanted(ProcessSpec process, Named named, List<Wanted> earlier) {
    Output output = process.output(named.name());
    List<Format> formats = Format.of(output.kind());
    String asked = named.attributes().apply("mimeType").orElse(formats.get(0).mimeType());
    Format format =
        formats.stream()
            .filter(one -> one.spelling(asked).isPresent())
            .findFirst()
            .orElseThrow(() -> unknownFormat(output, asked));
    String file = output.name() + "." + format.extension();
    boolean taken = earlier.stream().anyMatch(other -> other.file().equals(file));
    return new Wanted(
        output.name(),
        output.title(),
        format,
        format.spelling(asked).orElseThrow(),
        // The standard's default is inline, which OWSLib cannot save.
        Wps.flag("asReference", named.attributes().apply("asReference"), true),
        format.isBinary()
            || named.attributes().apply("encoding").orElse("").equalsIgnoreCase("base64"),
        taken ? (earlier.size() + 1) + "-" + file : file);
  }

  private static OwsException unknownFormat(Output output, String asked) {
    return OwsException.invalid(
        output.name(),
        output.name()
            + " cannot be given as "
            + asked
            + ". Ask for "
            + Format.of(output.kind()).stream()
                .map(Format::mimeType)
                .collect(Collectors.joining(" or "))
            + ".");
  }
}
