package io.github.extremal.finite.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.simplex.PivotTolerances;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.finite.internal.warm.IncrementalLp;
import java.util.Arrays;
import java.util.Optional;

/**
 * The least change to a point that brings every row within the tolerance.
 *
 * <p>Dependent rows with rounded data have no exact solution. A basis leaves their whole
 * discrepancy in one row, whose terms may be too small to bear it. The correction shares it out. It
 * is the optimum of a linear program, in which each variable has a rise and a fall.
 */
final class LeastChange {
  /** A variable may change by this fraction of its size and its unit: it stays at its vertex. */
  private static final double REACH = 1e-8;

  /** The share of the contact tolerance that a row may use. The rest is left for rounding. */
  private static final double SHARE = 0.5;

  private LeastChange() {}

  /** The corrected values of the variables, if they are within reach. They are not yet checked. */
  static Optional<double[]> of(FiniteProgram program, double[] values) {
    LpModel model = program.model;
    double[] x = new double[model.n];
    double[] reach = new double[model.n];
    IncrementalLp lp = new IncrementalLp();
    for (int j = 0; j < model.n; j++) {
      x[j] = model.clamp(j, values[j]);
      reach[j] = REACH * (Math.abs(x[j]) + program.units.of(j));
      if (!Double.isFinite(x[j])) {
        return Optional.empty();
      }
      lp.addVariable(0, Math.min(reach[j], model.upper[j] - x[j]), 1 / reach[j]);
      lp.addVariable(0, Math.min(reach[j], x[j] - model.lower[j]), 1 / reach[j]);
    }
    for (int j = model.n; j < model.size(); j++) {
      double value = model.value(j, x);
      double allowed = SHARE * program.setting.tolerances().contact() * model.terms(j, x);
      double least = model.lower[j] - value - allowed;
      double most = model.upper[j] - value + allowed;
      double range = model.terms(j, reach);
      if (!(least <= range && most >= -range)) {
        return Optional.empty();
      }
      addRow(
          lp,
          model.rows,
          j - model.n,
          least < -range ? Double.NEGATIVE_INFINITY : least,
          most > range ? Double.POSITIVE_INFINITY : most);
    }
    lp.setTolerances(Tolerances.EPSILON, PivotTolerances.USUAL.dual());
    lp.solve();
    double[] change = lp.x();
    Arrays.setAll(x, j -> x[j] + (change[2 * j] - change[2 * j + 1]));
    return Optional.of(x);
  }

  /** Adds a row of the model, as a row in the rises and the falls. */
  private static void addRow(
      IncrementalLp lp, SparseMatrix rows, int i, double least, double most) {
    int[] changes = new int[2 * rows.length(i)];
    double[] entries = new double[changes.length];
    Arrays.setAll(changes, k -> 2 * rows.index[rows.start[i] + k / 2] + k % 2);
    Arrays.setAll(entries, k -> (k % 2 == 0 ? 1 : -1) * rows.value[rows.start[i] + k / 2]);
    lp.addRow(changes, entries, least, most);
  }
}
