package io.github.extremal.cli.internal.output;

import io.github.extremal.Sense;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Numbers as text output shows them, the same in every locale. */
public final class Numbers {
  /** A smaller number is written with an exponent. */
  private static final int LEAST_PLAIN_EXPONENT = -4;

  /** So is one with more digits than this before the point. */
  private static final int FULL_DIGITS = 12;

  private Numbers() {}

  /** Twelve digits, for an objective or a variable. */
  static String full(double value) {
    return format(value, new MathContext(FULL_DIGITS));
  }

  /** All the digits of a value if it was computed in many, else twelve of its double. */
  static String full(Optional<BigDecimal> digits, double value) {
    return digits.map(Numbers::exact).orElseGet(() -> full(value));
  }

  /** The same for a proved bound, rounded away from the optimum so that it stays a bound. */
  static String outwards(Optional<BigDecimal> digits, double value, Sense sense) {
    RoundingMode away = sense == Sense.MINIMIZE ? RoundingMode.FLOOR : RoundingMode.CEILING;
    return digits.map(Numbers::exact).orElse(format(value, new MathContext(FULL_DIGITS, away)));
  }

  /** Every digit of a number, but for zeros at the end. */
  static String exact(BigDecimal value) {
    BigDecimal rounded = value.stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= LEAST_PLAIN_EXPONENT && exponent < FULL_DIGITS
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Ten digits, for a position, a weight or a multiplier. */
  public static String medium(double value) {
    return format(value, new MathContext(10));
  }

  /** Two digits, for a gap. */
  public static String rough(double value) {
    return format(value, new MathContext(2));
  }

  /** Two digits, rounded down, so that a lower bound stays one. */
  static String floor(double value) {
    return format(value, new MathContext(2, RoundingMode.FLOOR));
  }

  /** An index point: a number, or several in brackets. */
  static String point(List<Double> values) {
    String list = list(values);
    return values.size() > 1 ? "(" + list + ")" : list;
  }

  static String list(List<Double> values) {
    List<String> words = new ArrayList<>();
    for (double value : values) {
      words.add(medium(value));
    }
    return String.join(", ", words);
  }

  private static String format(double value, MathContext digits) {
    return Double.isFinite(value)
        ? exact(new BigDecimal(value).round(digits))
        : Double.toString(value);
  }
}
