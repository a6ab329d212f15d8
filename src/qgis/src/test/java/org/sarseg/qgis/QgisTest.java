package org.sarseg.qgis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.server.SarsegServer;
import org.sarseg.server.ServerOptions;
import org.sarseg.server.page.PluginZip;
import org.sarseg.testing.Field;
import org.sarseg.testing.Folders;
import org.sarseg.testing.OutsideClient;
import org.sarseg.testing.Overpass;
import org.sarseg.testing.Place;
import org.sarseg.testing.Program;
import org.sarseg.testing.SimulatedProduct;

/** Runs the tests in src/test/python inside a real QGIS, which installs the zip first. */
class QgisTest {
  private static final String TOKEN = "for-the-test";

  /** The folder of a conda environment with QGIS, to test in place of the system's. */
  private static final String INSTALLATION = System.getProperty("sarseg.qgis", "");

  @TempDir Path folder;

  @Test
  void worksAgainstTheEmbeddedServer() throws IOException {
    List<ProcessSpec> processes = new ArrayList<>(Catalogue.processes());
    processes.add(endless());
    try (SarsegServer open = SarsegServer.start(options("open").processes(processes));
        SarsegServer guarded = SarsegServer.start(options("guarded").token(TOKEN))) {
      runTests(
          Map.of(
              "SARSEG_URL",
              open.url().toString(),
              "GUARDED_URL",
              guarded.url().toString(),
              "GUARDED_TOKEN",
              TOKEN),
          "test_both_hosts test_terrain test_toolbox test_inputs test_results test_areas test_server test_engine");
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "GEOSERVER_URL", matches = ".+")
  void worksAgainstGeoServer() throws IOException {
    runTests(Map.of("SARSEG_URL", System.getenv("GEOSERVER_URL")), "test_both_hosts test_terrain");
  }

  private ServerOptions options(String name) {
    return new ServerOptions(folder.resolve(name)).port(0).samples(false);
  }

  private void runTests(Map<String, String> servers, String modules) throws IOException {
    if (INSTALLATION.isEmpty()) {
      OutsideClient.QGIS.require();
    }
    Path zip = folder.resolve("sarseg-qgis.zip");
    pack(zip);
    List<String> command = new ArrayList<>(List.of(OutsideClient.PYTHON, "-B", "-m", "unittest"));
    command.addAll(List.of(System.getProperty("sarseg.qgis.tests", modules).split(" ")));
    ProcessBuilder python =
        new ProcessBuilder(command).directory(Folders.project("src/qgis/src/test/python").toFile());
    if (!INSTALLATION.isEmpty()) {
      useInstallation(python, Path.of(INSTALLATION).toAbsolutePath());
    }
    python.environment().putAll(servers);
    python.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // The tests start several engines for small jobs, so a quick start counts most.
    python.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    python.environment().put("PLUGIN_ZIP", zip.toString());
    python.environment().put("SAMPLES", Folders.project("sample-data").toString());
    python
        .environment()
        .put("SCRATCH", Files.createDirectory(folder.resolve("scratch")).toString());
    addProduct(python.environment());
    Program.Result result = Program.run(python);
    assertThat(result.status()).as(() -> result.out() + result.err()).isZero();
  }

  /** Writes a GRD product of a lake on a plateau, and its DEM, and names them for the tests. */
  private void addProduct(Map<String, String> variables) throws IOException {
    Place lake = new Place(11, 46);
    Field plateau = Field.constant(500);
    SimulatedProduct product =
        SimulatedProduct.of(Overpass.over(lake, 200, 200, 20))
            .heights(plateau)
            .backscatter("VV", lake.around((x, y) -> Math.hypot(x, y) < 500 ? -21 : -9));
    variables.put("GRD", product.writeZip(folder).toString());
    variables.put("GRD_DEM", product.dem(30).write(folder.resolve("dem.tif"), plateau).toString());
  }

  /** Sets what activating the environment would. */
  private static void useInstallation(ProcessBuilder python, Path home) {
    python.command().set(0, home.resolve("bin/python").toString());
    Map<String, String> variables = python.environment();
    variables.put("PATH", home.resolve("bin") + File.pathSeparator + variables.get("PATH"));
    Map.of(
            "QGIS_PREFIX_PATH", "",
            "PYTHONPATH", "share/qgis/python",
            "PROJ_DATA", "share/proj",
            "GDAL_DATA", "share/gdal",
            "GDAL_DRIVER_PATH", "lib/gdalplugins",
            "QGIS_PROCESS", "bin/qgis_process")
        .forEach((name, path) -> variables.put(name, home.resolve(path).toString()));
  }

  /** The runnable jar is not built yet, so the engine is a jar that names this class path. */
  private void pack(Path zip) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    Path jar = folder.resolve("sarseg.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    Path small = folder.resolve("small.zip");
    PluginZip.writeSmall(Folders.project("src/qgis"), "1.0.0", small);
    try (InputStream in = Files.newInputStream(small);
        OutputStream out = Files.newOutputStream(zip)) {
      PluginZip.writeFull(in, jar, out);
    }
  }

  /** Returns a process that the zip does not know, and that only Dismiss can end. */
  private static ProcessSpec endless() {
    return new ProcessSpec(
        "Endless",
        "Run for ever",
        "Waits to be cancelled.",
        ProcessSpec.Group.TOOLS,
        List.of(Input.raster("coverage", "Scene", "Any raster")),
        List.of(new Output("report", "Report", "Never made", Output.Kind.JSON)),
        HeapNeed.NONE,
        (arguments, execution) -> {
          while (true) {
            execution.progress().report("Idling", 0.5);
            LockSupport.parkNanos(20_000_000);
          }
        });
  }
}
