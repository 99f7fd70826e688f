package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;

/** Lengths and angles in the units that make the box around a polytope a unit cube. */
public final class Metric {
  private final double[] lower;
  private final double[] upper;

  /** One over each side of the box, or zero where the box is flat. */
  private final double[] scales;

  private final double coarseness;

  Metric(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    this.scales = new double[lower.length];
    double worst = 1;
    for (int i = 0; i < scales.length; i++) {
      scales[i] = upper[i] > lower[i] ? 1 / (upper[i] - lower[i]) : 0;
      worst = Math.max(worst, Math.max(-lower[i], upper[i]) * scales[i]);
    }
    this.coarseness = worst;
  }

  /** The spacing of doubles in these units, over their spacing at 1. */
  public double coarseness() {
    return coarseness;
  }

  public double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < scales.length; i++) {
      sum += (a[i] * scales[i]) * (b[i] * scales[i]);
    }
    return sum;
  }

  /** The component of point - origin along a unit direction. */
  public double along(double[] direction, double[] origin, double[] point) {
    double sum = 0;
    for (int i = 0; i < scales.length; i++) {
      sum += (direction[i] * scales[i]) * ((point[i] - origin[i]) * scales[i]);
    }
    return sum;
  }

  public double length(double[] direction) {
    return Math.sqrt(dot(direction, direction));
  }

  public double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < scales.length; i++) {
      double side = (a[i] - b[i]) * scales[i];
      sum += side * side;
    }
    return Math.sqrt(sum);
  }

  /** The unit vector along the part of a direction that is at right angles to a basis. */
  public double[] normalTo(double[][] basis, double[] direction, double negligible) {
    double[] rest = direction.clone();
    for (int pass = 0; pass < 2; pass++) {
      for (double[] unit : basis) {
        Vectors.addTo(rest, -dot(unit, rest), unit);
      }
    }
    double length = length(rest);
    Arrays.setAll(
        rest, i -> Math.abs(rest[i]) * scales[i] <= negligible * length ? 0 : rest[i] / length);
    return rest;
  }

  /** Moves a point into the box, in place. */
  double[] clamp(double[] point) {
    for (int i = 0; i < point.length; i++) {
      point[i] = Math.max(lower[i], Math.min(upper[i], point[i]));
    }
    return point;
  }
}
