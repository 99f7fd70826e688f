package io.github.extremal.internal;

import io.github.extremal.Description;
import io.github.extremal.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Numbers and places as they appear in sentences. */
public final class Words {
  private static final MathContext DIGITS = new MathContext(7);

  /** A longer vector is cut short. */
  private static final int ENTRIES = 12;

  /** A longer list of masses, pieces or unknowns is cut short. */
  private static final int FEW = 6;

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

  /** A number to two digits, where only its size matters. */
  public static String rough(double value) {
    return Double.isFinite(value)
        ? number(new BigDecimal(value, new MathContext(2)).doubleValue())
        : number(value);
  }

  /** A vector in brackets. */
  public static String vector(List<Double> values) {
    String rest = values.size() > ENTRIES ? ", and " + (values.size() - ENTRIES) + " more)" : ")";
    return values.stream()
        .limit(ENTRIES)
        .map(Words::number)
        .collect(Collectors.joining(", ", "(", rest));
  }

  /** A point of any class. Long lists are cut short. */
  public static String point(Description point) {
    List<String> parts = new ArrayList<>();
    point.measures().forEach((name, masses) -> parts.add(name + " = " + measure(masses)));
    point.functions().forEach((name, function) -> parts.add(name + " = " + function(function)));
    if (parts.isEmpty() || !point.variables().isEmpty()) {
      parts.add(0, vector(point.variables()));
    }
    return some(parts, "; ");
  }

  private static String measure(List<Description.Mass> masses) {
    return masses.isEmpty()
        ? "0"
        : some(masses.stream().map(m -> place(number(m.mass()), m.at())).toList(), " + ");
  }

  private static String function(Description.Pieces f) {
    List<String> pieces = new ArrayList<>();
    for (int k = 0; k < f.start().size(); k++) {
      String start = number(f.start().get(k));
      String end = number(f.end().get(k));
      pieces.add(
          (start.equals(end) ? start : start + " to " + end)
              + " on ["
              + number(f.breaks().get(k))
              + ", "
              + number(f.breaks().get(k + 1))
              + "]");
    }
    return some(pieces, ", ");
  }

  private static String some(List<String> items, String separator) {
    return String.join(separator, items.subList(0, Math.min(FEW, items.size())))
        + (items.size() > FEW ? ", and " + (items.size() - FEW) + " more" : "");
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
