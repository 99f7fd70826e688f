package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallElimination;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.ball.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The equations for a correction of a measure's weights that makes its rows add up to the cost
 * exactly: one for each variable that is in the cost or in a row, unless it is exempt.
 */
final class Correction {
  /** How an attempt to enclose the correction ended. */
  enum End {
    ENCLOSED,
    UNDECIDED,
    /** The cost falls along a direction that changes no atom's row, and that may be a ray. */
    OUT_OF_SPAN
  }

  /** Each of Krawczyk's tries takes the last one's left side, with room. A few do, or none will. */
  private static final int TRIES = 6;

  /** An equation depends on those before it if no more than this share of its terms is left. */
  private static final double DEPENDENT = 16 * Tolerances.EPSILON;

  private final double[] target;
  private final List<EnclosedMass> atoms;

  /** For each variable, its equation, or -1. */
  private final int[] equationOf;

  private final Range[] residual;
  private final int size;
  private final double[] errors;

  Correction(double[] cost, List<EnclosedMass> atoms, boolean[] exempt) {
    this.target = cost;
    this.atoms = atoms;
    errors = new double[atoms.size()];
    boolean[] used = new boolean[cost.length];
    EnclosedSum[] sums = new EnclosedSum[cost.length];
    for (int j = 0; j < cost.length; j++) {
      sums[j] = new EnclosedSum();
      sums[j].add(cost[j], Range.ONE);
      used[j] = cost[j] != 0;
    }
    for (EnclosedMass atom : atoms) {
      EnclosedRow row = atom.row();
      for (int k = 0; k < row.support().length; k++) {
        sums[row.support()[k]].add(-atom.weight(), row.entries()[k]);
        used[row.support()[k]] |= !row.entries()[k].is(0);
      }
    }
    equationOf = new int[cost.length];
    residual = new Range[cost.length];
    int count = 0;
    for (int j = 0; j < cost.length; j++) {
      equationOf[j] = used[j] && !exempt[j] ? count++ : -1;
      if (equationOf[j] >= 0) {
        residual[equationOf[j]] = sums[j].total();
      }
    }
    size = count;
  }

  /** How many equations there are. */
  int size() {
    return size;
  }

  /** An atom's corrected weight, once the correction is enclosed. */
  Range weight(int atom) {
    return Range.around(atoms.get(atom).weight(), errors[atom]);
  }

  /** Encloses the correction by an elimination in balls, which keeps sparse rows sparse. */
  End sparse(Work work) {
    List<BallVector> columns = new ArrayList<>();
    double[] scales = new double[atoms.size()];
    for (EnclosedMass atom : atoms) {
      EnclosedRow row = atom.row();
      int[] kept =
          IntStream.range(0, row.support().length)
              .filter(k -> equationOf[row.support()[k]] >= 0)
              .toArray();
      scales[columns.size()] = Math.abs(atom.weight());
      columns.add(
          new BallVector(
              Arrays.stream(kept).map(k -> equationOf[row.support()[k]]).toArray(),
              Arrays.stream(kept).mapToObj(k -> ball(row.entries()[k])).toArray(Ball[]::new)));
    }
    Ball[] right = Arrays.stream(residual, 0, size).map(Correction::ball).toArray(Ball[]::new);
    Optional<Ball[]> solved = new BallElimination(columns, size, scales, true, work).weights(right);
    solved.ifPresent(changes -> Arrays.setAll(errors, i -> changes[i].magnitude()));
    return solved.isPresent() ? End.ENCLOSED : End.UNDECIDED;
  }

  private static Ball ball(Range range) {
    return Ball.of(range.middle(), 2 * Ball.FEWEST_BITS).widened(range.radius());
  }

  /**
   * Encloses the correction in doubles. Gauss and Jordan's elimination picks a basis B and gives an
   * approximate inverse R. Its pivot is the entry that is largest when multiplied by its weight,
   * since a large weight has room for a correction.
   */
  End dense(Predicate<double[]> mayBeRay) {
    int count = atoms.size();
    Range[][] matrix = new Range[size][count];
    double[][] table = new double[size][count + size];
    double[] terms = new double[size];
    for (int i = 0; i < count; i++) {
      EnclosedRow row = atoms.get(i).row();
      for (int e = 0; e < row.support().length; e++) {
        int k = equationOf[row.support()[e]];
        if (k >= 0) {
          matrix[k][i] = row.entries()[e];
          table[k][i] = row.entries()[e].middle();
          terms[k] = Math.max(terms[k], Math.abs(table[k][i] * atoms.get(i).weight()));
        }
      }
    }
    int[] basis = new int[size];
    double[][] inverse = new double[size][];
    End end = End.ENCLOSED;
    for (int k = 0; k < size; k++) {
      Deadline.poll();
      table[k][count + k] = 1;
      double[] multiples = Arrays.copyOfRange(table[k], count, count + size);
      basis[k] = pivot(table[k], DEPENDENT * Vectors.absDot(multiples, terms));
      if (basis[k] >= 0) {
        eliminate(table, k, basis[k]);
      } else if (descent(multiples).filter(mayBeRay).isPresent()) {
        return End.OUT_OF_SPAN;
      } else if (!isRedundant(multiples, matrix)) {
        end = End.UNDECIDED;
      }
    }
    for (int k = 0; k < size; k++) {
      inverse[k] = Arrays.copyOfRange(table[k], count, count + size);
    }
    return end == End.ENCLOSED && contracts(matrix, basis, inverse) ? end : End.UNDECIDED;
  }

