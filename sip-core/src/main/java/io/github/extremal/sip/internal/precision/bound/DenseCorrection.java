package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Encloses, in doubles, a correction of a measure's weights that makes its rows add up to the cost
 * exactly. With an approximate inverse R of a basis B, and the residual r, a vector d for which |R
 * r| + |I - R B| d &lt; d shows that B is regular and that the correction is within d (Krawczyk).
 */
final class DenseCorrection {
  /** Each try takes the last one's left side, with room to spare. A few do, or none will. */
  private static final int TRIES = 6;

  private final List<EnclosedRow> rows;
  private final double[] weights;

  /** For each variable that is in the cost or in a row, its equation; -1 for the others. */
  private final int[] equationOf;

  private final int size;
  private final Range[] residual;

  private DenseCorrection(double[] cost, List<EnclosedRow> rows, double[] weights) {
    this.rows = rows;
    this.weights = weights;
    EnclosedSum[] sums = new EnclosedSum[cost.length];
    boolean[] used = new boolean[cost.length];
    for (int j = 0; j < cost.length; j++) {
      sums[j] = new EnclosedSum();
      sums[j].add(1, Range.of(cost[j]));
      used[j] = cost[j] != 0;
    }
    for (int i = 0; i < weights.length; i++) {
      EnclosedRow row = rows.get(i);
      for (int k = 0; k < row.support().length; k++) {
        sums[row.support()[k]].add(-weights[i], row.entries()[k]);
        used[row.support()[k]] |= row.entries()[k].magnitude() != 0;
      }
    }
    equationOf = new int[cost.length];
    List<Range> totals = new ArrayList<>();
    for (int j = 0; j < cost.length; j++) {
      equationOf[j] = used[j] ? totals.size() : -1;
      if (used[j]) {
        totals.add(sums[j].total());
      }
    }
    size = totals.size();
    residual = totals.toArray(new Range[0]);
  }

  /**
   * A rigorous upper bound on what the cost of x exceeds the least cost by. For exact weights that
   * is the sum of weight times slack, whose terms are tiny, so the weights' errors hardly count.
   */
  static OptionalDouble excess(
      double[] cost, List<EnclosedRow> rows, double[] weights, double[] x) {
    Optional<double[]> errors = new DenseCorrection(cost, rows, weights).errors();
    if (errors.isEmpty()) {
      return OptionalDouble.empty();
    }
    Range excess = Range.ZERO;
    for (int i = 0; i < weights.length; i++) {
      Range weight = Range.around(weights[i], errors.get()[i]);
      if (!rows.get(i).equality() && !(weight.lo() >= 0)) {
        return OptionalDouble.empty();
      }
      excess = excess.plus(weight.times(rows.get(i).slack(x)));
    }
    return excess.isBounded() ? OptionalDouble.of(excess.hi()) : OptionalDouble.empty();
  }

  /** A bound on the correction of each weight. */
  private Optional<double[]> errors() {
    int[] basis = new int[size];
    double[][] inverse = new double[size][];
    if (size > weights.length || !invert(basis, inverse)) {
      return Optional.empty();
    }
    double[][] middles = new double[size][size];
    double[][] radii = new double[size][size];
    // The product R B is summed in doubles, which loses at most this share of its terms.
    double summing = (size + 2) * Tolerances.EPSILON;
    for (int k = 0; k < size; k++) {
      EnclosedRow row = rows.get(basis[k]);
      for (int e = 0; e < row.support().length; e++) {
        int equation = equationOf[row.support()[e]];
        Range entry = row.entries()[e];
        if (equation >= 0) {
          middles[equation][k] = entry.middle();
          radii[equation][k] = entry.radius() + summing * entry.magnitude() + Rounding.TINY;
        }
      }
    }
    double[][] defect = defect(inverse, middles);
    double[] first = new double[size];
    for (int k = 0; k < size; k++) {
      EnclosedSum sum = new EnclosedSum();
      for (int j = 0; j < size; j++) {
        sum.add(inverse[k][j], residual[j]);
      }
      first[k] = sum.total().magnitude();
    }
    double[] d = first.clone();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double[] trial = Arrays.stream(d).map(bound -> 2 * bound + Rounding.TINY).toArray();
      double[] direct = sizesTimes(defect, trial);
      double[] spread = sizesTimes(inverse, sizesTimes(radii, trial));
      Arrays.setAll(d, k -> Rounding.inflate(first[k] + direct[k] + spread[k]));
      if (IntStream.range(0, size).allMatch(k -> d[k] < trial[k])) {
        double[] errors = new double[weights.length];
        IntStream.range(0, size).forEach(k -> errors[basis[k]] = d[k]);
        return Optional.of(errors);
      }
    }
    return Optional.empty();
  }

  /** I - R B, as doubles give it. */
  private double[][] defect(double[][] inverse, double[][] middles) {
    double[][] defect = new double[size][size];
    for (int k = 0; k < size; k++) {
      Deadline.poll();
      for (int j = 0; j < size; j++) {
        if (inverse[k][j] != 0) {
          Vectors.addTo(defect[k], -inverse[k][j], middles[j]);
        }
      }
      defect[k][k] += 1;
    }
    return defect;
  }

  /** An upper bound on |M| v, for v that is not negative. */
  private static double[] sizesTimes(double[][] matrix, double[] v) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < product.length; i++) {
      for (int j = 0; j < v.length; j++) {
        product[i] += Math.abs(matrix[i][j]) * v[j];
      }
      product[i] = Rounding.inflate(product[i]) + Rounding.TINY;
    }
    return product;
  }

  /**
   * Picks a basis and inverts it, by Gauss and Jordan. The pivot is the entry that is largest when
   * multiplied by its weight, since a large weight has room for a correction.
   */
  private boolean invert(int[] basis, double[][] inverse) {
    int count = weights.length;
    double[][] table = new double[size][count + size];
    for (int i = 0; i < count; i++) {
      EnclosedRow row = rows.get(i);
      for (int e = 0; e < row.support().length; e++) {
        if (equationOf[row.support()[e]] >= 0) {
          table[equationOf[row.support()[e]]][i] = row.entries()[e].middle();
        }
      }
    }
    for (int k = 0; k < size; k++) {
      Deadline.poll();
      double[] row = table[k];
      row[count + k] = 1;
      for (int i = 1; i < count; i++) {
        boolean larger =
            Math.abs(row[i] * weights[i]) > Math.abs(row[basis[k]] * weights[basis[k]]);
        basis[k] = larger ? i : basis[k];
      }
      double pivot = row[basis[k]];
      if (pivot == 0 || !Double.isFinite(pivot)) {
        return false;
      }
      Arrays.setAll(row, i -> row[i] / pivot);
      for (int other = 0; other < size; other++) {
        if (other != k && table[other][basis[k]] != 0) {
          Vectors.addTo(table[other], -table[other][basis[k]], row);
        }
      }
    }
    Arrays.setAll(inverse, k -> Arrays.copyOfRange(table[k], count, count + size));
    return true;
  }
}
