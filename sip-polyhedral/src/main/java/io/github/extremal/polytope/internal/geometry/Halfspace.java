package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/** The condition normal.s <= offset. */
public record Halfspace(Values normal, double offset) {
  /** Turns -0 into 0, so that equal conditions compare equal. */
  public Halfspace {
    normal = Values.of(Arrays.stream(normal.toDoubleArray()).map(d -> d + 0.0).toArray());
    offset += 0.0;
  }

  /** A lower bound on one coordinate if the sign is -1, an upper bound if it is 1. */
  public static Halfspace bound(int dimension, int axis, int sign, double end) {
    double[] normal = new double[dimension];
    normal[axis] = sign;
    return new Halfspace(Values.of(normal), sign * end);
  }

  /** The one coordinate that it bounds, or -1 if there is no such one. */
  public int axis() {
    int axis = -1;
    for (int i = 0; i < normal.size(); i++) {
      if (normal.get(i) != 0) {
        if (axis >= 0) {
          return -1;
        }
        axis = i;
      }
    }
    return axis;
  }

  /** How far normal.s passes the offset. */
  double excess(double[] s) {
    double excess = -offset;
    for (int i = 0; i < normal.size(); i++) {
      excess = Math.fma(normal.get(i), s[i], excess);
    }
    return excess;
  }

  /** Whether a point meets it, to twice the working precision. */
  boolean holds(double[] s) {
    return Vectors.accurateDot(-offset, normal.toDoubleArray(), s) <= 0;
  }

  /** The sum of the sizes of the terms of {@link #excess}. */
  double terms(double[] s) {
    return Vectors.absDot(normal.toDoubleArray(), s) + Math.abs(offset);
  }

  /** Exactly the same set, with a largest coefficient of 1 if no rounding comes of that. */
  public Halfspace normalised() {
    double largest = Vectors.maxAbs(normal.toDoubleArray());
    boolean exact =
        divides(largest, offset) && normal.stream().allMatch(entry -> divides(largest, entry));
    return exact
        ? new Halfspace(
            Values.of(normal.stream().mapToDouble(entry -> entry / largest).toArray()),
            offset / largest)
        : this;
  }

  private static boolean divides(double divisor, double value) {
    return Math.fma(value / divisor, divisor, -value) == 0;
  }

  /** The condition as a user would write it. */
  public String text(List<String> names) {
    StringBuilder sum = new StringBuilder();
    for (int i = 0; i < normal.size(); i++) {
      double factor = normal.get(i);
      if (factor != 0) {
        sum.append(sum.isEmpty() ? (factor < 0 ? "-" : "") : (factor < 0 ? " - " : " + "));
        sum.append(Math.abs(factor) == 1 ? "" : Math.abs(factor) + "*").append(names.get(i));
      }
    }
    return (sum.isEmpty() ? "0" : sum) + " <= " + offset;
  }
}
