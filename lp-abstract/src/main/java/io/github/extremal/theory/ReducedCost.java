package io.github.extremal.theory;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The reduced cost at an extreme point xi: the cost of the projection of D(xi) on N(A).
 *
 * <p>Lemma 2: xi is optimal exactly when the reduced cost is not negative where X+ meets D(xi).
 *
 * @param <X> the points of the space
 */
public interface ReducedCost<X> {
  /** Its value at a point of D(xi). */
  double apply(X x);

  /** Lemma 2's test, and the driver's reason to stop. True only with evidence. */
  boolean isPositive();

  /** Where Lemma 2 fails, a point of X+ and D(xi) at which the reduced cost is negative. */
  Optional<X> witness();

  /** False if the point's own contacts show neither that it is positive nor a witness. */
  default boolean isDecided() {
    return true;
  }

  /** The best lower bound on the cost that is known. */
  default OptionalDouble bound() {
    return OptionalDouble.empty();
  }
}
