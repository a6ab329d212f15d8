package org.sarseg.server;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sarseg.core.SarsegException;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.server.storage.DiskSize;

/**
 * How a server is set up. Each setter returns this object. The defaults suit one user's machine.
 */
public final class ServerOptions {
  public static final String DEFAULT_HOST = "127.0.0.1";
  public static final int DEFAULT_PORT = 8080;
  public static final int DEFAULT_QUEUE = 100;
  public static final int DEFAULT_UPLOAD_MEGABYTES = 4096;
  public static final int DEFAULT_TIME_LIMIT_SECONDS = 3600;
  public static final int DEFAULT_EXPIRY_SECONDS = 86_400;

  final Path dataFolder;
  String host = DEFAULT_HOST;
  int port = DEFAULT_PORT;
  Optional<String> token = Optional.empty();
  Optional<URI> publicUrl = Optional.empty();
  List<String> hosts = List.of();
  List<String> origins = List.of();
  List<String> references = List.of();
  long uploadBytes = (long) DEFAULT_UPLOAD_MEGABYTES << 20;
  int queue = DEFAULT_QUEUE;
  int parallelJobs = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
  Duration timeLimit = Duration.ofSeconds(DEFAULT_TIME_LIMIT_SECONDS);
  Duration expiry = Duration.ofSeconds(DEFAULT_EXPIRY_SECONDS);
  OptionalLong quotaBytes = OptionalLong.empty();
  Function<Path, DiskSize> diskGauge = DiskSize::of;
  boolean samples = true;
  boolean everyFile;
  Optional<Path> engineJar = Optional.empty();
  List<ProcessSpec> processes = Catalogue.processes();
  Consumer<String> log = line -> {};
  Optional<Consumer<String>> accessLog = Optional.empty();

  public ServerOptions(Path dataFolder) {
    this.dataFolder = dataFolder;
  }

  /** Sets the address to listen on. Any but a loopback address needs a token. */
  public ServerOptions host(String address) {
    host = address;
    return this;
  }

  /** Sets the port. 0 picks a free one. */
  public ServerOptions port(int number) {
    port = number;
    return this;
  }

  /** Sets the secret that every client must send. A blank one means that none is needed. */
  public ServerOptions token(String secret) {
    token = Optional.of(secret.strip()).filter(text -> !text.isEmpty());
    return this;
  }

  /** Sets the base URL that a reverse proxy gives the server. */
  public ServerOptions publicUrl(String url) {
    if (!url.matches("(?i)https?://([a-z0-9.-]+|\\[[0-9a-f:]+])(:\\d{1,5})?(/[a-z0-9._~/-]*)?")) {
      throw SarsegException.badInput(
          "publicUrl",
          "The public URL cannot be " + url + ". Give one like https://example.org/sarseg.");
    }
    publicUrl = Optional.of(URI.create(url.replaceFirst("/+$", "")));
    return this;
  }

  /** Sets further host names that requests may be addressed to. */
  public ServerOptions allowHosts(List<String> names) {
    hosts = List.copyOf(names);
    return this;
  }

  /** Sets the other sites whose pages may call the server. */
  public ServerOptions allowOrigins(List<String> sites) {
    for (String site : sites) {
      if (!site.matches("(?i)\\*|https?://[^/\\s*]+/?")) {
        throw SarsegException.badInput(
            "allowOrigin",
            "An origin cannot be " + site + ". Give one like https://example.org, or * for all.");
      }
    }
    origins = List.copyOf(sites);
    return this;
  }

  /** Sets the URL prefixes and folders under which inputs may be given by reference. */
  public ServerOptions allowReferences(List<String> prefixes) {
    references = List.copyOf(prefixes);
    return this;
  }

  /**
   * Lets a request name any file or product folder of this machine, in place of those that {@link
   * #allowReferences} sets. The server then starts only on loopback, and with a token.
   */
  public ServerOptions allowEveryFile() {
    everyFile = true;
    return this;
  }

  /** Sets the runnable jar, which the QGIS plug-in on offer carries as its engine. */
  public ServerOptions engineJar(Path jar) {
    engineJar = Optional.of(jar);
    return this;
  }

  /** Sets the most data that one request may upload and fetch by reference, together. */
  public ServerOptions uploadBytes(long bytes) {
    uploadBytes = bytes;
    return this;
  }

  /** Sets the most that jobs and layers may store together. By default, their disk decides. */
  public ServerOptions quotaBytes(long bytes) {
    quotaBytes = OptionalLong.of(bytes);
    return this;
  }

  /** Sets what measures the data folder's disk, in place of the system. */
  public ServerOptions diskGauge(Function<Path, DiskSize> gauge) {
    diskGauge = gauge;
    return this;
  }

  /** Sets how many jobs may wait besides those that run. */
  public ServerOptions queue(int jobs) {
    queue = jobs;
    return this;
  }

  /** Sets how many jobs may run at once, if memory allows. */
  public ServerOptions parallelJobs(int jobs) {
    parallelJobs = jobs;
    return this;
  }

  /** Sets how long a job may run, not counting its wait in the queue. */
  public ServerOptions timeLimit(Duration limit) {
    timeLimit = limit;
    return this;
  }

  /** Sets how long a job's status and outputs are kept after it ends. */
  public ServerOptions expiry(Duration kept) {
    expiry = kept;
    return this;
  }

  /** Sets whether a new data folder starts with the sample scenes as layers. */
  public ServerOptions samples(boolean enabled) {
    samples = enabled;
    return this;
  }

  /** Sets the processes on offer, in place of the catalogue's. */
  public ServerOptions processes(List<ProcessSpec> offered) {
    processes = List.copyOf(offered);
    return this;
  }

  /** Sets the receiver of a line for each request. By default none is made. */
  public ServerOptions accessLog(Consumer<String> receiver) {
    accessLog = Optional.of(receiver);
    return this;
  }

  /** Sets the receiver of the one line that is logged when a job ends. */
  public ServerOptions log(Consumer<String> receiver) {
    log = receiver;
    return this;
  }
}
