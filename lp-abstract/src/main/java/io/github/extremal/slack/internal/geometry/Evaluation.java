package io.github.extremal.slack.internal.geometry;

import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.List;

/**
 * A functional that evaluates the slack, or a derivative of it, at a place in a continuum. The
 * place can move, which is what Newton's method, the paper's steps and the refinement of a measure
 * need.
 */
public interface Evaluation<Z> extends Functional<Z> {
  /** A functional of such a slack, as what it is. */
  static <Z> Evaluation<Z> of(Functional<Z> functional) {
    return (Evaluation<Z>) functional;
  }

  /** The size of its terms on a slack, to which its rounding error is in proportion. */
  double size(Z slack);

  /** The contact at this local minimum, which is known to be one. */
  Touch<Z> contact(Z slack, double tolerance);

  /**
   * Whether a slack's first derivative here beyond some order has the sign that makes it negative
   * nearby.
   */
  boolean turnsDown(Z slack, int order);

  /** For a derivative, the direction along which it is taken. Not to be changed. */
  double[] direction();

  /** The value at the local minimum of a slack that lies downhill from this place. */
  Evaluation<Z> descend(Z slack);

  /**
   * The first derivatives along the directions in which a local minimum here can move, the paper's
   * G. They are orthonormal in the slack's Hessian.
   */
  List<Evaluation<Z>> slopes(Z slack);

  /** The value after a move of some length along each of these {@link #slopes}. */
  Evaluation<Z> slide(List<Evaluation<Z>> slopes, double[] lengths);

  /** The value at a share of the way to another place of the same constraint. */
  Evaluation<Z> towards(Evaluation<Z> other, double share);

  /** The distance to another place, as a share of the index set; infinite on another constraint. */
  double distance(Evaluation<Z> other);

  /** The factor that takes its value back to the user's units, if the constraint was rescaled. */
  double divisor();
}
