package org.sarseg.process.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.SarsegException;

class ArgumentsTest {
  private static final Input<Integer> CLASSES =
      Input.integer("classes", "", "").between(1, 32).required();
  private static final Input<Double> WEIGHT =
      Input.number("weight", "", "").between(0, 10).byDefault(1.5);
  private static final Input<Boolean> OVERWRITE = Input.flag("overwrite", "", "");
  private static final ProcessSpec SPEC =
      new ProcessSpec(
          "TwoWords",
          "",
          "",
          ProcessSpec.Group.TOOLS,
          List.of(CLASSES, WEIGHT, OVERWRITE),
          List.of(),
          HeapNeed.NONE,
          (arguments, execution) -> Map.of());

  @Test
  void takesValuesAsPeopleTypeThemAndBlankAsAbsent() {
    Arguments arguments =
        Arguments.check(SPEC, Map.of("classes", " 4.0 ", "weight", " ", "overwrite", "TRUE"));
    assertThat(
            List.<Object>of(
                arguments.get(CLASSES), arguments.get(WEIGHT), arguments.get(OVERWRITE)))
        .containsExactly(4, 1.5, true);
    assertThat(SPEC.command()).isEqualTo("two-words");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "classes|0|from 1 to 32",
        "classes|2.7|whole number",
        "classes|99999999999|from 1 to 32",
        "weight|0,7|decimal mark",
        "weight|abc|a number",
        "weight|NaN|a number",
        "weight|1d|a number",
        "overwrite|maybe|true or false",
        "colour|red|It has classes"
      })
  void refusesByNameWithARemedy(String name, String value, String remedy) {
    assertThatThrownBy(() -> Arguments.checkGiven(SPEC, Map.of(name, value)))
        .isInstanceOfSatisfying(SarsegException.class, e -> assertThat(e.input()).contains(name))
        .hasMessageContainingAll(name, remedy);
  }

  @Test
  void refusesMissingAndRepeatedValues() {
    assertThatThrownBy(() -> Arguments.check(SPEC, Map.of()))
        .hasMessageContaining("classes is missing");
    assertThatThrownBy(() -> Arguments.check(SPEC, Map.of("classes", List.of(1, 2))))
        .hasMessageContaining("2 times");
  }
}
