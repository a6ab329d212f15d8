package org.sarseg.server.jobs;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Lets jobs start in turn, while there are a free slot and the memory that they need.
 *
 * <p>Nobody overtakes, so a large job is not starved. One that needs more than there is runs alone:
 * estimates are rough, and a method that cannot fit says so itself.
 */
final class Admission {
  private final JobLimits limits;
  private final Deque<String> line = new ArrayDeque<>();
  private final Map<String, Long> running = new HashMap<>();

  Admission(JobLimits limits) {
    this.limits = limits;
  }

  /** Waits until the job may start, or has given up. */
  synchronized void enter(String job, long bytes, BooleanSupplier givenUp)
      throws InterruptedException {
    line.add(job);
    try {
      while (!givenUp.getAsBoolean()) {
        if (job.equals(line.peek()) && hasRoom(bytes)) {
          running.put(job, bytes);
          return;
        }
        wait();
      }
    } finally {
      line.remove(job);
      notifyAll();
    }
  }

  synchronized void leave(String job) {
    running.remove(job);
    notifyAll();
  }

  /** Makes the waiting jobs look again whether they have given up. */
  synchronized void wake() {
    notifyAll();
  }

  synchronized int running() {
    return running.size();
  }

  private boolean hasRoom(long bytes) {
    long taken = running.values().stream().mapToLong(Long::longValue).sum();
    return running.isEmpty()
        || (running.size() < limits.running() && taken + bytes <= limits.memory());
  }
}
