package io.github.extremal.finite.internal.sparse;

import java.util.Arrays;

/**
 * Gaussian elimination of a sparse square matrix. Singleton columns and rows go first, since they
 * need no arithmetic; a {@link MarkowitzKernel} takes the rest. Pivots are numbered by their rank
 * in time.
 */
final class SparseElimination {
  /** Line k holds the multipliers of pivot k, by rank. */
  final SparseMatrix lower;

  /** Line k holds the rest of the row of pivot k, by rank. */
  final SparseMatrix upper;

  final double[] diagonal;
  final int[] rowAt;
  final int[] slotAt;
  final int[] rankOfRow;
  final int[] rankOfSlot;

  /** A pivot must be at least this share of its column's largest entry, to bound the growth. */
  double threshold = 0.1;

  /** Whether the last run had to go beyond singletons, and so made rounding errors. */
  boolean inexact;

  private final int m;
  private final SparseMatrix bySlot;
  private final SparseMatrix byRow;
  private final int[] left;
  private final int[] queue;
  private final MarkowitzKernel kernel;
  private int rank;

  SparseElimination(int m) {
    this.m = m;
    lower = new SparseMatrix(m, m);
    upper = new SparseMatrix(m, 2 * m);
    bySlot = new SparseMatrix(m, 3 * m);
    byRow = new SparseMatrix(m, 3 * m);
    diagonal = new double[m];
    rowAt = new int[m];
    slotAt = new int[m];
    rankOfRow = new int[m];
    rankOfSlot = new int[m];
    left = new int[m];
    queue = new int[m];
    kernel = new MarkowitzKernel(this, m);
  }

  /** Factors as {@link Factorisation#factor} describes. */
  void run(SparseMatrix columns, int[] head) {
    eliminate(columns, head);
    if (rank < m) {
      replaceDependent(head, columns.lines() - m);
    }
    renumber(lower, rankOfRow);
    renumber(upper, rankOfSlot);
  }

  /** Records a pivot, whose entries have been added to both triangles. */
  void pivot(int row, int slot, double entry) {
    lower.endLine();
    upper.endLine();
    diagonal[rank] = entry;
    rowAt[rank] = row;
    slotAt[rank] = slot;
    rankOfRow[row] = rank;
    rankOfSlot[slot] = rank++;
  }

  private void eliminate(SparseMatrix columns, int[] head) {
    bySlot.clear();
    for (int j : head) {
      bySlot.addLine(columns, j);
    }
    bySlot.transposeInto(byRow, m);
    lower.clear();
    upper.clear();
    rank = 0;
    Arrays.fill(rankOfRow, -1);
    Arrays.fill(rankOfSlot, -1);
    peel(true);
    peel(false);
    inexact = rank < m;
    if (inexact) {
      kernel.eliminate(bySlot);
    }
  }

  /** Pivots on each column, or each row, that has one entry left, until there is none. */
  private void peel(boolean columns) {
    SparseMatrix lines = columns ? bySlot : byRow;
    int[] rankOfLine = columns ? rankOfSlot : rankOfRow;
    int[] rankAcross = columns ? rankOfRow : rankOfSlot;
    int queued = 0;
    // A column that was peeled has no entry in a row that is left, so lengths are counts.
    for (int line = 0; line < m; line++) {
      left[line] = lines.length(line);
      if (left[line] == 1 && rankOfLine[line] < 0) {
        queue[queued++] = line;
      }
    }
    for (int next = 0; next < queued; next++) {
      int line = queue[next];
      if (left[line] == 1) {
        int k = lines.start[line];
        while (rankAcross[lines.index[k]] >= 0) {
          k++;
        }
        queued = takeSingleton(columns, line, lines.index[k], lines.value[k], queued);
      }
    }
  }

  /** Pivots where two lines cross, and returns the new length of the queue. */
  private int takeSingleton(boolean column, int line, int cross, double entry, int length) {
    SparseMatrix across = column ? byRow : bySlot;
    SparseMatrix triangle = column ? upper : lower;
    int[] rankOfLine = column ? rankOfSlot : rankOfRow;
    double factor = column ? 1 : 1 / entry;
    int queued = length;
    for (int k = across.start[cross]; k < across.start[cross + 1]; k++) {
      int other = across.index[k];
      if (other != line && rankOfLine[other] < 0) {
        triangle.add(other, factor * across.value[k]);
        if (--left[other] == 1) {
          queue[queued++] = other;
        }
      }
    }
    pivot(column ? cross : line, column ? line : cross, entry);
    return queued;
  }

  /** Gives each slot without a pivot the unit column of a row without one. */
  private void replaceDependent(int[] head, int firstUnit) {
    for (int k = 0; k < upper.entries(); k++) {
      upper.value[k] = rankOfSlot[upper.index[k]] < 0 ? 0 : upper.value[k];
    }
    int row = 0;
    for (int slot = 0; slot < m; slot++) {
      if (rankOfSlot[slot] < 0) {
        while (rankOfRow[row] >= 0) {
          row++;
        }
        head[slot] = firstUnit + row;
        pivot(row, slot, -1);
      }
    }
  }

  private static void renumber(SparseMatrix triangle, int[] ranks) {
    for (int k = 0; k < triangle.entries(); k++) {
      triangle.index[k] = ranks[triangle.index[k]];
    }
  }
}
