package org.sarseg.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.sarseg.cli.remote.GeoServerCommand;
import org.sarseg.cli.remote.RemoteLayers;
import org.sarseg.cli.remote.RemoteProcess;
import org.sarseg.cli.remote.UnpublishCommand;
import org.sarseg.cli.run.BatchCommand;
import org.sarseg.cli.run.ProcessCommand;
import org.sarseg.process.catalogue.Catalogue;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command {@code sarseg}. */
public final class Main {
  /** Held here because a logger forgets its level once nothing refers to it. */
  private static final List<Logger> LIBRARY_LOGS =
      List.of(
          Logger.getLogger("org.geotools"),
          Logger.getLogger("hsqldb"),
          Logger.getLogger("org.sqlite"));

  private static final int HELP_COLUMNS = 100;

  private Main() {}

  public static void main(String[] arguments) {
    setUpLibraries();
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  static void setUpLibraries() {
    System.setProperty("java.awt.headless", "true");
    LIBRARY_LOGS.forEach(log -> log.setLevel(Level.OFF));
  }

  /** Runs a command, and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commandLine =
        commandLine(arguments.length == 0 ? "" : arguments[0]).setOut(out).setErr(err);
    if (arguments.length == 0) {
      commandLine.usage(err);
      return CommandLine.ExitCode.USAGE;
    }
    try {
      return commandLine.execute(arguments);
    } catch (VirtualMachineError | LinkageError e) {
      return ErrorReporter.failed(e, commandLine);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Builds only the command that is named, if one is, to save start-up time. Completion needs them
   * all.
   */
  private static CommandLine commandLine(String named) {
    Map<String, Supplier<Object>> commands = commands();
    CommandSpec root = CommandSpec.create().name("sarseg").version("sarseg " + version());
    root.usageMessage()
        .description(
            "Unsupervised segmentation of SAR images. Start with: sarseg segment scene.tif");
    root.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Shows the version.")
            .build());
    CommandLine commandLine = new CommandLine(root);
    boolean onlyNamed = commands.containsKey(named) && !named.equals("completion");
    commands.forEach(
        (name, command) -> {
          if (!onlyNamed || name.equals(named)) {
            commandLine.addSubcommand(name, withHelp(new CommandLine(command.get())));
          }
        });
    return commandLine
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(HELP_COLUMNS)
        .setParameterExceptionHandler((failure, arguments) -> ErrorReporter.wrongUsage(failure))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> ErrorReporter.failed(failure, command));
  }

  private static Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    Catalogue.processes()
        .forEach(
            process ->
                commands.put(
                    process.command(), () -> ProcessCommand.of(process, RemoteProcess::run)));
    commands.put("unpublish", UnpublishCommand::new);
    commands.put("batch", () -> BatchCommand.create(RemoteLayers::new));
    commands.put("serve", ServeCommand::new);
    commands.put("simulate", SimulateCommand::new);
    commands.put("geoserver", GeoServerCommand::new);
    commands.put("completion", Main::completion);
    return commands;
  }

  private static CommandSpec completion() {
    CommandSpec command = CommandSpec.forAnnotatedObject(new AutoComplete.GenerateCompletion());
    command
        .usageMessage()
        .header("Print a completion script for bash and zsh")
        .description("Use it with: source <(sarseg completion)");
    return command;
  }

  private static CommandLine withHelp(CommandLine command) {
    if (command.getCommandSpec().findOption("--help") == null) {
      command
          .getCommandSpec()
          .addOption(
              OptionSpec.builder("-h", "--help")
                  .usageHelp(true)
                  .description("Shows this help.")
                  .build());
    }
    command.getSubcommands().values().forEach(Main::withHelp);
    return command;
  }

  private static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "(not packed)");
  }
}
