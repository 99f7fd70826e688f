package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.internal.algebra.Vectors;

/** A hyperplane, by one of its points and its unit normal. */
public final class Hyperplane {
  public final double[] normal;
  private final double[] origin;
  private final Metric metric;

  public Hyperplane(Metric metric, double[] origin, double[] normal) {
    this.metric = metric;
    this.origin = origin;
    this.normal = normal;
  }

  /** The signed distance of a point. */
  public double gap(double[] point) {
    return metric.along(normal, origin, point);
  }

  /** How fast the distance grows along a direction. */
  public double rate(double[] direction) {
    return metric.dot(normal, direction);
  }

  /** Its nearest point. */
  public double[] foot(double[] point) {
    return Vectors.combine(1, point, -gap(point), normal);
  }

  /** The multiple of the normal that is as long as a direction. */
  public double length(double[] direction) {
    return metric.length(direction);
  }
}
