package org.sarseg.server.wps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.references.UploadQuota;

/**
 * What a request shares with the requests chained inside it: the server, the upload quota, the
 * folder for inputs and the count of processes.
 */
final class RequestContext {
  /** The longest chain. It bounds the work of one job, and the recursion of reading it. */
  static final int MAX_PROCESSES = 8;

  private final WpsHost host;
  private final String baseUrl;
  private final UploadQuota quota;
  private final Supplier<Path> inputsFolder;
  private final Runnable checkClientWaits;
  private final Attachments attachments = new Attachments(this);
  private int fileCount;
  private int processCount;

  RequestContext(WpsHost host, Exchange exchange, Supplier<Path> inputsFolder) {
    this.host = host;
    this.baseUrl = exchange.baseUrl();
    this.checkClientWaits = exchange::checkClientWaits;
    this.quota = new UploadQuota(host.uploadBytes());
    this.inputsFolder = inputsFolder;
  }

  WpsHost host() {
    return host;
  }

  String baseUrl() {
    return baseUrl;
  }

  Attachments attachments() {
    return attachments;
  }

  /** Throws if the client has left. It is for use while the request is read, not in the job. */
  void checkClientWaits() {
    checkClientWaits.run();
  }

  UploadQuota quota() {
    return quota;
  }

  /**
   * Returns the path for a new file among the job's inputs. It is numbered, so that no text from a
   * client goes into a path.
   */
  synchronized Path newFile() {
    return inputsFolder.get().resolve("input-" + ++fileCount);
  }

  /** Looks up a process, and counts it against {@link #MAX_PROCESSES}. */
  ProcessSpec process(String id) {
    if (++processCount > MAX_PROCESSES) {
      throw OwsException.invalid(
          "Reference",
          "The request chains more than the limit of "
              + MAX_PROCESSES
              + " processes. Run some first, and refer to their outputs.");
    }
    return WpsProtocol.find(host.processes(), id);
  }

  /** Gives a file a second name, which takes no time or space where the disk has hard links. */
  static void linkOrCopy(Path file, Path copy) throws IOException {
    try {
      Files.createLink(copy, file);
    } catch (IOException | UnsupportedOperationException noLinks) {
      Files.copy(file, copy);
    }
  }
}
