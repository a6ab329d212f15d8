package org.sarseg.cli.remote;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.xml.XmlElement;

/**
 * A WPS 1.0.0 client for GeoServer and the embedded server. It looks for errors in the body of
 * every response, since GeoServer sends them with status 200.
 */
record WpsClient(ServerConnection server) {
  private static final String REQUEST_PREFIX = "/ows?service=WPS&version=1.0.0&request=";
  private static final Pattern JOB_ID = Pattern.compile("[?&]executionId=([^&]+)");

  /** GeoServer's words for a job whose final status it has yet to write. */
  private static final String NOT_STORED_YET = "the response cannot be located on disk";

  /**
   * After this many such responses, or half-written ones, the next counts as the error that it
   * seems.
   */
  private static final int MAX_INCOMPLETE_POLLS = 20;

  private static final long INCOMPLETE_POLL_MILLIS = 250;

  private static final double PROGRESS_AFTER_UPLOAD = 0.1;

  /**
   * Polls are this many times closer than the job is old, within the bounds below. Larger sees the
   * end sooner, and costs more requests.
   */
  private static final long RUN_TIME_PER_POLL_GAP = 16;

  private static final long MIN_POLL_MILLIS = 25;

  private static final long MAX_POLL_MILLIS = 1000;

  /** How long a stopped program waits to learn its job's id, and then for the dismissal. */
  private static final Duration MAX_DISMISS_WAIT = Duration.ofSeconds(5);

  /** The plug-in of release 1.0.0 has neither this process nor staged uploads. */
  private static final String NEWER_THAN_1_0 = "sarseg:Unpublish";

  /** How a server runs a process. */
  record Offer(String process, ServerKind kind, boolean takesStagedUploads) {}

  /** Returns the ids of the processes that the server shows to this user. */
  List<String> processes() {
    return processesIn(capabilities());
  }

  /** Throws if the server does not offer the process. */
  Offer offerOf(String process) {
    XmlElement capabilities = capabilities();
    if (!processesIn(capabilities).contains(process)) {
      throw new SarsegException(
          server.base()
              + " does not offer "
              + process
              + ". Put sarseg-geoserver-plugin.jar in its WEB-INF/lib, or log in as a user who may"
              + " run it.");
    }
    return new Offer(
        process, ServerKind.of(capabilities), processesIn(capabilities).contains(NEWER_THAN_1_0));
  }

  /** Returns the size that the server advertises as the limit of an input, if it has one. */
  OptionalLong maximumMegabytes(String process, String input) {
    Reply response =
        server.get(server.at(REQUEST_PREFIX + "DescribeProcess&identifier=" + process));
    return XmlElement.parse(response.body())
        .flatMap(description -> findIdentified(description, "Input", input))
        .flatMap(found -> found.firstDescendant("ComplexData"))
        .map(data -> data.attribute("maximumMegabytes"))
        .filter(number -> number.matches("[1-9]\\d{0,9}"))
        .stream()
        .mapToLong(Long::parseLong)
        .findFirst();
  }

  private XmlElement capabilities() {
    Reply response = server.get(server.at(REQUEST_PREFIX + "GetCapabilities"));
    return XmlElement.parse(response.body())
        .filter(root -> root.name().equals("Capabilities"))
        .orElseThrow(() -> notAWpsResponse(response));
  }

  private static List<String> processesIn(XmlElement capabilities) {
    return capabilities.descendants("Process").stream().map(WpsClient::identifierOf).toList();
  }

