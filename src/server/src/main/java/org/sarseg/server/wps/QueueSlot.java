package org.sarseg.server.wps;

import org.jspecify.annotations.Nullable;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.MultipartReader;
import org.sarseg.server.jobs.Job;
import org.sarseg.server.jobs.JobManager;

/**
 * A request's slot in the job queue, reserved only when first needed. So GetCapabilities and status
 * polls work while the queue is full.
 */
final class QueueSlot implements AutoCloseable {
  private final JobManager jobs;
  private final long uploadBytes;
  private @Nullable Job job;

  QueueSlot(JobManager jobs, Exchange exchange) {
    long declared = Math.max(0, exchange.declaredLength());
    boolean inParts = exchange.header("Content-Type").filter(MultipartReader::reads).isPresent();
    // Base64 stores three bytes for every four.
    uploadBytes = inParts ? declared : declared / 4 * 3;
    this.jobs = jobs;
  }

  Job job() {
    if (job == null) {
      job = jobs.reserve(uploadBytes);
    }
    return job;
  }

  /** Throws if what the request has stored so far has no room. */
  void checkRoom() {
    if (job != null) {
      job.claim().check();
    }
  }

  @Override
  public void close() {
    if (job != null) {
      job.close();
    }
  }
}
