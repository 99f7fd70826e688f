package io.github.extremal.sip.internal.precision.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.Work;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Values against Apfloat's, and series against values. */
class BallProgramTest {
  private static final int BITS = 200;
  private static final int ORACLE_DIGITS = 80;

  private static Arguments of(Expr function, double at, UnaryOperator<Apfloat> oracle) {
    return Arguments.of(function, at, oracle);
  }

  private static Apfloat number(double value) {
    return new Apfloat(new BigDecimal(value), ORACLE_DIGITS);
  }

  static Stream<Arguments> functions() {
    Expr s = Expr.S;
    return Stream.of(
        of(s.exp(), -37.2, ApfloatMath::exp),
        of(s.expm1(), 1e-3, x -> ApfloatMath.exp(x).subtract(number(1))),
        of(s.log(), 1e-9, ApfloatMath::log),
        of(s.log10(), 7, x -> ApfloatMath.log(x, number(10))),
        of(s.log1p(), 0.3, x -> ApfloatMath.log(x.add(number(1)))),
        of(s.sin(), 1000.5, ApfloatMath::sin),
        of(s.cos(), -4, ApfloatMath::cos),
        of(s.tan(), 1.5, ApfloatMath::tan),
        of(s.asin(), -0.9, ApfloatMath::asin),
        of(s.acos(), -0.6, ApfloatMath::acos),
        of(s.atan(), 31, ApfloatMath::atan),
        of(s.sinh(), 0.7, ApfloatMath::sinh),
        of(s.cosh(), -2, ApfloatMath::cosh),
        of(s.tanh(), -1.25, ApfloatMath::tanh),
        of(s.asinh(), -3, ApfloatMath::asinh),
        of(s.acosh(), 1.5, ApfloatMath::acosh),
        of(s.atanh(), 0.5, ApfloatMath::atanh),
        of(s.sqrt(), 3, ApfloatMath::sqrt),
        of(s.cbrt(), -5, ApfloatMath::cbrt),
        of(s.pow(-2.75), 3, x -> ApfloatMath.pow(x, number(-2.75))),
        of(s.pow(s), 1.7, x -> ApfloatMath.pow(x, x)),
        of(s.erfc(), 2.5, ApfloatMath::erfc),
        of(s.gamma(), -1.5, ApfloatMath::gamma),
        of(s.gamma().log().derivative(0).derivative(0), 2.25, x -> ApfloatMath.polygamma(1, x)),
        of(Expr.besselj(3, s), 21.5, x -> ApfloatMath.besselJ(number(3), x)),
        of(
            Expr.chebyshev(91, s),
            0.4,
            x -> ApfloatMath.cos(ApfloatMath.acos(x).multiply(number(91)))),
        of(Expr.legendre(12, s), 0.8, x -> ApfloatMath.legendreP(number(12), x)));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void aValueHoldsTheTrueOneAndIsTight(Expr function, double at, UnaryOperator<Apfloat> oracle) {
    Lowering lowering = new Lowering(1, Numerals.DOUBLES, BITS, new Work(Long.MAX_VALUE));
    int slot = lowering.slot(Nodes.treeOf(function));
    Ball value = lowering.program().at(new Ball[] {Ball.of(at, BITS)})[slot].value();
    Ball truth = Ball.of(new BigDecimal(oracle.apply(number(at)).toString()), 2 * BITS);
    assertThat(value.middle().minus(truth).magnitude())
        .isLessThanOrEqualTo(value.radius() + 1e-70 * truth.magnitude());
    assertThat(value.radius()).isLessThan(1e-50 * truth.magnitude());
  }

  /** The operand depends on two variables, so that the mixed terms are tried too. */
  @ParameterizedTest
  @MethodSource("functions")
  void anExpansionHoldsTheFunctionAllOverItsBox(Expr function, double at) {
    Expr u = Expr.index(0);
    Expr operand = u.plus(Expr.index(1).times(u.plus(0.5))).plus(1).times(at);
    Lowering lowering = new Lowering(2, Numerals.DOUBLES, BITS, new Work(Long.MAX_VALUE));
    int slot = lowering.slot(Nodes.treeOf(function.substitute(List.of(operand))));
    BallProgram program = lowering.program();
    SplittableRandom random = new SplittableRandom(1);
    for (double radius : new double[] {0x1p-6, 0x1p-30}) {
      Ball step = Ball.of(radius, BITS);
      Ball side = Ball.ZERO.widened(radius);
      BoxExpansion expansion =
          new BoxExpansion(
              program, new Ball[] {side, side}, new Ball[] {step, step}, 5, program.freeBranches());
      BallSeries model =
          expansion.about(new Ball[] {Ball.ZERO, Ball.ZERO})[slot].withLastOf(
              expansion.overBox()[slot]);
      double[] t = random.doubles(2, -1, 1).toArray();
      Ball sum = Ball.ZERO;
      for (int m = 0; m < model.size(); m++) {
        Ball term = model.term(m);
        for (int k = 0; k < model.basis().degree(m); k++) {
          term = term.times(k < model.basis().exponent(m, 0) ? t[0] : t[1]);
        }
        sum = sum.plus(term);
      }
      Ball value = program.at(new Ball[] {step.times(t[0]), step.times(t[1])})[slot].value();
      assertThat(sum.minus(value).mayBeZero()).isTrue();
      assertThat(sum.radius())
          .isLessThan(radius > 1e-3 ? Double.MAX_VALUE : 1e-30 * value.magnitude());
    }
  }
}
