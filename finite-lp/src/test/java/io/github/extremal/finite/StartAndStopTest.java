package io.github.extremal.finite;

import static io.github.extremal.finite.Examples.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Values;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts, warm starts, limits and cancellation. */
class StartAndStopTest {
  private static final Options DEFAULTS = Options.defaults();

  private final Solver solver = Solver.create();
  private final PlantedLp planted = PlantedLp.general(3, 40, 80, 0);
  private final FiniteLp lp = planted.lp();
  private final Certificates certificates = new Certificates(lp);

  @ParameterizedTest
  @EnumSource(Rule.class)
  void everyIterationLimitGivesTheBestFeasiblePointSoFar(Rule rule) {
    Options options = DEFAULTS.withRule(rule);
    long needed = solver.solve(lp, options).iterations();
    double best = INFINITY;
    for (long limit = 0; limit < needed; limit++) {
      Result result = solver.solve(lp, options.withMaxIterations(limit));
      assertThat(result.status()).isEqualTo(Status.LIMIT);
      assertThat(result.iterations()).isEqualTo(limit);
      assertThat(result.objective().orElse(INFINITY)).isLessThanOrEqualTo(best + 1e-9);
      best = result.objective().orElse(INFINITY);
      result.point().ifPresent(x -> assertThat(certificates.violation(x, 1)).isLessThan(1e-9));
    }
    assertThat(best).isFinite();
    certificates.verify(solver.solve(lp, options.withMaxIterations(needed)));
  }

  @Test
  void aCancelledSolveStopsAtOnceAndKeepsItsPoint() {
    AtomicInteger pivots = new AtomicInteger();
    Options options =
        DEFAULTS
            .withRule(Rule.TEXTBOOK)
            .withListener(step -> pivots.incrementAndGet())
            .withCancellation(() -> pivots.get() >= 1);
    Result result = solver.solve(Examples.workshop(), options);
    assertThat(result.outcome()).isEqualTo(new Outcome.Limit("The solve was cancelled."));
    assertThat(result.objective()).hasValue(30);
  }

  @Test
  void aTimeLimitKeepsTheStart() {
    Result result =
        solver.solve(Examples.workshop(), DEFAULTS.withStart(1, 2).withTimeLimit(Duration.ZERO));
    assertThat(result.outcome()).isEqualTo(new Outcome.Limit("The time limit was reached."));
    assertThat(result.point()).contains(Values.of(1, 2));
    assertThat(result.extreme()).contains(false);
  }

  @Test
  void anInfeasibleStartIsRefusedByName() {
    assertThatThrownBy(() -> solver.solve(Examples.workshop(), DEFAULTS.withStart(4, 4)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("constraint wood", "20.0, above its upper bound of 18.0");
    assertThatThrownBy(() -> solver.solve(Examples.workshop(), DEFAULTS.withStart(-1, 0)))
        .hasMessageContaining("chairs is -1.0, below its lower bound of 0.0");
  }

  @Test
  void aWarmStartAtTheOptimumNeedsNoPivot() {
    Result result = solver.solve(Examples.workshop(), DEFAULTS.withWarmStart(2, 6));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.iterations()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 1e-7, 1e-2, 10, 1e12})
  void aWarmStartAtAnyDistanceReachesTheOptimum(double distance) {
    SplittableRandom random = new SplittableRandom(1);
    double[] start =
        Arrays.stream(planted.point().toDoubleArray())
            .map(x -> x + distance * random.nextDouble(-1, 1))
            .toArray();
    for (Rule rule : Rule.values()) {
      Result result = solver.solve(lp, DEFAULTS.withRule(rule).withWarmStart(start));
      certificates.verify(result);
      assertThat(result.objective().orElseThrow()).isCloseTo(planted.optimum(), within(1e-9));
    }
  }
}
