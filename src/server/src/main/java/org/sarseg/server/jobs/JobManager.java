package org.sarseg.server.jobs;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sarseg.process.memory.MemoryGate;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.jobs.JobStatus.Failure;
import org.sarseg.server.jobs.JobStatus.State;
import org.sarseg.server.storage.DataSpace;

/**
 * Queues, runs, finds and expires the jobs of a server.
 *
 * <p>A job is saved before its id is given out, and its outputs before its success shows, so a
 * crash loses nothing that a client was told of. Jobs that an earlier server left unfinished are
 * marked as failed at the start.
 */
public final class JobManager implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(JobManager.class.getName());

  /** Ids and file names come from clients, so they must match these before they go into a path. */
  private static final Pattern JOB_ID =
      Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

  private static final Pattern OUTPUT_FILE_NAME = Pattern.compile("[\\w-]+\\.\\w+");

  /** How soon a status that found no room is tried again. */
  private static final long SAVE_RETRY_MILLIS = 1000;

  /** A job may overrun its time limit, or its room, for this long. */
  private static final long TIME_LIMIT_CHECK_MILLIS = 100;

  /**
   * A sweep reads every job.json, so it is rare. Expired jobs are hidden at once, and only their
   * files wait for it.
   */
  private static final long MAX_SWEEP_INTERVAL_MILLIS = 600_000;

  /** How long closing waits for the work of stopped jobs to return. */
  private static final long STOP_TIMEOUT_SECONDS = 5;

  private final Path root;
  private final JobLimits limits;
  private final DataSpace space;
  private final StatusFiles statuses;
  private final Consumer<EndedJob> onEnd;
  private final MemoryGate admission;
  private final Semaphore slots;
  private final Map<String, Job> activeJobs = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(JobManager::daemon);
  private final ScheduledExecutorService scheduler =
      Executors.newScheduledThreadPool(2, JobManager::daemon);

  public JobManager(Path root, JobLimits limits, DataSpace space, Consumer<EndedJob> onEnd) {
    this.root = root;
    this.limits = limits;
    this.space = space;
    this.onEnd = onEnd;
    statuses = new StatusFiles(space);
    admission = MemoryGate.forOwnHeap(limits.running());
    slots = new Semaphore(limits.running() + limits.waiting());
    folders().forEach(this::recover);
    repeat(statuses::retryUnsaved, SAVE_RETRY_MILLIS);
    repeat(this::checkActiveJobs, TIME_LIMIT_CHECK_MILLIS);
    repeat(
        this::deleteExpiredJobs,
        Math.max(
            TIME_LIMIT_CHECK_MILLIS,
            Math.min(MAX_SWEEP_INTERVAL_MILLIS, limits.expiry().toMillis() / 2)));
  }

  /**
   * Reserves a slot in the queue, or throws ServerBusy or NotEnoughStorage. Call it before reading
   * an upload, and close the job afterwards.
   *
   * @param uploadBytes the least that the upload will store, or 0
   */
  public Job reserve(long uploadBytes) {
    space.checkNewJob(uploadBytes);
    takeSlot();
    String id = UUID.randomUUID().toString();
    JobFolder folder = new JobFolder(root.resolve(id));
    Job job = new Job(id, folder, admission, space, statuses, onEnd, slots::release);
    activeJobs.put(id, job);
    try {
      folder.create();
    } catch (IOException e) {
      job.close();
      throw new UncheckedIOException(e);
    }
    return job;
  }

  /** Takes a slot in the queue for work that is no job, and returns what gives it back. */
  public Runnable takeSlot() {
    if (!slots.tryAcquire()) {
      throw busy("its queue of " + limits.waiting() + " jobs is full");
    }
    return slots::release;
  }

  /** Starts the work of a reserved job, and returns its first status. */
  public JobStatus submit(Job job, String process, JsonObject request, Job.Work work) {
    synchronized (threads) {
      if (threads.isShutdown()) {
        throw busy("it is shutting down");
      }
      job.accept(process, request);
      JobStatus accepted = job.status();
      threads.execute(() -> job.run(work));
      return accepted;
    }
  }

  /** Returns nothing for a job that is unknown or has expired. */
  public Optional<JobStatus> find(String id) {
    if (!JOB_ID.matcher(id).matches()) {
      return Optional.empty();
    }
    Job job = activeJobs.get(id);
    Optional<JobStatus> status =
        job != null && !job.isSettledOnDisk()
            ? Optional.of(job.status())
            : statuses.load(folder(id));
    return status.filter(known -> !hasExpired(known));
  }

  /** Returns once a job has ended or the time has passed, and at once for an unknown job. */
  public void awaitEnd(String id, Duration time) {
    Job job = activeJobs.get(id);
    try {
      if (job != null) {
        job.endsWithin(time);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns the jobs that were accepted and have not expired. It reads each one's file. */
  public List<JobStatus> list() {
    return folders().stream()
        .flatMap(folder -> find(folder.root().getFileName().toString()).stream())
        .filter(status -> !status.process().isEmpty())
        .toList();
  }

  public long bytesOf(JobStatus job) {
    return space.bytesIn(folder(job.id()).root());
  }

  /** Returns an output file of a job that has succeeded. */
  public Optional<Path> output(String id, String fileName) {
    return outputs(id)
        .filter(folder -> OUTPUT_FILE_NAME.matcher(fileName).matches())
        .map(folder -> folder.resolve(fileName))
        .filter(Files::isRegularFile);
  }

  /** Returns the folder of outputs of a job that has succeeded. */
  public Optional<Path> outputs(String id) {
    return find(id)
        .filter(status -> status.state() == State.SUCCEEDED)
        .map(status -> folder(id).outputs());
  }

  /** Stops a job or deletes its outputs, and returns its new status. */
  public synchronized Optional<JobStatus> dismiss(String id) {
    Optional<JobStatus> before = find(id);
    Job job = activeJobs.get(id);
    if (before.isPresent() && job != null) {
      job.dismiss();
    } else if (before.isPresent() && before.get().state() == State.SUCCEEDED) {
      statuses.withdraw(folder(id), before.get().failed(Failure.DISMISSED));
    }
    return find(id);
  }

  /** Returns the heap that running jobs have been granted. */
  public long grantedBytes() {
    return admission.grantedBytes();
  }

  public int running() {
    return admission.running();
  }

  /** Returns how many jobs wait or are still being uploaded. */
  public int waiting() {
    return Math.max(0, limits.running() + limits.waiting() - slots.availablePermits() - running());
  }

  /** Fails the unfinished jobs, and waits a few seconds for their work to return. */
  @Override
  public void close() {
    synchronized (threads) {
      threads.shutdown();
    }
    scheduler.shutdown();
    activeJobs.values().stream()
        .filter(Job::isSubmitted)
        .forEach(job -> job.stop(Failure.INTERRUPTED));
    try {
      threads.awaitTermination(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS);
      scheduler.awaitTermination(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    statuses.retryUnsaved();
  }

  /** Tidies a folder that an earlier server left, and fails its job if that was unfinished. */
  private void recover(JobFolder folder) {
    Optional<JobStatus> status = folder.load();
    if (status.isEmpty()) {
      folder.delete();
      return;
    }
    folder.deleteInputs();
    if (status.get().state() != State.SUCCEEDED) {
      folder.deleteOutputs();
    }
    if (!status.get().hasEnded()) {
      statuses.saveFailure(folder, status.get().failed(Failure.INTERRUPTED));
    }
    space.measure(folder.root());
  }

  private void checkActiveJobs() {
    activeJobs.values().removeIf(job -> job.isSettledOnDisk() || hasExpired(job.status()));
    for (Job job : activeJobs.values()) {
      job.checkRoom();
      if (job.isSubmitted() && job.hasRunLongerThan(limits.timeLimit())) {
        job.stop(
            Failure.of(
                Failure.TIME_LIMIT_PASSED
                    + limits.timeLimit().toSeconds()
                    + " s. Clip the scene, or start the server with a larger --time-limit."));
      }
    }
  }

  private void deleteExpiredJobs() {
    for (JobFolder folder : folders()) {
      if (!activeJobs.containsKey(folder.root().getFileName().toString())
          && statuses
              .load(folder)
              .map(status -> !status.hasEnded() || hasExpired(status))
              .orElse(true)) {
        statuses.delete(folder);
      }
    }
  }

  private boolean hasExpired(JobStatus status) {
    return status.hasEnded()
        && System.currentTimeMillis() - status.changed() > limits.expiry().toMillis();
  }

  private JobFolder folder(String id) {
    return new JobFolder(root.resolve(id));
  }

  private List<JobFolder> folders() {
    try (Stream<Path> all = Files.list(root)) {
      return all.filter(path -> JOB_ID.matcher(path.getFileName().toString()).matches())
          .map(JobFolder::new)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void repeat(Runnable task, long millis) {
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (RuntimeException | OutOfMemoryError e) {
            // An exception would cancel all later runs of the task.
            LOG.log(Level.WARNING, "Could not look after the jobs", e);
          }
        };
    var unused = scheduler.scheduleWithFixedDelay(guarded, millis, millis, TimeUnit.MILLISECONDS);
  }

  /** The status is 429 and not 503, because OWSLib hides the message of a 503. */
  private static OwsException busy(String why) {
    return new OwsException(
        429, "ServerBusy", "", "The server is busy: " + why + ". Try again shortly.");
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "sarseg-job");
    thread.setDaemon(true);
    return thread;
  }
}
