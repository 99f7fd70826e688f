package io.github.extremal.benchmark;

import io.github.extremal.finite.internal.sparse.Factorisation;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.finite.internal.sparse.SparseVector;
import java.util.Arrays;
import org.ojalgo.matrix.decomposition.SparseLU;
import org.ojalgo.matrix.store.R064CSC;

/** ojAlgo's sparse LU in the place of ours, to measure what ours is worth. */
final class OjAlgoLu implements Factorisation {
  private static final int UPDATES = 100;
  private static final double NEGLIGIBLE = 1e-14;

  private final SparseLU lu = new SparseLU();
  private R064CSC matrix = new R064CSC(0, 0, 0);
  private int updates;

  @Override
  public void factor(SparseMatrix columns, int[] head) {
    int[] start = Arrays.copyOf(columns.start, columns.lines() + 1);
    matrix = new R064CSC(head.length, columns.lines(), columns.value, columns.index, start);
    updates = 0;
    if (head.length > 0) {
      lu.factor(matrix, head);
    }
  }

  @Override
  public void solve(SparseVector v, Use use) {
    if (v.count > 0) {
      lu.ftran(v.value);
      list(v, use);
    }
  }

  @Override
  public void solveTransposed(SparseVector v, Use use) {
    if (v.count > 0) {
      lu.btran(v.value);
      list(v, use);
    }
  }

  @Override
  public boolean replace(int slot, int column, double pivot) {
    return ++updates < UPDATES && lu.updateColumn(slot, matrix, column);
  }

  private static void list(SparseVector v, Use use) {
    v.count = 0;
    for (int i = 0; i < v.value.length; i++) {
      if (Math.abs(v.value[i]) > (use.isExact() ? 0 : NEGLIGIBLE)) {
        v.index[v.count++] = i;
      } else {
        v.value[i] = 0;
      }
    }
  }
}
