package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.DenseLu;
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
import org.jspecify.annotations.Nullable;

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

  /** An equation depends on the others if elimination leaves only this share of its terms. */
  private static final double DEPENDENT = 16 * Tolerances.EPSILON;

  /** Multiples of equations that may cancel exactly are rounded to this many bits. */
  private static final int SHORT = 30;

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

    for (EnclosedMass atom : atoms) {
      EnclosedRow row = atom.row();
      int[] kept =
          IntStream.range(0, row.support().length)
              .filter(k -> equationOf[row.support()[k]] >= 0)
              .toArray();

      columns.add(
          new BallVector(
              Arrays.stream(kept).map(k -> equationOf[row.support()[k]]).toArray(),
              Arrays.stream(kept).mapToObj(k -> ball(row.entries()[k])).toArray(Ball[]::new)));
    }
    Ball[] right = Arrays.stream(residual, 0, size).map(Correction::ball).toArray(Ball[]::new);
    Optional<Ball[]> solved =
        new BallElimination(columns, size, i -> Math.abs(atoms.get(i).weight()), true, work)
            .weights(right);
    solved.ifPresent(changes -> Arrays.setAll(errors, i -> changes[i].magnitude()));
    return solved.isPresent() ? End.ENCLOSED : End.UNDECIDED;
  }

  private static Ball ball(Range range) {
    return Ball.of(range.middle(), 2 * Ball.FEWEST_BITS).widened(range.radius());
  }

  /**
   * Encloses the correction in doubles. An LU factorisation picks a basis B of the atoms' rows,
   * each scaled by its weight, since a large weight has room for a correction. Each equation also
   * offers a tiny artificial row, which gets the pivot only if the equation depends on the others.
   */
  End dense(Predicate<double[]> mayBeRay) {
    if (size == 0) {
      return End.ENCLOSED;
    }
    int count = atoms.size();
    double[] scales = new double[count];
    double[][] middles = Vectors.matrix(count + size, size);
    double[][] radii = Vectors.matrix(count + size, size);
    double[] terms = new double[size];
    for (int i = 0; i < count; i++) {
      // A power of two scales exactly, so that entries which are exact stay so.
      scales[i] = Math.scalb(1.0, Math.getExponent(atoms.get(i).weight()));
      EnclosedRow row = atoms.get(i).row();
      for (int e = 0; e < row.support().length; e++) {
        int k = equationOf[row.support()[e]];
        if (k >= 0) {
          Range entry = row.entries()[e].times(scales[i]);
          middles[i][k] = entry.middle();
          radii[i][k] = entry.radius();
        }
      }
      Vectors.keepLargest(terms, middles[i]);
    }
    for (int k = 0; k < size; k++) {
      middles[count + k][k] = terms[k] > 0 ? DEPENDENT * terms[k] : 1;
    }
    int[] basis = Arrays.copyOf(new DenseLu(middles).pivotRows(), size);
    DenseLu factors = new DenseLu(rowsOf(middles, basis));
    double[][] inverse = Vectors.identity(size);
    End end = End.ENCLOSED;
    for (int k = 0; k < size; k++) {
      if (basis[k] >= count) {
        // These multiples of the equations cancel on every other row of the basis.
        double[] multiples = factors.solve(inverse[k]);
        double[] direction = byVariable(multiples);
        double slope = Vectors.accurateDot(0, direction, target);
        // Along a level ray, a cost that is a row at a rounded place falls by its own rounding.
        if (Math.abs(slope) > Tolerances.EPSILON * Vectors.absDot(direction, target)
            && mayBeRay.test(Vectors.scale(-Math.signum(slope), direction))) {
          return End.OUT_OF_SPAN;
        }
        end = end == End.ENCLOSED && isRedundant(multiples, basis, k) ? end : End.UNDECIDED;
      }
    }
    for (int k = 0; k < size && end == End.ENCLOSED; k++) {
      Deadline.poll();
      inverse[k] = factors.solve(inverse[k]);
    }
    double[] d =
        end == End.ENCLOSED
            ? enclosure(rowsOf(middles, basis), rowsOf(radii, basis), inverse)
            : null;
    if (d == null) {
      return End.UNDECIDED;
    }
    for (int k = 0; k < size; k++) {
      if (basis[k] < count) {
        errors[basis[k]] = Rounding.multiplyUp(d[k], scales[basis[k]]);
      }
    }
    return End.ENCLOSED;
  }

  private static double[][] rowsOf(double[][] matrix, int[] rows) {
    return Arrays.stream(rows).mapToObj(i -> matrix[i]).toArray(double[][]::new);
  }

  /** Some numbers by equation, as a direction of the variables. */
  private double[] byVariable(double[] multiples) {
    return Arrays.stream(equationOf).mapToDouble(k -> k < 0 ? 0 : multiples[k]).toArray();
  }

  /**
   * Whether short numbers near these multiples of the equations add up to exactly 0 = 0, but for
   * one artificial row of the basis. That row's weight in the correction is then exactly zero.
   */
  private boolean isRedundant(double[] multiples, int[] basis, int position) {
    double unit = Math.scalb(Vectors.maxAbs(multiples), -SHORT);
    double[] whole = Arrays.stream(multiples).map(multiple -> Math.rint(multiple / unit)).toArray();
    double[] direction = byVariable(whole);
    int count = atoms.size();
    return combined(direction, Arrays.stream(target).mapToObj(Range::of).toArray(Range[]::new))
            .is(0)
        && atoms.stream().allMatch(atom -> atom.row().dot(direction).total().is(0))
        && IntStream.range(0, size)
            .allMatch(k -> basis[k] < count || (whole[basis[k] - count] != 0) == (k == position));
  }

  /**
   * Krawczyk's test. For the residual r and any matrix R, a vector d for which |R r| + |I - R B| d
   * &lt; d shows that B is regular and that the correction is within d. Null if none is found.
   *
   * @param middles those of the columns of B, whose radii come next
   * @param inverse the rows of R
   */
  private double @Nullable [] enclosure(double[][] middles, double[][] radii, double[][] inverse) {
    double[][] defect = new double[size][];
    double[] first = new double[size];
    // The product R B is summed in doubles, which loses at most this share of its terms.
    double summing = (size + 2) * Tolerances.EPSILON;
    for (int k = 0; k < size; k++) {
      Deadline.poll();
      defect[k] = Vectors.products(middles, inverse[k]);
      defect[k][k] -= 1;
      first[k] = combined(inverse[k], residual).magnitude();
    }
    double[] d = first.clone();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double[] trial = Arrays.stream(d).map(bound -> 2 * bound + Rounding.TINY).toArray();
      // What the radii, the summing and underflow add to B d.
      double[] doubt = new double[size];
      Arrays.fill(doubt, Rounding.TINY * (1 + Vectors.maxAbs(trial)));
      for (int k = 0; k < size; k++) {
        Vectors.addSizes(doubt, trial[k], radii[k]);
        Vectors.addSizes(doubt, summing * trial[k] + Rounding.TINY, middles[k]);
      }
      boolean within = true;
      for (int k = 0; k < size; k++) {
        double spread = Vectors.absDot(defect[k], trial) + Vectors.absDot(inverse[k], doubt);
        d[k] = Rounding.inflate(first[k] + spread) + Rounding.TINY * (1 + Vectors.maxAbs(trial));
        within &= d[k] < trial[k];
      }
      if (within) {
        return d;
      }
    }
    return null;
  }

  private static Range combined(double[] multiples, Range[] terms) {
    EnclosedSum sum = new EnclosedSum();
    for (int k = 0; k < multiples.length; k++) {
      sum.add(multiples[k], terms[k]);
    }
    return sum.total();
  }
}
