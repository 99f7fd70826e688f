package io.github.extremal.slack.internal.textbook;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.List;
import java.util.Optional;

/** A curve of points that keep some contacts. The cost falls as it leaves the present point. */
interface DescentPath<Z> {
  /**
   * A point of a path. It need not be feasible.
   *
   * @param length the path's parameter
   * @param slope the cosine of the angle between the path and the cost, in the frame
   * @param contacts the contacts that the path keeps
   */
  record Trial<Z>(double length, Point<Z> point, double slope, List<Touch<Z>> contacts) {
    static <Z> Trial<Z> of(
        SlackProgram<Z> program,
        double length,
        double[] x,
        double[] tangent,
        List<Touch<Z>> contacts) {
      double[] cost = program.costInFrame();
      double size = Vectors.norm(cost) * Vectors.norm(tangent);
      double slope = size == 0 ? 0 : Vectors.dot(cost, tangent) / size;
      return new Trial<>(length, program.point(x), slope, contacts);
    }
  }

  /** The largest length; may be infinite. */
  double end();

  /** A length to try first. */
  double guess();

  /** Lengths that differ by this much give the same point but for rounding. */
  double grain();

  /** The point at a length above zero; empty where the path is lost. */
  Optional<Trial<Z>> at(double length);
}
