package org.sarseg.cli.run;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sarseg.batch.LayerHost;
import org.sarseg.batch.LayerPlan;
import org.sarseg.core.SarsegException;
import org.sarseg.process.publish.Publication;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.ProcessSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The options with which a batch publishes, for the processes that can. */
record LayerOptions(ProcessSpec process, Function<URI, LayerHost> hosts) {
  private static final String PUBLISH = "--publish";
  private static final String SERVER = "--server";

  /** The inputs of a process that say where its result goes. */
  static final List<String> INPUTS =
      List.of("publish", Publication.WORKSPACE.name(), Publication.OVERWRITE.name());

  void addTo(CommandSpec command) {
    OptionSpec single = command.findOption(PUBLISH);
    if (single == null) {
      return;
    }
    command.remove(single);
    command.addOption(
        OptionSpec.builder(PUBLISH)
            .type(String.class)
            .paramLabel("NAME")
            .description("Publishes each result as the layers NAME_SCENE and NAME_SCENE_regions.")
            .build());
    command.addOption(
        OptionSpec.builder(SERVER)
            .type(URI.class)
            .paramLabel("URL")
            .description("The GeoServer or sarseg serve to publish on. The work is not done there.")
            .build());
  }

  Optional<LayerPlan> plan(ParseResult parsed, Arguments arguments) {
    String prefix = parsed.matchedOptionValue(PUBLISH, null);
    URI server = parsed.matchedOptionValue(SERVER, null);
    if (prefix == null && server == null) {
      return Optional.empty();
    }
    if (prefix == null) {
      throw SarsegException.badInput(
          "server", "server is only where a batch publishes. Add --publish NAME, or leave it out.");
    }
    if (server == null) {
      throw SarsegException.badInput(
          "publish", "Publishing needs a server. Name one with --server URL.");
    }
    return Optional.of(
        new LayerPlan(
            hosts.apply(server),
            arguments.get(Publication.WORKSPACE),
            prefix.strip(),
            arguments.get(Publication.OVERWRITE)));
  }
}
