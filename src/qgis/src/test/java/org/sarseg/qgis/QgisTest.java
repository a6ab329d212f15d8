package org.sarseg.qgis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.server.SarsegServer;
import org.sarseg.server.ServerOptions;
import org.sarseg.testing.Folders;
import org.sarseg.testing.OutsideClient;
import org.sarseg.testing.Program;

/** Runs the tests in src/test/python inside a real QGIS, which installs the zip first. */
class QgisTest {
  private static final String TOKEN = "for-the-test";

  @TempDir Path folder;

  @Test
  void worksAgainstTheEmbeddedServer() throws IOException {
    OutsideClient.QGIS.require();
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
          "test_both_hosts test_toolbox test_inputs test_server");
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "GEOSERVER_URL", matches = ".+")
  void worksAgainstGeoServer() throws IOException {
    OutsideClient.QGIS.require();
    runTests(Map.of("SARSEG_URL", System.getenv("GEOSERVER_URL")), "test_both_hosts");
  }

  private ServerOptions options(String name) {
    return new ServerOptions(folder.resolve(name)).port(0).samples(false);
  }

  private void runTests(Map<String, String> servers, String modules) throws IOException {
    Path zip = folder.resolve("sarseg-qgis.zip");
    PluginZip.write(Folders.project("src/qgis"), "1.0.0", zip);
    List<String> command = new ArrayList<>(List.of(OutsideClient.PYTHON, "-B", "-m", "unittest"));
    command.addAll(List.of(modules.split(" ")));
    ProcessBuilder python =
        new ProcessBuilder(command).directory(Folders.project("src/qgis/src/test/python").toFile());
    python.environment().putAll(servers);
    python.environment().put("PLUGIN_ZIP", zip.toString());
    python.environment().put("SAMPLES", Folders.project("sample-data").toString());
    python
        .environment()
        .put("SCRATCH", Files.createDirectory(folder.resolve("scratch")).toString());
    Program.Result result = Program.run(python);
    assertThat(result.status()).as(() -> result.out() + result.err()).isZero();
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
        0,
        (arguments, execution) -> {
          while (true) {
            execution.progress().report("Idling", 0.5);
            LockSupport.parkNanos(20_000_000);
          }
        });
  }
}
