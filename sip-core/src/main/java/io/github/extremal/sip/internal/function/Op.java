package io.github.extremal.sip.internal.function;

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
  double apply(double x, double y, double c) {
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
      case CHEBYSHEV, LEGENDRE -> Recurrence.value(this, (int) c, x);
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
      case LOG -> Math.log(x);
      case LOG10 -> Math.log10(x);
      case SQRT -> Math.sqrt(x);
      case ABS -> Math.abs(x);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
    };
  }

  /** Whether the function is defined for all operands. */
  boolean isTotal(double c) {
    return switch (this) {
      case DIVIDE, RAISE, TAN, ASIN, ACOS, LOG, LOG10, SQRT -> false;
      case POWER -> c >= 0 && c == Math.rint(c);
      default -> Double.isFinite(c);
    };
  }
}
