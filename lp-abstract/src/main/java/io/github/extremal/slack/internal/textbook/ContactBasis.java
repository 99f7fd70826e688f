package io.github.extremal.slack.internal.textbook;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.ContactMatrix;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.Evaluation;
import io.github.extremal.slack.internal.step.Iterate;
import io.github.extremal.theory.Functional;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * An extreme point whose multipliers are defined (Lemma 6). The two sides of a kink are two
 * contacts with one value row between them.
 */
final class ContactBasis<Z> {
  /** A multiplier whose row carries no more than this share of the cost is rounding error. */
  static final double NEGLIGIBLE = 16 * Tolerances.ROUNDING;

  private final Iterate<Z> here;
  private final ContactMatrix<Z> matrix;
  private final Map<Cut<Z>, Double> multipliers;

  private ContactBasis(Iterate<Z> here) {
    this.here = here;
    this.matrix = here.matrix();
    this.multipliers = matrix.multipliers();
  }

  /** The basis of an extreme point; empty if it is degenerate. */
  static <Z> Optional<ContactBasis<Z>> at(Iterate<Z> here) {
    ContactBasis<Z> basis = new ContactBasis<>(here);
    return basis.multipliers.size() == here.program().frame().dimension()
            && basis.contacts().stream().allMatch(basis::hasMultipliers)
        ? Optional.of(basis)
        : Optional.empty();
  }

  private boolean hasMultipliers(Touch<Z> contact) {
    return contact.kind() != Touch.Kind.CONTINUUM
        && sidesOf(contact).stream().anyMatch(side -> isBasic(side.value()))
        && contact.functionals().stream().skip(1).allMatch(this::isBasic);
  }

  Iterate<Z> geometry() {
    return here;
  }

  List<Touch<Z>> contacts() {
    return matrix.touches();
  }

  /** A contact, and the other side if it is at a kink. */
  List<Touch<Z>> sidesOf(Touch<Z> contact) {
    return contacts().stream()
        .filter(other -> other.value().at().equals(contact.value().at()))
        .filter(
            other ->
                Double.isFinite(
                    Evaluation.of(other.value()).distance(Evaluation.of(contact.value()))))
        .toList();
  }

  /** Whether a functional of the contacts has a row of its own. */
  boolean isBasic(Functional<Z> row) {
    return multipliers.containsKey(matrix.cut(row));
  }

  /** A row's entry of lambda. */
  double multiplier(Functional<Z> row) {
    return multipliers.getOrDefault(matrix.cut(row), 0.0);
  }

  /** The signed share of the cost that a row carries; zero if that is rounding error. */
  double share(Functional<Z> row) {
    double share =
        multiplier(row) * matrix.cut(row).norm() / Vectors.norm(here.program().costInFrame());
    return Math.abs(share) > Math.max(NEGLIGIBLE, here.program().blur()) ? share : 0;
  }

  /** A row's index in lambda, if the contacts show their multipliers. */
  OptionalInt indexOf(Functional<Z> row) {
    return matrix.isInvertible() ? OptionalInt.of(matrix.indexOf(row)) : OptionalInt.empty();
  }
}
