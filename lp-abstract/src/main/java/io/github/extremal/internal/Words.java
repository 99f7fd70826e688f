package io.github.extremal.internal;

import io.github.extremal.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;

/** Numbers and places as they appear in sentences. */
public final class Words {
  private static final MathContext DIGITS = new MathContext(7);

  /** A longer vector is cut short. */
  private static final int ENTRIES = 12;

  private Words() {}

  /** A number with few digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
    boolean plain = rounded.scale() < 0 && rounded.precision() - rounded.scale() < 10;
    return plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
  }

  /** A vector in brackets. */
  public static String vector(List<Double> values) {
    String rest = values.size() > ENTRIES ? ", and " + (values.size() - ENTRIES) + " more)" : ")";
    return values.stream()
        .limit(ENTRIES)
        .map(Words::number)
        .collect(Collectors.joining(", ", "(", rest));
  }

  /** A constraint, with the index point if it has one. */
  public static String place(String constraint, Values at) {
    if (at.isEmpty()) {
      return constraint;
    }
    return constraint + " at " + (at.size() == 1 ? number(at.get(0)) : vector(at));
  }

  /** A count with its noun, such as "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
