package io.github.extremal.interval;

import static io.github.extremal.interval.Posed.zero;
import static io.github.extremal.interval.Traces.SOLVER;
import static io.github.extremal.interval.Traces.inspect;
import static io.github.extremal.interval.Traces.multipliers;
import static io.github.extremal.interval.Traces.numbers;
import static io.github.extremal.interval.Traces.orders;
import static io.github.extremal.interval.Traces.places;
import static io.github.extremal.sip.Expr.S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sections 3 and 5 of the paper: B(xi), extreme points, degeneracy and the optimality check. */
class ExtremePointTest {
  /** Zeros of orders 2, 3 and 0, which give eight rows. */
  private static final Posed MIXED =
      Posed.of(zero(-1, 1, 0, 0), zero(0.25, 1, 0, 0, 0), zero(1, 1));

  private static LocalGeometry<Point<Slack>> origin(SipProblem problem) {
    LinearProgram<Point<Slack>> program = SOLVER.program(problem, Tolerances.DEFAULT);
    return program.geometryAt(program.point(new double[problem.variables().size()]));
  }

  /** The pair (0; z), which is off the affine set. */
  private static Point<Slack> pair(LocalGeometry<Point<Slack>> here, Expr z) {
    Point<Slack> nothing = here.program().space().scale(0, here.point());
    return new Point<>(nothing.variables(), nothing.slack().plus(0, z));
  }

  /** Lemma 3, against the definition: a short step each way stays in the cone. */
  @ParameterizedTest
  @CsvSource({
    "3, 4, 1, true",
    "4, 5, 2, true",
    "2, 4, 1, false",
    "3, 3, 1, false",
    "3, 2, 1, false",
    "3, 4, 0, false"
  })
  void lemma3TwoSidedDirectionsVanishToTheOrderOfEachContact(
      int left, int inside, int right, boolean twoSided) {
    LocalGeometry<Point<Slack>> here = origin(MIXED.problem());
    assertThat(places(here.contacts())).containsExactly(numbers("-1 0.25 1"), within(1e-9));
    assertThat(orders(here.contacts())).containsExactly(2, 3, 0);

    Point<Slack> z =
        pair(
            here,
            S.plus(1).pow(left).times(S.minus(0.25).pow(inside)).times(S.minus(1).pow(right)));
    LinearProgram<Point<Slack>> program = here.program();
    assertThat(here.twoSided().contains(z)).isEqualTo(twoSided);
    assertThat(
            Stream.of(-0.1, 0.1)
                .allMatch(
                    t ->
                        program
                            .cone()
                            .contains(program.space().combine(1, here.point(), t, z), 1e-13)))
        .isEqualTo(twoSided);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7, 8, 9, 10})
  void theorem4APointIsExtremeWhenTheColumnsAreIndependent(int n) {
    LocalGeometry<Point<Slack>> here = origin(MIXED.problem(n, 100));
    for (Contact contact : here.contacts()) {
      assertThat(contact.rows()).hasSize(contact.order() + 1);
      for (int j = 0; j <= contact.order(); j++) {
        for (int power = 0; power < n; power++) {
          assertThat(contact.rows().get(j).get(power))
              .isCloseTo(Posed.derivative(power, j, contact.at().get(0)), within(1e-9));
        }
      }
    }
    // Hermite interpolation is unique, so the eight rows have rank min(8, n).
    assertThat(here.isExtreme()).isEqualTo(n <= 8);
    assertThat(here.freeDirection().isPresent()).isEqualTo(n > 8);
    here.freeDirection()
        .ifPresent(
            free -> {
              assertThat(here.twoSided().contains(free.vector())).isTrue();
              assertThat(here.program().nullSpace().contains(free.vector())).isTrue();
            });
  }

  @ParameterizedTest
  @CsvSource({"6, true", "7, true", "8, false"})
  void lemma6AnExtremePointIsDegenerateUnlessTheMatrixIsInvertible(int n, boolean degenerate) {
    LocalGeometry<Point<Slack>> here = origin(MIXED.problem(n, 100));
    assertThat(here.isDegenerate()).isEqualTo(degenerate);
    assertThat(here.domain().contains(pair(here, S.times(3).exp()))).isEqualTo(!degenerate);
    assertThat(multipliers(here.contacts())).hasSize(degenerate ? 0 : n);
  }

  @Test
  void theReducedCostIsLambdaTimesTheSlacksDerivatives() {
    LocalGeometry<Point<Slack>> here = origin(Posed.of(zero(-1, 2), zero(0.5, 3, -5)).problem());
    assertThat(here.reducedCost().apply(pair(here, S.sin())))
        .isCloseTo(2 * Math.sin(-1) + 3 * Math.sin(0.5) - 5 * Math.cos(0.5), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 1, 0, true",
    "0, 0, 0, 1, 0, true",
    "-0.01, 0, 0, 1, 0, false",
    "1, 0.01, 0, 1, 0, false",
    "1, -0.01, 0, 1, 0, false",
    "1, 0, 0.01, 1, 0, false",
    "1, 0, -0.01, 1, 0, false",
    "1, 0, 0, -0.01, 0, false",
    "1, 0, 0, 1, 0.01, false",
    "1, 0, 0, 1, -0.01, false"
  })
  void theorem7OnlyValuesMayHaveMultipliersAndNoneNegative(
      double a, double b, double c, double d, double e, boolean optimal) {
    SipProblem problem = Posed.of(zero(-1, a, b, c), zero(0.3, d, e)).problem();
    Inspection seen = inspect(problem, new double[5]);
    assertThat(multipliers(seen.contacts()))
        .containsExactly(new double[] {a, b, c, d, e}, within(1e-11));
    assertThat(seen.optimal()).contains(optimal);
    assertThat(seen.betterPoint().isEmpty()).isEqualTo(optimal);
    seen.betterPoint()
        .map(Values::toDoubleArray)
        .ifPresent(
            x -> {
              assertThat(problem.objective(x)).isNegative();
              assertThat(inspect(problem, x).feasible()).isTrue();
            });
  }

  @ParameterizedTest
  @CsvSource({"1, true", "-1, true", "0, false", "0.999, false"})
  void theOneSidedSlopesAtAKinkMakeAPointExtreme(double slope, boolean extreme) {
    SipProblem kink =
        SipProblem.builder()
            .variables("x", 2)
            .minimize(1, 0)
            .atLeast("above", Interval.of(-1, 1), S::pow, S.abs().plus(S.pow(2)).negate())
            .build();
    Inspection seen = inspect(kink, 0, slope);
    assertThat(seen.extreme()).contains(extreme);
    assertThat(seen.optimal()).contains(true);
  }
}
