package io.github.extremal.theory;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The feasible set around a feasible point xi.
 *
 * <p>Lemma 1: xi is extreme exactly when B(xi) and N(A) meet only in zero. An extreme point is
 * degenerate if D(xi), the direct sum of the two, is less than X.
 *
 * <p>A class may update a geometry in place, as the simplex method does its basis. So a geometry is
 * valid only until a move from it succeeds, and belongs to one thread.
 *
 * @param <X> the points of the space
 */
public interface LocalGeometry<X> {
  /**
   * Lemma 1's witness: a direction in B(xi) and N(A), not zero, along which the cost does not rise.
   *
   * @param <X> the points of the space
   * @param vector the direction
   * @param level whether the cost is constant along it
   */
  record FreeDirection<X>(X vector, boolean level) {}

  /** The program whose feasible set this is. */
  LinearProgram<X> program();

  /** The point xi. */
  X point();

  /** Its cost. */
  default double cost() {
    return program().cost(point());
  }

  /** Its values of the user's variables. */
  default Values variables() {
    return program().variables(point());
  }

  /** Where its slack is zero. Their rows are the contact matrix, A-hat. */
  List<Contact> contacts();

  /** The rank of A-hat, if the class has it from a factorisation of its own. */
  default OptionalInt rank() {
    return OptionalInt.empty();
  }

  /** B(xi): the directions x for which xi + t x and xi - t x are in the cone for some t > 0. */
  Subspace<X> twoSided();

  /** The direction of the next purification step; empty when purification is over. */
  Optional<FreeDirection<X>> freeDirection();

  /** Lemma 1. False also where purification ended by factoring out a line. */
  boolean isExtreme();

  /** False if the class cannot tell all of B(xi), so that a free direction may be one-sided. */
  default boolean isDecided() {
    return true;
  }

  /**
   * Goes along the free direction, or its opposite, as far as the ratio test allows. B(xi) shrinks.
   *
   * @return the geometry there; empty if the direction has no end
   */
  Optional<LocalGeometry<X>> advance(X direction);

  /** This geometry, with a free direction that has no end either way left out of purification. */
  LocalGeometry<X> withoutLine(X direction);

  /** At an extreme point, whether D(xi) is less than X. */
  boolean isDegenerate();

  /** D(xi), the sum of B(xi) and N(A). */
  Subspace<X> domain();

  /** The projection of D(xi) on N(A) along B(xi). */
  X project(X x);

  /** The reduced cost. Until purification is over, only its bound has a meaning. */
  ReducedCost<X> reducedCost();

  /** The best lower bound on the cost that the solve knows. */
  default OptionalDouble bound() {
    return reducedCost().bound();
  }

  /**
   * Whether the cost has met that bound. Beside Lemma 2, it is the driver's other reason to stop.
   */
  default boolean meetsBound() {
    return false;
  }
}
