package io.github.extremal.report.internal.view;

import io.github.extremal.Values;

/** Numbers with no more digits than a table shows, so that they take little room. */
final class ShownDigits {
  private static final int SHOWN = 7;

  /** Ten to a higher power than this is not exact, and would leave stray digits. */
  private static final int EXACT_POWER = 22;

  private ShownDigits() {}

  static double round(double value) {
    double decimals = SHOWN - 1 - Math.floor(Math.log10(Math.abs(value)));
    if (!(Math.abs(decimals) <= EXACT_POWER)) {
      return value;
    }
    double power = Math.pow(10, Math.abs(decimals));
    return decimals > 0 ? Math.rint(value * power) / power : Math.rint(value / power) * power;
  }

  /** The first few entries of a vector. */
  static Values round(Values values, int most) {
    return Values.of(values.stream().limit(most).mapToDouble(ShownDigits::round).toArray());
  }
}
