package io.github.extremal.sip.internal.function;

import static io.github.extremal.sip.Expr.S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.extremal.InputException;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.Formula;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.expression.RangeSeries;
import io.github.extremal.sip.internal.interval.Range;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Values and derivatives against Hipparchus. */
class TapeTest {
  private static final int ORDER = 5;
  private static final double[] AHEAD = {1};
  private static final double[] LOWER = {-2, -2};
  private static final double[] UPPER = {2, 2};

  private static Tape tape(double lo, double hi, Expr... columns) {
    return Tape.compile(
        List.of(columns), 1, new double[] {lo}, new double[] {hi}, "c", List.of("t"));
  }

  private static double[] series(Columns columns, double s, int order) {
    double[][] taylor = columns.taylor(new double[] {s}, AHEAD, order);
    return IntStream.rangeClosed(0, order).mapToDouble(k -> taylor[k][0]).toArray();
  }

  /** Compares each column's series along a line. The error allowed is relative to its terms. */
  private static void assertSeries(List<Formula> columns, double[] s, double[] direction) {
    DerivativeStructure t = new DSFactory(1, ORDER).variable(0, 0);
    List<DerivativeStructure> line =
        IntStream.range(0, 2).mapToObj(i -> t.multiply(direction[i]).add(s[i])).toList();
    double[][] taylor = Formula.tape(columns, LOWER, UPPER).taylor(s, direction, ORDER);
    for (int j = 0; j < columns.size(); j++) {
      DerivativeStructure expected = columns.get(j).at(line);
      double size = 1;
      for (int k = 0; k <= ORDER; k++) {
        double term = expected.getPartialDerivative(k) / CombinatoricsUtils.factorial(k);
        size = Math.max(size, Math.abs(term));
        assertThat(taylor[k][j])
            .as("order %d of %s", k, columns.get(j))
            .isCloseTo(term, within(1e-9 * size));
      }
    }
  }

  @ParameterizedTest
  @FieldSource("io.github.extremal.sip.Formula#OPERATIONS")
  void everyOperationHasItsValueAndDerivatives(Op op) {
    Random random = new Random(op.name().hashCode());
    for (int done = 0; done < 12; ) {
      Formula formula = Formula.random(random, op, 2, 1 + done % 2);
      double[] s = random.doubles(2, -1, 1).toArray();
      if (formula.isTame(s)) {
        assertSeries(List.of(formula), s, random.doubles(2, -1, 1).toArray());
        done++;
      }
    }
  }

  @Test
  void gradientsAndHessiansMixTheVariables() {
    Formula u = Formula.index(0);
    Formula v = Formula.index(1);
    Formula f = u.with(Op.RAISE, v).with(Op.MULTIPLY, u.with(Op.SUBTRACT, v).with(Op.SIN, 0));
    DSFactory factory = new DSFactory(2, 2);
    DerivativeStructure expected =
        f.at(List.of(factory.variable(0, 0.7), factory.variable(1, 1.3)));
    Tape tape = Formula.tape(List.of(f), LOWER, UPPER);
    double[] s = {0.7, 1.3};
    double[][] hessian = tape.hessian(s, AHEAD);
    assertThat(new double[] {tape.gradients(s)[1][0], hessian[0][0], hessian[0][1]})
        .containsExactly(
            new double[] {
              expected.getPartialDerivative(0, 1),
              expected.getPartialDerivative(2, 0),
              expected.getPartialDerivative(1, 1)
            },
            within(1e-13));
  }

  @ParameterizedTest
  @EnumSource(names = {"SIN", "COS", "CHEBYSHEV", "LEGENDRE", "POWER"})
  void aRecurrenceThroughFiveHundredMembersLosesNoDigits(Op op) {
    boolean wave = op == Op.SIN || op == Op.COS;
    Formula s = Formula.index(0);
    List<Formula> family =
        IntStream.rangeClosed(1, 500)
            .mapToObj(k -> wave ? s.with(Op.SCALE, 2 * Math.PI * k).with(op, 0) : s.with(op, k))
            .toList();
    Tape tape = Formula.tape(family, LOWER, UPPER);
    double[] values = new double[family.size()];
    for (double x : new double[] {-0.9999, 0.3712, 1}) {
      tape.values(new double[] {x, 0}, values);
      for (int j : new int[] {0, 1, 254, 499}) {
        assertThat(values[j]).isCloseTo(family.get(j).exact(x).toDouble(), within(1e-15));
      }
    }
    assertSeries(family.subList(0, 40), new double[] {0.3712, 0}, new double[] {1, 0});
  }

  @Test
  void aPowerAtZeroHasTheDerivativesThatExist() {
    assertThat(series(tape(0, 1, S.pow(2.5)), 0, 3))
        .containsExactly(0, 0, 0, Double.POSITIVE_INFINITY);
    assertThat(series(tape(0, 1, S.sqrt()), 0, 1)).containsExactly(0, Double.POSITIVE_INFINITY);
    assertThat(series(tape(0, 1, S.pow(2)), 0, 3)).containsExactly(0, 0, 1, 0);
  }

