package io.github.extremal.measure;

import static io.github.extremal.measure.Moments.INFINITY;
import static io.github.extremal.measure.Moments.SOLVER;
import static io.github.extremal.measure.Moments.atoms;
import static io.github.extremal.measure.Moments.chance;
import static io.github.extremal.measure.Moments.mean;
import static io.github.extremal.measure.Moments.meets;
import static io.github.extremal.measure.Moments.on;
import static io.github.extremal.measure.Moments.optimal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.sip.Expr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Measures on half-lines and on the line, where mass may escape to infinity. */
class UnboundedIntervalTest {
  private static final Expr S = Expr.S;

  private static Expr call(double strike) {
    return S.minus(strike).max(Expr.constant(0));
  }

  @Test
  void cantellisBoundIsProvedOutToInfinity() {
    Result result = optimal(on(-INFINITY, INFINITY, 1, 0, 1).maximize(chance(2, INFINITY)), 0.2);
    assertThat(atoms(result)).hasSize(2);
    assertThat(result.boundProved()).isTrue();
  }

  @Test
  void theScaleOfTheDataDoesNotMatter() {
    optimal(
        on(0, INFINITY, 1, 1e8, 1.04e16).maximize(mean(call(1.1e8))),
        (Math.sqrt(500) - 10) / 2 * 1e6);
  }

  @Test
  void aCallSpreadDoesNotCancelFarOut() {
    MeasureBuilder builder = on(0, INFINITY, 1).equal("low", chance(0, 120), 0);
    optimal(builder.minimize(mean(call(100).minus(call(110)))), 10);
  }

  /** In doubles this cost is -8 near 4e16. In truth it is never negative. */
  @ParameterizedTest
  @ValueSource(doubles = {1e20, INFINITY})
  void theRoundingErrorOfAFormulaIsNoGain(double top) {
    Expr cost = Expr.constant(10).minus(call(100)).plus(call(110));
    Result result = SOLVER.solve(on(0, top, 1).minimize(mean(cost)).build());
    assertThat(result.objective().orElseThrow()).isCloseTo(0, within(1e-9));
  }

  /** Markov's bound is met only if the excess variance goes to infinity. An odd moment is free. */
  @Test
  void massAtInfinityIsNotAttained() {
    escapes(on(0, INFINITY, 1, 1, 10).maximize(chance(4, INFINITY)), 0.25);
    escapes(on(-INFINITY, INFINITY, 1, 0, 1, 0).maximize(chance(2, INFINITY)), 0.2);
    escapes(on(0, INFINITY, 1).minimize(mean(S.negate().exp())), 0);
    escapes(on(0, INFINITY, 1, 1, 5).minimize(mean(call(1).minus(S).plus(1))), 0);
    escapes(on(-INFINITY, INFINITY, 1, 0, 1).minimize(mean(S.abs())), 0);
  }

  private static void escapes(MeasureBuilder builder, double value) {
    MeasureProblem problem = builder.build();
    Result result = SOLVER.solve(problem);
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.notes().get(0)).contains("only in a limit", "infinity");
    meets(problem, result, value);
  }

  @Test
  void anOptimumThatNeedsNoInfinityIsPreferred() {
    Result result = optimal(on(0, INFINITY, 1, 2, 9).minimize(mean(call(1).minus(S).plus(1))), 0);
    assertThat(atoms(result)).allMatch(atom -> atom.at().get(0) < 1e4);
  }

  /**
   * A twelfth power overflows long before the usual horizon. Half of the mass goes to each of 1 and
   * -1.
   */
  @Test
  void theHorizonIsNearerForAHighPower() {
    optimal(
        on(-INFINITY, INFINITY, 1, 0).equal("high", mean(S.pow(12)), 1).maximize(mean(S.pow(2))),
        1);
  }

  /** Cantelli's bound on the chance of 110 or more is 0.8, and the spread pays 10 there. */
  @Test
  void aCallSpreadWithTwoMomentsIsMeshedByItsValues() {
    optimal(on(0, INFINITY, 1, 100, 10400).maximize(mean(call(100).minus(call(110)))), 8);
  }

  /**
   * The mesh of a half-line misses ripples that the proof then finds. The first crest is the
   * highest, and the mean is made up far out.
   */
  @Test
  void aDipThatOnlyTheProofSeesGoesBackIntoTheSolve() {
    Expr ripple = S.sin().times(S.dividedBy(-10).exp());
    escapes(on(0, INFINITY, 1, 3).maximize(mean(ripple)), ripple.at(Math.atan(10)));
  }

  @Test
  void aSupremumOfInfinityGetsNoBound() {
    Result result = SOLVER.solve(on(0, INFINITY, 1).maximize(mean(S)).build());
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.bound()).isEmpty();
  }

  @Test
  void impossibleMomentsAreInfeasible() {
    assertThat(SOLVER.solve(on(-INFINITY, INFINITY, 1, 2, 1).build()).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aConditionIsTakenLiterally() {
    Expr tiny = Expr.constant(1e-20);
    Expr zero = Expr.constant(0);
    Expr two = Expr.constant(2);
    optimal(
        on(-INFINITY, INFINITY, 1, 0, 1).maximize(mean(Expr.ifLess(S, two, zero, tiny))), 0.2e-20);
    MeasureProblem open =
        on(-INFINITY, INFINITY, 1, 0, 1).maximize(mean(Expr.ifLess(two, S, tiny, zero))).build();
    assertThat(SOLVER.solve(open).notes().get(0)).contains("p at 2", "one side");
  }

  @Test
  void exponentialGrowthIsRefusedByName() {
    assertThatThrownBy(() -> on(0, INFINITY, 1).equal("utility", mean(S.exp()), 3).build())
        .hasMessageStartingWith("constraint utility: exp(s) grows faster than any power");
  }
}
