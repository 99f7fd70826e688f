package io.github.extremal.sip.internal.chart;

import static io.github.extremal.sip.Sets.cube;
import static io.github.extremal.sip.Sets.interval;
import static org.apfloat.ApfloatMath.cos;
import static org.apfloat.ApfloatMath.exp;
import static org.apfloat.ApfloatMath.log;
import static org.apfloat.ApfloatMath.pow;
import static org.apfloat.ApfloatMath.sin;
import static org.apfloat.ApfloatMath.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.extremal.InputException;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.Reference;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.proof.Proof;
import io.github.extremal.sip.internal.proof.Prover;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Limits at points and at infinity, against calculus and Apfloat. */
class ChartsTest {
  private static final Expr S = Expr.S;
  private static final Expr V = Expr.index(1);
  private static final Expr ONE = Expr.constant(1);
  private static final Expr ZERO = Expr.constant(0);
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final IndexSet UNIT = interval(0, 1);
  private static final IndexSet HALF_LINE = interval(0, INFINITY);
  private static final IndexSet TRIANGLE = cube(2, 0, 1, new double[] {1, 1, 1});
  private static final Apfloat UNITY = Apfloat.ONE;

  private static List<Chart> charts(IndexSet set, Expr... columns) {
    return Chart.cover(List.of(columns), set, "c");
  }

  private static double valueOf(Chart chart, int column, double... t) {
    double[] values = new double[chart.columns().size()];
    chart.tape().values(t, values);
    return values[column];
  }

