package org.sarseg.process.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.sarseg.core.Allowance;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.regions.Partition;

@Timeout(30)
class MemoryGateTest {
  private static final long MEGABYTE = 1 << 20;

  private final MemoryGate gate =
      new MemoryGate(100 * MEGABYTE, Integer.MAX_VALUE, Optional.of("budget"), Duration.ZERO);

  @Test
  void admitsRunsThatFitTogetherAndLetsAWaitingOneBeCancelled() {
    MemoryGate.Lease first = enter(60, MemoryGateTest::cancel);
    enter(40, MemoryGateTest::cancel).close();
    assertThatThrownBy(() -> enter(41, MemoryGateTest::cancel))
        .isInstanceOf(CancellationException.class);
    assertThat(gate.waiting()).isZero();
    first.close();

    assertThat(gate.grantedBytes()).isZero();
    assertThat(Workers.allowance()).isSameAs(Allowance.WHOLE_JVM);
  }

  @Test
  void smallRunsNeverOvertakeALargeOneHoweverLongItWaits() throws InterruptedException {
    List<Integer> started = new CopyOnWriteArrayList<>();
    List<CompletableFuture<?>> runs = new ArrayList<>();
    CountDownLatch checks = new CountDownLatch(2);
    MemoryGate.Lease first = enter(10, MemoryGateTest::keepWaiting);
    for (int i = 0; i <= 40; i++) {
      int number = i;
      runs.add(
          inThread(
              () -> {
                MemoryGate.Lease lease =
                    number == 0
                        ? enter(100, checks::countDown)
                        : enter(1, MemoryGateTest::keepWaiting);
                started.add(number);
                lease.close();
              }));
      await(() -> gate.waiting() > number);
    }
    checks.await();
    assertThat(started).isEmpty();

    first.close();
    runs.forEach(CompletableFuture::join);
    assertThat(started).hasSize(41).startsWith(0);
  }

  @Test
  void refusesWhatExceedsABudgetButTriesItInItsOwnHeap() {
    assertThatThrownBy(() -> enter(101, MemoryGateTest::keepWaiting))
        .hasMessageContainingAll("100 MB", "budget");
    try (MemoryGate.Lease lease =
        MemoryGate.forOwnHeap(2).enter(HeapEstimate.of(1L << 50), MemoryGateTest::cancel)) {
      assertThat(lease.bytes()).isEqualTo(1L << 50);
    }
  }

  @Test
  void givesARunOnlyTheThreadsThatFit() {
    HeapEstimate estimate = new HeapEstimate(threads -> (30 + 40L * threads) * MEGABYTE, 0);
    assertThat(estimate.threadsWithin(200 * MEGABYTE, 64)).isEqualTo(4);
    try (MemoryGate.Lease lease = gate.enter(estimate, MemoryGateTest::cancel)) {
      assertThat(lease.bytes()).isEqualTo(70 * MEGABYTE);
      assertThat(Workers.map(50, i -> Thread.currentThread())).containsOnly(Thread.currentThread());
    }
  }

  @Test
  void aRunThatOutgrowsItsEstimateWaitsForTheOthers() {
    MemoryGate.Lease other = enter(60, MemoryGateTest::keepWaiting);
    CountDownLatch waits = new CountDownLatch(1);
    CompletableFuture<?> growing =
        inThread(
            () -> {
              try (MemoryGate.Lease lease = enter(10, waits::countDown)) {
                lease.holdResult(50 * MEGABYTE);
              }
            });
    await(() -> waits.getCount() == 0);
    assertThat(growing).isNotDone();
    other.close();
    growing.join();
  }

  @Test
  void ofTwoRunsThatWaitForEachOtherOneGivesUp() {
    CountDownLatch both = new CountDownLatch(2);
    Runnable grows =
        () -> {
          try (MemoryGate.Lease lease = enter(40, MemoryGateTest::keepWaiting)) {
            both.countDown();
            await(() -> both.getCount() == 0);
            lease.take(40 * MEGABYTE);
          }
        };
    assertThat(
            List.of(inThread(grows), inThread(grows)).stream()
                .map(run -> run.handle((none, error) -> error == null ? "ran" : "gave up").join()))
        .containsExactlyInAnyOrder("ran", "gave up");
  }

  @Test
  void refusesRegionsBeyondTheBudgetOnWhicheverThreadFindsThem() {
    int side = 1001;
    int[] chequers = new int[side * side];
    for (int i = 0; i < chequers.length; i++) {
      chequers[i] = 1 + i % 2;
    }
    LabelMap labels = LabelMap.of(side, side, chequers);
    MemoryGate.Lease lease = enter(30, MemoryGateTest::keepWaiting);
    try (lease) {
      assertThatThrownBy(() -> Partition.of(labels, null, Progress.NONE))
          .hasMessageContainingAll("regions", "allows 100 MB");
    }
  }

  @Test
  void outputsCountUntilNobodyHoldsThem() {
    List<Object> outputs = new ArrayList<>(List.of(new Object()));
    try (MemoryGate.Lease lease = enter(80, MemoryGateTest::keepWaiting)) {
      lease.keepWhileInUse(outputs, 60 * MEGABYTE);
    }
    enter(40, MemoryGateTest::cancel).close();
    assertThatThrownBy(() -> enter(41, MemoryGateTest::keepWaiting))
        .hasMessageContaining("again later");

    outputs.clear();
    System.gc();
    enter(100, MemoryGateTest::cancel).close();
    assertThat(gate.grantedBytes()).isZero();
  }

  private static void keepWaiting() {}

  private static void cancel() {
    throw new CancellationException();
  }

  private MemoryGate.Lease enter(long megabytes, Runnable whileWaiting) {
    return gate.enter(HeapEstimate.of(megabytes * MEGABYTE), whileWaiting);
  }

  private static CompletableFuture<?> inThread(Runnable work) {
    return CompletableFuture.runAsync(work, task -> new Thread(task).start());
  }

  private static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      LockSupport.parkNanos(200_000);
    }
  }
}
