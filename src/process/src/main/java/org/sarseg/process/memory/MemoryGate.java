package org.sarseg.process.memory;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.sarseg.core.Allowance;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Workers;

/**
 * Shares a heap among runs.
 *
 * <ul>
 *   <li>Runs start in their order of arrival, so that small ones cannot starve a large one.
 *   <li>A run gets fewer threads if it would not fit with all.
 *   <li>One that outgrows its estimate waits for room, ahead of those that have not started.
 *   <li>A run can be cancelled whenever it waits.
 * </ul>
 */
public final class MemoryGate {
  /** How often a waiting run is asked whether it has been cancelled. */
  private static final long CANCEL_CHECK_MILLIS = 200;

  /** Outlines and the sieve take this many times what labels and regions announce. */
  private static final double RESULT_PEAK_FACTOR = 1.25;

  private final long capacity;
  private final int maxRuns;

  /** What the administrator calls the capacity, if runs may never exceed it. */
  private final Optional<String> budgetName;

  private final Deque<Lease> queue = new ArrayDeque<>();
  private final Set<Lease> running = new HashSet<>();
  private final KeptResults kept;

  MemoryGate(long capacity, int maxRuns, Optional<String> budgetName, Duration patience) {
    this.capacity = capacity;
    this.maxRuns = maxRuns;
    this.budgetName = budgetName;
    kept = new KeptResults(capacity, patience);
  }

  /**
   * Returns a gate for a JVM that is sarseg's own. A run whose estimate exceeds the heap runs
   * alone, since it may fit all the same.
   */
  public static MemoryGate forOwnHeap(int maxRuns) {
    return new MemoryGate(ownCapacity(), maxRuns, Optional.empty(), KeptResults.PATIENCE);
  }

  /**
   * Returns a gate for a heap that others use too. A run that needs more than the budget is
   * refused.
   *
   * @param name the setting that raises the budget
   */
  public static MemoryGate withBudget(long bytes, String name) {
    return new MemoryGate(bytes, Integer.MAX_VALUE, Optional.of(name), KeptResults.PATIENCE);
  }

  /** Returns what runs may take together in a JVM that is sarseg's own. */
  public static long ownCapacity() {
    return (long) (Runtime.getRuntime().maxMemory() * HeapEstimate.HEAP_SHARE);
  }

  /**
   * Waits for a run's turn. The lease is this thread's {@link Allowance} until it closes it.
   *
   * @param whileWaiting is called now and then, and cancels by throwing
   * @throws SarsegException if the run needs more than the budget
   */
  public Lease enter(HeapEstimate estimate, Runnable whileWaiting) {
    Lease lease = new Lease(estimate, whileWaiting);
    checkBudget(lease.working, "This run needs", "Clip the scene");
    synchronized (this) {
      queue.add(lease);
    }
    try {
      await(() -> tryStart(lease), whileWaiting);
    } finally {
      synchronized (this) {
        queue.remove(lease);
        notifyAll();
      }
    }
    Workers.setAllowance(lease);
    return lease;
  }

  /**
   * Throws if there is a budget, and this is more.
   *
   * @param subject the start of the error, such as "This run needs"
   * @param remedy what the user can do, as the start of a sentence
   */
  public void checkBudget(long bytes, String subject, String remedy) {
    if (budgetName.isPresent() && bytes > capacity) {
      throw new SarsegException(
          String.format(
              Locale.ROOT,
              "%s %,d MB of memory, and this server allows %,d MB. %s. An administrator can raise %s.",
              subject,
              (bytes >> 20) + 1,
              capacity >> 20,
              remedy,
              budgetName.get()));
    }
  }

  public synchronized int running() {
    return running.size();
  }

  public synchronized int waiting() {
    return queue.size();
  }

  /** Returns the bytes that the runs and their results have been granted. */
  public synchronized long grantedBytes() {
    return running.stream().mapToLong(lease -> lease.granted).sum() + kept.bytes();
  }

