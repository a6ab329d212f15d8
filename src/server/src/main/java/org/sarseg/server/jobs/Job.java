package org.sarseg.server.jobs;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;
import org.sarseg.process.memory.HeapEstimate;
import org.sarseg.process.memory.MemoryGate;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.jobs.JobStatus.Failure;
import org.sarseg.server.jobs.JobStatus.State;
import org.sarseg.server.storage.DataSpace;
import org.sarseg.server.storage.Staged;

/**
 * One job, from the reservation of its slot in the queue to its end.
 *
 * <p>It is reserved before its request has been read, so that uploads have a folder, and submitted
 * once the request proves valid. Its work, a dismissal, the time limit and a shutdown can each end
 * it, and the first to do so decides the outcome.
 */
public final class Job implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Job.class.getName());

  private final String id;
  private final JobFolder folder;
  private final MemoryGate admission;
  private final Consumer<EndedJob> onEnd;
  private final DataSpace space;
  private final DataSpace.Claim claim;
  private final StatusFiles statuses;
  private final List<Staged> staged = new ArrayList<>();
  private final Runnable releaseSlot;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile JobStatus status;
  private MemoryGate.@Nullable Lease lease;
  private long acceptedNanos;
  private volatile long startedNanos;
  private volatile boolean awaitingAdmission;
  private boolean submitted;

  /**
   * Whether the upload or the work may still write to the folder. Work that was stopped runs on
   * until it next reports.
   */
  private boolean folderInUse = true;

  /** Whether to delete the folder once it is no longer in use. */
  private boolean discarded;

  /** What a job does. It calls {@link #awaitAdmission} before it takes much memory or time. */
  @FunctionalInterface
  public interface Work {
    void run() throws IOException, InterruptedException;
  }

  Job(
      String id,
      JobFolder folder,
      MemoryGate admission,
      DataSpace space,
      StatusFiles statuses,
      Consumer<EndedJob> onEnd,
      Runnable releaseSlot) {
    this.id = id;
    this.folder = folder;
    this.admission = admission;
    this.space = space;
    this.statuses = statuses;
    this.onEnd = onEnd;
    claim = space.claim(folder.root());
    this.releaseSlot = releaseSlot;
    status = new JobStatus(id, "", State.WAITING, "", 0, 0, null, new JsonObject());
  }

  /** Returns the folder for uploads and intermediate files, which is deleted when the job ends. */
  public Path inputs() {
    return folder.inputs();
  }

  public Path outputs() {
    return folder.outputs();
  }

  /** Returns the room that the job takes. */
  public DataSpace.Claim claim() {
    return claim;
  }

  /** Commits this if the job succeeds, in the same step, and closes it in any case. */
  public synchronized void stage(Staged written) {
    staged.add(written);
  }

  JobStatus status() {
    return status;
  }

  /** Waits until the job may run with this much heap. The time limit counts from then. */
  public void awaitAdmission(HeapEstimate heap) {
    awaitingAdmission = true;
    lease = admission.enter(heap, this::checkNotCancelled);
    startedNanos = System.nanoTime();
    awaitingAdmission = false;
    report("Starting", 0);
  }

  /**
   * Throws {@link CancellationException} once the job is dismissed, out of time or stopped with the
   * server.
   */
  public void checkNotCancelled() {
    if (status.hasEnded()) {
      throw new CancellationException();
    }
  }

  /**
   * Serves as the job's {@code Progress}, and throws if the job is cancelled. The percentage never
   * falls, and reaches 100 only on success.
   */
  public synchronized void report(String stage, double fraction) {
    checkNotCancelled();
    int percent = Math.max(status.percent(), Math.min(99, (int) (100 * fraction)));
    status = status.at(State.RUNNING, stage, percent);
  }

  /**
   * Waits for the final status. An interrupt stops the job.
   *
   * @param checkClientWaits is called often. If it throws, the job is stopped and discarded.
   */
  public JobStatus awaitEnd(Runnable checkClientWaits) {
    try {
      while (!endsWithin(Exchange.CLIENT_CHECK_INTERVAL)) {
        checkClientWaits.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop(Failure.INTERRUPTED);
    } catch (RuntimeException clientLeft) {
      stop(Failure.ABANDONED);
      discard();
      throw clientLeft;
    }
    return status;
  }

  boolean endsWithin(Duration time) throws InterruptedException {
    return ended.await(time.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Deletes the job from disk, as soon as its work has returned. */
  public synchronized void discard() {
    discarded = true;
    if (!folderInUse) {
      statuses.delete(folder);
    }
  }

  /** Releases the slot and deletes the uploads, unless the job was submitted. */
  @Override
  public synchronized void close() {
    if (!submitted && folderInUse) {
      folderInUse = false;
      discard();
      claim.close();
      releaseSlot.run();
    }
  }

  synchronized void accept(String process, JsonObject request) {
    JobStatus waiting =
        new JobStatus(id, process, State.WAITING, "", 0, System.currentTimeMillis(), null, request);
    claim.check();
    folder.save(waiting);
    status = waiting;
    acceptedNanos = System.nanoTime();
    startedNanos = acceptedNanos;
    submitted = true;
  }

  void run(Work work) {
    Failure failure = null;
    try {
      work.run();
      claim.check();
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      failure = status.hasEnded() ? null : toFailure(e);
    }
    folder.deleteInputs();
    if (lease != null) {
      lease.close();
    }
    releaseSlot.run();
    finish(failure);
  }

  /** Fails the job at once, unless it has ended. Its work notices at its next report. */
  void stop(Failure cause) {
    end(status.failed(cause));
    admission.wakeWaitingRuns();
  }

  /** Stops the job, or deletes its outputs if it has already succeeded. */
  synchronized void dismiss() {
    if (status.state() == State.SUCCEEDED) {
      status = status.failed(Failure.DISMISSED);
      statuses.withdraw(folder, status);
    }
    stop(Failure.DISMISSED);
  }

  synchronized boolean isSubmitted() {
    return submitted;
  }

  /**
   * Returns whether the job is over and its folder up to date, so that this object can be dropped.
   */
  synchronized boolean isSettledOnDisk() {
    return !folderInUse && (status.hasEnded() || discarded);
  }

  /** Stops a job that has grown where there is no room. An upload checks that itself. */
  void checkRoom() {
    if (isSubmitted() && !status.hasEnded()) {
      claim.refusalOfGrowth().map(Failure::of).ifPresent(this::stop);
    }
  }

  boolean hasRunLongerThan(Duration limit) {
    return !awaitingAdmission && System.nanoTime() - startedNanos > limit.toNanos();
  }

  private synchronized void finish(@Nullable Failure ofWork) {
    JobStatus success = status.at(State.SUCCEEDED, "", 100);
    Failure failure = ofWork == null && !status.hasEnded() ? commit(success) : ofWork;
    staged.forEach(Staged::close);
    if (failure != null || status.hasEnded()) {
      folder.deleteOutputs();
    }
    claim.close();
    end(failure == null ? success : status.failed(failure));
    folderInUse = false;
    if (discarded) {
      statuses.delete(folder);
    }
  }

  /** Saves the success together with what was staged, or returns why neither could be. */
  private @Nullable Failure commit(JobStatus success) {
    try {
      folder.save(success, () -> staged.forEach(Staged::commit));
      return null;
    } catch (RuntimeException | OutOfMemoryError e) {
      return toFailure(e);
    }
  }

  private synchronized void end(JobStatus finalStatus) {
    if (status.hasEnded()) {
      return;
    }
    long now = System.nanoTime();
    long beganNanos = status.state() == State.WAITING ? now : startedNanos;
    if (finalStatus.state() == State.FAILED) {
      statuses.saveFailure(folder, finalStatus);
    }
    onEnd.accept(
        new EndedJob(finalStatus, (beganNanos - acceptedNanos) / 1e9, (now - beganNanos) / 1e9));
    status = finalStatus;
    ended.countDown();
  }

  private Failure toFailure(Throwable thrown) {
    Optional<OwsException> noRoom = space.explain(thrown);
    if (noRoom.isPresent()) {
      return Failure.of(noRoom.get());
    }
    if (thrown instanceof SarsegException userError) {
      return toFailure(OwsException.of(userError));
    }
    if (thrown instanceof OwsException refusal) {
      // Readers quote the paths of files, which mean nothing to the client. Keep only the names.
      String text =
          refusal.text().replaceAll(Pattern.quote(folder.root().toString()) + "\\S*[/\\\\]", "");
      return new Failure(refusal.status(), refusal.code(), refusal.locator(), text);
    }
    if (thrown instanceof OutOfMemoryError) {
      return Failure.of(
          "The server ran out of memory. Clip the scene, or start the server with a larger -Xmx"
              + " in JAVA_OPTS.");
    }
    LOG.log(Level.SEVERE, "Job " + id + " failed", Secrets.redact(thrown));
    return new Failure(
        500,
        OwsException.NO_APPLICABLE_CODE,
        "",
        "The job failed unexpectedly. The server log has the cause.");
  }
}
