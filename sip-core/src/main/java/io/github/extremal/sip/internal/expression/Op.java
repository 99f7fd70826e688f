package io.github.extremal.sip.internal.expression;

import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.Special;
import io.github.extremal.sip.internal.interval.Wide;
import java.util.Locale;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;

/** What a node or an instruction computes from its operands x and y and its number c. */
public enum Op {
  /** c. */
  CONSTANT,
  /** Coordinate c of the index point. */
  INDEX,
  /** A function of the index point that is known only by its values. */
  LAMBDA,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  /** c x. */
  SCALE,
  /** x to the power c. */
  POWER,
  /** x to the power y. */
  RAISE,
  /** The Chebyshev polynomial of degree c. */
  CHEBYSHEV,
  /** The Legendre polynomial of degree c. */
  LEGENDRE,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  EXP,
  EXPM1,
  LOG,
  LOG10,
  LOG1P,
  LOG2,
  SQRT,
  CBRT,
  ASINH,
  ACOSH,
  ATANH,
  ERF,
  ERFC,
  GAMMA,
  /** Derivative c + 1 of the logarithm of the gamma function. Only differentiation makes it. */
  POLYGAMMA,
  /** The Bessel function of the first kind, of whole order c. */
  BESSELJ,
  ABS,
  MIN,
  MAX,
  /** y if the sign of x is among those in the set c, and otherwise 0. No chart has it. */
  WHEN,
  /**
   * x, or 0 at the one place where x is undefined. If c is 1, its size is at most that of y. Only
   * charts have it.
   */
  LIMIT,
  /** y / x^c, where y has a zero of order c with x: see {@link Deflation}. Only charts have it. */
  DEFLATED;

  /** The name of the function in a model. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the function has two smooth branches. */
  public boolean isKink() {
    return this == ABS || this == MIN || this == MAX;
  }

  /** Whether the function has no series of its own in floating point: see {@link RangeSeries}. */
  public boolean isSpecial() {
    return switch (this) {
      case LOG1P, LOG2, CBRT, ASINH, ACOSH, ATANH, ERF, ERFC, GAMMA, POLYGAMMA, BESSELJ -> true;
      default -> false;
    };
  }

