package org.sarseg.cli.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

/**
 * Runs a command's process on a server. Files are read and written on this machine, as for a local
 * run, and converted to what the server takes. So the same formats work with GeoServer and with the
 * embedded server.
 */
public final class RemoteProcess {
  /** A workspace and a name, joined by a colon or, as in WCS, by two underscores. */
  private static final Pattern LAYER_NAME =
      Pattern.compile("([A-Za-z][\\w.-]*?)(?::|__)(\\w[\\w.-]*)");

  private static final Pattern FILE_NAME =
      Pattern.compile("(?i).*\\.(tiff?|zip|safe|png|jpe?g|gpkg|(geo)?json|fgb|gml|shp|km[lz])");

  private static final double PROGRESS_AFTER_PACKING = 0.1;
  private static final double PROGRESS_AFTER_JOB = 0.95;

  private final WpsClient wps;
  private final FileRun run;
  private final TemporaryFiles temporaryFiles;
  private final Uploads.Sizes sizes;

  /** The inputs that are layers of the server, each with its {@code workspace:name}. */
  private final Map<String, String> layers = new LinkedHashMap<>();

  private RemoteProcess(
      ServerConnection server, FileRun run, TemporaryFiles temporaryFiles, Uploads.Sizes sizes) {
    this.sizes = sizes;
    wps = new WpsClient(server);
    this.run = run;
    this.temporaryFiles = temporaryFiles;
    Map<String, Path> arguments = new LinkedHashMap<>(run.inputFiles());
    if (run.coverage().size() == 1) {
      arguments.put(sceneInput().name(), run.coverage().get(0));
    }
    arguments.forEach(
        (input, argument) ->
            layerNamedBy(argument)
                .filter(layer -> run.process().input(input).takesRaster())
                .ifPresent(layer -> layers.put(input, layer)));
  }

  /** Runs on the server with that base URL, and returns the report as a local run does. */
  public static Optional<String> run(URI base, FileRun run, Progress progress) {
    return run(new ServerConnection(base, System.getenv()), run, progress);
  }

  static Optional<String> run(ServerConnection server, FileRun run, Progress progress) {
    return run(server, run, Uploads.Sizes.DEFAULT, progress);
  }

  static Optional<String> run(
      ServerConnection server, FileRun run, Uploads.Sizes sizes, Progress progress) {
    try (TemporaryFiles temporaryFiles = new TemporaryFiles()) {
      return new RemoteProcess(server, run, temporaryFiles, sizes)
          .withRemoteExecution()
          .run(progress);
    }
  }

  /** Prints at once what cannot wait for a report, which a failed run never gets. */
  static void warn(String warning) {
    System.err.println("sarseg: warning: " + warning);
  }

  /** Returns {@code workspace:name} if the argument is no file, but such a name or its WCS id. */
  static Optional<String> layerNamedBy(Path argument) {
    Matcher name = LAYER_NAME.matcher(argument.toString());
    boolean fileName = FILE_NAME.matcher(argument.toString()).matches();
    return name.matches() && !fileName && !Files.exists(argument)
        ? Optional.of(name.group(1) + ":" + name.group(2))
        : Optional.empty();
  }

  /**
   * Returns the same run with the process's work replaced by a request to the server. A layer of
   * the server is dropped from the inputs, so that no file is opened for it.
   */
  private FileRun withRemoteExecution() {
    boolean sceneIsLayer = layers.containsKey(sceneInput().name());
    if (sceneIsLayer && run.preview().isPresent()) {
      throw SarsegException.badInput(
          "preview", "preview needs the scene as a file. Leave it out, or publish the result.");
    }
    ProcessSpec process = run.process();
    Map<String, Path> inputFiles = new LinkedHashMap<>(run.inputFiles());
    inputFiles.keySet().removeAll(layers.keySet());
    return new FileRun(
        new ProcessSpec(
            process.name(),
            process.title(),
            process.description(),
            process.group(),
            process.inputs().stream().filter(input -> !layers.containsKey(input.name())).toList(),
            process.outputs(),
            HeapNeed.NONE,
            this::execute),
        sceneIsLayer ? List.of() : run.coverage(),
        run.literals(),
        inputFiles,
        run.outputFiles(),
        run.preview());
  }

  private Input<?> sceneInput() {
    return run.process().inputs().get(0);
  }

  private Map<String, Object> execute(Arguments arguments, Execution execution) {
    Progress progress = execution.progress();
    WpsClient.Offer offer = wps.offerOf(run.process().id());
    ServerKind kind = offer.kind();
    RemoteOutputs outputs = new RemoteOutputs(run, arguments, kind, temporaryFiles);
    Map<String, String> formats = new LinkedHashMap<>();
    run.process().outputs().stream()
        .filter(execution::wants)
        .forEach(output -> formats.put(output.name(), outputs.mimeType(output)));
    try (Uploads uploads = new Uploads(wps, offer, sizes, RemoteProcess::warn)) {
      RemoteInputs inputs = new RemoteInputs(run, arguments, kind, temporaryFiles, uploads);
      ExecuteDocument request = inputs.request(layers, progress.part(0, PROGRESS_AFTER_PACKING));
      XmlElement status =
          wps.execute(request, formats, progress.part(PROGRESS_AFTER_PACKING, PROGRESS_AFTER_JOB));
      Map<String, Path> files = new LinkedHashMap<>();
      for (String name : formats.keySet()) {
        Path file = temporaryFiles.newFile();
        wps.download(status, name, file, () -> progress.report("Downloading", PROGRESS_AFTER_JOB));
        files.put(name, file);
      }
      return outputs.results(files, inputs.readersWarnings());
    } catch (IOException | UncheckedIOException e) {
      throw new SarsegException(
          "Cannot use the temporary folder (" + e.getMessage() + "). Free some space there.", e);
    }
  }
}
