package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalInt;

/**
 * The numbers that an answer is given in.
 *
 * @param digits how many significant decimal digits they have; empty for doubles
 */
public record AnswerFormat(OptionalInt digits) {
  /** The decimal digits that a double is worth. */
  private static final int DOUBLE_DIGITS = 16;

  /** The number of the format that is nearest to a ball's middle. */
  BigDecimal nearest(Ball value) {
    return digits.isEmpty()
        ? new BigDecimal(value.value())
        : value.toBigDecimal().round(new MathContext(digits.getAsInt(), RoundingMode.HALF_EVEN));
  }

  /** A number of the format that no member of a ball is below. */
  public BigDecimal below(Ball value) {
    return digits.isEmpty()
        ? new BigDecimal(value.doubleBelow())
        : value
            .lowerEnd()
            .toBigDecimal()
            .round(new MathContext(digits.getAsInt(), RoundingMode.FLOOR));
  }

  /** A number of the format that no member of a ball is above. */
  public BigDecimal above(Ball value) {
    return below(value.negate()).negate();
  }

  /** The distance between neighbouring numbers at a size. */
  double spacing(double size) {
    return digits.isEmpty() || size == 0
        ? Math.ulp(size)
        : Math.pow(10, Math.floor(Math.log10(size)) + 1 - digits.getAsInt());
  }

  /** How many decimal digits the numbers are worth. */
  public int length() {
    return digits.orElse(DOUBLE_DIGITS);
  }

  @Override
  public String toString() {
    return digits.isEmpty() ? "doubles" : digits.getAsInt() + " digits";
  }
}
