package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.internal.algebra.Vectors;

/** A hyperplane, by one of its points and its unit normal. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record Hyperplane(Metric metric, double[] origin, double[] normal) {
  /** The signed distance of a point. */
  public double gap(double[] point) {
    return metric.along(normal, origin, point);
  }

  /** Its nearest point. */
  public double[] foot(double[] point) {
    return Vectors.combine(1, point, -gap(point), normal);
  }
}
