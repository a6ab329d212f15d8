package org.sarseg.server.wps;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.MultipartReader;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.QueryParameters;
import org.sarseg.server.http.Routes;
import org.sarseg.server.jobs.Job;
import org.sarseg.server.jobs.JobStatus;
import org.sarseg.server.wps.ResponseForm.PlannedOutput;

/**
 * Serves the operations of WPS 1.0.0 by GET and POST, GeoServer's additions GetExecutionStatus and
 * Dismiss, and the outputs of jobs.
 */
public final class WpsService {
  static final String OUTPUTS_PREFIX = "/jobs/";
  static final Pattern OUTPUT_PATH = Pattern.compile(OUTPUTS_PREFIX + "([^/]+)/([^/]+)");

  private static final String OPERATIONS = "GetCapabilities, DescribeProcess or Execute";

  private static final Pattern PREFERS_WAITING = Pattern.compile("(?i)\\bwait\\s*=\\s*[1-9]");

  /** A poll that waits holds a thread, and shows no progress meanwhile. */
  private static final Duration MAX_POLL_WAIT = Duration.ofSeconds(1);

  private final WpsHost host;

  public WpsService(WpsHost host) {
    this.host = host;
  }

  public void addTo(Routes routes) {
    routes
        .service("WPS", this::handle)
        .service("WCS", new WcsService(host))
        .prefix(OUTPUTS_PREFIX, this::download);
  }

  static OwsException noOutput() {
    return OwsException.notFound("This output is unknown or has expired. Run the process again.");
  }

  private void handle(Exchange exchange) throws IOException {
    exchange.requireMethod("GET", "POST");
    try (QueueSlot slot = new QueueSlot(host.jobs(), exchange)) {
      RequestContext context = new RequestContext(host, exchange, () -> slot.job().inputs());
      context.quota().checkRoomWith(slot::checkRoom);
      if (exchange.method().equals("POST")) {
        context.quota().check(exchange.declaredLength());
        handlePost(exchange, context, slot);
      } else {
        handleGet(exchange, context, slot);
      }
    }
  }

  private void handleGet(Exchange exchange, RequestContext context, QueueSlot slot)
      throws IOException {
    QueryParameters query = exchange.parameters();
    checkService(query.require("service"));
    String operation = query.require("request");
    switch (operation.toLowerCase(Locale.ROOT)) {
      case "getcapabilities" ->
          capabilities(exchange, query::find, commaSeparated(query, "AcceptVersions"));
      case "describeprocess" -> {
        query.require("version");
        describe(exchange, query::find, commaSeparated(query, "Identifier"));
      }
      case "execute" -> {
        query.require("version");
        execute(exchange, ExecuteKvpReader.read(query, context), context, slot.job());
      }
      case "getexecutionstatus" -> poll(exchange, query.find("executionId").orElse(""));
      case "dismiss" -> status(exchange, host.jobs().dismiss(query.require("executionId")));
      default -> throw OwsException.unsupported(operation, OPERATIONS);
    }
  }

  private void handlePost(Exchange exchange, RequestContext context, QueueSlot slot)
      throws IOException {
    String type = exchange.header("Content-Type").orElse("");
    XmlElement request =
        MultipartReader.reads(type)
            ? context.attachments().receive(type, exchange.body())
            : XmlRequestReader.read(exchange.body(), context.quota(), context::newFile);
    if (!request.namespace().equals(WpsProtocol.NAMESPACE)) {
      throw OwsException.invalid(
          "request",
          request.name()
              + " is not a request of WPS 1.0.0. Use the namespace "
              + WpsProtocol.NAMESPACE
              + ".");
    }
    request.findAttribute("service").ifPresent(WpsService::checkService);
    switch (request.name()) {
      case "GetCapabilities" ->
          capabilities(
              exchange,
              request::findAttribute,
              texts(OgcElements.all(request, "AcceptVersions", "Version")));
      case "DescribeProcess" ->
          describe(exchange, request::findAttribute, texts(OgcElements.all(request, "Identifier")));
      case "Execute" ->
          execute(exchange, ExecuteXmlReader.read(request, context), context, slot.job());
      default -> throw OwsException.unsupported(request.name(), OPERATIONS);
    }
  }

