package io.github.extremal.sip.internal.cone;

import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Scales for the inequalities and the variables that bring the coefficients' sizes nearest to 1, in
 * the least squares of their logarithms. They follow any scaling of a row or a variable.
 */
final class Equilibration {
  private static final int SWEEPS = 12;

  private final double[] rows;
  private final double[] columns;

  Equilibration(List<Block> blocks, int n) {
    rows = new double[blocks.size()];
    columns = new double[n];
    double[][] logs = new double[rows.length][];
    double[] bounds = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      Block block = blocks.get(k);
      double[] sizes = block.inequality().row(block.search().columnSizes(), n);
      bounds[k] = Math.abs(sizes[n]);
      logs[k] =
          Arrays.stream(block.inequality().variables())
              .mapToDouble(j -> Math.log(Math.abs(sizes[j])))
              .toArray();
    }
    for (int sweep = 0; sweep < (rows.length > 1 ? SWEEPS : 1); sweep++) {
      sweep(blocks, logs);
    }
    for (int k = 0; k < rows.length; k++) {
      boolean empty = Arrays.stream(logs[k]).noneMatch(Double::isFinite);
      rows[k] = empty && bounds[k] > 0 ? bounds[k] : Math.exp(rows[k]);
    }
    Arrays.setAll(columns, j -> Math.exp(columns[j]));
  }

  private void sweep(List<Block> blocks, double[][] logs) {
    double[] sums = new double[columns.length];
    int[] counts = new int[columns.length];
    for (int k = 0; k < rows.length; k++) {
      int[] variables = blocks.get(k).inequality().variables();
      double sum = 0;
      int count = 0;
      for (int i = 0; i < variables.length; i++) {
        if (Double.isFinite(logs[k][i])) {
          sum += logs[k][i] - columns[variables[i]];
          count++;
        }
      }
      rows[k] = sum / Math.max(1, count);
      for (int i = 0; i < variables.length; i++) {
        if (Double.isFinite(logs[k][i])) {
          sums[variables[i]] += logs[k][i] - rows[k];
          counts[variables[i]]++;
        }
      }
    }
    Arrays.setAll(columns, j -> sums[j] / Math.max(1, counts[j]));
  }

  /** The unit of an inequality's slack. */
  double unit(int block) {
    return rows[block];
  }

  /** The size of a vector of variables, in units of slack. */
  double size(double[] x) {
    return Vectors.absDot(columns, x);
  }
}
