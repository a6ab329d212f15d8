package org.sarseg.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.sarseg.testing.Folders;

/** A standalone master and two workers, each a process of its own on loopback. */
final class Cluster implements AutoCloseable {
  static final Path SPARK_HOME = Folders.project("src/spark/target");
  static final int FIRST_PORT = 18500;
  static final String URL = "spark://127.0.0.1:" + FIRST_PORT;

  private static final Duration TIMEOUT = Duration.ofMinutes(8);

  private final Path folder;
  private final List<Process> processes = new ArrayList<>();

  Cluster(Path folder) {
    this.folder = folder;
  }

  void start() throws IOException {
    daemon("master", "master.Master", "--port", FIRST_PORT, "--webui-port", FIRST_PORT + 1);
    await("the master", Cluster::masterListens);
    for (int i = 1; i <= 2; i++) {
      daemon(
          "worker" + i,
          "worker.Worker",
          "--port",
          FIRST_PORT + 2 * i,
          "--webui-port",
          FIRST_PORT + 2 * i + 1,
          "--cores",
          1,
          "--memory",
          "1g",
          "--work-dir",
          folder.resolve("worker" + i),
          URL);
    }
  }

  /** Returns a command for one of Spark's main classes, as its spark-class script would run it. */
  static ProcessBuilder spark(String mainClass, Object... arguments) {
    List<String> command = new ArrayList<>(java(SPARK_HOME, mainClass));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    return onLoopback(new ProcessBuilder(command));
  }

  static List<String> java(Path sparkHome, String mainClass) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx512m",
        "-XX:TieredStopAtLevel=1",
        "--add-opens=java.base/java.nio=ALL-UNNAMED",
        "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
        "-Dspark.master.rest.enabled=false",
        "-cp",
        sparkHome + "/jars/*",
        "org.apache.spark.deploy." + mainClass);
  }

  static ProcessBuilder onLoopback(ProcessBuilder builder) {
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
    builder.environment().put("SPARK_HOME", SPARK_HOME.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    return builder;
  }

  /** Starts a process that ends with the cluster at the latest. */
  Process start(String name, ProcessBuilder builder) throws IOException {
    builder.environment().put("SPARK_LOCAL_DIRS", folder.resolve("local-" + name).toString());
    Process process = builder.redirectErrorStream(true).redirectOutput(log(name).toFile()).start();
    processes.add(process);
    return process;
  }

  Path log(String name) {
    return folder.resolve(name + ".log");
  }

  /** Kills the first worker and its executor, with no warning, in the middle of a scene. */
  void killWorkerMidway() {
    await("a task on worker 1", this::firstWorkerIsBusy);
    kill(processes.get(1));
  }

  private boolean firstWorkerIsBusy() {
    Path work = folder.resolve("worker1");
    try (Stream<Path> files = Files.exists(work) ? Files.walk(work) : Stream.empty()) {
      Optional<Path> log = files.filter(file -> file.endsWith("stderr")).findFirst();
      String text = log.isPresent() ? Files.readString(log.get()) : "";
      return text.lastIndexOf("Running task") > text.lastIndexOf("Finished task");
    } catch (IOException | UncheckedIOException changedMeanwhile) {
      return false;
    }
  }

  private void daemon(String name, String mainClass, Object... arguments) throws IOException {
    Object[] all = Stream.concat(Stream.of("--host", "127.0.0.1"), Stream.of(arguments)).toArray();
    start(name, spark(mainClass, all));
  }

  private static boolean masterListens() {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), FIRST_PORT)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime()).as("waiting for " + what).isLessThan(deadline);
      assertThat(processes).as("waiting for " + what).allMatch(Process::isAlive);
      LockSupport.parkNanos(50_000_000);
    }
  }

  private static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  @Override
  public void close() {
    processes.forEach(Cluster::kill);
  }
}
