package io.github.extremal.theory;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import java.util.List;

/**
 * Nash's linear program: minimise &lt;x, c*&gt; subject to Ax = b and x in X+.
 *
 * <p>The space holds points off the affine set Ax = b too; Lemma 2 is about them.
 *
 * @param <X> the points of the space
 */
public interface LinearProgram<X> {
  /** The space X. */
  VectorSpace<X> space();

  /** The cone X+. */
  PositiveCone<X> cone();

  /** The linear cost &lt;x, c*&gt;, which is minimised. */
  double cost(X x);

  /** N(A), the directions that keep Ax = b. */
  Subspace<X> nullSpace();

  /** The equations of Ax = b that x fails, as words for the user; empty if it meets them all. */
  List<String> unmetEquations(X x);

  /**
   * The point with these values of the user's variables, and the slack that they leave. Only the
   * program of an {@link io.github.extremal.InfiniteProblem} may leave it out.
   */
  default X point(double[] variables) {
    throw new InputException("a point of this problem is not a list of numbers");
  }

  /** The user's ordinary variables of a point or a direction. By default there are none. */
  default Values variables(X x) {
    return Values.of();
  }

  /** The geometry at a feasible point, with contacts found by the contact tolerance. */
  LocalGeometry<X> geometryAt(X x);
}
