package io.github.extremal.measure.internal.form;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The condition normal.s &lt;= offset, or normal.s &lt; offset if it is open.
 *
 * <p>A point counts as on a slanted wall if it is to within the rounding of its own coordinates.
 */
public record Wall(Values normal, double offset, boolean slanted, boolean open) {
  /** The closed wall sign * s[axis] &lt;= sign * limit. */
  static Wall bound(int dimension, int axis, int sign, double limit) {
    double[] normal = new double[dimension];
    normal[axis] = sign;
    return new Wall(Values.of(normal), sign * limit, false, false);
  }

  /** The walls of the box between two corners, which may be infinite. */
  public static List<Wall> box(double[] lower, double[] upper) {
    List<Wall> walls = new ArrayList<>();
    for (int i = 0; i < lower.length; i++) {
      walls.add(bound(lower.length, i, -1, lower[i]));
      walls.add(bound(lower.length, i, 1, upper[i]));
    }
    walls.removeIf(wall -> wall.offset == Double.POSITIVE_INFINITY);
    return walls;
  }

  /** The walls of an interval or a polytope. */
  static List<Wall> of(IndexSet set) {
    if (!(set instanceof Polytope polytope) || set.names().size() == 1) {
      return box(set.lower().toDoubleArray(), set.upper().toDoubleArray());
    }
    List<Wall> walls = new ArrayList<>();
    List<Values> normals = polytope.normals();
    for (int j = 0; j < normals.size(); j++) {
      double[] normal = normals.get(j).toDoubleArray();
      double offset = polytope.offsets().get(j);
      int[] axes = IntStream.range(0, normal.length).filter(i -> normal[i] != 0).toArray();
      if (axes.length == 1) {
        double entry = normal[axes[0]];
        walls.add(bound(normal.length, axes[0], entry > 0 ? 1 : -1, offset / entry));
      } else if (axes.length > 1) {
        walls.add(new Wall(normals.get(j), offset, true, false));
      }
    }
    return walls;
  }

  /** The condition that holds exactly where this one fails. */
  Wall opposite() {
    return new Wall(Values.of(Vectors.scale(-1, normal.toDoubleArray())), -offset, slanted, !open);
  }

  public boolean admits(double[] s) {
    return open ? excess(s) < -rounding(s) : excess(s) <= rounding(s);
  }

  /**
   * Whether a point is on the wall, or as near to it as rounding lets a point of either side be.
   */
  public boolean touches(double[] s) {
    return Math.abs(excess(s))
        <= 8 * rounding(s) + Math.max(4 * Math.ulp(offset), Double.MIN_NORMAL);
  }

  /** The point itself if the wall admits it, and otherwise the nearest one that it does. */
  double[] project(double[] s) {
    if (admits(s)) {
      return s;
    }
    double[] n = normal.toDoubleArray();
    double inside = open ? Math.max(2 * rounding(s) + Math.ulp(offset), Double.MIN_NORMAL) : 0;
    return Vectors.combine(1, s, -(excess(s) + inside) / Vectors.dot(n, n), n);
  }

  private double rounding(double[] s) {
    return slanted
        ? Tolerances.ROUNDING * (Math.abs(offset) + Vectors.absDot(normal.toDoubleArray(), s))
        : 0;
  }

  /** normal.s - offset. */
  public double excess(double[] s) {
    double sum = -offset;
    for (int i = 0; i < s.length; i++) {
      sum += normal.get(i) * s[i];
    }
    return sum;
  }
}
