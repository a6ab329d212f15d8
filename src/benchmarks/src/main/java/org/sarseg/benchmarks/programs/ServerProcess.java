package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code sarseg serve} on a free loopback port, with a new data folder. */
final class ServerProcess implements AutoCloseable {
  private static final String DATA_FOLDER = "server-data";
  private static final Pattern ADDRESS = Pattern.compile("(http://127\\.0\\.0\\.1:\\d+)/");
  private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

  private final ProgramRunner runner;
  private final Process process;
  private final String url;

  ServerProcess(ProgramRunner runner) throws IOException {
    this.runner = runner;
    removeData();
    process =
        runner.start(
            runner.sarsegCommand("serve --port 0 --no-samples --data-dir " + DATA_FOLDER),
            "server.log");
    url = awaitAddress(process, runner.file("server.log"));
  }

  String url() {
    return url;
  }

  Cost measure(ServerMeter.Request request) throws IOException {
    return new ServerMeter(process.toHandle()).measure(request);
  }

  /**
   * Gets a path, or posts XML to it if there is any, and throws if the answer has another content
   * type.
   */
  byte[] fetch(String path, byte[] xml, String type) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(url + path).toURL().openConnection();
    if (xml.length > 0) {
      connection.setDoOutput(true);
      connection.setRequestProperty("Content-Type", "text/xml");
      try (OutputStream out = connection.getOutputStream()) {
        out.write(xml);
      }
    }
    try (InputStream in = connection.getInputStream()) {
      if (!type.equals(connection.getContentType())) {
        throw new IOException(
            "The server answered " + path + " with " + connection.getContentType());
      }
      return in.readAllBytes();
    }
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    ProgramRunner.await(process);
    removeData();
  }

  private void removeData() throws IOException {
    if (Files.exists(runner.file(DATA_FOLDER))) {
      try (Stream<Path> files = Files.walk(runner.file(DATA_FOLDER))) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static String awaitAddress(Process process, Path log) throws IOException {
    while (process.isAlive()) {
      Matcher address = ADDRESS.matcher(Files.readString(log));
      if (address.find()) {
        return address.group(1);
      }
      LockSupport.parkNanos(POLL_INTERVAL.toNanos());
    }
    throw new IOException("The server did not start: see " + log);
  }
}
