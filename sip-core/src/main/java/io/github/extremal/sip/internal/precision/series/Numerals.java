package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.sip.internal.expression.RangeSeries;
import io.github.extremal.sip.internal.precision.ball.Ball;

/** How the numbers in a problem are read. */
public enum Numerals {
  /** As the doubles that hold them. */
  DOUBLES,

  /** As the decimals and formulas that the doubles were rounded from. */
  UNROUNDED,

  /** As doubles, any of which may be off by a rounding unless it is visibly short, as 0.75 is. */
  DOUBTED;

  /** Whether a double is visibly short. */
  public static boolean isShort(double value) {
    return RangeSeries.loosened(value).is(value);
  }

  Ball read(double value, int bits) {
    return Ball.of(value, bits)
        .widened(this == DOUBTED && !isShort(value) ? 2 * Math.ulp(value) : 0);
  }
}
