package io.github.extremal.finite.internal.presolve;

import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.model.Units;
import io.github.extremal.finite.internal.simplex.ScaledForm;
import io.github.extremal.finite.internal.sparse.LinkedLists;
import java.util.Arrays;

/**
 * A model in natural units, as equations in bounded quantities, from which quantities are taken out
 * one by one. Row i begins as a.x - v = 0, where v is its own quantity, its slack.
 */
final class ShrinkingSystem {
  final int n;
  final int m;
  final LinkedMatrix matrix;
  final LinkedLists rows;
  final LinkedLists columns;
  final double[] lower;
  final double[] upper;
  final double[] cost;
  final double[] rightSide;

  /** The quantities that were taken out. */
  final boolean[] gone;

  /** For each row, the finite terms of its least and its greatest value, and how many are not. */
  private final double[] sum;

  private final int[] infinite;
  private final double[] largest;
  private final boolean[] known;

  ShrinkingSystem(LpModel model, Units units) {
    n = model.n;
    m = model.m;
    matrix = new LinkedMatrix(m, n + m, model.rows.entries() + m);
    rows = matrix.rows;
    columns = matrix.columns;
    ScaledForm form = new ScaledForm(model, units);
    lower = form.lower;
    upper = form.upper;
    cost = form.cost;
    for (int i = 0; i < m; i++) {
      for (int k = form.rows.start[i]; k < form.rows.start[i + 1]; k++) {
        matrix.put(i, form.rows.index[k], form.rows.value[k]);
      }
    }
    rightSide = new double[m];
    gone = new boolean[n + m];
    sum = new double[2 * m];
    infinite = new int[2 * m];
    largest = new double[m];
    known = new boolean[m];
  }

  /** Takes a quantity out at a value. */
  void fix(int j, double value) {
    for (int e = columns.first[j]; e >= 0; e = columns.next[e]) {
      rightSide[rows.of[e]] -= matrix.value[e] * value;
      known[rows.of[e]] = false;
      matrix.remove(e);
    }
    gone[j] = true;
  }

  /** Solves an entry's row for its quantity, and takes both out. */
  void substitute(int pivot) {
    int row = rows.of[pivot];
    int j = columns.of[pivot];
    double inverse = 1 / matrix.value[pivot];
    matrix.remove(pivot);
    for (int e = rows.first[row]; e >= 0; e = rows.next[e]) {
      double rate = -matrix.value[e] * inverse;
      cost[columns.of[e]] += rate * cost[j];
      matrix.remove(e);
      for (int use = columns.first[j]; use >= 0; use = columns.next[use]) {
        matrix.add(rows.of[use], columns.of[e], rate * matrix.value[use]);
      }
    }
    fix(j, rightSide[row] * inverse);
  }

  void setBounds(int j, double least, double most) {
    lower[j] = least;
    upper[j] = most;
    for (int e = columns.first[j]; e >= 0; e = columns.next[e]) {
      known[rows.of[e]] = false;
    }
  }

  /** The bound at which an entry's term is least if the sign is positive, else greatest. */
  double extremeBound(int entry, int sign) {
    return sign * matrix.value[entry] > 0 ? lower[columns.of[entry]] : upper[columns.of[entry]];
  }

  /** The least value of a row's left side if the sign is positive, else the greatest. */
  double extreme(int row, int sign) {
    int k = summed(row, sign);
    return infinite[k] > 0 ? -sign * Double.POSITIVE_INFINITY : sum[k];
  }

  /** The lower bound, or for a negative sign the upper, that a row implies for one of its own. */
  double implied(int entry, int sign) {
    int others = matrix.value[entry] > 0 ? -sign : sign;
    int k = summed(rows.of[entry], others);
    double own = matrix.value[entry] * extremeBound(entry, others);
    if (infinite[k] > (Double.isFinite(own) ? 0 : 1)) {
      return -sign * Double.POSITIVE_INFINITY;
    }
    double rest = Double.isFinite(own) ? sum[k] - own : sum[k];
    return (rightSide[rows.of[entry]] - rest) / matrix.value[entry];
  }

  /** The size of a row's largest entry. */
  double largest(int row) {
    summed(row, 1);
    return largest[row];
  }

  private int summed(int row, int sign) {
    if (!known[row]) {
      known[row] = true;
      largest[row] = 0;
      Arrays.fill(sum, 2 * row, 2 * row + 2, 0);
      Arrays.fill(infinite, 2 * row, 2 * row + 2, 0);
      for (int e = rows.first[row]; e >= 0; e = rows.next[e]) {
        largest[row] = Math.max(largest[row], Math.abs(matrix.value[e]));
        count(2 * row, matrix.value[e] * extremeBound(e, 1));
        count(2 * row + 1, matrix.value[e] * extremeBound(e, -1));
      }
    }
    return sign > 0 ? 2 * row : 2 * row + 1;
  }

  private void count(int k, double term) {
    if (Double.isFinite(term)) {
      sum[k] += term;
    } else {
      infinite[k]++;
    }
  }
}
