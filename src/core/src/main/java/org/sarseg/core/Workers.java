package org.sarseg.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on all the cores that the run is allowed.
 *
 * <p>The calling thread works too, and a task that starts tasks runs them itself, so nothing waits
 * for a pool. The first failure stops the tasks not yet begun, and is thrown unchanged once the
 * running ones have ended.
 */
public final class Workers {
  /**
   * How many results {@link #stream} holds for each thread. More leaves threads idle less often
   * between batches, and takes more memory.
   */
  private static final int RESULTS_PER_THREAD = 8;

  /** Whether this thread runs the tasks that it starts by itself. */
  private static final ThreadLocal<Boolean> SERIAL = ThreadLocal.withInitial(() -> false);

  private static final ThreadLocal<Allowance> ALLOWANCE =
      ThreadLocal.withInitial(() -> Allowance.WHOLE_JVM);

  private Workers() {}

  /** Returns what the run on this thread may use. */
  public static Allowance allowance() {
    return ALLOWANCE.get();
  }

  /** Sets what this thread, and all the tasks that it starts, may use. */
  public static void setAllowance(Allowance allowance) {
    if (allowance.equals(Allowance.WHOLE_JVM)) {
      // A host's pooled threads must keep nothing of ours.
      ALLOWANCE.remove();
    } else {
      ALLOWANCE.set(allowance);
    }
  }

  /** Returns how many tasks would run at once if started from this thread. */
  public static int count() {
    return SERIAL.get() ? 1 : allowance().threads();
  }

  /** Does the work, and all the tasks that it starts, on this thread. */
  public static <T> T serially(Supplier<T> work) {
    boolean before = SERIAL.get();
    SERIAL.set(true);
    try {
      return work.get();
    } finally {
      SERIAL.set(before);
    }
  }

  /** Runs tasks 0 to {@code tasks - 1}, begun in order. */
  public static void forEach(int tasks, IntConsumer task) {
    int threads = Math.min(tasks, count());
    if (threads <= 1) {
      for (int i = 0; i < tasks; i++) {
        task.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          SERIAL.set(true);
          try {
            for (int i = next.getAndIncrement(); i < tasks; i = next.getAndIncrement()) {
              task.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(tasks);
          } finally {
            SERIAL.remove();
          }
        };
    runAtOnce(Collections.nCopies(threads, worker));
    rethrow(failure.get());
  }

  /**
   * Does two pieces of work at once, each of which may start tasks on all cores. So the cores stay
   * busy with one while the other takes a step that only one thread can.
   */
  public static void alongside(Runnable work, Runnable otherWork) {
    if (count() == 1) {
      work.run();
      otherWork.run();
      return;
    }
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    runAtOnce(List.of(keepingFailure(work, failure), keepingFailure(otherWork, failure)));
    rethrow(failure.get());
  }

  private static Runnable keepingFailure(
      Runnable work, AtomicReference<@Nullable Throwable> failure) {
    return () -> {
      try {
        work.run();
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    };
  }

  /** Runs the first on this thread and each other on a new one, and waits for all. */
  private static void runAtOnce(List<Runnable> workers) {
    Allowance allowance = allowance();
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < workers.size(); i++) {
      Runnable worker = workers.get(i);
      Thread thread =
          new Thread(
              () -> {
                setAllowance(allowance);
                worker.run();
              },
              "sarseg-worker-" + i);
      thread.setDaemon(true);
      thread.start();
      others.add(thread);
    }
    workers.get(0).run();
    others.forEach(Workers::joinUninterruptibly);
  }

  private static void rethrow(@Nullable Throwable thrown) {
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
  }

  /** Runs the tasks, and reports after each one. */
  public static void forEach(int tasks, String stage, Progress progress, IntConsumer task) {
    AtomicInteger done = new AtomicInteger();
    progress.report(stage, 0);
    forEach(
        tasks,
        i -> {
          task.accept(i);
          progress.report(stage, done.incrementAndGet() / (double) tasks);
        });
  }

  /** Returns the tasks' results, in order. */
  public static <T> List<T> map(int tasks, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(tasks, null));
    forEach(tasks, i -> results.set(i, task.apply(i)));
    return results;
  }

  /** Hands the results to the sink in order, on this thread, and holds only a few at a time. */
  public static <T> void stream(int tasks, IntFunction<T> task, Consumer<T> sink) {
    int batch = RESULTS_PER_THREAD * count();
    for (int first = 0; first < tasks; first += batch) {
      int offset = first;
      map(Math.min(batch, tasks - first), i -> task.apply(offset + i)).forEach(sink);
    }
  }

  private static void joinUninterruptibly(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
