package io.github.extremal.interval;

import static io.github.extremal.interval.Traces.SOLVER;
import static io.github.extremal.interval.Traces.TEXTBOOK;
import static io.github.extremal.interval.Traces.checkDescent;
import static io.github.extremal.interval.Traces.kinds;
import static io.github.extremal.sip.Expr.S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The textbook rule on problems with more to them than the paper's. */
class TextbookRuleTest {
  /** Four-point Lobatto quadrature of tan on [0, 1]. */
  private static final double TAN6 = 0.616085151435673;

  private static Result solve(SipProblem problem, double optimum, double tolerance) {
    Result result = SOLVER.solve(problem, TEXTBOOK);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(tolerance));
    return result;
  }

  private static void solveByThePapersSteps(SipProblem problem, double optimum) {
    Result result = solve(problem, optimum, 1e-9);
    assertThat(kinds(result)).doesNotContain("look-ahead");
    checkDescent(problem, result);
  }

  @ParameterizedTest
  @CsvSource({"-3, -1", "2, 2.001", "-500, 1500"})
  void onAnyInterval(double lower, double upper) {
    Expr t = S.minus(lower).dividedBy(upper - lower);
    solveByThePapersSteps(
        SipProblem.builder()
            .variables("x", 6)
            .minimize(j -> 1.0 / (j + 1))
            .atLeast("above", Interval.of(lower, upper), t::pow, t.tan())
            .build(),
        TAN6);
  }

  @Test
  void maximisingFromBelow() {
    solveByThePapersSteps(
        SipProblem.builder()
            .variables("x", 6)
            .maximize(j -> 1.0 / (j + 1))
            .constant(2)
            .atMost("below", Interval.of(0, 1), S::pow, S.tan().negate())
            .build(),
        2 - TAN6);
  }

  @Test
  void withLambdas() {
    solveByThePapersSteps(
        SipProblem.builder()
            .variables("x", 6)
            .minimize(j -> 1.0 / (j + 1))
            .atLeast(
                "above", Interval.of(0, 1), j -> Expr.of(s -> Math.pow(s, j)), Expr.of(Math::tan))
            .build(),
        TAN6);
  }

  /** Above 4s - exp(s), the best line has slope 2.35. Held to 2, it touches at log 2. */
  @ParameterizedTest
  @CsvSource({"2, 2", "0, 2"})
  void withAnEqualityOrABound(double lower, double upper) {
    solveByThePapersSteps(
        SipProblem.builder()
            .variable("height")
            .variable("slope", lower, upper)
            .minimize(1, 0.5)
            .atLeast("above", Interval.of(0, 1), S::pow, S.exp().negate().plus(S.times(4)))
            .build(),
        2 * Math.log(2) - 1);
  }

  /** A dip that a step has hardly lowered is no new contact. Taken for one, it stops the slides. */
  @Test
  void twelvePowersNeedNoLookAhead() {
    assertThat(kinds(SOLVER.solve(Traces.above(12, S.tan()), TEXTBOOK)))
        .doesNotContain("look-ahead");
  }

  /** With 14 powers of s, the multipliers never come nearer to zero than 1e-12. */
  @Test
  void stopsSlidingOnceTheMultipliersAreRoundingError() {
    Result result = SOLVER.solve(Traces.above(14, S.tan()), TEXTBOOK);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.iterations()).isLessThan(60);
  }

  /** The least error is 2.5e-11, so purification's own rounding is a visible share of it. */
  @Test
  void stopsLookingAheadOnceTheGapIsRoundingError() {
    Interval set = Interval.of(-1, 1);
    SipProblem problem =
        SipProblem.builder()
            .variables("c", 11)
            .variable("err")
            .minimize(j -> j < 11 ? 0 : 1)
            .atMost("over", set, j -> j < 11 ? S.pow(j) : Expr.constant(-1), S.exp())
            .atLeast("under", set, j -> j < 11 ? S.pow(j) : Expr.constant(1), S.exp())
            .build();
    Result result = SOLVER.solve(problem, TEXTBOOK);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.iterations()).isLessThan(40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsThePlantedOptimum(int seed) {
    PlantedProblem planted = new PlantedProblem(seed);
    SipProblem problem = planted.plain();
    checkDescent(problem, solve(problem, planted.optimum(), planted.tolerance()));
  }

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  /** On these, rounding swamps the projection in the user's own inner product. */
  @ParameterizedTest
  @ValueSource(ints = {13, 26, 106, 268})
  void findsItWhenVariablesDifferInScaleByATrillion(int seed) {
    PlantedProblem planted = new PlantedProblem(seed);
    solve(planted.disguised(), planted.optimum(), planted.tolerance());
  }

  /**
   * Projections zigzag on 26. On 54 a pivot leaves a dip, and on 191 a contact lies beside a kink.
   * Each takes 200 steps unless the rule sees that.
   */
  @ParameterizedTest
  @ValueSource(ints = {26, 54, 191})
  void doesNotCrawl(int seed) {
    PlantedProblem planted = new PlantedProblem(seed);
    assertThat(solve(planted.disguised(), planted.optimum(), planted.tolerance()).iterations())
        .isLessThan(100);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void tellsInfeasibleFromUnbounded(int seed) {
    PlantedProblem planted = new PlantedProblem(seed);
    assertThat(SOLVER.solve(planted.infeasible(), TEXTBOOK).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(SOLVER.solve(planted.unbounded(), TEXTBOOK).status()).isEqualTo(Status.UNBOUNDED);
  }
}
