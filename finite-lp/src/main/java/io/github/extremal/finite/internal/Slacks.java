package io.github.extremal.finite.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.model.Units;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The coordinates of X: the n variables, then a slack for each finite bound of a row or a variable
 * that is not fixed.
 */
final class Slacks {
  /** Rounding error is reckoned as if some variable were at least so many natural units large. */
  private static final double LEAST_EXTENT = 64;

  final LpModel model;
  final int dimension;

  private final Units units;
  private final int[] quantity;
  private final byte[] sign;

  Slacks(LpModel model, Units units) {
    this.model = model;
    this.units = units;
    quantity = new int[model.n + 2 * model.size()];
    sign = new byte[quantity.length];
    int next = model.n;
    for (int place = 0; place < model.size(); place++) {
      int j = model.shownAt(place);
      for (int side = 1; side >= -1 && !model.isFixed(j); side -= 2) {
        if (Double.isFinite(model.bound(j, side))) {
          quantity[next] = j;
          sign[next++] = (byte) side;
        }
      }
    }
    dimension = next;
  }

  /** The quantity whose slack a coordinate is. */
  int quantity(int coordinate) {
    return quantity[coordinate];
  }

  /** 1 if it is the slack of a lower bound, -1 if of an upper. */
  int sign(int coordinate) {
    return sign[coordinate];
  }

  double bound(int coordinate) {
    return model.bound(quantity[coordinate], sign[coordinate]);
  }

  /** The point of X at which the quantities have these values. */
  Values point(double[] values) {
    return withSlacks(values, k -> sign[k] * (values[quantity[k]] - bound(k)));
  }

  /** The direction in X along which the quantities change so. */
  Values direction(double[] changes) {
    return withSlacks(changes, k -> sign[k] * changes[quantity[k]]);
  }

  /** The point whose variables begin this array, with the given slack at each coordinate. */
  Values withSlacks(double[] variables, IntToDoubleFunction slack) {
    double[] point = new double[dimension];
    Arrays.setAll(point, k -> (k < model.n ? variables[k] : slack.applyAsDouble(k)) + 0.0);
    return Values.of(point);
  }

  /** The rounding error of a point, in natural units. */
  double rounding(double[] x) {
    return Tolerances.ROUNDING * Math.max(LEAST_EXTENT, extent(x));
  }

  /** The size of the largest variable, in natural units. */
  double extent(double[] x) {
    double extent = 0;
    for (int j = 0; j < model.n; j++) {
      extent = Math.max(extent, Math.abs(x[j]) / units.of(j));
    }
    return extent;
  }

  /** The size of the largest variable or slack, in natural units. */
  double size(double[] x) {
    double size = extent(x);
    for (int k = model.n; k < dimension; k++) {
      size = Math.max(size, Math.abs(x[k]) / units.of(quantity[k]));
    }
    return size;
  }

  /** How far a quantity may be from a bound and count as on it. */
  double allowance(int j, double bound, double[] x, double tolerance, double rounding) {
    double terms = model.terms(j, x) + Math.abs(bound);
    return Math.max(tolerance, Tolerances.ROUNDING) * terms + rounding * units.of(j);
  }

  /** The values of all quantities at x, with each that counts as on a bound put exactly there. */
  double[] snapped(double[] x, double tolerance) {
    double rounding = rounding(x);
    double[] values = model.values(x);
    for (int j = 0; j < values.length; j++) {
      double side = model.upper[j] - values[j] >= values[j] - model.lower[j] ? 1 : -1;
      double bound = model.bound(j, side);
      if (Double.isFinite(bound)
          && Math.abs(values[j] - bound) <= allowance(j, bound, x, tolerance, rounding)) {
        values[j] = bound;
      }
    }
    return values;
  }
}