  @Test
  void aDivisorThatOverflowsLeavesNoNaN() {
    Tape logistic = tape(-1000, 0, Expr.constant(1).dividedBy(S.times(-3).exp().plus(1)));
    assertThat(series(logistic, -1000, 2)).containsExactly(0, 0, 0);
    assertThat(series(logistic, -236.5, 2)).containsExactly(new double[3], within(1e-300));
  }

  @Test
  void anOperandThatRoundingPutsOutsideADomainIsOnItsEdge() {
    Tape tape = tape(0, 1e6, Expr.constant(1e12).minus(S.pow(2)).sqrt());
    assertThat(series(tape, Math.nextUp(1e6), 0)).containsExactly(0);
    assertThat(series(tape, 1.1e6, 0)[0]).isNaN();
  }

  @Test
  void piecesEndAtEveryKinkAndKeepTheirBranches() {
    List<Tape.Piece> pieces = tape(0, 7, S.sin().abs().max(Expr.constant(0.5))).pieces(0, 4);
    assertThat(pieces.stream().mapToDouble(piece -> piece.hi() / Math.PI * 6).toArray())
        .containsExactly(new double[] {1, 5, 6, 7, 24 / Math.PI}, within(1e-14));
    assertThat(series(pieces.get(0).columns(), Math.PI / 6, 1)[1]).isZero();
    assertThat(series(pieces.get(1).columns(), Math.PI / 6, 1)[1])
        .isCloseTo(Math.sqrt(0.75), within(1e-15));
    assertThat(tape(0, 1, S.minus(0.3).pow(2).minus(1e-18).abs()).pieces(0, 1)).hasSize(3);
  }

  @Test
  void aLambdaGetsFittedDerivativesWithoutLeavingItsInterval() {
    Tape tape = tape(0, 1, Expr.of(s -> s < 0 || s > 1 ? Double.NaN : Math.exp(2 * s)));
    for (double s : new double[] {0, 0.4, 1}) {
      double value = Math.exp(2 * s);
      assertThat(series(tape, s, 2))
          .containsExactly(new double[] {value, 2 * value, 2 * value}, within(1e-9));
    }
  }

  /** A lambda, its second derivative, and the relative error that its own rounding explains. */
  static Stream<Arguments> lambdas() {
    return Stream.of(
        arguments(Expr.of(s -> Math.sin(40 * s)), S.times(40).sin().times(-1600), 1e-10),
        arguments(Expr.of(s -> s * s + 1e6), Expr.constant(2), 1e-10),
        arguments(Expr.of(s -> Math.exp(s) + 1e4 - 1e4), S.exp(), 1e-8));
  }

  @ParameterizedTest
  @MethodSource("lambdas")
  void aFitFollowsWavesAndDoesNotFollowRounding(Expr lambda, Expr second, double error) {
    Tape tape = tape(0, 1, lambda);
    double size = 0;
    double worst = 0;
    for (int i = 0; i <= 40; i++) {
      double s = i / 40.0;
      size = Math.max(size, Math.abs(second.at(s)));
      worst = Math.max(worst, Math.abs(2 * series(tape, s, 2)[2] - second.at(s)));
    }
    assertThat(worst).isLessThan(error * size);
  }

  /** The lines graze a corner, or meet a slanted face beyond which the lambda is undefined. */
  @ParameterizedTest
  @CsvSource({"0, 0, 1, -1", "0.5, 0.5, 1, 0", "0.5, 0.5, -1, 0"})
  void aLambdaHasDerivativesOnTheBoundaryOfATriangle(double u, double v, double du, double dv) {
    Expr lambda = Expr.ofPoint(s -> s[0] + s[1] > 1 ? Double.NaN : Math.exp(s[0] + 2 * s[1]));
    Tape tape = Tape.compile(List.of(lambda), 2, new double[2], new double[] {1, 1});
    assertThat(tape.taylor(new double[] {u, v}, new double[] {du, dv}, 1)[1][0])
        .isCloseTo((du + 2 * dv) * Math.exp(u + 2 * v), within(1e-8));
  }

  @Test
  void theKinksOfALambdaAreFound() {
    assertThat(tape(0, 1, Expr.of(s -> Math.cos(20 * s)).abs()).pieces(0, 1)).hasSize(7);
  }

  @Test
  void aKinkAtAnEndOrAtZeroIsPlacedExactly() {
    assertThat(tape(Math.PI, 4, S.sin().abs()).pieces(Math.PI, 4)).hasSize(1);
    assertThat(
            tape(-0.7, 1.1, S.times(S.plus(2)).times(1e-200).abs()).pieces(-0.7, 1.1).get(0).hi())
        .isZero();
    Columns arch = tape(0, 1, S.times(S.minus(1)).abs()).pieces(0, 1).get(0).columns();
    assertThat(series(arch, 0.25, 1)[1]).isEqualTo(0.5);
  }

  @Test
  void aVariableExponentOfOneLeavesItsBaseAtZero() {
    Tape tape = Tape.compile(List.of(S.pow(Expr.index(1))), 2, LOWER, UPPER);
    assertThat(tape.taylor(new double[] {0, 1}, new double[] {1, 0}, 1)[1][0]).isEqualTo(1);
  }

