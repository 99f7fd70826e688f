package io.github.extremal.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Description;
import io.github.extremal.Step;
import io.github.extremal.Values;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A trace keeps every step's outline, and as many points as its budget allows. */
class TraceTest {
  /** A trace of points with one variable, and room for so many of them. */
  private static Trace trace(int steps, long room) {
    Trace trace = new Trace(room * Double.BYTES);
    for (int i = 0; i < steps; i++) {
      trace.add(
          new Step(
              "pivot", "", OptionalInt.empty(), i, OptionalDouble.empty(), Values.of(i), List.of()),
          Description.of(Values.of(i)));
    }
    return trace;
  }

  @Test
  void aTraceThatFitsIsWhole() {
    Trace trace = trace(100, 100);
    assertThat(trace.steps()).hasSize(100).allMatch(step -> step.variables().size() == 1);
    assertThat(trace.note()).isEmpty();
  }

  @Test
  void aLongerOneKeepsEvenlySpacedPairsAndItsEnd() {
    Trace trace = trace(100, 12);
    assertThat(trace.steps().stream().map(step -> (int) step.objective()))
        .containsExactlyElementsOf(IntStream.range(0, 100).boxed().toList());
    assertThat(trace.steps().stream().flatMap(step -> step.variables().stream()))
        .containsExactly(0.0, 1.0, 32.0, 33.0, 64.0, 65.0, 96.0, 97.0, 98.0, 99.0);
    assertThat(trace.note().orElseThrow()).contains("10 of its 100 steps");
  }
}
