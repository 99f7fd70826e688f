package io.github.extremal.sip.internal.chart;

import static io.github.extremal.sip.internal.chart.Algebra.apply;
import static io.github.extremal.sip.internal.chart.Algebra.minus;
import static io.github.extremal.sip.internal.chart.Algebra.over;
import static io.github.extremal.sip.internal.chart.Algebra.plus;
import static io.github.extremal.sip.internal.chart.Algebra.power;
import static io.github.extremal.sip.internal.chart.Algebra.times;
import static io.github.extremal.sip.internal.expression.Nodes.ONE;
import static io.github.extremal.sip.internal.expression.Nodes.constant;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import java.util.function.DoubleSupplier;

/** Functions at their singular points, in terms of powers, exp, log and smooth functions. */
final class Identities {
  /** The gamma function is followed to its poles down to minus this. */
  private static final int LAST_POLE = 170;

  /** This many levels of the continued fraction for erfc reach rounding from y = 5 on. */
  private static final int FRACTION_DEPTH = 30;

  private Identities() {}

  /**
   * A function whose operand goes to infinity.
   *
   * @param sign gives the operand's sign, where that matters
   */
  static Node atInfinity(Node node, DoubleSupplier sign) {
    Node y = node.left();
    return switch (node.op) {
      case EXPM1 -> minus(apply(Op.EXP, y), ONE);
      case SINH, COSH ->
          times(
              0.5,
              apply(
                  node.op == Op.SINH ? Op.SUBTRACT : Op.ADD,
                  apply(Op.EXP, y),
                  apply(Op.EXP, times(-1, y))));
      case TANH, ERF, ATAN, ASINH -> {
        double side = sign.getAsDouble();
        yield times(side, atPlusInfinity(node.op, times(side, y)));
      }
      case ACOSH -> apply(Op.LOG, plus(y, apply(Op.SQRT, minus(power(y, 2), ONE))));
      case CHEBYSHEV, LEGENDRE -> {
        int n = (int) node.number;
        Node last = times(y, Nodes.polynomial(node.op, n - 1, y));
        Node before = n == 2 ? ONE : Nodes.polynomial(node.op, n - 2, y);
        yield node.op == Op.CHEBYSHEV
            ? minus(times(2, last), before)
            : over(minus(times(2 * n - 1, last), times(n - 1, before)), constant(n));
      }
      case GAMMA -> throw new NoLimit(NoLimit.Cause.EXPONENTIAL);
      case ASIN, ACOS, ATANH, TAN -> throw new NoLimit(NoLimit.Cause.DOMAIN);
      default -> byLogarithms(node);
    };
  }

  private static Node atPlusInfinity(Op op, Node y) {
    Node decay = apply(Op.EXP, times(-2, y));
    return switch (op) {
      case TANH -> over(minus(ONE, decay), plus(ONE, decay));
      case ERF -> minus(ONE, apply(Op.ERFC, y));
      case ATAN -> minus(times(2, apply(Op.ATAN, ONE)), apply(Op.ATAN, over(ONE, y)));
      default -> apply(Op.LOG, plus(y, apply(Op.SQRT, plus(power(y, 2), ONE))));
    };
  }

  /** A function whose operand goes to a pole, which is near the given number. */
  static Node atPole(Node node, double pole) {
    Node y = node.left();
    if (node.op == Op.TAN) {
      return over(apply(Op.SIN, y), apply(Op.COS, y));
    }
    if (node.op != Op.GAMMA || !(pole >= -LAST_POLE && pole < 0.5)) {
      return byLogarithms(node);
    }
    int steps = 1 - (int) Math.rint(pole);
    Node quotient = apply(Op.GAMMA, plus(y, constant(steps)));
    for (int k = 0; k < steps; k++) {
      quotient = over(quotient, plus(y, constant(k)));
    }
    return quotient;
  }

  /** The functions that fall to zero like a root, at an operand of 1. */
  static Node atBranchPoint(Node node) {
    Node half = times(node.op == Op.ACOS ? -0.5 : 0.5, minus(node.left(), ONE));
    return times(2, apply(node.op == Op.ACOS ? Op.ASIN : Op.ASINH, apply(Op.SQRT, half)));
  }

  /**
   * The function y exp(y^2) erfc(y), whose formula overflows, as Laplace's continued fraction in z
   * = 1/(2y^2) plus the difference from it. Its convergents lie on either side in turn, so that
   * difference is at most (n + 1)! z^(n + 1).
   *
   * @param inverseSquare 1/y^2, in a form that is 0 where y is infinite
   */
  static Node scaledErfc(Node y, Node inverseSquare) {
    Node denominator = ONE;
    double bound = 1;
    for (int k = FRACTION_DEPTH; k >= 1; k--) {
      denominator = plus(ONE, over(times(k / 2.0, inverseSquare), denominator));
      bound *= (k + 1) / 2.0;
    }
    Node fraction = over(over(ONE, times(2, apply(Op.SQRT, apply(Op.ATAN, ONE)))), denominator);
    Node formula = times(y, times(apply(Op.ERFC, y), apply(Op.EXP, power(y, 2))));
    return plus(
        fraction,
        Nodes.limit(
            minus(formula, fraction), times(bound, power(inverseSquare, FRACTION_DEPTH + 1))));
  }

  private static Node byLogarithms(Node node) {
    Node y = node.left();
    return switch (node.op) {
      case RAISE -> apply(Op.EXP, times(node.right(), apply(Op.LOG, y)));
      case LOG1P -> apply(Op.LOG, plus(ONE, y));
      case LOG2, LOG10 ->
          over(apply(Op.LOG, y), apply(Op.LOG, constant(node.op == Op.LOG2 ? 2 : 10)));
      case ATANH -> times(0.5, apply(Op.LOG, over(plus(ONE, y), minus(ONE, y))));
      default -> throw new NoLimit(NoLimit.Cause.UNKNOWN);
    };
  }
}
