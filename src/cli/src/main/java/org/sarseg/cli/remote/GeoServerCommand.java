package org.sarseg.cli.remote;

import java.io.PrintWriter;
import java.net.URI;
import org.sarseg.process.publish.LayerNames;
import org.sarseg.process.publish.Publication;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command {@code sarseg geoserver}. */
@Command(
    name = "geoserver",
    header = "Prepare a GeoServer that has the plug-in",
    subcommands = GeoServerCommand.Setup.class)
public final class GeoServerCommand {
  @Command(
      name = "setup",
      header = "Check the processes, and create the workspace, store and styles",
      description =
          "What exists is left as it is. The login comes from GEOSERVER_USER and"
              + " GEOSERVER_PASSWORD.")
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  static final class Setup implements Runnable {
    @Spec CommandSpec command;

    @Option(
        names = "--url",
        required = true,
        paramLabel = "URL",
        description = "GeoServer's base URL, such as http://localhost:8080/geoserver.")
    URI url;

    @Option(
        names = "--workspace",
        paramLabel = "NAME",
        description = "The workspace. Default: ${DEFAULT-VALUE}.")
    String workspace = Publication.WORKSPACE.defaultValue().orElseThrow();

    @Override
    public void run() {
      LayerNames.checkWorkspace(workspace);
      PrintWriter out = command.commandLine().getOut();
      new GeoServerSetup(new ServerConnection(url, System.getenv()), workspace, out::println).run();
    }
  }
}
