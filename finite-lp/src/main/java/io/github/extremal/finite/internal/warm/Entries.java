package io.github.extremal.finite.internal.warm;

import io.github.extremal.finite.internal.sparse.SparseMatrix;
import java.util.Arrays;

/** The entries of a matrix that grows by rows and by columns, in the order in which they came. */
final class Entries {
  private int[] row = new int[1];
  private int[] column = new int[1];
  private double[] value = new double[1];
  private int count;

  void add(int i, int j, double entry) {
    if (count == row.length) {
      row = Arrays.copyOf(row, 2 * count);
      column = Arrays.copyOf(column, 2 * count);
      value = Arrays.copyOf(value, 2 * count);
    }
    row[count] = i;
    column[count] = j;
    value[count++] = entry;
  }

  /** Gives each row its new index, and drops those whose new index is negative. */
  void renumberRows(int[] renumbered) {
    int before = count;
    count = 0;
    for (int k = 0; k < before; k++) {
      if (renumbered[row[k]] >= 0) {
        add(renumbered[row[k]], column[k], value[k]);
      }
    }
  }

  SparseMatrix byRows(int rows) {
    SparseMatrix rowOfEntry = new SparseMatrix(count, count);
    for (int k = 0; k < count; k++) {
      rowOfEntry.add(row[k], value[k]);
      rowOfEntry.endLine();
    }
    SparseMatrix matrix = rowOfEntry.transpose(rows);
    for (int k = 0; k < count; k++) {
      matrix.index[k] = column[matrix.index[k]];
    }
    return matrix;
  }
}
