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

  /** A sweep that changes no logarithm by more than this is the last. */
  private static final double SETTLED = 1e-3;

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
      int[] variables = block.inequality().variables();
      logs[k] = new double[variables.length];
      Arrays.setAll(logs[k], i -> Math.log(Math.abs(sizes[variables[i]])));
    }
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < SWEEPS && change > SETTLED; sweep++) {
      change = sweep(blocks, logs);
    }
    weigh(blocks);
    for (int k = 0; k < rows.length; k++) {
      boolean empty = true;
      for (double log : logs[k]) {
        empty &= !Double.isFinite(log);
      }
      rows[k] = empty && bounds[k] > 0 ? bounds[k] : Math.exp(rows[k]);
    }
    Arrays.setAll(columns, j -> Math.exp(columns[j]));
  }

  /**
   * If one variable raises every slack evenly, as a minimax fit's error does, its coefficients
   * become the units. The least-squares fit that a solve starts from then has the user's weights.
   */
  private void weigh(List<Block> blocks) {
    for (int j = columns.length - 1; j >= 0 && rows.length > 1; j--) {
      if (liftsAll(blocks, j)) {
        for (int k = 0; k < rows.length; k++) {
          rows[k] = Math.log(Math.abs(blocks.get(k).inequality().lift(j))) - columns[j];
        }
        return;
      }
    }
  }

  /** Whether a variable has a constant coefficient of the same sign in every inequality. */
  private static boolean liftsAll(List<Block> blocks, int variable) {
    double first = blocks.get(0).inequality().lift(variable);
    for (Block block : blocks) {
      if (!(block.inequality().lift(variable) * first > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Scales the rows and then the variables, and gives the largest change of a variable's scale. */
  private double sweep(List<Block> blocks, double[][] logs) {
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
    double change = 0;
    for (int j = 0; j < columns.length; j++) {
      double mean = sums[j] / Math.max(1, counts[j]);
      change = Math.max(change, Math.abs(mean - columns[j]));
      columns[j] = mean;
    }
    return change;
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
