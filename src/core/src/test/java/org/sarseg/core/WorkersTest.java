package org.sarseg.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void resultsKeepTheirOrderAlsoWhenNested() {
    List<Integer> seen = new ArrayList<>();
    Workers.stream(100, i -> Workers.map(3, j -> i + j).get(0), seen::add);
    assertThat(seen).isEqualTo(IntStream.range(0, 100).boxed().toList());
  }

  @Test
  void workAlongsideKeepsAllCoresAndEndsBeforeTheOthersFailureIsThrown() {
    RuntimeException failure = new IllegalStateException();
    AtomicInteger threads = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Workers.alongside(
                    () -> threads.set(Workers.count()),
                    () -> {
                      throw failure;
                    }))
        .isSameAs(failure);
    assertThat(threads.get()).isEqualTo(Workers.count());
  }

  @Test
  void whatProgressThrowsArrivesUnchangedAndStopsTheWork() {
    RuntimeException cancelled = new CancellationException();
    AtomicInteger begun = new AtomicInteger();
    Progress cancelling =
        (stage, fraction) -> {
          if (fraction > 0) {
            throw cancelled;
          }
        };
    assertThatThrownBy(
            () -> Workers.forEach(10_000, "Testing", cancelling, i -> begun.incrementAndGet()))
        .isSameAs(cancelled);
    assertThat(begun.get()).isLessThanOrEqualTo(Workers.count());
  }
}
