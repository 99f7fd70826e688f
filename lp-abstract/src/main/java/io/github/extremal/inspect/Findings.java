package io.github.extremal.inspect;

import io.github.extremal.Contact;
import io.github.extremal.Description;
import io.github.extremal.Values;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The facts about a point. {@link Inspection} describes each. */
record Findings(
    Description point,
    List<Violation> violations,
    List<String> unmetEquations,
    List<Contact> contacts,
    Optional<Boolean> extreme,
    Optional<Boolean> degenerate,
    Optional<Description> direction,
    Standing standing,
    OptionalInt rank) {

  /** How it was decided whether a point is optimal. */
  enum Method {
    /** By Lemma 2, on the point's own contacts. */
    LEMMA_2,
    /** By purifying it, with Lemma 2 at the end. */
    PURIFICATION,
    /** By a solve, because the contacts did not decide. */
    SOLVE
  }

  /** Whether a point is optimal, and if it is not, what beats it. */
  record Standing(Method method, Optional<Boolean> optimal, Optional<Description> better) {}

  static Findings infeasible(Description point, List<Violation> violations, List<String> unmet) {
    Standing none = new Standing(Method.LEMMA_2, Optional.empty(), Optional.empty());
    return new Findings(
        point,
        violations,
        List.copyOf(unmet),
        List.of(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        none,
        OptionalInt.empty());
  }

  boolean feasible() {
    return violations.isEmpty() && unmetEquations.isEmpty();
  }

  /** A-hat exists only where the points are lists of numbers, and then it has a rank. */
  List<Values> contactMatrix() {
    return rank.isEmpty()
        ? List.of()
        : contacts.stream().flatMap(contact -> contact.rows().stream()).toList();
  }

  Optional<Values> multipliers() {
    double[] lambda =
        contacts.stream().flatMap(c -> c.multipliers().stream()).mapToDouble(v -> v).toArray();
    return lambda.length > 0 && lambda.length == contactMatrix().size()
        ? Optional.of(Values.of(lambda))
        : Optional.empty();
  }
}
