package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.finite.internal.sparse.SparseVector;
import java.util.Arrays;

/** The rows of M, cut down to the columns that may enter the basis. */
final class NonbasicRows {
  /** Stands for a sum that cancelled, so that its place is not listed twice. */
  private static final double CANCELLED = 1e-100;

  private final SparseMatrix columns;
  private final int[] start;
  private final int[] end;
  private final int[] index;
  private final double[] value;
  private final int[] source;
  private final int[] place;

  /** Begins with no column. */
  NonbasicRows(ScaledForm form) {
    columns = form.columns;
    start = form.rows.start;
    end = Arrays.copyOf(start, form.m);
    index = new int[columns.entries()];
    value = new double[columns.entries()];
    source = new int[columns.entries()];
    place = new int[columns.entries()];
  }

  void add(int column) {
    for (int k = columns.start[column]; k < columns.start[column + 1]; k++) {
      int to = end[columns.index[k]]++;
      index[to] = column;
      value[to] = columns.value[k];
      source[to] = k;
      place[k] = to;
    }
  }

  void remove(int column) {
    for (int k = columns.start[column]; k < columns.start[column + 1]; k++) {
      int last = --end[columns.index[k]];
      int to = place[k];
      index[to] = index[last];
      value[to] = value[last];
      source[to] = source[last];
      place[source[to]] = to;
    }
  }

  /** Overwrites the product with y M, over these columns. */
  void multiply(SparseVector y, SparseVector product) {
    product.clear();
    double[] sums = product.value;
    int[] listed = product.index;
    int count = 0;
    for (int e = 0; e < y.count; e++) {
      int row = y.index[e];
      double factor = y.value[row];
      for (int k = start[row], stop = end[row]; k < stop; k++) {
        int j = index[k];
        double before = sums[j];
        listed[count] = j;
        count += Double.doubleToRawLongBits(before) == 0 ? 1 : 0;
        double after = before + factor * value[k];
        sums[j] = after == 0 ? CANCELLED : after;
      }
    }
    product.count = count;
  }
}
