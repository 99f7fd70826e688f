package io.github.extremal.finite.internal.simplex;

import io.github.extremal.Tolerances;
import io.github.extremal.finite.internal.sparse.Factorisation.Use;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.finite.internal.sparse.SparseVector;
import java.util.Arrays;

/** The reduced costs of the nonbasic quantities, with a list of those that break Lemma 2. */
final class Pricing {
  /** A reduced cost below this fraction of its terms may have the wrong sign. */
  private static final double CANCELLATION = 64 * Tolerances.ROUNDING;

  /** A stretch of candidates has this length, and more for each entry of the last pivot row. */
  private static final int STRETCH = 1000;

  private static final int STRETCH_PER_ENTRY = 4;

  final double[] reduced;

  private final Basis basis;
  private final Objective objective;
  private final byte[] inward;
  private final int[] candidates;
  private final boolean[] listed;
  private final SparseVector bySlot;
  private final SparseVector byQuantity;
  private int count;
  private int cursor;
  private double tolerance;

  Pricing(Basis basis, Objective objective) {
    this.basis = basis;
    this.objective = objective;
    inward = basis.inward;
    reduced = new double[inward.length];
    candidates = new int[inward.length];
    listed = new boolean[inward.length];
    bySlot = new SparseVector(basis.form.m);
    byQuantity = new SparseVector(inward.length);
  }

  /** Computes every reduced cost anew from the rows' multipliers. */
  void reset(double[] y, double dualTolerance) {
    SparseMatrix columns = basis.form.columns;
    tolerance = dualTolerance;

    count = 0;
    Arrays.fill(listed, false);
    for (int j = 0; j < reduced.length; j++) {
      double sum = basis.slotOf[j] >= 0 ? 0 : objective.cost[j] - columns.dot(j, y);
      reduced[j] = tolerance == 0 && Math.abs(sum) <= CANCELLATION * columns.terms(j, y) ? 0 : sum;
      consider(j);
    }
  }

  /** Lists a quantity if the cost falls as it leaves its bound. */
  void consider(int j) {
    if (inward[j] * reduced[j] < -tolerance && !listed[j]) {
      listed[j] = true;
      candidates[count++] = j;
    }
  }

  /**
   * The candidate whose squared reduced cost is largest against its weight, or -1. A list so long
   * that reading it would cost more than the pivot is read a stretch at a time.
   */
  int steepest(double[] weight) {
    int best = -1;
    double steepest = -1;
    int wanted = STRETCH + STRETCH_PER_ENTRY * basis.row.count;
    cursor = wanted >= count ? 0 : cursor;
    for (int unread = Math.min(count, wanted); unread > 0 || (best < 0 && count > 0); unread--) {
      cursor = cursor > 0 && cursor <= count ? cursor - 1 : count - 1;
      int j = candidates[cursor];
      double slope = inward[j] * reduced[j];
      if (slope < -tolerance) {
        if (best < 0 || slope * slope > steepest * weight[j]) {
          steepest = slope * slope / weight[j];
          best = j;
        }
      } else {
        listed[j] = false;
        candidates[cursor] = candidates[--count];
      }
    }
    return best;
  }

  /**
   * The candidate of Bland's rule, which is the first, or of Dantzig's, whose reduced cost is
   * largest in the user's units; or -1.
   */
  int plain(boolean bland) {
    int best = -1;
    double largest = -1;
    for (int k = 0; k < count; k++) {
      int j = candidates[k];
      double size = bland ? 0 : Math.abs(reduced[j]) * objective.price(j);
      if (inward[j] * reduced[j] < -tolerance
          && (size > largest || (size == largest && j < best))) {
        largest = size;
        best = j;
      }
    }
    return best;
  }

  /** Takes a candidate off the list until its reduced cost next changes. */
  void setAside(int j) {
    for (int k = 0; k < count; k++) {
      if (candidates[k] == j) {
        candidates[k] = candidates[--count];
        listed[j] = false;
      }
    }
  }

  /** Checks the loaded column's reduced cost against that column. Rounding error becomes zero. */
  double recompute(int j) {
    SparseVector column = basis.column;
    double sum = objective.cost[j];
    double terms = Math.abs(sum);
    for (int k = 0; k < column.count; k++) {
      int slot = column.index[k];
      double term = objective.cost[basis.head[slot]] * column.value[slot];
      sum -= term;
      terms += Math.abs(term);
    }
    reduced[j] = Math.abs(sum) > CANCELLATION * terms ? sum : 0;
    return reduced[j];
  }

  /** Follows an exchange that has just been made, with its row and column still loaded. */
  void exchanged(int entering, int leaving, double pivot) {
    double step = reduced[entering] / pivot;
    subtract(step, basis.row);
    reduced[entering] = 0;
    reduced[leaving] = -step;
    consider(leaving);
  }

  /** Follows the objective's last changes. */
  void costChanged() {
    SparseVector changes = objective.changes;
    bySlot.clear();
    for (int k = 0; k < changes.count; k++) {
      int j = changes.index[k];
      if (basis.slotOf[j] >= 0) {
        bySlot.put(basis.slotOf[j], changes.value[j]);
      } else {
        reduced[j] += changes.value[j];
        consider(j);
      }
    }
    if (bySlot.count > 0) {
      basis.factors.solveTransposed(bySlot, Use.PLAIN);
      basis.nonbasic.multiply(bySlot, byQuantity);
      subtract(1, byQuantity);
    }
  }

  private void subtract(double factor, SparseVector row) {

    for (int k = 0; k < row.count; k++) {
      int j = row.index[k];
      reduced[j] -= factor * row.value[j];
      consider(j);
    }
  }
}
