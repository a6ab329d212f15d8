package org.sarseg.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.data.util.DelegateProgressListener;
import org.geotools.data.util.SubProgressListener;
import org.geotools.process.ProcessException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;

class SarProcessTest {
  private static final Input<Integer> STEPS =
      Input.integer("steps", "Steps", "How many.").between(1, 9).byDefault(3);

  private final AtomicInteger stepsDone = new AtomicInteger();
  private final SarProcess process =
      new SarProcess(
          new ProcessSpec(
              "Count",
              "Count",
              "Counts.",
              ProcessSpec.Group.TOOLS,
              List.of(STEPS),
              List.of(new Output("report", "Report", "The count.", Output.Kind.JSON)),
              HeapNeed.NONE,
              (arguments, execution) -> {
                for (int i = 0; i < arguments.get(STEPS); i++) {
                  execution.progress().report("Step " + i, 0.5);
                  stepsDone.incrementAndGet();
                }
                return Map.of("report", stepsDone.toString());
              }));

  @Test
  void appliesDefaultsAndNeedsNoListener() {
    assertThat(process.execute(Map.of(), null)).isEqualTo(Map.of("report", "3"));
  }

  @Test
  void enforcesTheRangeThatGeoServerOnlyAdvertises() {
    assertThatThrownBy(() -> process.execute(Map.of("steps", 99), null))
        .isInstanceOf(ProcessException.class)
        .hasNoCause()
        .hasMessage("steps cannot be 99. Give a whole number from 1 to 9.");
  }

  @Test
  void refusesAValueThatGeoServerCouldNotParse() {
    assertThatThrownBy(() -> process.execute(Collections.singletonMap("steps", null), null))
        .hasMessage("steps could not be read. Give a whole number from 1 to 9.");
  }

  @Test
  void keepsMarkupOutOfMessages() {
    assertThatThrownBy(() -> process.execute(Map.of("steps", "<b>"), null))
        .hasMessageStartingWith("steps cannot be ?b?.");
  }

  @Test
  void showsEachStageWithAHigherNumber() {
    List<Float> numbers = new ArrayList<>();
    process.execute(Map.of(), listener(numbers, Integer.MAX_VALUE));
    assertThat(numbers).hasSize(4).isSorted().doesNotHaveDuplicates().endsWith(100f);
  }

  @Test
  void takesNearlyAllOfAJobsProgressButNotOfAChains() {
    List<Float> numbers = new ArrayList<>();
    SubProgressListener half = new SubProgressListener(listener(numbers, Integer.MAX_VALUE), 1, 49);

    process.execute(Map.of(), new DelegateProgressListener(half));
    assertThat(numbers).isSorted();
    assertThat(numbers.get(numbers.size() - 1)).isBetween(94.9f, 95.1f);
    process.execute(Map.of(), new SubProgressListener(half, 0, 100));
    assertThat(numbers).endsWith(50f);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void throwsOnceCancelledEvenAfterTheLastStep(int steps) {
    assertThatThrownBy(() -> process.execute(Map.of(), listener(new ArrayList<>(), steps)))
        .hasMessage("The process was cancelled.");
    assertThat(stepsDone).hasValue(steps);
  }

  private DefaultProgressListener listener(List<Float> numbers, int cancelAfter) {
    return new DefaultProgressListener() {
      @Override
      public void progress(float percent) {
        numbers.add(percent);
      }

      @Override
      public boolean isCanceled() {
        return stepsDone.get() >= cancelAfter;
      }
    };
  }
}
