package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.extremal.io.Limits;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.text.ReadingBudget;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
  private static final String COST = "var x; minimize c: ";

  private static String indices(String set) {
    return String.join(
        ", ", Stream.iterate(1, i -> i + 1).limit(30).map(i -> "s" + i + " in " + set).toList());
  }

  static Stream<String> excessive() {
    return Stream.of(
        COST + "(".repeat(100_000) + "x" + ")".repeat(100_000) + ";",
        COST + "-".repeat(100_000) + "x;",
        COST + "1^".repeat(100_000) + "1;",
        COST + "if 1 then ".repeat(100_000) + "x;",
        "set S := " + "{".repeat(100_000) + "1" + "}".repeat(100_000) + ";",
        COST + "sum{i in 1..1e12} x;",
        COST + "sum{i in 1..1e6, j in 1..1e6} x;",
        COST + "sum{" + indices("1..2") + "} x;",
        "var x{1..1e9};",
        "var x{i in 1..1e9: i < 3};",
        "set A := 1..1e6; var x{A cross A cross A};",
        "var x; c{1..1e4, 1..1e4}: x >= 0;",
        "var x; c{" + indices("interval[0, 1]") + "}: x >= s1;",
        "param f{i in 0..1e7} := if i = 0 then 1 else f[i-1];" + COST + "f[1e7];",
        "param f{i in 0..99} symbolic := if i = 0 then 'a' else f[i-1] & f[i-1];"
            + COST
            + "length(f[99]);");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("excessive")
  void refusesByTheLimit(String text) {
    assertThat(Models.error(text).reason()).contains("limit");
  }

  @Test
  void countsStepsThatNoSizeForetells() {
    ReadingBudget budget = new ReadingBudget();
    Source source = Source.of("m.mod", "");
    budget.spend(ReadingBudget.STEPS, source, 0);
    assertThatThrownBy(() -> budget.spend(ReadingBudget.STEPS / 100, source, 0))
        .hasMessageContaining("steps");
  }

  @Test
  void takesWhatIsWithinTheLimits() {
    int depth = Limits.NESTING - 1;
    assertThat(Models.value("", "(1 + 1*".repeat(depth) + "1" + ")".repeat(depth)))
        .isEqualTo(depth + 1);
    assertThat(Models.value("", "1 + ".repeat(100_000) + "0")).isEqualTo(100_000);
  }
}
