package io.github.extremal.sip.internal.step;

import io.github.extremal.Values;
import io.github.extremal.sip.Slack;
import io.github.extremal.theory.Functional;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and contacts as they appear in the reason for a step. */
public final class Words {
  private static final MathContext DIGITS = new MathContext(4);

  private Words() {}

  /** A number, to four digits. */
  public static String number(double value) {
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return Math.abs(rounded.scale()) <= 2 * DIGITS.getPrecision()
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /** A contact, such as "the contact of above at 0.25". */
  public static String contact(Functional<Slack> value) {
    Values at = value.at();
    if (at.isEmpty()) {
      return "the constraint " + value.constraint();
    }
    String place = at.stream().map(Words::number).collect(Collectors.joining(", "));
    return "the contact of "
        + value.constraint()
        + " at "
        + (at.size() == 1 ? place : "(" + place + ")");
  }
}
