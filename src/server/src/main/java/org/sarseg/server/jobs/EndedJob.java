package org.sarseg.server.jobs;

import java.time.Instant;
import java.util.Locale;
import org.sarseg.server.jobs.JobStatus.Failure;

/** A job's final status, with how long it waited and ran. */
public record EndedJob(JobStatus status, double waitedSeconds, double ranSeconds) {
  /** Returns one line for the log, whatever a client's text in the message holds. */
  public String logLine() {
    Failure failure = status.failure();
    return String.format(
        Locale.ROOT,
        "%s job %s %s waited %.1f s, ran %.1f s, %s",
        Instant.ofEpochSecond(status.changed() / 1000),
        status.id(),
        status.process(),
        waitedSeconds,
        ranSeconds,
        failure == null
            ? "succeeded"
            : "failed: " + failure.message().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "));
  }
}
