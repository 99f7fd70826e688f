package io.github.extremal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.InputException;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Solves on unbounded intervals, through singularities and with conditions, against closed forms.
 */
class LimitsTest {
  private static final Expr S = Expr.S;
  private static final Expr ZERO = Expr.constant(0);
  private static final Expr ONE = Expr.constant(1);
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Interval HALF_LINE = Interval.of(0, INFINITY);
  private static final Interval LINE = Interval.of(-INFINITY, INFINITY);
  private static final Solver SOLVER = Solver.create();

  /** The dual of the largest expectation of a function, given moments from the zeroth on. */
  private static SipProblem majorant(Interval set, Expr function, double... moments) {
    return SipProblem.builder()
        .variables("y", moments.length)
        .minimize(moments)
        .atLeast("above", set, j -> S.pow(j), function)
        .build();
  }

  private static Result proved(SipProblem problem, double optimum) {
    Result result = SOLVER.solve(problem);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.feasibility().proved()).isTrue();
    assertThat(result.objective().orElseThrow())
        .isCloseTo(optimum, within(2e-9 * Math.abs(optimum)));
    return result;
  }

  private static List<Double> places(Result result) {
    return result.contacts().stream().map(contact -> contact.at().get(0)).toList();
  }

  @Test
  void scarfsBoundHoldsOnEveryScale() {
    Random random = new Random(16);
    for (int trial = 0; trial < 8; trial++) {
      double mean = Math.pow(10, random.nextDouble(-6, 9));
      double deviation = mean * random.nextDouble(0.1, 0.5);
      double strike = mean * random.nextDouble(0.8, 2);
      double reach = Math.hypot(deviation, strike - mean);
      Result result =
          proved(
              majorant(
                  HALF_LINE,
                  S.minus(strike).max(ZERO),
                  1,
                  mean,
                  mean * mean + deviation * deviation),
              (reach - (strike - mean)) / 2);
      assertThat(places(result).get(1)).isCloseTo(strike + reach, within(1e-6 * strike));
    }
  }

  @Test
  void theMomentsSetTheScaleWhereNoKinkDoes() {
    for (double mean : new double[] {1e-6, 1e9}) {
      proved(
          majorant(HALF_LINE, S.sqrt().negate(), 1, mean, 1.25 * mean * mean),
          -Math.sqrt(mean / 1.25));
    }
  }

  @Test
  void cantellisInequalityHasItsTwoAtoms() {
    Result result =
        proved(majorant(LINE, Expr.ifLess(S, Expr.constant(2), ZERO, ONE), 1, 0, 1), 0.2);
    assertThat(places(result).get(0)).isCloseTo(-0.5, within(1e-7));
    assertThat(places(result).get(1)).isEqualTo(2);
  }

  @Test
  void aContactAtInfinityWeighsTheLeadingCoefficients() {
    Result result = proved(majorant(HALF_LINE, S.minus(300).max(ZERO), 1, 7), 7);
    Contact last = result.contacts().get(1);
    assertThat(last.at().get(0)).isEqualTo(INFINITY);
    assertThat(last.weight().orElseThrow()).isCloseTo(7, within(1e-9));
    assertThat(places(proved(majorant(LINE, S.atan().negate(), 1), Math.PI / 2)))
        .containsExactly(-INFINITY);
  }

  @Test
  void aWeightOnATailIsInTheUsersUnits() {
    SipProblem problem =
        SipProblem.builder()
            .variable("a")
            .minimize(1.0)
            .atLeast("above", HALF_LINE, j -> S.plus(1).pow(2), S.pow(2).plus(S.times(2.25)))
            .build();
    Contact contact = proved(problem, 1.0125).contacts().get(0);
    assertThat(contact.at().get(0)).isCloseTo(9, within(1e-6));
    assertThat(contact.weight().orElseThrow()).isCloseTo(0.01, within(1e-8));
  }

  @Test
  void whatFailsOnlyNearInfinityIsInfeasible() {
    SipProblem gaussian =
        SipProblem.builder()
            .variable("a")
            .atLeast("above", HALF_LINE, j -> S.pow(2).times(-1.01).exp(), S.erfc())
            .build();
    assertThat(SOLVER.solve(gaussian).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(SOLVER.solve(majorant(HALF_LINE, S.pow(1.25), 1, 1)).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aContactMayLieOnASingularity() {
    Expr versine = ONE.minus(S.cos()).dividedBy(S.pow(2));
    assertThat(places(proved(majorant(Interval.of(-3, 5), versine, 1), 0.5)).get(0))
        .isCloseTo(0, within(1e-7));
    proved(majorant(Interval.of(0.001, 1), versine, 1), 0.5 - 1e-6 / 24);
    assertThat(places(proved(majorant(Interval.of(0, 1), S.times(S.log()).plus(1), 1), 1)))
        .containsExactly(0.0, 1.0);
  }

  @Test
  void anIntervalMustHoldAFiniteNumber() {
    assertThatThrownBy(() -> Interval.of(INFINITY, INFINITY)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Interval.of(Double.NaN, 1)).isInstanceOf(InputException.class);
  }
}
