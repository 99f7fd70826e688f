package io.github.extremal.measure.internal.form;

import java.util.List;
import java.util.stream.Stream;

/**
 * An equation of the standard form: form - sign * slack = limit.
 *
 * @param name what its contact is called
 * @param source the row or the variable that it limits
 * @param sign 1 for a lower limit, -1 for an upper one, and 0 for an equality, which has no slack
 * @param limit the right-hand side
 */
public record Side(String name, RangedForm source, int sign, double limit) {
  /** The sides of a row. Only the two sides of a range need names of their own. */
  static List<Side> ofRow(RangedForm row) {
    boolean range = Double.isFinite(row.lower()) && Double.isFinite(row.upper());
    return range ? of(row, "", " (lower limit)", " (upper limit)") : of(row, "", "", "");
  }

  /** The sides of a variable. A lower bound of zero belongs to the cone, and has none. */
  static List<Side> ofVariable(RangedForm variable) {
    return of(variable, " (fixed)", " (lower bound)", " (upper bound)").stream()
        .filter(side -> side.sign != 1 || side.limit != 0)
        .toList();
  }

  private static List<Side> of(RangedForm source, String fixed, String lower, String upper) {
    if (source.lower() == source.upper()) {
      return List.of(new Side(source.name() + fixed, source, 0, source.lower()));
    }
    return Stream.of(
            new Side(source.name() + lower, source, 1, source.lower()),
            new Side(source.name() + upper, source, -1, source.upper()))
        .filter(side -> Double.isFinite(side.limit))
        .toList();
  }
}