  /** The value in floating point, which is NaN outside the domain. */
  public double apply(double x, double y, double c) {
    return switch (this) {
      case CONSTANT -> c;
      case INDEX, LAMBDA -> throw new IllegalStateException(this + " needs the index point");
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case DIVIDE -> x / y;
      case SCALE -> c * x;
      case POWER -> Math.pow(x + 0.0, c);
      case RAISE -> Math.pow(x, y);
      case CHEBYSHEV, LEGENDRE -> orthogonal((int) c, x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case ASIN -> Math.asin(x);
      case ACOS -> Math.acos(x);
      case ATAN -> Math.atan(x);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case TANH -> Math.tanh(x);
      case EXP -> Math.exp(x);
      case EXPM1 -> Math.expm1(x);
      case LOG -> Math.log(x);
      case LOG10 -> Math.log10(x);
      case SQRT -> Math.sqrt(x);
      case LOG1P -> Math.log1p(x);
      case CBRT -> Math.cbrt(x);
      case ERF -> Erf.value(x);
      case ERFC -> Erfc.value(x);
      case GAMMA -> Gamma.value(x);
      case BESSELJ -> Special.besselJ((int) c, x);
      case LOG2 -> x > 0 && x <= Double.MAX_VALUE ? middle(x, c) : Math.log(x);
      case ASINH -> Double.isFinite(x) ? middle(x, c) : x;
      case ACOSH -> x < 1 ? Double.NaN : Double.isFinite(x) ? middle(x, c) : x;
      case ATANH -> (Math.log1p(x) - Math.log1p(-x)) / 2;
      case POLYGAMMA -> middle(x, c);
      case ABS -> Math.abs(x);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      case WHEN -> Double.isNaN(x) ? x : ((int) c & Nodes.signOf(x)) != 0 ? y : 0;
      case LIMIT ->
          !Double.isFinite(x) ? 0 : c == 1 && Math.abs(x) > Math.abs(y) ? Math.copySign(y, x) : x;
      case DEFLATED -> y / Math.pow(x, c);
    };
  }

  private double middle(double x, double c) {
    return enclose(Range.of(x), Range.ONE, c).middle() + 0.0;
  }

  /** Encloses the values on the part of the operands' ranges that is in the domain. */
  public Range enclose(Range x, Range y, double c) {
    return switch (this) {
      case CONSTANT -> Range.of(c);
      case INDEX, LAMBDA -> Range.WHOLE;
      case ADD -> x.plus(y);
      case SUBTRACT -> x.minus(y);
      case MULTIPLY -> x.times(y);
      case DIVIDE -> x.dividedBy(y);
      case SCALE -> x.times(Range.of(c));
      case POWER -> Elementary.power(x, c);
      case RAISE -> Elementary.power(x, y);
      case CHEBYSHEV, LEGENDRE -> orthogonal((int) c, x);
      case SIN -> Elementary.sin(x);
      case COS -> Elementary.cos(x);
      case TAN -> Elementary.tan(x);
      case ASIN -> Elementary.asin(x);
      case ACOS -> Elementary.acos(x);
      case ATAN -> Elementary.atan(x);
      case SINH -> Elementary.sinh(x);
      case COSH -> Elementary.cosh(x);
      case TANH -> Elementary.tanh(x);
      case EXP -> Elementary.exp(x);
      case EXPM1 -> Elementary.expm1(x);
      case LOG -> Elementary.log(x);
      case LOG10 -> Elementary.log10(x);
      case LOG1P -> Elementary.log1p(x);
      case LOG2 -> Elementary.log2(x);
      case SQRT -> Elementary.sqrt(x);
      case CBRT -> Elementary.cbrt(x);
      case ASINH -> Elementary.asinh(x);
      case ACOSH -> Elementary.acosh(x);
      case ATANH -> Elementary.atanh(x);
      case ERF -> Special.erf(x);
      case ERFC -> Special.erfc(x);
      case GAMMA -> Special.gamma(x);
      case POLYGAMMA -> Special.polygamma((int) c, x, 1, 0)[0];
      case BESSELJ -> Special.besselJ((int) c, x, 1, 0)[0];
      case ABS -> x.abs();
      case MIN -> new Range(Math.min(x.lo(), y.lo()), Math.min(x.hi(), y.hi()));
      case MAX -> new Range(Math.max(x.lo(), y.lo()), Math.max(x.hi(), y.hi()));
      case WHEN ->
          x.holdsZero()
              ? y.hull(Range.ZERO)
              : ((int) c & Nodes.signOf(x.lo())) != 0 ? y : Range.ZERO;
      case LIMIT -> c == 0 ? x : x.clampedTo(Range.around(0, y.magnitude()));
      case DEFLATED -> y.times(Elementary.power(x, -c));
    };
  }

  /** Whether a value that {@link #apply} gave is known to be free of rounding. */
  boolean isExact(double x, double y, double c, double value) {
    return switch (this) {
      case ADD -> Rounding.sumResidual(x, y, value) == 0;
      case SUBTRACT -> Rounding.sumResidual(x, -y, value) == 0;
      case MULTIPLY -> Rounding.productError(x, y, value) == 0;
      case DIVIDE -> value * y == x && Rounding.productError(value, y, x) == 0;
      case SQRT -> value * value == x && Rounding.productError(value, value, x) == 0;

      case SIN, COS, TAN, ASIN, ATAN, SINH, COSH, TANH, EXP, EXPM1 -> x == 0;
      default -> Double.isFinite(x) && enclose(Range.of(x), Range.of(y), c).is(value);
    };
  }

  /** Whether the function is defined for all operands. */
  public boolean isTotal(double c) {
    return switch (this) {
      case DIVIDE, RAISE, TAN, ASIN, ACOS, LOG, LOG10, SQRT -> false;
      case LOG1P, LOG2, ACOSH, ATANH, GAMMA, POLYGAMMA, BESSELJ -> false;
      case POWER -> c >= 0 && c == Math.rint(c);
      default -> Double.isFinite(c);
    };
  }

  /** A Chebyshev or Legendre polynomial, by its recurrence in twice the working precision. */
  private double orthogonal(int degree, double x) {
    Wide before = Wide.of(1);
    Wide value = Wide.of(x);
    for (int k = 1; k < degree; k++) {
      Wide product = value.times(x);
      Wide gap = product.plus(before.times(-1));
      before = value;
      value = product.plus(this == CHEBYSHEV ? gap : gap.times(k).dividedBy(k + 1));
    }
    return value.high();
  }

  /** The value at the middle, and Markov's bound on the slope: degree^2 times the size. */
  private Range orthogonal(int degree, Range x) {
    double top = Math.max(1, x.magnitude());
    double size = top == 1 ? 1 : 2 * CHEBYSHEV.orthogonal(degree, top);
    double value = orthogonal(degree, x.middle());
    double rounding = degree * Wide.ERROR * 16;
    double spread = (double) degree * degree * size * (x.radius() + rounding) + Math.ulp(value);
    return Range.around(value, Rounding.inflate(spread)).clampedTo(Range.around(0, size));
  }
}
