package org.sarseg.server.jobs;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.sarseg.server.http.OwsException;
import org.sarseg.server.jobs.JobStatus.Failure;
import org.sarseg.server.jobs.JobStatus.State;

/**
 * All jobs of a server.
 *
 * <p>A job is on disk before its id is given out, and its outputs are before its success shows.
 * What an earlier server left unfinished is failed at the start.
 */
public final class Jobs implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Jobs.class.getName());
  private static final Pattern ID = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
  private static final Pattern FILE_NAME = Pattern.compile("[\\w-]+\\.\\w+");
  private static final long WATCH_MILLIS = 100;
  private static final long LONGEST_SWEEP_MILLIS = 600_000;
  private static final long GRACE_SECONDS = 5;

  private final Path root;
  private final JobLimits limits;
  private final Consumer<String> log;
  private final Admission admission;
  private final Semaphore places;
  private final Map<String, Job> live = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(Jobs::daemon);
  private final ScheduledExecutorService clock = Executors.newScheduledThreadPool(2, Jobs::daemon);

  public Jobs(Path root, JobLimits limits, Consumer<String> log) {
    this.root = root;
    this.limits = limits;
    this.log = log;
    admission = new Admission(limits);
    places = new Semaphore(limits.running() + limits.waiting());
    folders().forEach(Jobs::recover);
    repeat(this::watch, WATCH_MILLIS);
    repeat(
        this::sweep,
        Math.max(WATCH_MILLIS, Math.min(LONGEST_SWEEP_MILLIS, limits.expiry().toMillis() / 2)));
  }

  /** Takes a place in the queue, before any upload is read, or throws ServerBusy. */
  public Job reserve() {
    if (!places.tryAcquire()) {
      throw busy("its queue of " + limits.waiting() + " jobs is full");
    }
    String id = UUID.randomUUID().toString();
    JobFolder folder = new JobFolder(root.resolve(id));
    Job job = new Job(id, folder, admission, log, places::release);
    live.put(id, job);
    try {
      folder.create();
    } catch (IOException e) {
      job.close();
      throw new OwsException(
          400, "NotEnoughStorage", "", "The server cannot store the job. Free some disk space.");
    }
    return job;
  }

  /** Starts the work of a reserved place, and returns the job's first status. */
  public JobStatus submit(Job job, String process, JsonObject request, Job.Work work) {
    synchronized (threads) {
      if (threads.isShutdown()) {
        throw busy("it is shutting down");
      }
      job.accept(process, request);
      JobStatus first = job.status();
      threads.execute(() -> job.run(work));
      return first;
    }
  }

  /** Returns nothing for a job that is unknown or has expired. */
  public Optional<JobStatus> find(String id) {
    if (!ID.matcher(id).matches()) {
      return Optional.empty();
    }
    Job job = live.get(id);
    Optional<JobStatus> status =
        job != null && !job.isSettled() ? Optional.of(job.status()) : folder(id).load();
    return status.filter(known -> !hasExpired(known));
  }

  /** Returns an output file of a job that has succeeded. */
  public Optional<Path> output(String id, String fileName) {
    return find(id)
        .filter(
            status -> status.state() == State.SUCCEEDED && FILE_NAME.matcher(fileName).matches())
        .map(status -> folder(id).outputs().resolve(fileName))
        .filter(Files::isRegularFile);
  }

  /** Stops a job or deletes its outputs, and returns how it then stands. */
  public synchronized Optional<JobStatus> dismiss(String id) {
    Optional<JobStatus> before = find(id);
    Job job = live.get(id);
    if (before.isPresent() && job != null) {
      job.dismiss();
    } else if (before.isPresent() && before.get().state() == State.SUCCEEDED) {
      folder(id).save(before.get().failed(Failure.DISMISSED));
      folder(id).deleteOutputs();
    }
    return find(id);
  }

  public int running() {
    return admission.running();
  }

  /** Returns how many jobs wait or are still being uploaded. */
  public int waiting() {
    return Math.max(0, limits.running() + limits.waiting() - places.availablePermits() - running());
  }

  /** Fails the unfinished jobs, and waits a little for their work to let go. */
  @Override
  public void close() {
    synchronized (threads) {
      threads.shutdown();
    }
    clock.shutdown();
    live.values().stream().filter(Job::isSubmitted).forEach(job -> job.stop(Failure.INTERRUPTED));
    try {
      threads.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
      clock.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void recover(JobFolder folder) {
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
      folder.save(status.get().failed(Failure.INTERRUPTED));
    }
  }

  private void watch() {
    live.values().removeIf(job -> job.isSettled() || hasExpired(job.status()));
    for (Job job : live.values()) {
      if (job.isSubmitted() && job.hasRunLongerThan(limits.timeLimit())) {
        job.stop(
            Failure.of(
                "The job passed the time limit of "
                    + limits.timeLimit().toSeconds()
                    + " s. Clip the scene, or start the server with a larger --time-limit."));
      }
    }
  }

  private void sweep() {
    for (JobFolder folder : folders()) {
      if (!live.containsKey(folder.root().getFileName().toString())
          && folder.load().map(status -> !status.hasEnded() || hasExpired(status)).orElse(true)) {
        folder.delete();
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
      return all.filter(path -> ID.matcher(path.getFileName().toString()).matches())
          .map(JobFolder::new)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void repeat(Runnable chore, long millis) {
    Runnable lasting =
        () -> {
          try {
            chore.run();
          } catch (RuntimeException | OutOfMemoryError e) {
            // Letting it pass would end the repeats.
            LOG.log(Level.WARNING, "Could not look after the jobs", e);
          }
        };
    var unused = clock.scheduleWithFixedDelay(lasting, millis, millis, TimeUnit.MILLISECONDS);
  }

  /** Uses 429 and not 503, whose text OWSLib hides. */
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
