package io.github.extremal.sip.internal.interval;

/**
 * A number held as the sum of two doubles. Each operation errs by less than {@link #ERROR} times
 * the sizes of its operands or their product, underflow aside.
 */
public record Wide(double high, double low) {
  public static final double ERROR = 0x1p-102;

  public static Wide of(double value) {
    return new Wide(value, 0);
  }

  private static Wide sum(double a, double b) {
    double sum = a + b;
    return new Wide(sum, Rounding.sumResidual(a, b, sum));
  }

  public Wide plus(Wide other) {
    double sum = high + other.high;
    return sum(sum, Rounding.sumResidual(high, other.high, sum) + (low + other.low));
  }

  public Wide times(double factor) {
    double product = high * factor;
    return sum(product, Math.fma(low, factor, Math.fma(high, factor, -product)));
  }

  public Wide dividedBy(double divisor) {
    double quotient = high / divisor;
    return sum(quotient, (Math.fma(-quotient, divisor, high) + low) / divisor);
  }
}