  /** A function, an interval, a singular place in it, and the limit there. */
  static Stream<Arguments> limits() {
    Expr versine = ONE.minus(S.cos());
    Expr rest = ONE.minus(S);
    Expr cubed = S.minus(0.3).pow(3);
    Expr near = S.minus(0.7 * 0.1 * 3);
    double pi = Math.PI;
    return Stream.of(
        arguments(S.sin().dividedBy(S), -1, 9, 0, 1),
        arguments(versine.dividedBy(S.pow(2)), -2, 2, 0, 0.5),
        arguments(S.pow(2).dividedBy(versine), -1, 3, 0, 2),
        arguments(S.minus(2 * pi).pow(2).dividedBy(versine), 5, 8, 2 * pi, 2),
        arguments(S.pow(3).dividedBy(S.minus(S.sin())), -1, 3, 0, 6),
        arguments(S.times(pi).sin().dividedBy(S.minus(1)), 0, 3, 1, -pi),
        arguments(S.minus(pi).dividedBy(S.sin()), 1, pi, pi, -1),
        arguments(S.times(7).sin().dividedBy(S.sin()), 0, 4 * pi, 3 * pi, 7),
        arguments(
            S.pow(2).minus(2).dividedBy(S.minus(Math.sqrt(2))), 0, 2, Math.sqrt(2), Math.sqrt(8)),
        arguments(S.times(1e9).sin().dividedBy(S), 0, 1e-8, 0, 1e9),
        arguments(ONE.dividedBy(S).minus(ONE.dividedBy(S.exp().minus(1))), -1, 1, 0, 0.5),
        arguments(S.sin().dividedBy(S).derivative(0).derivative(0), -1, 1, 0, -1.0 / 3),
        arguments(S.minus(1).dividedBy(S.log()), 0, 2, 1, 1),
        arguments(S.minus(1).dividedBy(S.log()), 0, 2, 0, 0),
        arguments(S.times(S.log()).plus(rest.times(rest.log2())), 0, 1, 1, 0),
        arguments(S.log().times(rest.log()), 0, 1, 0, 0),
        arguments(S.sqrt().times(S.times(3).log().pow(2)), 0, 50, 0, 0),
        arguments(S.pow(2).times(S.abs().log()), -1, 1, 0, 0),
        arguments(S.sqrt().sin().dividedBy(S.sqrt()), 0, 4, 0, 1),
        arguments(S.plus(1).pow(ONE.dividedBy(S)), -0.5, 1, 0, Math.E),
        arguments(S.pow(-2).negate().exp().dividedBy(S.pow(3)), -1, 1, 0, 0),
        arguments(S.times(ONE.dividedBy(S).sin()), 0, 1, 0, 0),
        arguments(ONE.dividedBy(S).atan(), 0, 1, 0, pi / 2),
        arguments(S.acos().dividedBy(rest.sqrt()), 0, 1, 1, Math.sqrt(2)),
        arguments(S.cos().times(S.tan()), 0, 3, pi / 2, 1),
        arguments(ONE.dividedBy(S.gamma()), -2.5, 2, -1, 0),
        arguments(Expr.besselj(1, S).dividedBy(S), 0, 10, 0, 0.5),
        arguments(S.erf().dividedBy(S), -3, 3, 0, 2 / Math.sqrt(pi)),
        arguments(ONE.minus(Expr.chebyshev(9, S)).dividedBy(rest), -1, 1, 1, 81),
        arguments(S.times(S.abs()).derivative(0), -1, 1, 0, 0),
        arguments(S.pow(0.7).times(S.pow(0.2)).times(S.pow(0.1)).dividedBy(S), 0, 1, 0, 1),
        arguments(ONE.dividedBy(S).erfc(), 0, 1, 0, 0),
        arguments(S.times(S.negate().log()), 0, 0, 0, 0),
        arguments(S.times(S.log()), 0, 0, 0, 0),
        arguments(S.pow(S), 0, 1, 0, 1),
        arguments(cubed.dividedBy(S.minus(0.3).minus(S.minus(0.3).sin())), 0, 2, 0.3, 6),
        arguments(
            near.pow(2).dividedBy(near.exp().minus(1).minus(near)), -0.5, 2, 0.7 * 0.1 * 3, 2),
        arguments(S.sin().dividedBy(S), 0, 0, 0, 1));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void aSingularityTakesItsLimitAndNothingElseChanges(
      Expr function, double lo, double hi, double place, double limit) {
    Random random = new Random(1);
    double covered = lo;
    for (Chart chart : charts(interval(lo, hi), function)) {
      double from = chart.region().lower()[0];
      double to = chart.region().upper()[0];
      assertThat(from).isEqualTo(covered);
      covered = to;
      if (from <= place && place <= to) {
        assertThat(valueOf(chart, 0, place))
            .isCloseTo(limit, within(1e-14 * Math.abs(limit) + 1e-16));
      }
      double s = from + (to - from) * (0.1 + 0.3 * random.nextDouble());
      double plain = function.at(s);
      assertThat(valueOf(chart, 0, s)).isCloseTo(plain, within(1e-10 * (1 + Math.abs(plain))));
    }
    assertThat(covered).isEqualTo(hi);
  }

  @Test
  void anExpressionHasItsLimitAsItsValue() {
    assertThat(S.sin().dividedBy(S).at(0)).isEqualTo(1);
    assertThat(S.times(S.log()).at(0)).isZero();
    assertThat(S.times(S.log()).plus(V.times(V.log())).plus(1).at(0, 0)).isEqualTo(1);
    assertThat(S.dividedBy(S.times(2).plus(1)).at(INFINITY)).isEqualTo(0.5);
    assertThat(Expr.chebyshev(120, S).dividedBy(S.pow(120)).at(INFINITY)).isEqualTo(0x1p119);
    assertThat(ONE.dividedBy(S).at(0)).isInfinite();
    assertThat(S.abs().dividedBy(S).at(0)).isNaN();
    assertThat(S.times(S.log()).at(-1)).isNaN();
  }

  @Test
  void aPoleJustBeyondAnEndIsNoFault() {
    assertThat(charts(interval(Math.nextUp(1.0), 2), ONE.dividedBy(S.minus(1)))).hasSize(1);
  }

  /** A contact at the centre of a symmetric function would be found on both sides of a seam. */
  @Test
  void noSeamLiesMidwayBetweenSingularPlaces() {
    assertThat(charts(UNIT, S.times(Math.PI).sin().dividedBy(S.times(ONE.minus(S)))))
        .hasSize(2)
        .noneMatch(chart -> chart.region().upper()[0] == 0.5);
  }

  @Test
  void costsThatAreNoMomentsDoNotSetTheScaleOfATail() {
    assertThat(Charts.of(List.of(ONE, S), HALF_LINE, "c", new double[] {1e-100, 1})).hasSize(2);
  }

  @Test
  void theMomentsOfADistantMassPutTheTailBeyondIt() {
    List<Chart> charts = Charts.of(List.of(ONE, S), HALF_LINE, "c", new double[] {1, 1e6});
    assertThat(charts.get(0).region().upper()[0]).isBetween(1e6, 1e7);
  }

  @Test
  void theSeriesOfASlowFunctionServesAsFarAsItWouldCancel() {
    Chart chart =
        charts(interval(0, 100), ONE.minus(S.times(1e-6).cos()).dividedBy(S.pow(2))).get(0);
    assertThat(valueOf(chart, 0, 50))
        .isCloseTo(2 * Math.pow(Math.sin(25e-6) / 50, 2), within(1e-27));
  }

  @Test
  void aQuotientThatDoesNotCancelIsLeftAsWritten() {
    Expr sinc = S.sin().dividedBy(S);
    assertThat(charts(interval(0.5, 1), sinc).get(0).columns()).containsExactly(sinc);
  }

  /** Its form near 0 divides by log s, which is zero at the other end. */
  @Test
  void aFormInLogarithmsEndsBeforeTheDistanceOne() {
    List<Chart> charts = charts(UNIT, ONE.dividedBy(S.dividedBy(3).log()));
    assertThat(valueOf(charts.get(charts.size() - 1), 0, 1))
        .isCloseTo(-1 / Math.log(3), within(1e-15));
  }

  @Test
  void aPowerTimesALogarithmIsEnclosedCloselyAtItsLimit() {
    Range range =
        charts(UNIT, S.times(S.log()))
            .get(0)
            .tape()
            .enclose(new double[] {0}, new double[] {1e-8})[0];
    assertThat(range.magnitude()).isBetween(1e-8 * Math.log(1e8), 2e-8 * Math.log(1e8));
  }

  @Test
  void aFunctionThatDecaysFasterThanAnyPowerIsFlatAtItsLimit() {
    Tape tape = charts(UNIT, ONE.dividedBy(S).negate().exp()).get(0).tape();
    assertThat(tape.taylor(new double[] {0}, new double[] {1}, 1)[1][0]).isZero();
  }

  static Stream<Reference> references() {
    return Stream.of(
        new Reference(S.sin().dividedBy(S), 0, 9, x -> sin(x).divide(x)),
        new Reference(
            ONE.minus(S.cos()).dividedBy(S.pow(2)),
            0,
            4,
            x -> UNITY.subtract(cos(x.precision(80))).divide(pow(x, 2))),
        new Reference(
            ONE.minus(S.cos()).dividedBy(S.pow(2)),
            0.001,
            1,
            x -> UNITY.subtract(cos(x.precision(80))).divide(pow(x, 2))),
        new Reference(S.log().dividedBy(S.minus(1)), 0.5, 3, x -> log(x).divide(x.subtract(UNITY))),
        new Reference(S.times(S.log()), 0, 2, x -> x.multiply(log(x))),
        new Reference(S.sqrt().times(S.log().pow(3)), 0, 2, x -> sqrt(x).multiply(pow(log(x), 3))),
        new Reference(
            S.sqrt().sin().dividedBy(S.sqrt()), 0, 30, x -> sin(sqrt(x)).divide(sqrt(x))));
  }

  @ParameterizedTest
  @MethodSource("references")
  void enclosuresAtALimitHoldTheValuesOfAnotherLibrary(Reference reference) {
    for (Chart chart : charts(interval(reference.lo(), reference.hi()), reference.function())) {
      reference.assertEnclosed(
          chart.columns().get(0), chart.region().lower()[0], chart.region().upper()[0], 12);
    }
  }

  @Test
  void enclosuresOnATailHoldTheValuesOfAnotherLibrary() {
    Expr planck = S.pow(3).dividedBy(S.exp().minus(1));
    List<Chart> charts = charts(HALF_LINE, planck.plus(S.times(S.plus(1).log())), S.pow(2));
    Chart tail = charts.get(charts.size() - 1);
    double scale = -tail.coordinate(new double[] {1})[0];
    UnaryOperator<Apfloat> exact =
        t -> {
          Apfloat s = Reference.of(-scale).divide(t);
          Apfloat first =
              s.doubleValue() > 200 ? Apfloat.ZERO : pow(s, 3).divide(exp(s).subtract(UNITY));
          return first.add(s.multiply(log(s.add(UNITY)))).multiply(pow(t, 2));
        };
    Expr column = tail.columns().get(0);
    for (double from : new double[] {tail.region().lower()[0], -0.05, -1e-9}) {
      new Reference(column, from, 0, exact).assertEnclosed(column, from, 0, 8);
    }
  }

  @Test
  void theScaledErrorFunctionIsEnclosedWhereItsFormulaOverflows() {
    List<Chart> charts = charts(interval(1, INFINITY), S.erfc(), S.pow(2).negate().exp());
    Chart tail = charts.get(charts.size() - 1);
    Expr column = tail.columns().get(0);
    Apfloat scale = Reference.of(tail.coordinate(new double[] {1})[0]);
    UnaryOperator<Apfloat> exact =
        t -> ApfloatMath.erfc(scale.divide(t)).multiply(exp(pow(scale.divide(t), 2)));
    for (double from : new double[] {-0.8, -0.06}) {
      new Reference(column, from, from / 3, exact).assertEnclosed(column, from, from / 3, 3);
    }
    double t = tail.coordinate(new double[] {32})[0];
    double value = exact.apply(Reference.of(t)).doubleValue();
    assertThat(column.at(t)).isCloseTo(value, within(1e-14 * value));
  }

  /** A function, a power of s beside it, and the limit of their quotient at infinity. */
  static Stream<Arguments> tails() {
    Expr logistic = ONE.dividedBy(S.negate().exp().plus(1));
    return Stream.of(
        arguments(S.minus(110).max(ZERO), 1, 1),
        arguments(Expr.constant(110).minus(S).max(ZERO), 0, 0),
        arguments(S.minus(1e6).abs().pow(1.5), 1.5, 1),
        arguments(Expr.chebyshev(6, S), 6, 32),
        arguments(Expr.legendre(3, S.times(2)), 3, 20),
        arguments(S.pow(2).plus(1).sqrt().minus(S), -1, 0.5),
        arguments(S.plus(1).log(), 1, 0),
        arguments(S.exp().plus(1).log(), 1, 1),
        arguments(S.pow(20).times(S.negate().exp()), 0, 0),
        arguments(S.minus(100).pow(2).negate().exp(), -3, 0),
        arguments(S.pow(3).dividedBy(S.expm1()), 0, 0),
        arguments(S.times(logistic), 1, 1),
        arguments(S.exp().dividedBy(S.cosh()), 0, 2),
        arguments(S.tanh().plus(S.erf()).plus(S.atan()), 0, 2 + Math.PI / 2),
        arguments(S.pow(2).times(S.erfc()), 0, 0),
        arguments(S.asinh(), 0.5, 0),
        arguments(S.times(2).plus(1).log().times(1.5).exp(), 1.5, Math.sqrt(8)),
        arguments(Expr.chebyshev(40, S).dividedBy(0x1p39), 40, 1),
        arguments(
            S.dividedBy(Math.sqrt(2)).erfc().dividedBy(S.pow(2).times(-0.5).exp()),
            -1,
            Math.sqrt(2 / Math.PI)),
        arguments(S.plus(2).log().minus(S.plus(1).log()), -1, 1),
        arguments(S.log().pow(2).negate().exp().dividedBy(S), -5, 0),
        arguments(Expr.constant(0.5).pow(S), 0, 0),
        arguments(ONE.plus(ONE.dividedBy(S.plus(1))).pow(S), 0, Math.E),
        arguments(S.cos().times(S.negate().exp()), 0, 0),
        arguments(S.sin(), 1, 0),
        arguments(Expr.ifLess(S, Expr.constant(3), S.exp(), S.pow(2)), 2, 1));
  }

  @ParameterizedTest
  @MethodSource("tails")
  void infinityIsAnEndOfATail(Expr function, double power, double limit) {
    Expr beside = S.plus(1).pow(power);
    List<Chart> charts = charts(HALF_LINE, function, beside);
    Chart tail = charts.get(charts.size() - 1);
    double[] end = tail.region().upper();
    double[] start = tail.region().lower();
    assertThat(tail.place(end)).containsExactly(INFINITY);
    assertThat(tail.place(start)[0]).isLessThan(charts.get(charts.size() - 2).region().upper()[0]);
    assertThat(valueOf(tail, 1, end) * tail.divisor(end)).isCloseTo(1, within(1e-14));
    assertThat(valueOf(tail, 0, end) * tail.divisor(end)).isCloseTo(limit, within(1e-13));
    for (double share : new double[] {1, 0.7, 0.3}) {
      double[] t = {share * start[0]};
      double plain = function.at(tail.place(t));
      assertThat(valueOf(tail, 0, t) * tail.divisor(t))
          .isCloseTo(plain, within(1e-12 * Math.abs(plain) + 1e-300));
    }
  }

  /** A function, a set, and the least value there, limits included. */
  static Stream<Arguments> minima() {
    Expr rest = ONE.minus(S).minus(V);
    Expr radius = S.pow(2).plus(V.pow(2)).sqrt();
    Expr entropy = S.times(S.log()).plus(V.times(V.log())).plus(rest.times(rest.log()));
    return Stream.of(
        arguments(S.sin().dividedBy(S).negate(), interval(-5, 5), -1),
        arguments(S.cos().minus(1).dividedBy(S.pow(2)), UNIT, -0.5),
        arguments(
            S.cos().minus(1).dividedBy(S.pow(2)),
            interval(0.001, 1),
            -0.5 + 1e-6 / 24 - 1e-12 / 720),
        arguments(S.times(S.log()), UNIT, -1 / Math.E),
        arguments(S.times(S.log()).plus(ONE.minus(S).times(ONE.minus(S).log())).negate(), UNIT, 0),
        arguments(ONE.minus(S.pow(2).times(S.negate().exp())), HALF_LINE, 1 - 4 / Math.exp(2)),
        arguments(S.pow(S.times(2)), UNIT, Math.exp(-2 / Math.E)),
        arguments(S.atan(), interval(-INFINITY, INFINITY), -Math.PI / 2),
        arguments(S.erf().negate(), HALF_LINE, -1),
        arguments(S.sin().dividedBy(S).plus(1), HALF_LINE, 0.7827663717887784),
        arguments(radius.sin().dividedBy(radius).negate(), cube(2, -1, 1), -1),
        arguments(S.minus(V).sin().dividedBy(S.minus(V)), cube(2, 0, 1), Math.sin(1)),
        arguments(S.minus(1).times(ONE.minus(S).log()), TRIANGLE, 0),
        arguments(
            S.sin().dividedBy(S).times(V.minus(0.5).sin()).dividedBy(V.minus(0.5)).negate(),
            TRIANGLE,
            -1),
        arguments(S.minus(Math.PI).dividedBy(S.sin()).negate(), cube(2, 3, 4), 1),
        arguments(S.times(7).sin().dividedBy(S.sin()).negate(), interval(0, Math.PI), -7),
        arguments(entropy, TRIANGLE, -Math.log(3)));
  }

  @ParameterizedTest
  @MethodSource("minima")
  void theProofReachesEveryLimit(Expr function, IndexSet set, double least) {
    boolean refuted = false;
    for (Chart chart : charts(set, function, ONE)) {
      Proof proof = Prover.prove(chart.tape(), chart.region(), new double[] {1, 1e-14 - least}, 0);
      assertThat(proof.lowerBound()).isNotNegative();
      refuted |=
          Prover.prove(chart.tape(), chart.region(), new double[] {1, -1e-9 - least}, 0)
                  .leastValue()
              < 0;
    }
    assertThat(refuted).isTrue();
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(S.cos().dividedBy(S), UNIT, "cos(s)/s has a pole (division by zero) at s = 0"),
        arguments(S.sin().plus(1e-20).dividedBy(S), UNIT, "has a pole"),
        arguments(S.sin().dividedBy(S.pow(2)), interval(-1, 1), "has a pole"),
        arguments(S.dividedBy(S.sin()), interval(-1, 4), "at s = 3.14159265"),
        arguments(S.minus(0.3).dividedBy(S.minus(0.3000001)), UNIT, "at s = 0.3000001"),
        arguments(
            S.minus(1).sin().dividedBy(S.minus(1)).plus(ONE.dividedBy(S)),
            interval(0, 2),
            "1/s has a pole (division by zero) at s = 0"),
        arguments(
            S.sin().dividedBy(S.minus(1e9 * Math.PI)),
            interval(1e9 * Math.PI - 1, 1e9 * Math.PI + 1),
            "no finite limit was found"),
        arguments(S.log(), UNIT, "log(s) is undefined"),
        arguments(S.times(S.log()), interval(-1, 1), "log(s) is undefined"),
        arguments(
            S.abs().dividedBy(S), interval(-1, 1), "no limit at s = 0: it jumps from -1 to 1"),
        arguments(ONE.dividedBy(S).sin(), UNIT, "oscillates"),
        arguments(
            S.dividedBy(S.plus(V)), TRIANGLE, "at s = 0, v = 0, and no finite limit was found"),
        arguments(S.exp(), HALF_LINE, "exp(s) grows faster than any power as s goes to Infinity"),
        arguments(S.negate().exp(), interval(-INFINITY, 0), "as s goes to -Infinity"),
        arguments(S.sin(), HALF_LINE, "sin(s) oscillates without decaying"),
        arguments(Expr.besselj(0, S), HALF_LINE, "could not be compared with a power"),
        arguments(S.times(S.cos().plus(2)), HALF_LINE, "oscillates"),
        arguments(ONE.minus(S).sqrt(), HALF_LINE, "is undefined"),
        arguments(
            ONE.dividedBy(S.minus(1e5)), HALF_LINE, "has a pole (division by zero) at s = 100000"),
        arguments(Expr.of(Math::atan), HALF_LINE, "lambda"),
        arguments(Expr.ifLess(S, ONE, S, V), TRIANGLE, "needs an interval"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void whatHasNoLimitIsRefusedWithTheCause(Expr function, IndexSet set, String message) {
    assertThatThrownBy(() -> charts(set, function, ONE))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("constraint c: ")
        .hasMessageContaining(message);
  }

  @Test
  void aPoleInEachTermOfAQuotientShowsTheFormThatWorks() {
    assertThatThrownBy(() -> charts(interval(0.5, 2), ONE.dividedBy(S.log()), S.dividedBy(S.log())))
        .hasMessageContaining("at s = 1")
        .hasMessageContaining("-e*abs(log(s)) <= numerator <= e*abs(log(s))");
  }

  @Test
  void eachBranchHoldsOnTheClosureOfItsPart() {
    Expr half = Expr.constant(0.5);
    Expr step =
        Expr.ifLess(S, half, S, Expr.ifEqual(S, ONE, Expr.constant(7), S.minus(0.5).sqrt()));
    assertThat(List.of(step.at(0.25), step.at(0.5), step.at(1))).containsExactly(0.25, 0.0, 7.0);
    assertThat(charts(UNIT, step))
        .map(chart -> chart.columns() + " to " + chart.region().upper()[0])
        .containsExactly("[s] to 0.5", "[sqrt(s - 0.5)] to 1.0", "[7] to 1.0");
    assertThat(charts(interval(-1, 1), Expr.ifEqual(S, ZERO, ONE, S.sin().dividedBy(S))))
        .hasSize(1);
    assertThatThrownBy(() -> Expr.ifLess(S.pow(2), half, S, S)).hasMessageContaining("linear");
  }
}