  /** Makes the waiting runs check at once whether they have been cancelled. */
  public synchronized void wakeWaitingRuns() {
    notifyAll();
  }

  private boolean tryStart(Lease lease) {
    long bytes = lease.needed();
    boolean starts =
        lease.equals(queue.peek())
            && running.size() < maxRuns
            && running.stream().noneMatch(other -> other.threadsWaiting > 0)
            && (grantedBytes() + bytes <= capacity || (running.isEmpty() && kept.leaveRoom()));
    if (starts) {
      lease.granted = bytes;
      running.add(lease);
    }
    return starts;
  }

  private boolean tryGrow(Lease lease) {
    long bytes = lease.needed();
    if (bytes <= lease.granted) {
      return true;
    }
    if (grantedBytes() - lease.granted + bytes > capacity) {
      if (running.stream().anyMatch(other -> other.threadsWaiting == 0)) {
        return false;
      }
      // All runs wait for one another, so one must give up, or take the risk.
      if (running.size() > 1 && budgetName.isPresent()) {
        throw KeptResults.busy();
      }
      if (running.size() == 1 && !kept.leaveRoom()) {
        return false;
      }
    }
    lease.granted = bytes;
    return true;
  }

  private void await(BooleanSupplier attempt, Runnable whileWaiting) {
    while (true) {
      synchronized (this) {
        if (attempt.getAsBoolean()) {
          return;
        }
        try {
          wait(CANCEL_CHECK_MILLIS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new SarsegException("The run was stopped while it waited. Start it again.", e);
        }
      }
      // The host takes locks of its own in here, so ours must be free.
      whileWaiting.run();
    }
  }

  /** One run's share of the heap. The gate's lock guards its state. */
  public final class Lease implements Allowance, AutoCloseable {
    private final Allowance outer = Workers.allowance();
    private final Runnable whileWaiting;
    private final int threads;
    private final long usualResult;
    private long working;
    private long result;
    private long granted;
    private int threadsWaiting;

    private Lease(HeapEstimate estimate, Runnable whileWaiting) {
      this.whileWaiting = whileWaiting;
      threads = estimate.threadsWithin(capacity, Workers.count());
      working = estimate.working().applyAsLong(threads);
      usualResult = estimate.result();
    }

    @Override
    public int threads() {
      return threads;
    }

    @Override
    public void holdResult(long bytes) {
      if (budgetName.isEmpty()) {
        Allowance.WHOLE_JVM.holdResult(bytes);
      }
      grow(0, (long) (bytes * RESULT_PEAK_FACTOR));
    }

    @Override
    public void take(long bytes) {
      grow(bytes, 0);
    }

    /** Returns the estimate, with all that the run has asked for since. */
    public long bytes() {
      synchronized (MemoryGate.this) {
        return working + Math.max(usualResult, result);
      }
    }

    /**
     * Keeps the run's result counted after the lease is closed, for as long as anyone holds one of
     * its outputs.
     *
     * @param furtherBytes what the outputs take beside the labels and regions
     */
    public void keepWhileInUse(Collection<?> outputs, long furtherBytes) {
      synchronized (MemoryGate.this) {
        kept.add(outputs, result, furtherBytes);
      }
    }

    @Override
    public void close() {
      Workers.setAllowance(outer);
      synchronized (MemoryGate.this) {
        running.remove(this);
        MemoryGate.this.notifyAll();
      }
    }

    private long needed() {
      return Math.min(capacity, bytes());
    }

    private void grow(long furtherWorking, long resultNow) {
      synchronized (MemoryGate.this) {
        working += furtherWorking;
        result = Math.max(result, resultNow);
        checkBudget(
            working + result,
            "With regions as many as these, this run needs over",
            "Clip the scene, use fewer classes");
        if (needed() <= granted) {
          return;
        }
        threadsWaiting++;
      }
      try {
        await(() -> tryGrow(this), whileWaiting);
      } finally {
        synchronized (MemoryGate.this) {
          threadsWaiting--;
        }
      }
    }
  }
}
