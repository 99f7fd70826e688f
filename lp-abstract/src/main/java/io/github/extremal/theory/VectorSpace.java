package io.github.extremal.theory;

import java.util.random.RandomGenerator;

/**
 * A real vector space, the paper's X. No method changes its arguments.
 *
 * @param <X> its points
 */
public interface VectorSpace<X> {
  /** The linear combination a x + b y. */
  X combine(double a, X x, double b, X y);

  /** The size of a point, against which tolerances are measured. */
  double norm(X x);

  /** A random point of moderate size. The laws draw their directions from here. */
  X sample(RandomGenerator random);

  /** The multiple a x. */
  default X scale(double a, X x) {
    return combine(a, x, 0, x);
  }
}
