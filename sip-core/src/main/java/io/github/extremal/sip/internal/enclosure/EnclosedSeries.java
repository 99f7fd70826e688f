package io.github.extremal.sip.internal.enclosure;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;

/**
 * The Taylor series of an elementary function f(x + r u) in u: enclosures of its coefficients, and
 * bounds on its tails for |u| <= 1.
 *
 * <p>A tail is bounded by a geometric series. With q the ratio of r to the distance from x to the
 * nearest singularity, coefficient k + 1 of a power e is q |e - k| / (k + 1) times coefficient k in
 * size. The logarithm is the case e = 0, which also dominates asin and acos. Partial fractions show
 * that e = -1 dominates atan, tan and tanh.
 */
final class EnclosedSeries {
  private static final Range LOG_TEN = Elementary.log(Range.of(10));

  private final Op op;
  private final Range x;
  private final double r;

  /** The exponent of the power that dominates the series. */
  private final double exponent;

  private final double q;
  private final Range[] c;

  /** The index of the first coefficient of the tail, and a bound on its size. */
  private int first = 1;

  private double leading;

  /**
   * Starts a series whose radius is less than {@link #reach}.
   *
   * @param number the exponent of a power
   */
  EnclosedSeries(Op op, double number, double centre, double radius, int order) {
    this.op = op;
    x = Range.of(centre);
    r = radius;
    exponent =
        switch (op) {
          case POWER -> number;
          case SQRT -> 0.5;
          case TAN, TANH, ATAN -> -1;
          default -> 0;
        };
    q = Rounding.inflate(Rounding.divideUp(radius, reach(op, number, centre)));
    c = new Range[order + 1];
    c[0] = op == Op.POWER && number == -1 ? Range.ONE.dividedBy(x) : op.enclose(x, x, number);
    c[1] = firstOrder();
    leading =
        switch (op) {
          case SINH, COSH -> Rounding.multiplyUp(r, Math.max(1, Elementary.cosh(x).hi()));
          case TANH -> Rounding.divideUp(r, Math.max(1, Math.abs(centre)));
          default -> c[1].magnitude();
        };
  }

  /** The radius of convergence, up to rounding. It is not positive outside the domain. */
  static double reach(Op op, double number, double x) {
    return switch (op) {
      case LOG, LOG10, SQRT -> x;
      case POWER -> number == Math.rint(number) ? Math.abs(x) : x;
      case ASIN, ACOS -> 1 - Math.abs(x);
      case ATAN -> Math.hypot(x, 1);
      case TANH -> Math.hypot(x, Math.PI / 2);
      case TAN -> Math.atan(1 / Math.abs(Math.tan(x)));
      default -> Double.POSITIVE_INFINITY;
    };
  }

  private Range firstOrder() {
    Range step = Range.of(r);
    return switch (op) {
      case EXP -> c[0].times(r);
      case EXPM1 -> Elementary.exp(x).times(r);
      case SINH -> Elementary.cosh(x).times(r);
      case COSH -> Elementary.sinh(x).times(r);
      case LOG -> step.dividedBy(x);
      case LOG10 -> step.dividedBy(x).dividedBy(LOG_TEN);
      case SQRT, POWER -> step.dividedBy(x).times(c[0]).times(exponent);
      case TAN -> Elementary.power(c[0], 2).plus(Range.ONE).times(r);
      case TANH -> step.dividedBy(Elementary.power(Elementary.cosh(x), 2));
      case ATAN -> step.dividedBy(quadratic());
      case ASIN -> step.dividedBy(Elementary.sqrt(quadratic()));
      case ACOS -> step.negate().dividedBy(Elementary.sqrt(quadratic()));
      default -> throw new IllegalArgumentException(op + " is not an elementary function");
    };
  }

  /** 1 + x^2 for atan, and 1 - x^2 for asin and acos. */
  private Range quadratic() {
    return op == Op.ATAN
        ? Range.ONE.plus(Elementary.power(x, 2))
        : Range.ONE.minus(x).times(Range.ONE.plus(x));
  }

  /** The last coefficient before the tail. It starts as that of order 0. */
  Range last() {
    return c[first - 1];
  }

  /** A bound on the sum of the terms after {@link #last()}, which may be infinite. */
  double tail() {
    double ratio = Math.max(q, ratio());
    return ratio < 1 ? Rounding.inflate(leading / (1 - ratio)) : Double.POSITIVE_INFINITY;
  }

  /** Bounds the ratio of the tail's second term to its first. No later one passes both it and q. */
  private double ratio() {
    boolean entire = op == Op.EXP || op == Op.EXPM1 || op == Op.SINH || op == Op.COSH;
    double product = entire ? r : Rounding.errorProduct(q, Math.abs(exponent - first));
    return Rounding.inflate(product / (first + 1));
  }

  /** Takes one more coefficient from the tail. */
  void advance() {
    if (first > 1) {
      c[first] = coefficient(first);
    }
    leading = Rounding.errorProduct(leading, ratio());
    first++;
  }

  private Range coefficient(int k) {
    return switch (op) {
      case EXPM1 -> c[k - 1].times(r).dividedBy(k);
      case EXP, SINH, COSH -> c[k - 2].times(r).times(r).dividedBy(k * (k - 1));
      case TAN, TANH -> tangent(k);
      case ASIN, ACOS, ATAN -> arc(k);
      default -> {
        Range factor = Range.of(exponent).minus(Range.of(k - 1));
        yield Range.of(r).dividedBy(x).times(c[k - 1]).times(factor).dividedBy(k);
      }
    };
  }

  /** Solves f' = 1 + f^2 for tan, and f' = 1 - f^2 for tanh. */
  private Range tangent(int k) {
    int n = k - 1;
    Range sum = Range.ZERO;
    for (int i = 0; 2 * i < n; i++) {
      sum = sum.plus(c[i].times(c[n - i]));
    }
    sum = sum.times(2).plus(n % 2 == 0 ? Elementary.power(c[n / 2], 2) : Range.ZERO);
    return sum.times(op == Op.TAN ? r : -r).dividedBy(k);
  }

  /** Solves (1 + x^2) f'' = -2 x f' for atan, and (1 - x^2) f'' = x f' for asin and acos. */
  private Range arc(int k) {
    int n = k - 2;
    int m = op == Op.ATAN ? 2 : 1;
    Range nearer = x.times(c[k - 1]).times((n + 1) * (2 * n + m));
    Range farther = c[n].times(r).times(n * (n - 1 + m));
    Range factor = Range.of(op == Op.ATAN ? -r : r).dividedBy(quadratic());
    return factor.times(nearer.plus(farther)).dividedBy(k * (k - 1));
  }
}
