package io.github.extremal.sip.internal.integral;

import static io.github.extremal.sip.Sets.cube;
import static io.github.extremal.sip.Sets.interval;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.extremal.InputException;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Integrals with closed forms. */
class IntegralsTest {
  private static final Expr S = Expr.S;
  private static final Expr V = Expr.index(1);
  private static final Expr W = Expr.index(2);
  private static final Expr ONE = Expr.constant(1);
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final IndexSet UNIT = interval(0, 1);
  private static final IndexSet HALF_LINE = interval(0, INFINITY);
  private static final IndexSet LINE = interval(-INFINITY, INFINITY);
  private static final IndexSet TRIANGLE = cube(2, 0, 1, new double[] {1, 1, 1});

  private static double integral(Expr function, IndexSet set) {
    return function.integral(set).constantValue().orElseThrow();
  }

  private static double integral(Expr function, IndexSet set, int polls) {
    AtomicInteger count = new AtomicInteger();
    return Deadline.of(
            () -> Optional.of("Too much work.").filter(why -> count.incrementAndGet() > polls))
        .during(() -> integral(function, set));
  }

  static Stream<Arguments> known() {
    Expr gauss = S.pow(2).negate().exp();
    Expr arcsine = ONE.dividedBy(ONE.minus(S.pow(2)).sqrt());
    return Stream.of(
        arguments(S.exp(), interval(-1, 1), 2 * Math.sinh(1)),
        arguments(S.pow(2), interval(0.1, 0.7), 0.11399999999999998),
        arguments(S.times(500).cos().plus(1), UNIT, 1 + Math.sin(500) / 500),
        arguments(Expr.chebyshev(100, S).plus(1), interval(-1, 1), 2 - 2.0 / 9999),
        arguments(
            S.minus(0.3).times(1e3).pow(2).negate().exp(), interval(0.1, 0.7), Math.sqrt(PI) / 1e3),
        arguments(S.minus(1.0 / 3).abs(), UNIT, 5.0 / 18),
        arguments(S.minus(0.25).times(1e6).pow(2).negate().exp(), UNIT, Math.sqrt(PI) / 1e6),
        arguments(ONE.minus(S.pow(2)).sqrt(), interval(-1, 1), PI / 2),
        arguments(S.sin().dividedBy(S), interval(0, PI), 1.8519370519824663),
        arguments(S.times(S.log()), UNIT, -0.25),
        arguments(S.log(), UNIT, -1),
        arguments(S.pow(-0.875), UNIT, 8),
        arguments(arcsine, interval(-1, 1), PI),
        arguments(arcsine.times(S.pow(2)), interval(-1, 1), PI / 2),
        arguments(S.minus(0.25).abs().pow(-0.5), UNIT, 1 + Math.sqrt(3)),
        arguments(S.abs().dividedBy(S), interval(-1, 3), 2),
        arguments(Expr.ifLess(S, ONE, S, S.pow(-2)), HALF_LINE, 1.5),
        arguments(gauss, LINE, Math.sqrt(PI)),
        arguments(S.minus(1000).pow(2).negate().exp(), LINE, Math.sqrt(PI)),
        arguments(S.pow(6).times(S.negate().exp()), HALF_LINE, 720),
        arguments(S.pow(3).dividedBy(S.expm1()), HALF_LINE, Math.pow(PI, 4) / 15),
        arguments(ONE.dividedBy(S.pow(2).plus(1)), LINE, PI),
        arguments(S.plus(1).pow(-1.25), HALF_LINE, 4),
        arguments(S.cos().times(S.negate().exp()), HALF_LINE, 0.5),
        arguments(S.erfc(), HALF_LINE, 1 / Math.sqrt(PI)),
        arguments(Expr.of(Math::sqrt), UNIT, 2.0 / 3),
        arguments(S.plus(V).exp(), cube(2, 0, 1), Math.pow(Math.expm1(1), 2)),
        arguments(S.pow(3).times(V.pow(2)), TRIANGLE, 12.0 / 5040),
        arguments(S.sqrt(), TRIANGLE, 4.0 / 15),
        arguments(S.times(S.log()), TRIANGLE, -5.0 / 36),
        arguments(S.minus(V).abs(), cube(2, 0, 1), 1.0 / 3),
        arguments(
            S.minus(0.25).pow(2).plus(V.minus(0.75).pow(2)).times(-1e6).exp(),
            cube(2, 0, 1),
            PI / 1e6),
        arguments(S.minus(V).pow(2).sqrt(), cube(2, 0, 1), 1.0 / 3),
        arguments(S.max(V).max(W), cube(3, 0, 1), 0.75),
        arguments(S.times(V).times(W), cube(3, 0, 1, new double[] {1, 1, 1, 1}), 1.0 / 720),
        arguments(ONE, cube(3, 0, 1, new double[] {1, 1, 1, 2}), 5.0 / 6),
        arguments(S.times(Expr.index(5)), cube(6, 0, 2), 64));
  }

