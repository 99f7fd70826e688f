package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lengths and angles in units that make a polytope about as wide as 1 in every direction. The box
 * around it becomes a unit cube, and a direction in which it is still thin is stretched. Immutable.
 */
public final class Metric {
  /** A polytope is thin across a facet if it is narrower than this there, in its unit cube. */
  private static final double THIN = 1.0 / 16;

  /** A direction that leaves a face at no more than this angle runs along it but for rounding. */
  public static final double ALONG = Math.sqrt(Tolerances.EPSILON);

  private final double[] lower;
  private final double[] upper;

  /** One over each side of the box, or zero where the box is flat. */
  private final double[] scales;

  /** The normals of thin directions, each divided by the polytope's width along it. */
  private final double[][] stretches;

  private final double coarseness;

  /** The metric of a bounded hull that is not empty. */
  public Metric(Hull hull) {
    lower = hull.corner(-1);
    upper = hull.corner(1);
    scales = new double[lower.length];
    Arrays.setAll(scales, i -> upper[i] > lower[i] ? 1 / (upper[i] - lower[i]) : 0);
    stretches = thinDirections(hull);
    double[] reach = hull.reach();
    double worst = 1;
    for (int i = 0; i < scales.length; i++) {
      worst = Math.max(worst, reach[i] * scales[i]);
    }
    for (double[] stretch : stretches) {
      worst = Math.max(worst, Vectors.absDot(stretch, reach));
    }
    coarseness = worst;
  }

  /** A normal that is nearly a combination of those already taken adds nothing, and is left out. */
  private double[][] thinDirections(Hull hull) {
    List<double[]> thin = new ArrayList<>();
    RowSpace taken = new RowSpace(scales.length);
    for (int j = 0; j < hull.conditions().size(); j++) {
      double[] normal = hull.conditions().get(j).normal().toDoubleArray();
      double[] inCube = new double[normal.length];
      Arrays.setAll(inCube, i -> normal[i] * (upper[i] - lower[i]));
      double width = hull.width(j);
      double thinnest = THIN * Vectors.norm(inCube);
      if (width > 0 && width < thinnest && taken.add(inCube, thinnest)) {
        thin.add(Vectors.scale(1 / width, normal));
      }
    }
    return thin.toArray(new double[0][]);
  }

  /** The spacing of doubles in these units, over their spacing at 1. */
  public double coarseness() {
    return coarseness;
  }

  /** Whether rounding a point moves it by more than the rounding error of the polytope's width. */
  public boolean isCoarse() {
    return coarseness * Tolerances.EPSILON > Tolerances.ROUNDING;
  }

  /** No two points of the polytope are further apart than this. */
  public double diameter() {
    return Math.sqrt(scales.length + stretches.length);
  }

  public double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < scales.length; i++) {
      sum += (a[i] * scales[i]) * (b[i] * scales[i]);
    }
    for (double[] stretch : stretches) {
      sum += Vectors.dot(stretch, a) * Vectors.dot(stretch, b);
    }
    return sum;
  }

  /** The component of point - origin along a unit direction. */
  public double along(double[] direction, double[] origin, double[] point) {
    double sum = 0;
    for (int i = 0; i < scales.length; i++) {
      sum += (direction[i] * scales[i]) * ((point[i] - origin[i]) * scales[i]);
    }
    for (double[] stretch : stretches) {
      sum += Vectors.dot(stretch, direction) * rise(stretch, origin, point);
    }
    return sum;
  }

  private static double rise(double[] normal, double[] from, double[] to) {
    double sum = 0;
    for (int i = 0; i < normal.length; i++) {
      sum += normal[i] * (to[i] - from[i]);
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
    for (double[] stretch : stretches) {
      double side = rise(stretch, a, b);
      sum += side * side;
    }
    return Math.sqrt(sum);
  }

  /**
   * A number to sort points by. Those of two points differ by no more than their distance, and the
   * nodes of a grid seldom share one.
   */
  public double sortKey(double[] point) {
    double key = 0;
    for (int i = 0; i < scales.length; i++) {
      key += (point[i] - lower[i]) * scales[i] / Math.sqrt(scales.length + i * Math.PI);
    }
    return key;
  }

  /** The orthogonal projection of a direction on the span of an orthonormal basis. */
  public double[] project(double[][] basis, double[] direction) {
    double[] part = new double[direction.length];
    for (double[] unit : basis) {
      Vectors.addTo(part, dot(unit, direction), unit);
    }
    return part;
  }

  /**
   * The unit vector along the part of a direction that is at right angles to an orthonormal basis.
   *
   * @param negligible an entry that is no more than this share of the whole is set to zero
   */
  public double[] normalTo(double[][] basis, double[] direction, double negligible) {
    double[] rest = direction.clone();
    for (int pass = 0; pass < 2; pass++) {
      for (double[] unit : basis) {
        Vectors.addTo(rest, -dot(unit, rest), unit);
      }
    }
    double length = length(rest);
    for (int i = 0; i < rest.length; i++) {
      rest[i] = Math.abs(rest[i]) * scales[i] <= negligible * length ? 0 : rest[i] / length;
    }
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
