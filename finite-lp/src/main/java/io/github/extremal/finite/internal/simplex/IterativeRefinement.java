package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.sparse.Factorisation.Use;
import io.github.extremal.finite.internal.sparse.SparseVector;

/** Solves with a basis to the last digit, by iterative refinement. It leaves the basis alone. */
final class IterativeRefinement {
  /** One round to solve, and two to correct. */
  static final int ROUNDS = 3;

  private final Basis basis;
  private final ScaledForm form;
  private final SparseVector residual;

  IterativeRefinement(Basis basis) {
    this.basis = basis;
    this.form = basis.form;
    this.residual = new SparseVector(form.m);
  }

  /** Corrects the basic entries of v so that M v = 0. */
  void complete(double[] v, int rounds) {
    for (int round = 0; round < rounds; round++) {
      residual.clear();
      for (int i = 0; i < form.m; i++) {
        list(i, form.rows.shortfall(i, v, 0));
      }
      if (residual.count == 0) {
        return;
      }
      basis.factors.solve(residual, Use.EXACT);
      for (int k = 0; k < residual.count; k++) {
        v[basis.head[residual.index[k]]] += residual.value[residual.index[k]];
      }
    }
  }

  /** The multipliers y of the rows, for which y M is the cost on the basic quantities. */
  double[] multipliers(double[] cost, int rounds) {
    double[] y = new double[form.m];
    for (int round = 0; round < rounds; round++) {
      residual.clear();
      for (int slot = 0; slot < form.m; slot++) {
        int j = basis.head[slot];
        list(slot, round == 0 ? cost[j] : form.columns.shortfall(j, y, cost[j]));
      }
      basis.factors.solveTransposed(residual, Use.EXACT);
      for (int k = 0; k < residual.count; k++) {
        y[residual.index[k]] += residual.value[residual.index[k]];
      }
    }
    return y;
  }

  private void list(int place, double entry) {
    if (entry != 0) {
      residual.put(place, entry);
    }
  }
}
