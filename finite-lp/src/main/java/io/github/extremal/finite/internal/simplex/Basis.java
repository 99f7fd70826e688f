package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.sparse.Factorisation;
import io.github.extremal.finite.internal.sparse.Factorisation.Use;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.finite.internal.sparse.SparseVector;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A solution of M v = 0, and m basic quantities that follow when the others move.
 *
 * <p>A quantity keeps its value when it leaves the basis, even if that misses its bound by the
 * ratio test's tolerance. So an exchange never disturbs the equations, nor raises the cost.
 */
final class Basis {
  /** Where a quantity stands. */
  enum Standing {
    BASIC,
    AT_LOWER,
    AT_UPPER,
    FIXED,
    /** It is nonbasic but not at a bound, so purification has still to move it. */
    BETWEEN,
    /** It is nonbasic, and moves along a line that was factored out. */
    LINE
  }

  /** An entry of the tableau below this, or this fraction of a large column, adds no rank. */
  static final double DEPENDENT = 1e-9;

  /** A pivot, as its row and its column give it, may differ by this fraction. */
  private static final double AGREEMENT = 1e-7;

  final ScaledForm form;
  final Factorisation factors;
  final double[] value;
  final int[] head;
  final int[] slotOf;
  final NonbasicRows nonbasic;

  /** The way in which each quantity may leave its bound: 1, -1, or 0 if it cannot. */
  final byte[] inward;

  /** The tableau's column of the entering quantity, by slot. */
  final SparseVector column;

  /** The tableau's row of the leaving slot, by quantity. */
  final SparseVector row;

  /** The leaving slot's row of the basis's inverse. */
  final SparseVector inverseRow;

  /** How rows and columns of the tableau are solved for. */
  Use use = Use.PIVOT;

  private final Standing[] standing;
  private int firstBetween;
  private boolean fresh;

  /** Takes over the values and the basic quantities. Nothing is factored yet. */
  Basis(ScaledForm form, Factorisation factors, double[] value, int[] head) {
    this.form = form;
    this.factors = factors;
    this.value = value;
    this.head = head;
    slotOf = new int[form.size];
    nonbasic = new NonbasicRows(form);
    inward = new byte[form.size];
    column = new SparseVector(form.m);
    row = new SparseVector(form.size);
    inverseRow = new SparseVector(form.m);
    standing = new Standing[form.size];
    Arrays.fill(standing, Standing.BASIC);
    Arrays.fill(slotOf, -1);
    for (int slot = 0; slot < form.m; slot++) {
      slotOf[head[slot]] = slot;
    }
    for (int j = 0; j < form.size; j++) {
      if (slotOf[j] < 0) {
        release(j, standingOfValue(j));
      }
    }
  }

  Standing standing(int j) {
    return standing[j];
  }

  /** Changes the standing of a quantity that stays nonbasic. */
  void stand(int j, Standing where) {
    standing[j] = where;
    inward[j] = (byte) (where == Standing.AT_LOWER ? 1 : where == Standing.AT_UPPER ? -1 : 0);
    if (where == Standing.BETWEEN) {
      firstBetween = Math.min(firstBetween, j);
    }
  }

  /** The first nonbasic quantity that is between its bounds, or -1. */
  int firstBetween() {
    while (firstBetween < form.size && standing[firstBetween] != Standing.BETWEEN) {
      firstBetween++;
    }
    return firstBetween < form.size ? firstBetween : -1;
  }

  /** 1 if a quantity is above its bounds by more than the tolerance, -1 if below, else 0. */
  int violation(int j, double tolerance) {
    return value[j] > form.upper[j] + tolerance ? 1 : value[j] < form.lower[j] - tolerance ? -1 : 0;
  }

  /** Whether no exchange has happened since the basis was factored. */
  boolean isFresh() {
    return fresh;
  }

