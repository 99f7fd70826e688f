package io.github.extremal.sip.internal.precision.model;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary row, or a constraint at one place, written as a.x &gt;= b or a.x = b. Only a {@link
 * BallProblem} makes one, so every feasible point satisfies it, if it is certain.
 */
public final class BallRow {
  public final String name;

  /** The number of its semi-infinite constraint, or -1 minus its number among the ordinary rows. */
  public final int origin;

  /** The part of that constraint which it belongs to; null for an ordinary row. */
  final @Nullable BallConstraint side;

  /** In the coordinates of that part. */
  public final List<Ball> place;

  public final BallVector a;
  public final Ball b;
  public final boolean equality;

  /** Whether the place is known to be in the index set. On a flat polytope it may not be. */
  public final boolean certain;

  BallRow(
      String name,
      int origin,
      @Nullable BallConstraint side,
      List<Ball> place,
      BallVector a,
      Ball b,
      boolean equality,
      boolean certain) {
    this.name = name;
    this.origin = origin;
    this.side = side;
    this.place = place;
    this.a = a;
    this.b = b;
    this.equality = equality;
    this.certain = certain;
  }

  public boolean isOrdinary() {
    return origin < 0;
  }

  /** The part of a semi-infinite constraint that a row which is not ordinary belongs to. */
  public BallConstraint side() {
    return Objects.requireNonNull(side);
  }

  /** A copy of the place. */
  public Ball[] at() {
    return place.toArray(new Ball[0]);
  }

  /** Whether all its numbers are known. At a singularity they are not. */
  public boolean isBounded() {
    boolean bounded = b.isBounded();
    for (int k = 0; k < a.size(); k++) {
      bounded &= a.entry(k).isBounded();
    }
    return bounded;
  }

  public Ball slack(Ball[] x) {
    return a.dot(x).minus(b);
  }

  /** A bound on the error of its slack, for variables of these sizes. */
  public double error(double[] sizes) {
    double error = b.radius();
    for (int k = 0; k < a.size(); k++) {
      error += a.entry(k).radius() * sizes[a.position(k)];
    }
    return error;
  }

  /** The sum of the sizes of its terms, for variables of these sizes. */
  public double terms(double[] sizes) {
    return a.size(sizes) + Math.abs(b.value());
  }
}
