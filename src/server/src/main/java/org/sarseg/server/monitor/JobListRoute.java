package org.sarseg.server.monitor;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.Route;
import org.sarseg.server.jobs.JobManager;
import org.sarseg.server.jobs.JobStatus;

/**
 * Lists the jobs, those under way first and then the latest.
 *
 * <p>All clients share one token, so each of them can read this, and only a job's id keeps its
 * results from the others. The list therefore gives just the start of an id, and nothing of a
 * request. That is enough for an operator to find the job's folder and its line in the log.
 */
public record JobListRoute(JobManager jobs) implements Route {
  public static final String PATH = "/jobs";

  private static final int MAX_LISTED = 1000;

  /** The rest of a random UUID has 90 bits. */
  private static final Pattern JOB_ID =
      Pattern.compile("(\\p{XDigit}{8})(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  @Override
  public void handle(Exchange exchange) throws IOException {
    exchange.requireMethod("GET");
    List<JobStatus> all = jobs.list();
    JsonArray listed = new JsonArray();
    all.stream()
        .sorted(
            Comparator.comparing(JobStatus::hasEnded)
                .thenComparing(JobStatus::changed, Comparator.reverseOrder()))
        .limit(MAX_LISTED)
        .forEach(job -> listed.add(describe(job)));
    JsonObject list = new JsonObject();
    list.addProperty("count", all.size());
    list.add("jobs", listed);
    exchange.sendJson(list);
  }

  static String withShortIds(String text) {
    return JOB_ID.matcher(text).replaceAll("$1");
  }

  private JsonObject describe(JobStatus job) {
    JsonObject entry = new JsonObject();
    entry.addProperty("id", withShortIds(job.id()));
    entry.addProperty("process", job.process());
    entry.addProperty(
        "state",
        job.hasEnded() ? job.outcome().label() : job.state().name().toLowerCase(Locale.ROOT));
    entry.addProperty("percent", job.percent());
    entry.addProperty("changed", Instant.ofEpochSecond(job.changed() / 1000).toString());
    entry.addProperty("bytes", jobs.bytesOf(job));
    return entry;
  }
}
