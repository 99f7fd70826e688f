package io.github.extremal.theory;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * A linear subspace: B(xi), N(A) or D(xi).
 *
 * @param <X> the points of the space
 */
public interface Subspace<X> {
  /** Whether x lies in it, to within rounding. */
  boolean contains(X x);

  /** A basis, where the dimension is finite. */
  default Optional<List<X>> basis() {
    return Optional.empty();
  }

  /** A random element, where there is no finite basis to draw one from. The laws use it. */
  default Optional<X> sample(RandomGenerator random) {
    return Optional.empty();
  }
}
