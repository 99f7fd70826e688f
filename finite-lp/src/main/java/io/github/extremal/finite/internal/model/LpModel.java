package io.github.extremal.finite.internal.model;

import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Minimise c.x with bounds on x and on Ax, in the user's units. Nobody changes its arrays.
 *
 * <p>The n variables and the m rows are numbered together, the variables first, and are called
 * quantities. A bound is a bound on a quantity, whichever kind it is.
 */
public final class LpModel {
  public final int n;
  public final int m;
  public final List<String> variables;
  public final List<String> rowNames;
  public final SparseMatrix rows;
  public final SparseMatrix columns;
  public final double[] lower;
  public final double[] upper;
  public final double[] cost;

  /** Takes over the arrays: n + m bounds of each kind, and n costs. */
  public LpModel(
      List<String> variables,
      List<String> rowNames,
      SparseMatrix columns,
      double[] lower,
      double[] upper,
      double[] cost) {
    this.n = variables.size();
    this.m = rowNames.size();
    this.variables = List.copyOf(variables);
    this.rowNames = List.copyOf(rowNames);
    this.rows = columns.transpose(m);
    this.columns = columns;
    this.lower = lower;
    this.upper = upper;
    this.cost = cost;
  }

  /** The same matrix and names with other bounds and costs. */
  public LpModel with(double[] newLower, double[] newUpper, double[] newCost) {
    return new LpModel(variables, rowNames, columns, newLower, newUpper, newCost);
  }

  /** The number of quantities. */
  public int size() {
    return n + m;
  }

  public boolean isFixed(int quantity) {
    return lower[quantity] == upper[quantity];
  }

  /** The lower bound for a positive sign, else the upper. */
  public double bound(int quantity, double sign) {
    return sign > 0 ? lower[quantity] : upper[quantity];
  }

  /** A quantity's value, from those of the variables. */
  public double value(int quantity, double[] x) {
    return quantity < n ? x[quantity] : rows.dot(quantity - n, x);
  }

  /** The sum of the sizes of that value's terms. */
  public double terms(int quantity, double[] x) {
    return quantity < n ? Math.abs(x[quantity]) : rows.terms(quantity - n, x);
  }

  /** The values of all quantities, from those of the variables. */
  public double[] values(double[] x) {
    double[] values = Arrays.copyOf(x, size());
    for (int i = 0; i < m; i++) {
      values[n + i] = rows.dot(i, x);
    }
    return values;
  }

  /** Adds a multiple of a quantity's coefficients to a vector of length n. */
  public void addGradient(int quantity, double factor, double[] sum) {
    if (quantity < n) {
      sum[quantity] += factor;
      return;
    }
    for (int k = rows.start[quantity - n]; k < rows.start[quantity - n + 1]; k++) {
      sum[rows.index[k]] += factor * rows.value[k];
    }
  }

  public double costOf(double[] x) {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += cost[j] * x[j];
    }
    return sum;
  }

  /** The sum of the sizes of the cost's terms. */
  public double costTerms(double[] x) {
    return Vectors.absDot(cost, x);
  }

  /** The value within a quantity's bounds that is nearest to the given one, never minus zero. */
  public double clamp(int quantity, double value) {
    return Math.max(lower[quantity], Math.min(upper[quantity], value)) + 0.0;
  }

  /** The quantity at a place in the order that users see: the rows, then the variables. */
  public int shownAt(int place) {
    return place < m ? n + place : place - m;
  }
}
