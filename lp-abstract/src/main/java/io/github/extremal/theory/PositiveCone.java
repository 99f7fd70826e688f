package io.github.extremal.theory;

import java.util.List;

/**
 * The convex cone X+ that orders a space: x >= 0 means that x lies in it.
 *
 * <p>A tolerance here is relative to the size of the point's terms, as in {@link
 * io.github.extremal.Tolerances}. A cone raises one that is below its own rounding error, so 0 asks
 * for the sharpest answer there is.
 *
 * @param <X> the points of the space
 */
public interface PositiveCone<X> {
  /**
   * Functionals that are not negative on the cone, but below minus the tolerance at x. The list is
   * empty exactly when x is in the cone, and otherwise holds the worst one.
   */
  List<Functional<X>> violated(X x, double tolerance);

  /**
   * The ratio test: the largest t for which from + t direction is in the cone, or infinity. A dip
   * that stays within the tolerance does not end the step.
   */
  double longestStep(X from, X direction, double tolerance);

  /** Whether x is in the cone. */
  default boolean contains(X x, double tolerance) {
    return violated(x, tolerance).isEmpty();
  }
}
