package io.github.extremal.sip.internal.interval;

/** Directed rounding from error-free transformations: an exact operation stays exact. */
public final class Rounding {
  /** Below this size the error of a product may itself underflow. */
  private static final double UNDERFLOW = 0x1p-960;

  /** Covers whatever is lost to underflow in one operation. */
  public static final double TINY = 0x1p-1000;

  /** Covers the rounding of up to 2^22 operations on non-negative numbers. */
  private static final double INFLATION = 1 + 0x1p-30;

  private Rounding() {}

  /** The exact value of a + b - sum, where sum is a + b rounded. */
  public static double sumResidual(double a, double b, double sum) {
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }

  /** A bound on |a b - product|, where product is a b rounded. It is zero if that is exact. */
  public static double productError(double a, double b, double product) {
    if (Math.abs(product) >= UNDERFLOW) {
      return Math.abs(Math.fma(a, b, -product));
    }
    return a == 0 || b == 0 ? 0 : TINY;
  }

  /** A bound on what underflow takes from a product's residual. */
  public static double underflow(double a, double b, double product) {
    return Math.abs(product) >= UNDERFLOW || a == 0 || b == 0 ? 0 : TINY;
  }

  /** An upper bound on a non-negative quantity that was computed with ordinary rounding. */
  public static double inflate(double computed) {
    return computed * INFLATION;
  }

  /** The product of two error bounds, which is zero only if one of them is. */
  public static double errorProduct(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b + TINY;
  }

  public static double addDown(double a, double b) {
    double sum = a + b;
    return sumResidual(a, b, sum) >= 0 ? sum : below(sum);
  }

  public static double addUp(double a, double b) {
    return -addDown(-a, -b);
  }

  /** A lower bound on a b, in which zero times infinity is zero. */
  public static double multiplyDown(double a, double b) {
    double product = a * b;
    if (Math.abs(product) >= UNDERFLOW) {
      return Math.fma(a, b, -product) >= 0 ? product : below(product);
    }
    if (a == 0 || b == 0) {
      return 0;
    }
    return product == 0 && (a > 0) == (b > 0) ? 0 : below(product);
  }

  public static double multiplyUp(double a, double b) {
    return -multiplyDown(-a, b);
  }

  /** A lower bound on a / b, for positive b. */
  public static double divideDown(double a, double b) {
    double quotient = a / b;
    if (a == 0 || (quotient == 0 && a > 0)) {
      return 0;
    }
    boolean safe = Math.abs(a) >= UNDERFLOW && Math.fma(quotient, b, -a) <= 0;
    return safe ? quotient : below(quotient);
  }

  /** An upper bound on a / b, for positive b. */
  public static double divideUp(double a, double b) {
    return -divideDown(-a, b);
  }

  private static double below(double value) {
    return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : Math.nextDown(value);
  }
}