  @Test
  void wavesShareATableEvenIfTheirFundamentalIsAbsent() {
    Tape tape = tape(0, 1, S.times(3).cos(), S.times(5).cos(), S.times(7).cos());
    assertThat(tape.program().stages).anyMatch(stage -> stage.members().size() == 3);
  }

  @Test
  void wavesHoldAtHugeAnglesAndFactors() {
    Tape family = tape(0, 1e18, S.times(0.3).cos(), S.times(0.1).cos(), S.times(0.2).cos());
    double[] values = new double[3];
    family.values(new double[] {0x1p40}, values);
    assertThat(values[0]).isCloseTo(Math.cos(0.3 * 0x1p40), within(1e-15));
    assertThat(S.times(0.1).cos().at(1.2345e19)).isBetween(-1.0, 1.0);
    assertThat(S.times(1e300).times(1e-200).times(1e-200).sin().at(1e7))
        .isCloseTo(1e-93, within(1e-107));
  }

  @Test
  void aSeriesBesideAPoleDoesNotOverflow() {
    assertThat(RangeSeries.of(Nodes.treeOf(S.gamma()), Range.of(1e-20), 1e-21, 20))
        .allMatch(Range::isBounded);
  }

  @Test
  void aFaultInALambdaOrAFunctionOfOneIsNamedWithThePoint() {
    assertThatThrownBy(() -> series(tape(0, 1, Expr.of(s -> 1 / (s - 0.5))), 0.5, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a lambda returns Infinity at t = 0.5");
    assertThatThrownBy(() -> series(tape(0, 1, Expr.of(s -> s - 0.5).log()), 0.25, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("log(lambda(t)) is NaN at t = 0.25");
  }

  @Test
  void enclosuresShowASpikeThatSamplesMissed() {
    double[] zero = {0};
    Expr spike = S.minus(0.37).times(1e5).pow(2).negate().exp();
    assertThat(tape(0, 1, spike).hides(zero, AHEAD, zero, zero)).isTrue();
    assertThat(tape(0, 1, S.exp().minus(S)).hides(zero, AHEAD, AHEAD, new double[] {Math.E - 1}))
        .isFalse();
  }

  @Test
  void aSmoothBumpCountsThoughItIsLowerThanTheSpreadOfTheSamples() {
    double[] zero = {0};
    Expr bump = S.minus(0.99).times(1e5).pow(2).negate().exp().times(0.1);
    assertThat(tape(0, 1, S.plus(bump)).hides(zero, AHEAD, zero, AHEAD)).isTrue();
  }

  @Test
  void columnsOfHighDegreeAreEnclosedTightlyAtAPoint() {
    Formula s = Formula.index(0);
    List<Formula> columns =
        List.of(
            s.with(Op.CHEBYSHEV, 400),
            s.with(Op.LEGENDRE, 400),
            s.with(Op.POWER, 90),
            s.with(Op.SCALE, 700 * Math.PI).with(Op.COS, 0),
            s.with(Op.SCALE, 333).with(Op.SIN, 0));
    Tape tape = Formula.tape(columns, new double[] {-1}, new double[] {1});
    for (double point : new Random(3).doubles(10, -1, 1).toArray()) {
      Range[] ranges = tape.enclose(new double[] {point}, new double[] {point});
      for (int j = 0; j < ranges.length; j++) {
        assertThat(Formula.isBetween(ranges[j].lo(), columns.get(j).exact(point), ranges[j].hi()))
            .isTrue();
        assertThat(ranges[j].radius()).isLessThan(5e-16);
      }
    }
  }

  @Test
  void aSelectorThatIsOnlyRoundingIsNotPursued() {
    Expr one = Expr.S.sin().pow(2).plus(Expr.S.cos().pow(2));
    AtomicInteger panels = new AtomicInteger();
    Deadline.of(() -> Optional.of("Too many.").filter(why -> panels.incrementAndGet() > 2000))
        .during(() -> tape(0, 1, one.max(Expr.constant(1))).pieces(0, 1));
    assertThat(panels.get()).isLessThan(2000);
  }

  @Test
  void kinksAtASpikeOnASlopeAreFound() {
    Expr spike = Expr.S.minus(0.3).times(1e4).pow(2).negate().exp().times(0.5);
    assertThat(tape(0, 1, Expr.S.minus(0.6).plus(spike).abs()).pieces(0, 1)).hasSize(4);
  }

  @Test
  void neitherAFaintSpikeNorAPlainKinkRefinesAMesh() {
    Expr spike = Expr.S.minus(0.3).times(1e4).pow(2).negate().exp();
    double[] zero = {0};
    double[] one = {1};
    assertThat(tape(0, 1, spike.times(1e-3).plus(1)).hides(zero, one, one, one)).isTrue();
    assertThat(tape(0, 1, spike.times(1e-9).plus(1)).hides(zero, one, one, one)).isFalse();
    Tape kinked = tape(0, 1, Expr.S.minus(0.3).abs());
    assertThat(kinked.hides(zero, one, new double[] {0.05}, new double[] {0.7})).isFalse();
  }
}
