package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.model.Units;
import io.github.extremal.finite.internal.sparse.SparseMatrix;

/** A model in its natural units, as M v = 0 with bounds on the quantities v, where M = [A, -I]. */
public final class ScaledForm {
  final int n;
  final int m;
  final int size;
  final SparseMatrix columns;
  public final SparseMatrix rows;
  public final double[] lower;
  public final double[] upper;
  public final double[] cost;
  final Units units;

  public ScaledForm(LpModel model, Units units) {
    this.n = model.n;
    this.m = model.m;
    this.size = model.size();
    this.units = units;
    this.columns = scaledColumns(model, units);
    this.rows = columns.transpose(m);
    this.lower = new double[size];
    this.upper = new double[size];
    this.cost = new double[size];
    for (int j = 0; j < size; j++) {
      lower[j] = model.lower[j] / units.of(j);
      upper[j] = model.upper[j] / units.of(j);
      cost[j] = j < n ? model.cost[j] * units.of(j) / units.ofCost(j) : 0;
    }
  }

  boolean isFree(int j) {
    return Double.isInfinite(lower[j]) && Double.isInfinite(upper[j]);
  }

  boolean isFixed(int j) {
    return lower[j] == upper[j];
  }

  /** Scaled values of all quantities, in the user's units. */
  double[] unscaled(double[] values) {
    double[] result = new double[size];
    for (int j = 0; j < size; j++) {
      result[j] = values[j] * units.of(j);
    }
    return result;
  }

  private static SparseMatrix scaledColumns(LpModel model, Units units) {
    SparseMatrix given = model.columns;
    SparseMatrix scaled = new SparseMatrix(model.size(), given.entries() + model.m);
    for (int j = 0; j < model.n; j++) {
      for (int k = given.start[j]; k < given.start[j + 1]; k++) {
        int row = given.index[k];
        scaled.add(row, given.value[k] * (units.of(j) / units.of(model.n + row)));
      }
      scaled.endLine();
    }
    for (int i = 0; i < model.m; i++) {
      scaled.add(i, -1);
      scaled.endLine();
    }
    return scaled;
  }
}
