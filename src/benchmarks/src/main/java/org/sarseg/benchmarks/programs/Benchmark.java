package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command that makes the scenes, runs the cases in turn, and prints two Markdown tables. */
@Command(
    name = "src/benchmarks/run",
    mixinStandardHelpOptions = true,
    description = "Times sarseg beside Orfeo ToolBox, GRASS and GDAL. Needs Linux and two cores.",
    footer = "apt install otb-bin libotb-apps grass-core gdal-bin python3-gdal time")
public final class Benchmark implements Callable<Integer> {
  private enum Case {
    CHIP,
    SEGMENT,
    WATER,
    FLOOD,
    SERVER,
    REAL,
    VECTORIZE,
    CORES,
    PIXELS,
    DESPECKLE,
    REGIONS,
    PAPERS,
    WHOLE,
    PRODUCT,
    GEOCODE,
    WPS,
    GEOSERVER,
    WMS
  }

  @Parameters(
      paramLabel = "CASE",
      description =
          "Any of ${COMPLETION-CANDIDATES}. Default: all, REAL and GEOSERVER only with their options.")
  private List<Case> cases = new ArrayList<>();

  @Option(names = "--scale", description = "Multiplies the sides of the scenes, for a quick try.")
  private double scale = 1;

  @Option(names = "--cores", description = "The two cores to run on. Default: ${DEFAULT-VALUE}.")
  private String cores = "0,1";

  @Option(names = "--sarseg", description = "The launcher to time. Default: this clone's.")
  private Path launcher = Path.of(System.getProperty("sarseg.home", "."), "bin", "sarseg");

  @Option(names = "--folder", description = "Where the scenes, results and logs go: 14 GB.")
  private Path folder = Path.of(System.getProperty("sarseg.home", "."), "target", "benchmark");

  @Option(names = "--chips", description = "For REAL: a folder of chips, VV and VH in dB.")
  private @Nullable Path chips;

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "COMMAND",
      description = "For PAPERS: which to run. Default: all six.")
  private List<String> paperMethods = PapersCase.COMMANDS;

  @Option(names = "--geoserver", description = "For GEOSERVER: the URL of one on this machine.")
  private @Nullable String geoServer;

  @Option(names = "--geoserver-pid", description = "The id of its process.")
  private long geoServerPid = -1;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmark())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    ProgramRunner runner =
        new ProgramRunner(
            launcher.toAbsolutePath(), Files.createDirectories(folder).toAbsolutePath(), cores);
    ResultTables results = new ResultTables();
    SceneFiles scenes = new SceneFiles(runner, scale);
    SegmentCases segment = new SegmentCases(runner, scenes, results);
    MethodCases methods = new MethodCases(runner, scenes, results);
    WholeSceneCases whole = new WholeSceneCases(runner, scenes, results);
    ProductCases products = new ProductCases(runner, scale, results);
    // The first run builds the jar.
    runner.sarseg("--version");
    int status = 0;
    for (Case each : cases.isEmpty() ? allThatCanRun() : cases) {
      try {
        switch (each) {
          case CHIP -> new ChipCase(runner, scenes, results).run();
          case SEGMENT -> segment.besideOrfeo();
          case WATER -> segment.water();
          case FLOOD -> segment.flood();
          case SERVER -> segment.throughServer();
          case REAL -> new RealChipsCase(runner, scenes, results).run(given(chips, "--chips"));
          case VECTORIZE -> segment.vectorize();
          case CORES -> segment.cores();
          case PIXELS -> segment.pixels();
          case DESPECKLE -> methods.despeckle();
          case REGIONS -> methods.regions();
          case PAPERS -> new PapersCase(runner, scenes, results).run(paperMethods);
          case WHOLE -> whole.byCommand();
          case PRODUCT -> products.water();
          case GEOCODE -> products.geocode();
          case WPS -> whole.byWps();
          case GEOSERVER ->
              whole.inGeoServer(
                  given(geoServer, "--geoserver"),
                  new ServerMeter(
                      given(ProcessHandle.of(geoServerPid).orElse(null), "--geoserver-pid")));
          case WMS -> whole.tiles();
        }
      } catch (IOException | SarsegException e) {
        results.failed(each.name().toLowerCase(Locale.ROOT), String.valueOf(e.getMessage()));
        status = 1;
      }
    }
    System.out.print(results.markdown());
    if (scale != 1) {
      System.out.println("\nThe scenes were scaled, so starting up weighs more in the ratios.");
    }
    return status;
  }

  private List<Case> allThatCanRun() {
    return Stream.of(Case.values())
        .filter(each -> each != Case.REAL || chips != null)
        .filter(each -> each != Case.GEOSERVER || geoServer != null)
        .toList();
  }

  private static <T> T given(@Nullable T value, String option) throws IOException {
    if (value == null) {
      throw new IOException("This case needs " + option + ".");
    }
    return value;
  }
}
