package org.sarseg.cli.run;

import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sarseg.batch.Batch;
import org.sarseg.batch.BatchRequest;
import org.sarseg.batch.LayerHost;
import org.sarseg.batch.LayerPlan;
import org.sarseg.batch.LocalEngine;
import org.sarseg.batch.engine.Engine;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.vector.VectorFormat;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.files.OutputFiles;
import org.sarseg.process.model.SavedMatrixModel;
import org.sarseg.process.model.SavedModel;
import org.sarseg.process.segmentation.ReusableClasses;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Picture;
import org.sarseg.process.spec.ProcessSpec;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** {@code sarseg batch PROCESS}: the process's own options, and those of a batch. */
public final class BatchCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          "Scenes, their URLs, folders of scenes, or globs in quotes such as 'archive/**/*.zip'.")
  private List<String> inputs = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the outputs. It is made if need be.")
  private String out = "";

  @Option(
      names = "--outputs",
      paramLabel = "NAME",
      split = ",",
      description = "Writes these outputs in place of the usual ones, such as labels,confidence.")
  private List<String> outputs = new ArrayList<>();

  @Option(
      names = "--regions-format",
      paramLabel = "WORD",
      description = "One of: gpkg, geojson, fgb, gml, shp, shp.zip, kml, kmz. Default: gpkg.")
  private String regionsFormat = "gpkg";

  @Option(
      names = "--map-format",
      paramLabel = "WORD",
      description = "One of: png, pdf. Default: png.")
  private String mapFormat = "png";

  @Option(
      names = "--pair",
      description = "Joins loose files of one scene, such as x_VV.tif and x_VH.tif, with its mask.")
  private boolean pair;

  @Option(
      names = "--shared-model",
      description = "Fits one model on all the scenes, so that a class means the same in each.")
  private boolean sharedModel;

  @Option(
      names = "--save-model",
      paramLabel = "FILE",
      description = "Fits a shared model, and saves it as JSON for --model.")
  private @Nullable String saveModel;

  @Option(names = "--force", description = "Redoes what an earlier run finished.")
  private boolean force;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Runs on Apache Spark, such as spark://host:7077. Paths may then be URLs.")
  private @Nullable String master = System.getProperty("spark.master");

  @Option(
      names = {"-q", "--quiet"},
      description = "Prints only warnings and errors.")
  private boolean quiet;

  private final ProcessSpec process;
  private final ProcessOptions options;
  private final LayerOptions layerOptions;
  private @Nullable CommandSpec command;

  private BatchCommand(ProcessSpec process, Function<URI, LayerHost> hosts) {
    layerOptions = new LayerOptions(process, hosts);
    this.process = process;
    options = new ProcessOptions(process);
  }

  /** Returns the command, with a subcommand for each process that makes files. */
  public static CommandSpec create(Function<URI, LayerHost> hosts) {
    CommandSpec batch = CommandSpec.create().name("batch");
    batch
        .usageMessage()
        .header("Run a process over many scenes")
        .synopsisSubcommandLabel("PROCESS")
        .description("For example: sarseg batch segment scenes --out maps");
    for (ProcessSpec process : Catalogue.processes()) {
      if (!process.name().equals("Publish")) {
        batch.addSubcommand(process.command(), new BatchCommand(process, hosts).buildSpec());
      }
    }
    return batch;
  }

  private CommandSpec buildSpec() {
    CommandSpec spec = CommandSpec.forAnnotatedObject(this).name(process.command());
    spec.usageMessage().header(process.title()).sortOptions(false).abbreviateSynopsis(true);
    options.addTo(spec);
    layerOptions.addTo(spec);
    command = spec;
    return spec;
  }

  @Override
  public Integer call() {
    CommandLine line = Objects.requireNonNull(command).commandLine();
    ParseResult parsed = line.getParseResult();
    Map<String, List<String>> literals = options.literals(parsed);
    Optional<LayerPlan> layers = layerOptions.plan(parsed, Arguments.checkGiven(process, literals));
    if (layers.isPresent()) {
      // Where a result goes does not change it, so a receipt holds with or without these.
      LayerOptions.INPUTS.forEach(literals::remove);
    }
    BatchRequest request = request(parsed, literals, layers.isPresent());
    boolean shared = sharedModel || saveModel != null;
    checkModel(request, shared);
    layers.ifPresent(LayerPlan::check);
    Batch.Plan plan =
        new Batch.Plan(
            request, inputs, out, pair, shared, Optional.ofNullable(saveModel), force, layers);
    try (BatchTerminal terminal = new BatchTerminal(line.getOut(), line.getErr(), quiet);
        Engine engine = engine(request)) {
      return new Batch(plan, engine, terminal).run() ? ExitCode.OK : ExitCode.SOFTWARE;
    } catch (UncheckedIOException e) {
      throw new SarsegException(
          "The storage failed (" + e.getCause() + "). Check the paths and rights, and run again.",
          e);
    }
  }

  private BatchRequest request(
      ParseResult parsed, Map<String, List<String>> literals, boolean publishes) {
    // The names are kept as typed, because a Path would spoil a URL.
    Map<String, String> files = new LinkedHashMap<>();
    for (String name : options.files(parsed).keySet()) {
      files.put(name, parsed.matchedOption(ProcessOptions.flag(name)).stringValues().get(0));
    }
    return new BatchRequest(process.command(), literals, files, extensions(publishes));
  }

  /** Returns the outputs to write, each with its file extension. Publishing needs the labels. */
  private Map<String, String> extensions(boolean publishes) {
    Map<String, String> extensions = new LinkedHashMap<>();
    process
        .outputs()
        .forEach(output -> extensions.put(output.name(), OutputFiles.extension(output.kind())));
    String format = regionsFormat.strip().toLowerCase(Locale.ROOT);
    if (Stream.of(VectorFormat.values()).noneMatch(known -> known.extension().equals(format))) {
      throw SarsegException.badInput(
          "regionsFormat",
          "regionsFormat is "
              + format
              + ". Give gpkg, geojson, fgb, gml, shp, shp.zip, kml or kmz.");
    }
    extensions.replace("regions", format);
    extensions.replace(
        "map",
        Picture.Format.forPath(Path.of("map." + mapFormat.strip()))
            .orElseThrow(
                () ->
                    SarsegException.badInput(
                        "mapFormat", "mapFormat is " + mapFormat + ". Give png or pdf."))
            .extension());
    List<String> wanted = outputs.stream().map(n -> n.strip().toLowerCase(Locale.ROOT)).toList();
    if (!extensions.keySet().containsAll(wanted)) {
      throw SarsegException.badInput(
          "outputs", "outputs takes only " + String.join(", ", extensions.keySet()) + ".");
    }
    Collection<String> kept =
        wanted.isEmpty()
            ? OutputFiles.defaults(process, Path.of("scene"), Path.of("")).keySet()
            : wanted;
    extensions
        .keySet()
        .removeIf(name -> !kept.contains(name) && !(publishes && name.equals("labels")));
    return extensions;
  }

  private void checkModel(BatchRequest request, boolean shared) {
    List<String> given = request.literals().getOrDefault(SavedModel.INPUT.name(), List.of());
    if (shared && !process.inputs().contains(SavedModel.INPUT)) {
      throw SarsegException.badInput(
          "sharedModel",
          process.command()
              + " has no model to share or save. Use one of "
              + Catalogue.processes().stream()
                  .filter(other -> other.inputs().contains(SavedModel.INPUT))
                  .map(ProcessSpec::command)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    if (shared && !given.isEmpty()) {
      throw SarsegException.badInput(
          "model",
          "model is applied as it is. Leave it out to fit a shared one, or give it alone.");
    }
    Optional<ReusableClasses> reusable = ReusableClasses.of(process);
    for (String model : given) {
      if (reusable.isPresent()) {
        reusable.get().check(model, Arguments.checkGiven(process, request.literals()));
      } else if (SavedMatrixModel.parse(model).isEmpty()) {
        SavedModel.parse(model);
      }
    }
  }

  private Engine engine(BatchRequest request) {
    if (master == null) {
      return new LocalEngine(request);
    }
    return ServiceLoader.load(Engine.Provider.class)
        .findFirst()
        .orElseThrow(
            () ->
                new SarsegException(
                    "This jar holds no Spark. Give --master to bin/sarseg, or use spark-submit as"
                        + " docs/batch.md shows."))
        .connect(master);
  }
}
