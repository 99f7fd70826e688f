package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.sparse.Factorisation.Use;
import io.github.extremal.finite.internal.sparse.SparseVector;
import java.util.Arrays;

/**
 * Chooses the slot that leaves by dual steepest edge (Forrest and Goldfarb, 1992): the largest
 * violation against the length of its row of the basis's inverse.
 */
final class DualPricing {
  /** A stretch of candidates has this length, and one more for each entry of the last column. */
  private static final int STRETCH = 200;

  /** Keeps a weight positive when its update cancels. */
  private static final double LEAST_WEIGHT = 1e-4;

  /** The exact update may take this many times the entries of the pivots' own rows and columns. */
  private static final int EXACT_SHARE = 4;

  private final Basis basis;
  private final double tolerance;
  private final double[] weight;
  private final double[] squaredViolation;
  private final int[] candidates;
  private final boolean[] listed;
  private final SparseVector overlap;
  private int count;
  private int cursor;

  /** The entries of the last exact update that the pivots since have not yet paid for. */
  private int debt;

  /** All weights begin at 1, which is exact for the slacks. Others are mended when chosen. */
  DualPricing(Basis basis, double tolerance) {
    this.basis = basis;
    this.tolerance = tolerance;
    int m = basis.form.m;
    weight = new double[m];
    squaredViolation = new double[m];
    candidates = new int[m];
    listed = new boolean[m];
    overlap = new SparseVector(m);
    Arrays.fill(weight, 1);
  }

  /** How far a slot's quantity is above its bounds or, if negative, below them. */
  double violation(int slot) {
    int j = basis.head[slot];
    double value = basis.value[j];
    double below = value - basis.form.lower[j];
    double above = value - basis.form.upper[j];
    return below < 0 ? below : above > 0 ? above : 0;
  }

  /** Takes note of a slot's value. */
  void consider(int slot) {
    double violation = violation(slot);
    boolean violated = Math.abs(violation) > tolerance;
    squaredViolation[slot] = violated ? violation * violation : 0;
    if (violated && !listed[slot]) {
      listed[slot] = true;
      candidates[count++] = slot;
    }
  }

  /** The slot that leaves, with its row of the inverse loaded; -1 if no bound is violated. */
  int leaving() {
    int slot = steepest();
    if (slot >= 0) {
      basis.loadInverseRow(slot);
      weight[slot] = squaredLength(basis.inverseRow);
    }
    return slot;
  }

  /**
   * Updates the weights for the exchange of the loaded row and column, before it is made. The exact
   * update needs one more solve, which a variable that is in every row makes far dearer than the
   * pivot. It then takes turns with Devex's estimate.
   */
  void exchanging(int leaving) {
    SparseVector inverseRow = basis.inverseRow;
    SparseVector column = basis.column;
    debt = Math.max(0, debt - EXACT_SHARE * (column.count + basis.row.count) - STRETCH);
    boolean exact = debt == 0;
    overlap.clear();
    if (exact) {
      for (int k = 0; k < inverseRow.count; k++) {
        overlap.put(inverseRow.index[k], inverseRow.value[inverseRow.index[k]]);
      }
      basis.factors.solve(overlap, Use.PLAIN);
      debt = overlap.count;
    }
    double inverse = 1 / column.value[leaving];
    double own = weight[leaving];
    for (int k = 0; k < column.count; k++) {
      int slot = column.index[k];
      double ratio = column.value[slot] * inverse;
      double updated =
          exact ? weight[slot] + ratio * (ratio * own - 2 * overlap.value[slot]) : weight[slot];
      double least = exact ? LEAST_WEIGHT : ratio * ratio * own;
      weight[slot] = updated > least ? updated : least;
    }
    weight[leaving] = Math.max(LEAST_WEIGHT, own * inverse * inverse);
  }

  /** A list so long that reading it would cost more than the pivot is read a stretch at a time. */
  private int steepest() {
    int best = -1;
    double steepest = 0;
    int wanted = STRETCH + basis.column.count + basis.row.count;
    cursor = wanted >= count ? 0 : cursor;
    for (int unread = Math.min(count, wanted); unread > 0 || (best < 0 && count > 0); unread--) {
      cursor = cursor > 0 && cursor <= count ? cursor - 1 : count - 1;
      int slot = candidates[cursor];
      if (squaredViolation[slot] == 0) {
        listed[slot] = false;
        candidates[cursor] = candidates[--count];
      } else if (best < 0 || squaredViolation[slot] > steepest * weight[slot]) {
        steepest = squaredViolation[slot] / weight[slot];
        best = slot;
      }
    }
    return best;
  }

  private static double squaredLength(SparseVector v) {
    double sum = 0;
    for (int k = 0; k < v.count; k++) {
      sum += v.value[v.index[k]] * v.value[v.index[k]];
    }
    return sum;
  }
}
