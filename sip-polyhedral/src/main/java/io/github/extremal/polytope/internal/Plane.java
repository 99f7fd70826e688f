package io.github.extremal.polytope.internal;

import io.github.extremal.internal.algebra.Vectors;

/** A hyperplane, by one of its points and its unit normal. */
final class Plane {
  final double[] normal;
  private final double[] origin;
  private final Metric metric;

  Plane(Metric metric, double[] origin, double[] normal) {
    this.metric = metric;
    this.origin = origin;
    this.normal = normal;
  }

  /** The signed distance of a point. */
  double gap(double[] point) {
    return metric.along(normal, origin, point);
  }

  /** How fast the distance grows along a direction. */
  double rate(double[] direction) {
    return metric.dot(normal, direction);
  }

  /** Its nearest point. */
  double[] foot(double[] point) {
    return Vectors.combine(1, point, -gap(point), normal);
  }

  /** The multiple of the normal that is as long as a direction. */
  double length(double[] direction) {
    return metric.length(direction);
  }
}