  /** The direction in which these multiples of the equations lower the cost, if they clearly do. */
  private Optional<double[]> descent(double[] multiples) {
    Range slope = combined(multiples, residual);
    double[] direction = new double[equationOf.length];
    Arrays.setAll(
        direction,
        j -> equationOf[j] < 0 ? 0 : -Math.signum(slope.lo()) * multiples[equationOf[j]]);
    return slope.holdsZero() ? Optional.empty() : Optional.of(direction);
  }

  private int pivot(double[] equation, double floor) {
    int best = -1;
    double largest = floor;
    for (int i = 0; i < errors.length; i++) {
      double load = Math.abs(equation[i] * atoms.get(i).weight());
      if (load > largest) {
        best = i;
        largest = load;
      }
    }
    return best;
  }

  private static void eliminate(double[][] table, int k, int column) {
    double pivot = table[k][column];
    for (int i = 0; i < table[k].length; i++) {
      table[k][i] /= pivot;
    }
    for (int other = 0; other < table.length; other++) {
      if (other != k && table[other][column] != 0) {
        Vectors.addTo(table[other], -table[other][column], table[k]);
      }
    }
  }

  /** Whether a sum of multiples of the equations is exactly 0 = 0. The last then needs no pivot. */
  private boolean isRedundant(double[] multiples, Range[][] matrix) {
    for (int i = 0; i < errors.length; i++) {
      Range sum = Range.ZERO;
      for (int k = 0; k < size; k++) {
        sum = matrix[k][i] == null ? sum : sum.plus(matrix[k][i].times(multiples[k]));
      }
      if (!sum.is(0)) {
        return false;
      }
    }
    Range cost = Range.ZERO;
    for (int j = 0; j < equationOf.length; j++) {
      cost =
          equationOf[j] < 0 ? cost : cost.plus(Range.of(target[j]).times(multiples[equationOf[j]]));
    }
    return cost.is(0);
  }

  private static Range combined(double[] multiples, Range[] terms) {
    EnclosedSum sum = new EnclosedSum();
    for (int k = 0; k < multiples.length; k++) {
      sum.add(multiples[k], terms[k]);
    }
    return sum.total();
  }

  /**
   * Krawczyk's test. For the residual r, a vector d for which |R r| + |I - R B| d &lt; d shows that
   * B is regular and that the correction is within d. An equation without a pivot takes no part.
   */
  private boolean contracts(Range[][] matrix, int[] basis, double[][] inverse) {
    double[][] middles = new double[size][size];
    double[][] radii = new double[size][size];
    // The product R B is summed in doubles, which loses at most this share of its terms.
    double summing = (size + 2) * Tolerances.EPSILON;
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        Range entry = basis[k] < 0 ? null : matrix[j][basis[k]];
        if (entry != null) {
          middles[j][k] = entry.middle();
          radii[j][k] = entry.radius() + summing * entry.magnitude() + Rounding.TINY;
        }
      }
    }
    double[][] defect = new double[size][size];
    double[] first = new double[size];
    for (int k = 0; k < size; k++) {
      Deadline.poll();
      if (basis[k] >= 0) {
        for (int j = 0; j < size; j++) {
          if (inverse[k][j] != 0) {
            Vectors.addTo(defect[k], -inverse[k][j], middles[j]);
          }
        }
        defect[k][k] += 1;
        first[k] = combined(inverse[k], residual).magnitude();
      }
    }
    double[] d = first.clone();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double[] trial = new double[size];
      for (int k = 0; k < size; k++) {
        trial[k] = 2 * d[k] + Rounding.TINY;
      }
      double[] direct = sizesTimes(defect, trial);
      double[] spread = sizesTimes(inverse, sizesTimes(radii, trial));
      boolean within = true;
      for (int k = 0; k < size; k++) {
        if (basis[k] >= 0) {
          d[k] = Rounding.inflate(first[k] + direct[k] + spread[k]);
          errors[basis[k]] = d[k];
          within &= d[k] < trial[k];
        }
      }
      if (within) {
        return true;
      }
    }
    return false;
  }

  /** An upper bound on |M| v, for v that is not negative. */
  private static double[] sizesTimes(double[][] matrix, double[] v) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = Rounding.inflate(Vectors.absDot(matrix[i], v)) + Rounding.TINY;
    }
    return product;
  }
}