  @ParameterizedTest
  @MethodSource("known")
  void anIntegralIsRightToRounding(Expr function, IndexSet set, double exact) {
    assertThat(integral(function, set)).isCloseTo(exact, within(1e-14 * Math.abs(exact)));
  }

  @Test
  void thousandsOfKinksAreWithinReach() {
    assertThat(integral(S.times(3000 * PI).sin().abs(), UNIT)).isCloseTo(2 / PI, within(1e-12));
  }

  @Test
  void halvingGoesOnWhileItShrinksTheError() {
    double exact = 100 * (Math.expm1(0.01 * Math.log(0.7)) - Math.expm1(0.01 * Math.log(0.1)));
    assertThat(integral(S.pow(-0.99), interval(0.1, 0.7))).isCloseTo(exact, within(4e-15));
  }

  @Test
  void momentsAreCorrectlyRounded() {
    assertThat(integral(S.pow(4), interval(-1, 1))).isEqualTo(0.4);
    assertThat(integral(S.pow(5), interval(-1, 1))).isZero();
  }

  /**
   * Each with the most times that it may look at the deadline, which counts panels, cuts and
   * values.
   */
  static Stream<Arguments> cheap() {
    Expr one = S.sin().pow(2).plus(S.cos().pow(2));
    Expr sum = Expr.sum(IntStream.range(0, 6).mapToObj(Expr::index).toList());
    return Stream.of(
        arguments(one.minus(1), UNIT, 0, 100),
        arguments(S.erfc(), interval(30, 30 + 1e-13), 0, 100),
        arguments(one.minus(1).plus(V.times(1e-3)), TRIANGLE, 1e-3 / 6, 50),
        arguments(S.times(-50).exp(), cube(2, 0, 1), 0.02, 6),
        arguments(
            ONE,
            cube(2, -1, 1, new double[] {-0.7, -0.7, 0}, new double[] {-0.1, 0.3, 0}),
            2.0 / 3,
            500),
        arguments(ONE, cube(3, -1, 1, new double[] {0.2, -0.2, 0.9, 0}), 4, 500),
        arguments(sum, cube(6, 0, 1), 3, 30),
        arguments(ONE, cube(6, 0, 1, new double[] {1, 1, 1, 1, 1, 1, 1}), 1.0 / 720, 500));
  }

  @ParameterizedTest
  @MethodSource("cheap")
  void noWorkIsSpentOnRoundingOrOnWhatIsPlain(
      Expr function, IndexSet set, double exact, int polls) {
    assertThat(integral(function, set, polls)).isCloseTo(exact, within(1e-14 * exact + 1e-16));
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(ONE.dividedBy(S.minus(0.5)), UNIT, "diverges at s = 0.5"),
        arguments(ONE.dividedBy(S.plus(1)), HALF_LINE, "diverges at s = Infinity"),
        arguments(ONE, interval(-INFINITY, 0), "diverges at s = -Infinity"),
        arguments(S.sin().dividedBy(S), HALF_LINE, "fast enough towards s = Infinity"),
        arguments(S.exp(), HALF_LINE, "faster than any power"),
        arguments(S.sqrt(), interval(-1, 1), "sqrt(s) is undefined"),
        arguments(
            ONE, cube(2, 0, 1, new double[] {1, 1, 1}, new double[] {-1, -1, -1}), "no volume"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void anIntegralThatDoesNotExistIsRefused(Expr function, IndexSet set, String message) {
    assertThatThrownBy(() -> function.integral(set))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
