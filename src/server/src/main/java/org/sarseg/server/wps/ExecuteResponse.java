package org.sarseg.server.wps;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.XmlWriter;
import org.sarseg.server.jobs.JobManager;
import org.sarseg.server.jobs.JobStatus;
import org.sarseg.server.wps.ResponseForm.PlannedOutput;

/** Writes a job's status, and its outputs once it has succeeded, as a wps:ExecuteResponse. */
final class ExecuteResponse {
  /**
   * Inline outputs are copied this many bytes or characters at a time. It is a multiple of three,
   * so that chunks of base64 join without padding.
   */
  private static final int CHUNK_SIZE = 48 * 1024;

  private final XmlWriter xml;
  private final String baseUrl;
  private final JobManager jobs;

  ExecuteResponse(XmlWriter xml, String baseUrl, JobManager jobs) {
    this.xml = xml;
    this.baseUrl = baseUrl;
    this.jobs = jobs;
  }

  void write(JobStatus job, LineageKey key) {
    ResponseRecipe recipe = ResponseRecipe.of(job);
    Optional<List<LineageInput>> unsealed = recipe.unsealLineage(key);
    begin();
    if (recipe.form().stored()) {
      xml.attribute(
          "statusLocation",
          baseUrl
              + "/ows?service=WPS&version=1.0.0&request=GetExecutionStatus"
              + (unsealed.isPresent() ? "&" + LineageKey.PARAMETER + "=" + key.text() : "")
              + "&executionId="
              + job.id());
    }
    beginStatus(job.process(), recipe.title(), Instant.ofEpochMilli(job.changed()));
    switch (job.state()) {
      case WAITING -> xml.element("wps:ProcessAccepted", "Waiting");
      case RUNNING ->
          xml.start("wps:ProcessStarted", "percentCompleted", job.percent())
              .text(job.stage())
              .end();
      case SUCCEEDED -> xml.element("wps:ProcessSucceeded", "Done");
      case FAILED -> failure(Objects.requireNonNull(job.failure()).toException());
    }
    xml.end();
    if (recipe.form().lineage()) {
      lineage(job, recipe, unsealed.orElse(recipe.lineage()));
    }
    if (job.state() == JobStatus.State.SUCCEEDED) {
      xml.start("wps:ProcessOutputs");
      recipe.form().outputs().forEach(output -> output(job, output));
    }
  }

  /**
   * Reports an unknown job as a failed one, since OWSLib would poll for ever after any other kind
   * of response.
   */
  void writeUnknown() {
    begin();
    beginStatus("unknown", "Unknown job", Instant.now());
    failure(
        OwsException.invalid("executionId", "The job is unknown or has expired. Run it again."));
  }

  private void begin() {
    WpsProtocol.root(xml, "ExecuteResponse")
        .attribute("serviceInstance", baseUrl + "/ows?service=WPS&request=GetCapabilities");
  }

  private void beginStatus(String process, String title, Instant time) {
    xml.start("wps:Process", "wps:processVersion", WpsProtocol.PROCESS_VERSION);
    WpsProtocol.identify(xml, process, title, "");
    xml.end().start("wps:Status", "creationTime", time);
  }

  private void failure(OwsException cause) {
    cause.writeTo(xml.start("wps:ProcessFailed"));
    xml.end();
  }

  private void lineage(JobStatus job, ResponseRecipe recipe, List<LineageInput> inputs) {
    xml.start("wps:DataInputs");
    for (LineageInput input : inputs) {
      xml.start("wps:Input").element("ows:Identifier", input.name());
      if (input.literal().isEmpty()) {
        String href = input.file().isEmpty() ? input.href() : urlOf(job, input.file());
        xml.start("wps:Reference", "xlink:href", href);
      } else {
        xml.start("wps:Data").element("wps:LiteralData", input.literal());
      }
      xml.end().end();
    }
    xml.end().start("wps:OutputDefinitions");
    for (PlannedOutput output : recipe.form().outputs()) {
      xml.start("wps:Output", "mimeType", output.mimeType(), "asReference", output.asReference());
      xml.element("ows:Identifier", output.name()).end();
    }
    xml.end();
  }

  private void output(JobStatus job, PlannedOutput output) {
    WpsProtocol.identify(xml.start("wps:Output"), output.name(), output.title(), "");
    if (output.asReference()) {
      xml.start("wps:Reference", "href", urlOf(job, output.file()), "mimeType", output.mimeType());
    } else {
      xml.start("wps:Data").start("wps:ComplexData", "mimeType", output.mimeType());
      try {
        inline(output, jobs.output(job.id(), output.file()).orElseThrow(WpsService::noOutput));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      xml.end();
    }
    xml.end().end();
  }

  private void inline(PlannedOutput output, Path file) throws IOException {
    if (output.base64()) {
      xml.attribute("encoding", "base64");
      try (InputStream in = Files.newInputStream(file)) {
        for (byte[] chunk = in.readNBytes(CHUNK_SIZE);
            chunk.length > 0;
            chunk = in.readNBytes(CHUNK_SIZE)) {
          xml.markup(Base64.getEncoder().encodeToString(chunk));
        }
      }
      return;
    }
    try (BufferedReader in = Files.newBufferedReader(file)) {
      for (String chunk = readChunk(in); !chunk.isEmpty(); chunk = readChunk(in)) {
        if (output.format().isXml()) {
          xml.markup(chunk.replaceFirst("^<\\?xml[^>]*>", ""));
        } else {
          xml.text(chunk);
        }
      }
    }
  }

  /** Reads a chunk of text that does not end between the halves of a surrogate pair. */
  private static String readChunk(BufferedReader in) throws IOException {
    char[] chunk = new char[CHUNK_SIZE + 1];
    int count = Math.max(0, in.read(chunk, 0, CHUNK_SIZE));
    if (count > 0 && Character.isHighSurrogate(chunk[count - 1])) {
      chunk[count++] = (char) in.read();
    }
    return new String(chunk, 0, count);
  }

  private String urlOf(JobStatus job, String file) {
    return baseUrl + WpsService.OUTPUTS_PREFIX + job.id() + "/" + file;
  }
}
