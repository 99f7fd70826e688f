package io.github.extremal.continuous;

import static io.github.extremal.continuous.Schedules.twoQueues;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Solver;
import io.github.extremal.Tolerances;
import io.github.extremal.continuous.internal.evidence.DualCheck;
import io.github.extremal.continuous.internal.evidence.PrimalCheck;
import io.github.extremal.continuous.internal.model.DualMeasures;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.FunctionPieces;
import io.github.extremal.continuous.internal.model.Separation;
import io.github.extremal.continuous.internal.model.StatedProblem;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/**
 * The verifier on evidence written by hand, which is right, and then wrong in one way at a time.
 */
class VerifierTest {
  private static final double TOLERANCE = Tolerances.DEFAULT.residual();
  private static final double[] BREAKS = {0, 4, 7, 10};

  private final ContinuousLp problem = twoQueues(3, 4);
  private final StatedProblem statement = problem.separation().statement();

  @Test
  void theTruePricesGiveTheOptimumAsTheirBound() {
    assertThat(bound(prices())).hasValueCloseTo(57.0, within(1e-12));
    assertThat(bound(new DualMeasures(BREAKS, 3))).hasValue(0);
  }

  @Test
  void aReducedCostOfTheWrongSignGivesNoBound() {
    DualMeasures cheapServer = prices();
    cheapServer.measures[2][DualMeasures.LAST_DENSITY] += 1e-6;
    assertThat(bound(cheapServer)).isEmpty();
    DualMeasures dearQueue = prices();
    dearQueue.measures[1][DualMeasures.FIRST_MASS] = 1e-6;
    assertThat(bound(dearQueue)).isEmpty();
  }

  @Test
  void aPriceOnASideWithNoBoundGivesNoBound() {
    DualMeasures prices = prices();
    prices.measures[2][2 * DualMeasures.PLACES + DualMeasures.LAST_DENSITY] = 1e-30;
    assertThat(bound(prices)).isEmpty();
  }

  @Test
  void aPointIsRunThroughTheUsersConstraints() {
    Separation separation = problem.separation();
    FunctionPieces courses =
        separation.courses(Flow.of(Solver.create().solve(problem).point(problem).orElseThrow()));
    assertThat(new PrimalCheck(statement, courses, false, TOLERANCE).violation()).isEmpty();
    assertThat(new PrimalCheck(statement, courses, false, TOLERANCE).cost())
        .isCloseTo(57, within(1e-12));
    assertThat(new PrimalCheck(statement, courses, true, TOLERANCE).violation()).isPresent();
    courses.end[3][0] -= 1e-6;
    assertThat(new PrimalCheck(statement, courses, false, TOLERANCE).violation())
        .hasValueSatisfying(where -> assertThat(where).startsWith("second by").endsWith("time 4"));
  }

  private OptionalDouble bound(DualMeasures multipliers) {
    return new DualCheck(statement, multipliers, true, TOLERANCE).bound(null);
  }

  /** The first and last density of each constraint on each piece. */
  private static DualMeasures prices() {
    double[][] densities = {{3, 3, 2, 2, 0, 0}, {1, 1, 1, 1, 0, 0}, {-18, -6, -6, 0, 0, 0}};
    DualMeasures multipliers = new DualMeasures(BREAKS, densities.length);
    for (int i = 0; i < densities.length; i++) {
      for (int n = 0; n < BREAKS.length - 1; n++) {
        System.arraycopy(
            densities[i],
            2 * n,
            multipliers.measures[i],
            DualMeasures.PLACES * n + DualMeasures.FIRST_DENSITY,
            2);
      }
    }
    return multipliers;
  }
}
