package io.github.extremal.continuous;

import static io.github.extremal.continuous.Schedules.stock;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.extremal.InputException;
import io.github.extremal.Solver;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ContinuousBuilderTest {
  private final ContinuousLp.Builder builder = stock(10, 1, Profile.constant(1));

  @Test
  void profilesAddAndAreCut() {
    Profile ramp = Profile.through(new double[] {1, 3}, 0, 4);
    Profile sum = ramp.plus(Profile.steps(new double[] {0, 2, 5}, 1, 7)).times(2).within(0, 4);
    assertThat(DoubleStream.of(-1, 0.5, 1.5, 2, 3.5, 4).map(sum::at).toArray())
        .containsExactly(0, 2, 4, 18, 22, 0);
    assertThat(sum.at(2, 1.5)).isEqualTo(6);
    assertThat(sum.slopeAt(2)).isEqualTo(4);
  }

  @Test
  void badDataAreRefusedAtOnce() {
    refused(() -> Profile.through(new double[] {0, 0}, 1, 2), "must be finite and rise");
    refused(() -> Profile.steps(new double[] {0, 1}, 1, 2), "it needs 1 values, not 2");
    refused(() -> Profile.constant(Double.NaN), "undefined");
    refused(() -> ContinuousLp.builder(1, 1), "the horizon must be finite and have a length");
    refused(() -> builder.function("make", 0, 1), "'make' is empty or taken");
    refused(
        () -> builder.atMost("c", new Terms().value(2, 1), Profile.constant(1)),
        "constraint c: no function has the index 2");
    refused(
        () -> builder.atMost("c", new Terms().value(0, Double.NaN), Profile.constant(1)),
        "coefficient of make is not finite");
    refused(
        () ->
            builder
                .atMost("c", new Terms().value(0, 1), Profile.constant(Double.NEGATIVE_INFINITY))
                .build(),
        "no value can meet");
    refused(
        () -> builder.minimize(new Terms().value(1, 1)),
        "the objective: it has no time of its own");
    refused(
        () -> builder.condition("c", new Terms().valueAt(1, 11, 1), 0, 1),
        "not within the horizon, from 0 to 10");
  }

  @Test
  void aBuiltProblemDoesNotChangeWithItsTerms() {
    Terms cost = new Terms().integral(1, 1);
    ContinuousLp problem = builder.minimize(cost).build();
    cost.integral(1, 5);
    Schedules.assertOptimum(Solver.create().solve(problem), 10);
    assertThat(problem.functions()).containsExactly("make", "stock");
  }

  private static void refused(Runnable action, String words) {
    assertThatThrownBy(action::run).isInstanceOf(InputException.class).hasMessageContaining(words);
  }
}
