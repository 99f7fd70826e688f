package io.github.extremal.polytope.internal.mesh;

import io.github.extremal.internal.Cores;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.internal.function.Columns;
import java.util.Arrays;
import java.util.List;

/**
 * The columns' values at the nodes of a grid, in blocks that fit a processor's cache. Immutable.
 */
final class GridValues {
  private static final int BLOCK = 1024;

  /** Evaluating a column costs about this many multiplications. */
  private static final int EVALUATION = 16;

  private final ChebyshevGrid grid;

  /** By block, then column, then node. */
  private final List<double[][]> blocks;

  /** Each column's least and greatest value. Not to be changed. */
  final double[] low;

  final double[] high;

  /** A table, made on several cores only if the columns are known to be safe for threads. */
  GridValues(Columns tape, ChebyshevGrid grid, boolean shared) {
    this.grid = grid;
    long work = shared ? (long) EVALUATION * tape.size() * grid.size() : 0;
    this.blocks = Cores.map((grid.size() + BLOCK - 1) / BLOCK, work, b -> block(tape, grid, b));
    low = new double[tape.size()];
    high = new double[tape.size()];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    widen(0, grid.size(), low, high);
  }

  private static double[][] block(Columns tape, ChebyshevGrid grid, int block) {
    int size = Math.min(BLOCK, grid.size() - block * BLOCK);
    double[][] columns = new double[tape.size()][size];
    double[] values = new double[tape.size()];
    for (int i = 0; i < size; i++) {
      tape.values(grid.point(block * BLOCK + i), values);
      for (int j = 0; j < values.length; j++) {
        columns[j][i] = values[j];
      }
    }
    return columns;
  }

  ChebyshevGrid grid() {
    return grid;
  }

  /** Widens each column's range to take in its values at some consecutive nodes. */
  void widen(int from, int count, double[] low, double[] high) {
    for (int node = from; node < from + count; ) {
      int start = node % BLOCK;
      int end = Math.min(BLOCK, start + from + count - node);
      double[][] columns = blocks.get(node / BLOCK);
      for (int j = 0; j < columns.length; j++) {
        double[] column = columns[j];
        double least = low[j];
        double most = high[j];
        for (int i = start; i < end; i++) {
          least = column[i] < least ? column[i] : least;
          most = column[i] > most ? column[i] : most;
        }
        low[j] = least;
        high[j] = most;
      }
      node += end - start;
    }
  }

  /** Writes a combination's values, from an offset on. */
  void sample(double[] weights, double[] out, int offset) {
    long work = (long) weights.length * grid.size();
    for (double[] part :
        Cores.map(blocks.size(), work, b -> Vectors.combination(weights, blocks.get(b)))) {
      System.arraycopy(part, 0, out, offset, part.length);
      offset += part.length;
    }
  }
}
