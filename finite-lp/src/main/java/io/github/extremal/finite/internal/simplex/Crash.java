package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.simplex.Basis.Standing;
import io.github.extremal.finite.internal.sparse.LinkedLists;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.plugin.Deadline;

/**
 * A triangular first basis. It takes the equations, sparsest first, and solves each for a variable
 * that appears in none of those before, by preference one that then stays within its bounds.
 */
final class Crash {
  /** A pivot must be at least this share of the largest entry in its row. */
  private static final double SHARE = 0.1;

  private final ScaledForm form;
  private final double[] value;
  private final int[] head;
  private final boolean[] taken;
  private final int[] open;
  private final LinkedLists waiting;

  /** Works in place on the variables' values and on a basis of the rows' own quantities. */
  Crash(ScaledForm form, double[] value, int[] head) {
    this.form = form;
    this.value = value;
    this.head = head;
    taken = new boolean[form.size];
    open = new int[form.m];
    waiting = new LinkedLists(form.n + 1, form.m);
  }

  void run() {
    for (int j = 0; j < form.size; j++) {
      taken[j] = j >= form.n || form.isFixed(j);
      for (int k = form.columns.start[j]; !taken[j] && k < form.columns.start[j + 1]; k++) {
        open[form.columns.index[k]]++;
      }
    }
    for (int i = form.m - 1; i >= 0; i--) {
      if (form.isFixed(form.n + i)) {
        waiting.add(i, open[i]);
      }
    }
    for (int i = waiting.least(); i >= 0; i = waiting.least()) {
      waiting.remove(i);
      solve(i);
    }
  }

  /**
   * Ends a crash by making the free variables basic, each in place of the bounded quantity with the
   * largest pivot. That heeds no bounds, but gives phase 1 a well-conditioned vertex to leave from.
   */
  static void admitFreeVariables(Basis basis) {
    ScaledForm form = basis.form;
    for (int j = 0; j < form.n; j++) {
      if (basis.standing(j) == Standing.BETWEEN && form.isFree(j)) {
        Deadline.poll();
        basis.loadColumn(j);
        int slot = basis.largestEntry(other -> !form.isFree(other));
        if (slot >= 0) {
          int leaving = basis.head[slot];
          double value = basis.value[leaving];
          boolean lower = value - form.lower[leaving] <= form.upper[leaving] - value;
          basis.loadInverseRow(slot);
          if (!basis.exchange(j, slot, lower ? Standing.AT_LOWER : Standing.AT_UPPER)) {
            basis.refactor();
          }
        }
      }
    }
  }

  private void solve(int row) {
    SparseMatrix rows = form.rows;
    value[form.n + row] = form.lower[form.n + row];
    double shortfall = -rows.dot(row, value);
    int best = choose(row, shortfall);
    if (best < 0) {
      return;
    }
    head[row] = rows.index[best];
    value[head[row]] += shortfall / rows.value[best];
    for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
      take(rows.index[k]);
    }
  }

  /** The entry of a row to pivot on, or -1. */
  private int choose(int row, double shortfall) {
    SparseMatrix rows = form.rows;
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = rows.start[row]; k < rows.start[row + 1]; k++) {
      int j = rows.index[k];
      if (!taken[j] && Math.abs(rows.value[k]) >= SHARE) {
        double penalty = penalty(j, value[j] + shortfall / rows.value[k], rows.value[k]);
        if (penalty < least) {
          least = penalty;
          best = k;
        }
      }
    }
    return best;
  }

  /** In falling importance: a violation, the number of bounds, the column's length, its cost. */
  private double penalty(int j, double solved, double entry) {
    boolean violated = solved < form.lower[j] || solved > form.upper[j];
    int bounds =
        (Double.isFinite(form.lower[j]) ? 1 : 0) + (Double.isFinite(form.upper[j]) ? 1 : 0);
    double cost = form.cost[j] / Math.abs(entry);
    double length = form.columns.length(j);
    return ((violated ? 3 : 0) + bounds) * (form.m + 2.0)
        + length
        + cost / (1 + Math.abs(cost)) / 2;
  }

  private void take(int j) {
    if (taken[j]) {
      return;
    }
    taken[j] = true;
    for (int k = form.columns.start[j]; k < form.columns.start[j + 1]; k++) {
      int row = form.columns.index[k];
      open[row]--;
      if (waiting.holds(row)) {
        waiting.remove(row);
        waiting.add(row, open[row]);
      }
    }
  }
}
