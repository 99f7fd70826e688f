package io.github.extremal.finite.internal.model;

import io.github.extremal.finite.internal.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/** Factors for the rows and the columns of a matrix that make the largest entry of each 1. */
final class Balance {
  private static final int PASSES = 4;

  private final LpModel model;
  private final double[] column;
  private final double[] row;
  private final long fullness;

  private Balance(LpModel model, int geometricPasses, boolean columnsFirst) {
    this.model = model;
    column = new double[model.n];
    row = new double[model.m];
    Arrays.fill(column, 1);
    if (columnsFirst) {
      Arrays.fill(row, 1);
      divide(model.columns, row, column, false);
    }
    for (int pass = 0; pass < geometricPasses; pass++) {
      divide(model.rows, column, row, true);
      divide(model.columns, row, column, true);
    }
    divide(model.rows, column, row, false);
    divide(model.columns, row, column, false);
    fullness = fullness();
  }

  /**
   * Geometric means undo a bad choice of units, but are led astray by entries that are tiny by
   * nature, such as high powers. Those want the columns divided before the rows. So three ways are
   * tried, and the one that leaves the entries largest is used.
   */
  static Balance of(LpModel model) {
    return Stream.of(
            new Balance(model, 0, false),
            new Balance(model, PASSES, false),
            new Balance(model, 0, true))
        .max(Comparator.comparingLong(balance -> balance.fullness))
        .orElseThrow();
  }

  /** The unit of a quantity that these factors imply. */
  double unit(int quantity) {
    return quantity < model.n ? column[quantity] : 1 / row[quantity - model.n];
  }

  /** The sum of the scaled entries' exponents. */
  private long fullness() {
    SparseMatrix rows = model.rows;
    long sum = 0;
    for (int i = 0; i < model.m; i++) {
      for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
        sum += Math.getExponent(rows.value[k] * row[i] * column[rows.index[k]]);
      }
    }
    return sum;
  }

  /** Divides each line by its largest entry, or by the geometric mean of that and its least. */
  private static void divide(
      SparseMatrix lines, double[] across, double[] factor, boolean geometric) {
    for (int line = 0; line < factor.length; line++) {
      double least = Double.POSITIVE_INFINITY;
      double most = 0;
      for (int k = lines.start[line]; k < lines.start[line + 1]; k++) {
        double size = Math.abs(lines.value[k]) * across[lines.index[k]];
        least = size < least ? size : least;
        most = size > most ? size : most;
      }
      double middle = geometric ? Math.sqrt(least) * Math.sqrt(most) : most;
      factor[line] = middle >= Double.MIN_NORMAL && Double.isFinite(middle) ? 1 / middle : 1;
    }
  }
}
