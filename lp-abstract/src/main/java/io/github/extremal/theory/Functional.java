package io.github.extremal.theory;

import io.github.extremal.Values;

/**
 * A linear functional on a space, such as the value of the slack at a point s.
 *
 * @param <X> the points of the space
 */
public interface Functional<X> {
  /** Its value. */
  double apply(X x);

  /** The name of the constraint that it reads. */
  String constraint();

  /** Where in that constraint's index set it reads; empty for an ordinary row. */
  default Values at() {
    return Values.of();
  }
}
