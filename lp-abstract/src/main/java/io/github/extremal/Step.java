package io.github.extremal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * One move of the driver, and the point at which it ended.
 *
 * @param kind {@code phase1}, {@code purify}, or the descent rule's word for it
 * @param reason a sentence on why it was taken, and by which lemma
 * @param offending the multiplier that called for it, as an index into the multipliers of the
 *     previous step's contacts, taken in order
 * @param objective the user's objective
 * @param bound the best dual bound so far, in the objective's sense
 * @param variables the point
 * @param contacts its contacts
 */
public record Step(
    String kind,
    String reason,
    OptionalInt offending,
    double objective,
    OptionalDouble bound,
    Values variables,
    List<Contact> contacts) {
  /** The kind of every step before the first feasible point, and of the one that reaches it. */
  public static final String PHASE1 = "phase1";

  /** The kind of a purification step. */
  public static final String PURIFY = "purify";

  /** Copies the contacts. */
  public Step {
    contacts = List.copyOf(contacts);
  }
}
