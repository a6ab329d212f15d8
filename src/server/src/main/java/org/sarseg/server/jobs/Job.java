package org.sarseg.server.jobs;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.jobs.JobStatus.Failure;
import org.sarseg.server.jobs.JobStatus.State;

/**
 * A place in the queue, and then the job that runs in it. Its first ending is the one that counts.
 */
public final class Job implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Job.class.getName());

  private final String id;
  private final JobFolder folder;
  private final Admission admission;
  private final Consumer<String> log;
  private final Runnable freePlace;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile JobStatus status;
  private long accepted;
  private volatile long started;
  private volatile boolean waitsForTurn;
  private boolean submitted;
  private boolean working = true;
  private boolean forgotten;
  private boolean saved;

  /** What a job does. It calls {@link #awaitTurn} before it takes much memory or time. */
  @FunctionalInterface
  public interface Work {
    void run() throws IOException, InterruptedException;
  }

  Job(String id, JobFolder folder, Admission admission, Consumer<String> log, Runnable freePlace) {
    this.id = id;
    this.folder = folder;
    this.admission = admission;
    this.log = log;
    this.freePlace = freePlace;
    status = new JobStatus(id, "", State.WAITING, "", 0, 0, null, new JsonObject());
  }

  /** Returns the folder for uploads and drafts, which is emptied when the job ends. */
  public Path inputs() {
    return folder.inputs();
  }

  public Path outputs() {
    return folder.outputs();
  }

  JobStatus status() {
    return status;
  }

  /** Waits until there are a slot and this much heap. The time limit counts from then. */
  public void awaitTurn(long bytes) throws InterruptedException {
    waitsForTurn = true;
    admission.enter(id, bytes, () -> status.hasEnded());
    started = System.nanoTime();
    waitsForTurn = false;
    report("Starting", 0);
  }

  /** Throws once the job is dismissed, out of time or stopped with the server. */
  public void checkWanted() {
    if (status.hasEnded()) {
      throw new CancellationException();
    }
  }

  /** Serves as the job's {@code Progress}. The percentage never falls. */
  public synchronized void report(String stage, double fraction) {
    checkWanted();
    int percent = Math.max(status.percent(), Math.min(99, (int) (100 * fraction)));
    status = status.at(State.RUNNING, stage, percent);
  }

  public JobStatus awaitEnd() {
    try {
      ended.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop(Failure.INTERRUPTED);
    }
    return status;
  }

  /** Removes the job from disk, as soon as its work has let go. */
  public synchronized void forget() {
    forgotten = true;
    if (!working) {
      folder.delete();
    }
  }

  /** Gives the place back if no job was submitted for it. */
  @Override
  public synchronized void close() {
    if (!submitted && working) {
      working = false;
      forget();
      freePlace.run();
    }
  }

  synchronized void accept(String process, JsonObject request) {
    JobStatus waiting =
        new JobStatus(id, process, State.WAITING, "", 0, System.currentTimeMillis(), null, request);
    folder.save(waiting);
    status = waiting;
    accepted = System.nanoTime();
    started = accepted;
    submitted = true;
  }

  void run(Work work) {
    Failure failure = null;
    try {
      work.run();
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      failure = status.hasEnded() ? null : explain(e);
    }
    folder.deleteInputs();
    admission.leave(id);
    freePlace.run();
    finish(failure);
  }

  /** Fails the job at once, unless it has ended. Its work notices at its next report. */
  void stop(Failure cause) {
    end(status.failed(cause));
    admission.wake();
  }

  /** Stops the job, or takes back its result. */
  synchronized void dismiss() {
    if (status.state() == State.SUCCEEDED) {
      status = status.failed(Failure.DISMISSED);
      folder.save(status);
      folder.deleteOutputs();
    }
    stop(Failure.DISMISSED);
  }

  synchronized boolean isSubmitted() {
    return submitted;
  }

  /** Returns whether the disk tells all that there is to know of this job. */
  synchronized boolean isSettled() {
    return !working && (saved || forgotten);
  }

  boolean hasRunLongerThan(Duration limit) {
    return !waitsForTurn && System.nanoTime() - started > limit.toNanos();
  }

  private synchronized void finish(@Nullable Failure failure) {
    if (failure != null || status.hasEnded()) {
      folder.deleteOutputs();
    }
    end(failure == null ? status.at(State.SUCCEEDED, "", 100) : status.failed(failure));
    working = false;
    if (forgotten) {
      folder.delete();
    }
  }

  private synchronized void end(JobStatus last) {
    if (status.hasEnded()) {
      return;
    }
    long now = System.nanoTime();
    long began = status.state() == State.WAITING ? now : started;
    JobStatus outcome = last;
    try {
      folder.save(last);
      saved = true;
    } catch (SarsegException diskFull) {
      outcome = last.state() == State.FAILED ? last : last.failed(explain(diskFull));
    }
    log.accept(logLine(outcome, began - accepted, now - began));
    status = outcome;
    ended.countDown();
  }

  private static String logLine(JobStatus last, long waitedNanos, long ranNanos) {
    Failure failure = last.failure();
    return String.format(
        Locale.ROOT,
        "%s job %s %s waited %.1f s, ran %.1f s, %s",
        Instant.ofEpochSecond(last.changed() / 1000),
        last.id(),
        last.process(),
        waitedNanos / 1e9,
        ranNanos / 1e9,
        failure == null
            ? "succeeded"
            : "failed: " + failure.message().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "));
  }

  private Failure explain(Throwable thrown) {
    if (thrown instanceof SarsegException mendable) {
      return explain(OwsException.of(mendable));
    }
    if (thrown instanceof OwsException refusal) {
      String text =
          refusal.text().replaceAll(Pattern.quote(folder.root().toString()) + "\\S*[/\\\\]", "");
      return new Failure(refusal.status(), refusal.code(), refusal.locator(), text);
    }
    if (thrown instanceof OutOfMemoryError) {
      return Failure.of(
          "The server ran out of memory. Clip the scene, or start the server with a larger -Xmx"
              + " in JAVA_OPTS.");
    }
    LOG.log(Level.SEVERE, "Job " + id + " failed", thrown);
    return new Failure(
        500,
        OwsException.NO_CODE,
        "",
        "The job failed unexpectedly. The server log has the cause.");
  }
}
