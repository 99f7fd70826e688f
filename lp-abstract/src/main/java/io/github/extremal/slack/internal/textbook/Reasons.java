package io.github.extremal.slack.internal.textbook;

import static io.github.extremal.internal.Words.place;

import io.github.extremal.internal.Words;
import io.github.extremal.theory.Functional;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers and contacts as they appear in the reason for a step. */
final class Reasons {
  private static final MathContext DIGITS = new MathContext(4);

  private Reasons() {}

  /** A number, to four digits. */
  static String number(double value) {
    return Words.number(new BigDecimal(value, DIGITS).doubleValue());
  }

  /** A contact, such as "the contact of above at 0.25". */
  static String contact(Functional<?> value) {
    return (value.at().isEmpty() ? "the constraint " : "the contact of ")
        + place(value.constraint(), value.at());
  }
}
