package io.github.extremal.inspect;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The facts about a point, in the user's variables. {@link Inspection} describes each. */
record Findings(
    Values point,
    List<Violation> violations,
    List<String> unmetEquations,
    List<Contact> contacts,
    Optional<Boolean> extreme,
    Optional<Boolean> degenerate,
    Optional<Values> direction,
    Optional<Boolean> optimal,
    Optional<Values> betterPoint,
    OptionalInt rank) {

  static Findings infeasible(Values point, List<Violation> violations, List<String> unmet) {
    return new Findings(
        point,
        violations,
        List.copyOf(unmet),
        List.of(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        OptionalInt.empty());
  }

  boolean feasible() {
    return violations.isEmpty() && unmetEquations.isEmpty();
  }

  List<Values> contactMatrix() {
    return contacts.stream().flatMap(contact -> contact.rows().stream()).toList();
  }

  Optional<Values> multipliers() {
    double[] lambda =
        contacts.stream().flatMap(c -> c.multipliers().stream()).mapToDouble(v -> v).toArray();
    return lambda.length > 0 && lambda.length == contactMatrix().size()
        ? Optional.of(Values.of(lambda))
        : Optional.empty();
  }
}
