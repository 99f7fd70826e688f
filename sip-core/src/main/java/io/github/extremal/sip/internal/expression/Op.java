package io.github.extremal.sip.internal.expression;

import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.Wide;
import java.util.Locale;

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
  SQRT,
  ABS,
  MIN,
  MAX;

  /** The name of the function in a model. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the function has two smooth branches. */
  public boolean isKink() {
    return this == ABS || this == MIN || this == MAX;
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
      case POWER -> Math.pow(x, c);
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
      case ABS -> Math.abs(x);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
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
      case POWER, RAISE -> Elementary.power(Range.of(x), this == POWER ? c : y).is(value);
      case ABS, MIN, MAX -> true;
      case SIN, COS, TAN, ASIN, ATAN, SINH, COSH, TANH, EXP, EXPM1 -> x == 0;
      case LOG, LOG10, ACOS -> x == 1;
      default -> false;
    };
  }

  /** Whether the function is defined for all operands. */
  public boolean isTotal(double c) {
    return switch (this) {
      case DIVIDE, RAISE, TAN, ASIN, ACOS, LOG, LOG10, SQRT -> false;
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
}
