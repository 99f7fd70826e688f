package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.sparse.Factorisation.Use;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.finite.internal.sparse.SparseVector;
import java.util.Arrays;

/**
 * Forrest and Goldfarb's projected steepest edge: the squared length of each edge, measured in the
 * quantities that were nonbasic at the last reset.
 */
final class EdgeWeights {
  /** An updated weight that is wrong by this factor shows that rounding has spoilt them all. */
  private static final double DRIFT = 4;

  /** Keeps an edge that barely moves the reference quantities from looking infinitely steep. */
  private static final double LEAST = 1e-6;

  final double[] weight;

  private final Basis basis;
  private final boolean[] reference;
  private final SparseVector overlap;
  private boolean spoilt;

  EdgeWeights(Basis basis) {
    this.basis = basis;
    weight = new double[basis.form.size];
    reference = new boolean[basis.form.size];
    overlap = new SparseVector(basis.form.m);
    reset();
  }

  void reset() {
    Arrays.fill(weight, 1);
    for (int j = 0; j < weight.length; j++) {
      reference[j] = basis.slotOf[j] < 0;
    }
    spoilt = false;
  }

  void resetIfSpoilt() {
    if (spoilt) {
      reset();
    }
  }

  /** Updates the weights for the exchange that is about to be made. */
  void update(int entering, int slot) {
    double length = measure(entering);
    spoilt |= length > DRIFT * weight[entering] || weight[entering] > DRIFT * length;
    basis.factors.solveTransposed(overlap, Use.PLAIN);
    SparseMatrix columns = basis.form.columns;
    SparseVector row = basis.row;
    double inverse = 1 / basis.column.value[slot];
    double own = reference[entering] ? 1 : 0;
    for (int k = 0; k < row.count; k++) {
      int j = row.index[k];
      double ratio = row.value[j] * inverse;

      double updated = weight[j] + ratio * (ratio * length - 2 * columns.dot(j, overlap.value));
      double least = (reference[j] ? 1 : LEAST) + own * ratio * ratio;
      weight[j] = updated > least ? updated : least;
    }
    weight[basis.head[slot]] = Math.max(LEAST, length * inverse * inverse);
  }

  /** The exact weight of the loaded column, whose reference part is left in the overlap. */
  private double measure(int entering) {
    SparseVector column = basis.column;
    double length = reference[entering] ? 1 : 0;
    overlap.clear();
    for (int k = 0; k < column.count; k++) {
      int slot = column.index[k];
      if (reference[basis.head[slot]]) {
        overlap.put(slot, column.value[slot]);
        length += column.value[slot] * column.value[slot];
      }
    }
    return Math.max(LEAST, length);
  }
}
