package org.sarseg.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.EpsgDatabase;
import org.sarseg.server.SarsegServer;
import org.sarseg.server.ServerOptions;
import org.sarseg.server.monitor.AccessLog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The command {@code serve}. */
@Command(
    name = "serve",
    header = "Start the embedded server: the web page, WPS, WMS and WFS",
    description = "It runs until Ctrl-C, and prints one line for each job.",
    sortOptions = false)
final class ServeCommand implements Callable<Integer> {
  private static final int MAX_PORT = 65_535;

  /** The highest value of --jobs and of --queue. */
  private static final int MAX_JOBS = 10_000;

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec command;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
  private int port = ServerOptions.DEFAULT_PORT;

  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      description = "Where layers and results are kept. Default: ~/.sarseg/data.")
  private Path dataFolder = Path.of(System.getProperty("user.home"), ".sarseg", "data");

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address to listen on. Beyond loopback it needs a token. Default: ${DEFAULT-VALUE}.")
  private String host = ServerOptions.DEFAULT_HOST;

  @Option(
      names = "--token",
      paramLabel = "SECRET",
      description =
          "Demands this of every client. SARSEG_TOKEN does the same, unseen by other users.")
  private String token = Objects.requireNonNullElse(System.getenv("SARSEG_TOKEN"), "");

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "The base URL behind a reverse proxy.")
  private @Nullable String publicUrl;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "A further host name to answer to. Repeatable.")
  private List<String> hosts = new ArrayList<>();

  @Option(
      names = "--allow-origin",
      paramLabel = "ORIGIN",
      description = "A site whose pages may call the server, or * for all. Repeatable.")
  private List<String> origins = new ArrayList<>();

  @Option(
      names = "--allow-reference",
      paramLabel = "PREFIX",
      description = "A URL prefix or folder that inputs may be read from. Repeatable.")
  private List<String> references = new ArrayList<>();

  @Option(
      names = "--max-upload",
      paramLabel = "MB",
      description = "The most that one request may bring. Default: ${DEFAULT-VALUE}.")
  private int uploadMegabytes = ServerOptions.DEFAULT_UPLOAD_MEGABYTES;

  @Option(
      names = "--quota",
      paramLabel = "MB",
      description = "The most that jobs and layers may store. Default: their disk, less a margin.")
  private @Nullable Integer quotaMegabytes;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description =
          "How many jobs run at once, if memory allows. Default: half the cores, at least 2.")
  private @Nullable Integer jobs;

  @Option(
      names = "--queue",
      paramLabel = "N",
      description = "How many more may wait. Default: ${DEFAULT-VALUE}.")
  private int queue = ServerOptions.DEFAULT_QUEUE;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "How long a job may run. Default: ${DEFAULT-VALUE}.")
  private int timeLimitSeconds = ServerOptions.DEFAULT_TIME_LIMIT_SECONDS;

  @Option(
      names = "--expiry",
      paramLabel = "SECONDS",
      description = "How long results are kept. Default: ${DEFAULT-VALUE}.")
  private int expirySeconds = ServerOptions.DEFAULT_EXPIRY_SECONDS;

  @Option(
      names = "--access-log",
      paramLabel = "FILE",
      description = "Appends a line for each request to this file. - prints them.")
  private @Nullable Path accessLog;

  @Option(
      names = "--no-samples",
      description = "Leaves the sample scenes out of a new data folder.")
  private boolean noSamples;

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter out = command.commandLine().getOut();
    ServerOptions options = options().log(out::println);
    if (accessLog != null) {
      options.accessLog(
          accessLog.toString().equals("-") ? out::println : AccessLog.appendingTo(accessLog));
    }
    SarsegServer server = SarsegServer.start(options);
    CountDownLatch stopped = new CountDownLatch(1);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  server.close();
                  out.println("Stopped.");
                  stopped.countDown();
                }));
    out.println("sarseg is serving at " + server.url() + "/");
    out.println(
        "WPS, WMS and WFS are at /ows, and the data in " + dataFolder + ". Ctrl-C stops it.");
    try {
      // Now, since maps need it later, when the disk may be full.
      EpsgDatabase.checkOpens();
    } catch (SarsegException noRoom) {
      out.println(noRoom.getMessage());
    }
    stopped.await();
    return 0;
  }

  private ServerOptions options() {
    ServerOptions options =
        new ServerOptions(dataFolder)
            .host(host)
            .port(inRange("--port", port, 0, MAX_PORT))
            .token(token)
            .allowHosts(hosts)
            .allowOrigins(origins)
            .allowReferences(references)
            .uploadBytes(
                (long) inRange("--max-upload", uploadMegabytes, 1, Integer.MAX_VALUE) << 20)
            .queue(inRange("--queue", queue, 0, MAX_JOBS))
            .timeLimit(
                Duration.ofSeconds(inRange("--time-limit", timeLimitSeconds, 1, Integer.MAX_VALUE)))
            .expiry(Duration.ofSeconds(inRange("--expiry", expirySeconds, 1, Integer.MAX_VALUE)))
            .samples(!noSamples);
    runnableJar().ifPresent(options::engineJar);
    if (quotaMegabytes != null) {
      options.quotaBytes((long) inRange("--quota", quotaMegabytes, 1, Integer.MAX_VALUE) << 20);
    }
    if (jobs != null) {
      options.parallelJobs(inRange("--jobs", jobs, 1, MAX_JOBS));
    }
    return publicUrl == null ? options : options.publicUrl(publicUrl);
  }

  /** Returns the jar that this program runs from, if it is one jar. */
  private static Optional<Path> runnableJar() {
    return Optional.of(System.getProperty("java.class.path"))
        .filter(path -> !path.contains(File.pathSeparator) && path.endsWith(".jar"))
        .map(Path::of);
  }

  private int inRange(String option, int value, int min, int max) {
    if (value < min || value > max) {
      String range = max == Integer.MAX_VALUE ? min + " up" : min + " to " + max;
      throw new ParameterException(
          command.commandLine(),
          option + " cannot be " + value + ". Give a whole number from " + range + ".");
    }
    return value;
  }
}