  private void capabilities(
      Exchange exchange, Function<String, Optional<String>> parameters, List<String> versions)
      throws IOException {
    WpsProtocol.negotiate(versions);
    WpsProtocol.checkLanguage(parameters);
    exchange.sendXml(xml -> WpsCapabilities.write(xml, host.processes(), exchange.baseUrl()));
  }

  private void describe(
      Exchange exchange, Function<String, Optional<String>> parameters, List<String> ids)
      throws IOException {
    WpsProtocol.checkCommon(parameters);
    if (ids.isEmpty()) {
      throw OwsException.missing("Identifier");
    }
    List<ProcessSpec> described =
        ids.stream().anyMatch("all"::equalsIgnoreCase)
            ? host.processes()
            : ids.stream().distinct().map(id -> WpsProtocol.find(host.processes(), id)).toList();
    exchange.sendXml(xml -> new ProcessDescriptions(xml, host.uploadBytes()).write(described));
  }

  private void execute(Exchange exchange, ExecuteRequest request, RequestContext context, Job job)
      throws IOException {
    context.attachments().checkAllUsed();
    LineageKey key = LineageKey.random();
    JsonObject recipe = ResponseRecipe.of(request, key).toJson();
    boolean makesLayers = WpsProtocol.flag("wms", exchange.parameters().find("wms"), false);
    JobStatus accepted =
        host.jobs()
            .submit(
                job,
                request.process().id(),
                recipe,
                new JobRunner(request, context, job, makesLayers));
    ResponseForm form = request.form();
    if (form.stored()) {
      status(exchange, Optional.of(accepted), key);
      return;
    }
    JobStatus ended = job.awaitEnd(exchange::checkClientWaits);
    JobStatus.Failure failure = ended.failure();
    boolean answered = false;
    try {
      if (failure != null) {
        throw failure.toException();
      }
      if (form.raw()) {
        PlannedOutput output = form.outputs().get(0);
        exchange.sendFile(job.outputs().resolve(output.file()), output.mimeType(), output.file());
      } else {
        status(exchange, Optional.of(ended), key);
      }
      answered = true;
    } finally {
      // A synchronous job is kept only if its response refers to files in its folder.
      boolean responseHasLinks =
          form.lineage() || form.outputs().stream().anyMatch(PlannedOutput::asReference);
      if (!answered || form.raw() || !responseHasLinks) {
        job.discard();
      }
    }
  }

  /** Holds the answer back while the job runs, if asked to (RFC 7240, section 4.3). */
  private void poll(Exchange exchange, String id) throws IOException {
    if (exchange.header("Prefer").filter(PREFERS_WAITING.asPredicate()).isPresent()) {
      host.jobs().awaitEnd(id, MAX_POLL_WAIT);
    }
    status(exchange, host.jobs().find(id));
  }

  private void status(Exchange exchange, Optional<JobStatus> job) throws IOException {
    status(
        exchange, job, new LineageKey(exchange.parameters().find(LineageKey.PARAMETER).orElse("")));
  }

  private void status(Exchange exchange, Optional<JobStatus> job, LineageKey key)
      throws IOException {
    exchange.sendXml(
        xml -> {
          ExecuteResponse response = new ExecuteResponse(xml, exchange.baseUrl(), host.jobs());
          job.ifPresentOrElse(known -> response.write(known, key), response::writeUnknown);
        });
  }

  private void download(Exchange exchange) throws IOException {
    exchange.requireMethod("GET");
    Matcher path = OUTPUT_PATH.matcher(exchange.path());
    if (!path.matches()) {
      throw noOutput();
    }
    String name = path.group(2);
    Path file = host.jobs().output(path.group(1), name).orElseThrow(WpsService::noOutput);
    String mimeType =
        host.jobs().find(path.group(1)).stream()
            .flatMap(job -> ResponseRecipe.of(job).form().outputs().stream())
            .filter(output -> output.file().equals(name))
            .map(PlannedOutput::mimeType)
            .findFirst()
            .orElse("application/octet-stream");
    exchange.sendFile(file, mimeType, name);
  }

  private static void checkService(String service) {
    if (!service.equalsIgnoreCase("WPS")) {
      throw OwsException.invalid("service", "service cannot be " + service + " here. Give WPS.");
    }
  }

  private static List<String> commaSeparated(QueryParameters query, String key) {
    return query.all(key).stream()
        .flatMap(list -> Stream.of(list.split(",")))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private static List<String> texts(List<XmlElement> elements) {
    return elements.stream().map(XmlElement::ownText).toList();
  }
}
