package org.sarseg.release.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactsTest {
  @Test
  void aChangedDefaultIsHeldToItsNewValueAndExcusesNoOther() {
    Facts recorded =
        facts("A input p default x; B input p default x")
            .withDefaults(List.of("A input p default y", "C input p default y"));
    assertThat(recorded.brokenBy(facts("A input p default x; B input p default y")))
        .containsExactly("lost: A input p default y", "lost: B input p default x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A key a number               | A key a number; A key b number
          A key a                      | A key a number
          A input n range 1 32         | A input n range 0 Infinity
          A key a; A requires coverage | A key a
          A key a                      | A key a; B requires before
          """)
  void aLaterBuildMayAddAndRelax(String recorded, String later) {
    assertThat(facts(recorded).brokenBy(facts(later))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A key a               | A key ab                   | lost: A key a
          A key a number        | A key a string             | lost: A key a number
          A key a number        | A key a                    | lost: A key a number
          A output b position 1 | A output b position 10     | lost: A output b position 1
          A input n range 1 32  | A input n range 2 32       | lost: A input n range 1 32
          A input n range 1 32  | A input n range 1 9        | lost: A input n range 1 32
          A input n range 1 32  | A input m range 1 32       | lost: A input n range 1 32
          A key a               | A key a; A requires before | new: A requires before
          A key a               | A key a; B fails: why      | B fails: why
          """)
  void itMayNotDropChangeOrDemand(String recorded, String later, String complaint) {
    assertThat(facts(recorded).brokenBy(facts(later))).containsExactly(complaint);
  }

  private static Facts facts(String lines) {
    return Facts.of(List.of(lines.split("; ")));
  }
}
