package org.sarseg.server.wps;

import org.jspecify.annotations.Nullable;
import org.sarseg.server.jobs.Job;
import org.sarseg.server.jobs.JobManager;

/**
 * A request's slot in the job queue, reserved only when first needed. So GetCapabilities and status
 * polls work while the queue is full.
 */
final class QueueSlot implements AutoCloseable {
  private final JobManager jobs;
  private final long declaredBytes;
  private @Nullable Job job;

  /** Takes the length that the request declares, or -1. */
  QueueSlot(JobManager jobs, long declaredBytes) {
    this.declaredBytes = declaredBytes;
    this.jobs = jobs;
  }

  Job job() {
    if (job == null) {
      // Base64 stores three bytes for every four.
      job = jobs.reserve(Math.max(0, declaredBytes) / 4 * 3);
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
