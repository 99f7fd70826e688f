package io.github.extremal.slack;

import io.github.extremal.Tolerances;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.PositiveCone;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * The cone in which a slack must lie. A class that supplies its violated functionals, its ratio
 * test and its contacts gets Lemmas 1 and 2, purification, phase 1 and the look-ahead step.
 *
 * <p>Solves share the cone, so it keeps no state.
 *
 * @param <Z> the space of slacks
 */
public interface SlackCone<Z> extends PositiveCone<Z> {
  /**
   * The end of a step.
   *
   * @param <Z> the space of slacks
   * @param length the multiple of the direction
   * @param contacts all contacts there; those that were kept come first, as the same objects
   */
  record Advance<Z>(double length, List<Touch<Z>> contacts) {}

  /** The linear combination a y + b z of two slacks of one problem. */
  Z combine(double a, Z y, double b, Z z);

  /** The size of a slack. */
  double norm(Z z);

  /** A random slack, not always in the cone, for the problem with this unit. The laws use it. */
  Z sample(Z unit, RandomGenerator random);

  /** The contacts of a slack in the cone: where it is zero, to the relative tolerance. */
  List<Touch<Z>> contacts(Z slack, double tolerance);

  /**
   * The longest step along a direction that keeps the given contacts; empty if it has no end. The
   * default finds the contacts afresh. Carrying them over is faster and loses none to a threshold.
   */
  default Optional<Advance<Z>> advance(
      Z slack, Z direction, List<Touch<Z>> kept, Tolerances tolerances) {
    double length = longestStep(slack, direction, 0);
    if (Double.isInfinite(length)) {
      return Optional.empty();
    }
    Z there = combine(1, slack, length, direction);
    return Optional.of(new Advance<>(length, contacts(there, tolerances.contact())));
  }

  /**
   * The size of the terms that a functional adds up at z. Its rounding error is relative to this.
   */
  default double size(Z z, Functional<Z> functional) {
    return norm(z);
  }
}