  /**
   * Factors the basis, unless it is fresh.
   *
   * @return false if it was singular, so that some quantities had to leave
   */
  boolean refactor() {
    if (fresh) {
      return true;
    }
    int[] before = head.clone();
    factors.factor(form.columns, head);
    fresh = true;
    for (int slot = 0; slot < form.m; slot++) {
      if (head[slot] != before[slot]) {
        release(before[slot], standingOfValue(before[slot]));
      }
    }
    for (int slot = 0; slot < form.m; slot++) {
      if (head[slot] != before[slot]) {
        admit(head[slot], slot);
      }
    }
    return Arrays.equals(before, head);
  }

  void loadColumn(int j) {
    SparseMatrix columns = form.columns;
    column.clear();
    for (int k = columns.start[j]; k < columns.start[j + 1]; k++) {
      column.put(columns.index[k], columns.value[k]);
    }
    factors.solve(column, use);
  }

  void loadRow(int slot) {
    loadInverseRow(slot);
    nonbasic.multiply(inverseRow, row);
  }

  /** Does as much of {@link #loadRow} as an exchange needs. */
  void loadInverseRow(int slot) {
    inverseRow.clear();
    inverseRow.put(slot, 1);
    factors.solveTransposed(inverseRow, use);
  }

  /**
   * Whether the loaded column of a quantity and the loaded row of a slot agree where they cross.
   */
  boolean isPivotTrusted(int j, int slot) {
    return Math.abs(column.value[slot] - row.value[j]) <= AGREEMENT * Math.abs(column.value[slot]);
  }

  /** The slot of the loaded column's largest entry among some quantities; -1 if it adds no rank. */
  int largestEntry(IntPredicate among) {
    int best = -1;
    double largest = 1;
    for (int k = 0; k < column.count; k++) {
      int slot = column.index[k];
      double size = Math.abs(column.value[slot]);
      largest = Math.max(largest, size);
      if ((best < 0 || size > Math.abs(column.value[best])) && among.test(head[slot])) {
        best = slot;
      }
    }
    return best >= 0 && Math.abs(column.value[best]) > DEPENDENT * largest ? best : -1;
  }

  /** Changes the quantity whose column is loaded. The basic ones follow. */
  void move(int j, double change) {
    if (change == 0) {
      return;
    }
    value[j] += change;
    for (int k = 0; k < column.count; k++) {
      int slot = column.index[k];
      value[head[slot]] -= change * column.value[slot];
    }
  }

  /**
   * Puts the quantity whose column is loaded in the slot whose row is loaded.
   *
   * @param where the bound at which the slot's quantity leaves
   * @return false if the basis must be factored anew
   */
  boolean exchange(int j, int slot, Standing where) {
    release(head[slot], where);
    admit(j, slot);
    fresh = false;
    return factors.replace(slot, j, column.value[slot]);
  }

  /**
   * Puts a nonbasic quantity exactly on its bound, or at zero on its line, where no digits are lost
   * to cancellation. The basic ones do not follow.
   */
  void snap(int j) {
    if (standing[j] == Standing.AT_UPPER) {
      value[j] = form.upper[j];
    } else if (standing[j] == Standing.AT_LOWER || standing[j] == Standing.FIXED) {
      value[j] = form.lower[j];
    } else if (standing[j] == Standing.LINE) {
      value[j] = 0;
    }
  }

  private Standing standingOfValue(int j) {
    if (value[j] <= form.lower[j]) {
      return Standing.AT_LOWER;
    }
    return value[j] >= form.upper[j] ? Standing.AT_UPPER : Standing.BETWEEN;
  }

  private void release(int j, Standing where) {
    slotOf[j] = -1;
    stand(j, form.isFixed(j) ? Standing.FIXED : where);
    if (!form.isFixed(j)) {
      nonbasic.add(j);
    }
  }

  private void admit(int j, int slot) {
    if (!form.isFixed(j)) {
      nonbasic.remove(j);
    }
    stand(j, Standing.BASIC);
    head[slot] = j;
    slotOf[j] = slot;
  }
}
