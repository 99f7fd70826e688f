package io.github.extremal.language.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as C's {@code printf} writes them, which rounds the exact binary value, ties to even. */
public final class CNumbers {
  /** The significant digits with which MathProg turns a number into a string. */
  private static final int SYMBOL_DIGITS = 15;

  private CNumbers() {}

  /** A string as it is, or a number as {@code %.15g}. */
  public static String string(Object symbol) {
    if (!(symbol instanceof Double number)) {
      return symbol.toString();
    } else if (number.isInfinite()) {
      return number.toString();
    }
    return (number < 0 ? "-" : "") + general(Math.abs(number), SYMBOL_DIGITS, false);
  }

  /** {@code %f}, of a finite number that is not negative. */
  public static String fixed(double number, int decimals) {
    return new BigDecimal(number).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** {@code %e}, likewise. */
  public static String scientific(double number, int decimals) {
    BigDecimal rounded = rounded(number, decimals + 1);
    return mantissa(rounded, decimals).toPlainString() + suffix(rounded);
  }

  /**
   * {@code %g}, likewise.
   *
   * @param padded whether zeros at the end of the fraction stay, as with {@code %#g}
   */
  public static String general(double number, int digits, boolean padded) {
    BigDecimal rounded = rounded(number, digits);
    int exponent = exponent(rounded);
    boolean plain = exponent >= -4 && exponent < digits;
    BigDecimal shown =
        plain
            ? rounded.setScale(digits - 1 - exponent, RoundingMode.UNNECESSARY)
            : mantissa(rounded, digits - 1);
    return (padded ? shown : shown.stripTrailingZeros()).toPlainString()
        + (plain ? "" : suffix(rounded));
  }

  private static BigDecimal rounded(double number, int digits) {
    return new BigDecimal(number).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }

  private static BigDecimal mantissa(BigDecimal number, int decimals) {
    return number.scaleByPowerOfTen(-exponent(number)).setScale(decimals, RoundingMode.UNNECESSARY);
  }

  private static String suffix(BigDecimal number) {
    int exponent = exponent(number);
    return (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
  }
}