  /**
   * Runs a job to its end and returns the last status. The job is dismissed if {@code progress}
   * throws, the thread is interrupted or this program is stopped.
   */
  XmlElement execute(
      ExecuteDocument request, Map<String, String> mimeTypesByOutput, Progress progress) {
    // Posted apart from this thread, so that a job's id arrives also after a cancellation.
    FutureTask<XmlElement> posting =
        new FutureTask<>(() -> read(server.post(request.finish(mimeTypesByOutput), () -> {})));
    Thread onCtrlC = new Thread(() -> cancel(request, posting));
    Runtime.getRuntime().addShutdownHook(onCtrlC);
    try {
      ServerConnection.inBackground(posting);
      XmlElement accepted =
          ServerConnection.resultOf(
              posting,
              () -> progress.report("Uploading", PROGRESS_AFTER_UPLOAD * request.fractionSent()));
      return pollUntilDone(accepted, progress.part(PROGRESS_AFTER_UPLOAD, 1));
    } catch (InterruptedException e) {
      cancel(request, posting);
      Thread.currentThread().interrupt();
      throw new SarsegException("Interrupted, so the job was dismissed.", e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } catch (RuntimeException e) {
      boolean interrupted = Thread.interrupted();
      cancel(request, posting);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      throw e;
    } finally {
      removeShutdownHook(onCtrlC);
    }
  }

  private XmlElement pollUntilDone(XmlElement accepted, Progress progress)
      throws InterruptedException {
    URI location = URI.create(accepted.attribute("statusLocation"));
    XmlElement status = accepted;
    int incompletePolls = 0;
    long startNanos = System.nanoTime();
    long polledNanos = startNanos;
    while (status.firstDescendant("ProcessSucceeded").isEmpty()) {
      XmlElement shown = status;
      report(shown, progress);
      long ranMillis = (polledNanos - startNanos) / 1_000_000;
      long gapMillis =
          Math.max(MIN_POLL_MILLIS, Math.min(MAX_POLL_MILLIS, ranMillis / RUN_TIME_PER_POLL_GAP));
      // A server that held its last answer back has made the pause already.
      TimeUnit.NANOSECONDS.sleep(polledNanos + gapMillis * 1_000_000 - System.nanoTime());
      polledNanos = System.nanoTime();
      Reply response = server.poll(location, () -> report(shown, progress));
      // GeoServer marks a job as failed before it has finished storing the reason.
      boolean incomplete =
          XmlElement.parse(response.body())
              .map(root -> root.textWithDescendants().contains(NOT_STORED_YET))
              .orElse(true);
      if (!incomplete || ++incompletePolls > MAX_INCOMPLETE_POLLS) {
        status = read(response);
      } else {
        Thread.sleep(INCOMPLETE_POLL_MILLIS);
      }
    }
    return status;
  }

  void download(XmlElement status, String output, Path file, Runnable tick) {
    String address =
        status
            .firstDescendant("ProcessOutputs")
            .flatMap(outputs -> findIdentified(outputs, "Output", output))
            .flatMap(found -> found.firstDescendant("Reference"))
            .map(reference -> reference.attribute("href"))
            .orElseThrow(
                () ->
                    new SarsegException(
                        "The server sent no "
                            + output
                            + ". Its time limit may have passed: see its log."));
    server.download(URI.create(address), file, tick);
  }

  /** Returns the ExecuteResponse in a response, or throws the error that it reports. */
  XmlElement read(Reply response) {
    if (response.statusCode() == 200 && response.body().length == 0) {
      throw new SarsegException("The server failed to write the outputs. See its log.");
    }
    XmlElement root =
        XmlElement.parse(response.body()).orElseThrow(() -> notAWpsResponse(response));
    Optional<XmlElement> exception = root.firstDescendant("Exception");
    if (exception.isPresent()) {
      String message = exception.get().textWithDescendants().replaceAll("\\s+", " ");
      String locator = exception.get().attribute("locator");
      throw exception.get().attribute("exceptionCode").endsWith("ParameterValue")
              && !locator.isEmpty()
          ? SarsegException.badInput(locator, message)
          : new SarsegException(message);
    }
    if (root.firstDescendant("Status").isEmpty()
        || root.firstDescendant("ProcessFailed").isPresent()) {
      throw notAWpsResponse(response);
    }
    return root;
  }

  /** Returns the ows:Identifier of a process, an input or an output, or an empty string. */
  static String identifierOf(XmlElement element) {
    return element.firstDescendant("Identifier").map(XmlElement::ownText).orElse("");
  }

  /** Returns the element of that name, below a parent, that has the given ows:Identifier. */
  static Optional<XmlElement> findIdentified(XmlElement parent, String name, String identifier) {
    return parent.descendants(name).stream()
        .filter(element -> identifierOf(element).equals(identifier))
        .findFirst();
  }

  private static void report(XmlElement status, Progress progress) {
    Optional<XmlElement> started = status.firstDescendant("ProcessStarted");
    progress.report(
        started
            .map(XmlElement::ownText)
            .filter(stage -> !stage.isEmpty())
            .orElse("Waiting for the server"),
        started
            .map(one -> one.attribute("percentCompleted"))
            .filter(percent -> percent.matches("\\d{1,3}"))
            .map(percent -> Integer.parseInt(percent) / 100.0)
            .orElse(0.0));
  }

  /** Breaks off an upload, or else dismisses its job. */
  private void cancel(ExecuteDocument request, Future<XmlElement> posting) {
    if (request.withdraw()) {
      posting.cancel(true);
      return;
    }
    try {
      XmlElement accepted = posting.get(MAX_DISMISS_WAIT.toSeconds(), TimeUnit.SECONDS);
      Matcher id = JOB_ID.matcher(accepted.attribute("statusLocation"));
      if (id.find()) {
        server.get(
            server.at(REQUEST_PREFIX + "Dismiss&executionId=" + id.group(1)), MAX_DISMISS_WAIT);
      }
    } catch (ExecutionException | TimeoutException | SarsegException noAnswer) {
      // A job will end by itself, and this failure must not hide why it was being dismissed.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  static void removeShutdownHook(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The JVM is exiting, and has already started the hook.
    }
  }

  private SarsegException notAWpsResponse(Reply response) {
    return new SarsegException(
        server.base()
            + " gave no WPS answer (status "
            + response.statusCode()
            + "). Give a base URL like http://host/geoserver, check the login, and that GeoServer"
            + " has the WPS extension.");
  }
}
