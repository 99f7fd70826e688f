package io.github.extremal;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A place where the slack is zero (the paper's active point), or an atom of a dual measure.
 *
 * @param constraint the name of the constraint
 * @param at the index point; empty for an ordinary row or a bound
 * @param order the paper's d: how many derivatives of the slack vanish there
 * @param weight its dual mass, if known: not negative, except on an equality
 * @param rows its rows of the contact matrix (A-hat), the value row first; may be left out where
 *     they would be too large
 * @param multipliers its part of lambda, one for each row; empty where lambda is not defined
 */
public record Contact(
    String constraint,
    Values at,
    int order,
    OptionalDouble weight,
    List<Values> rows,
    Values multipliers) {
  /** Copies the list of rows. */
  public Contact {
    rows = List.copyOf(rows);
  }

  /** A point mass, with no rows. */
  public static Contact atom(String constraint, Values at, int order, double weight) {
    return new Contact(constraint, at, order, OptionalDouble.of(weight), List.of(), Values.of());
  }
}
