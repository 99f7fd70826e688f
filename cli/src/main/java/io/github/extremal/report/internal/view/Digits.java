package io.github.extremal.report.internal.view;

import io.github.extremal.Values;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers with no more digits than a table shows, so that they take little room. */
final class Digits {
  private static final MathContext SHOWN = new MathContext(7);

  private Digits() {}

  static double round(double value) {
    return Double.isFinite(value) && value != 0
        ? new BigDecimal(value).round(SHOWN).doubleValue()
        : value;
  }

  /** The first few entries of a vector. */
  static Values round(Values values, int most) {
    return Values.of(values.stream().limit(most).mapToDouble(Digits::round).toArray());
  }
}
