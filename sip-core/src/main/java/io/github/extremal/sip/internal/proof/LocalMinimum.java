package io.github.extremal.sip.internal.proof;

import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.TaylorModel;
import java.util.Arrays;

/**
 * A local minimum of a patch and its multipliers, by Newton's method in floating point. It only
 * suggests where to expand: a bound is rigorous however wrong this is.
 */
final class LocalMinimum {
  private static final int MAX_STEPS = 8;

  /** After a step this short, the error in the value is far below rounding. */
  private static final double CONVERGED = 0x1p-22;

  /** A condition, whose slope is about 1, counts as met down to minus this. */
  private static final double FEASIBLE = 0x1p-44;

  private final PolynomialPatch patch;
  private final Monomials basis;
  private final int p;
  private final double[] point;

  /** Those of the conditions, then of the lower and the upper face of each axis. */
  private double[] multipliers;

  private boolean feasible = true;
  private boolean empty;
  private final double value;

  LocalMinimum(PolynomialPatch patch) {
    this.patch = patch;
    basis = patch.function().basis();
    p = patch.dimension();
    point = new double[p];
    multipliers = new double[patch.conditions().size() + 2 * p];
    double length = 1;
    for (int i = 0; i < MAX_STEPS && length > CONVERGED; i++) {
      length = p == 1 && patch.conditions().isEmpty() ? stepOnLine() : step();
    }
    for (TaylorModel condition : patch.conditions()) {
      feasible &= condition.quadraticAt(point)[0] + condition.error() >= -FEASIBLE;
    }
    value = patch.function().quadraticAt(point)[0];
  }

  double[] point() {
    return point;
  }

  double value() {
    return value;
  }

  boolean isFeasible() {
    return feasible;
  }

  /** Whether the conditions have been proved to have no point in common. */
  boolean isEmpty() {
    return empty;
  }

  double multiplier(int condition) {
    return multipliers[condition];
  }

  private double stepOnLine() {
    double[] local = patch.function().quadraticAt(point);
    double before = point[0];
    double step = local[2] > 0 ? -local[1] / (2 * local[2]) : Math.copySign(2, -local[1]);
    point[0] = Double.isNaN(step) ? before : Math.max(-1, Math.min(1, before + step));
    return Math.abs(point[0] - before);
  }

  private double step() {
    int count = patch.conditions().size();
    double[][] rows = new double[multipliers.length][p];
    double[] slacks = new double[multipliers.length];
    double[] local = patch.function().quadraticAt(point);
    for (int j = 0; j < count; j++) {
      double[] condition = patch.conditions().get(j).quadraticAt(point);
      System.arraycopy(condition, 1, rows[j], 0, p);
      slacks[j] = condition[0] + patch.conditions().get(j).error();
      for (int m = basis.count(1); m < basis.count(2); m++) {
        local[m] -= multipliers[j] * condition[m];
      }
    }
    for (int i = 0; i < p; i++) {
      rows[count + 2 * i][i] = 1;
      slacks[count + 2 * i] = 1 + point[i];
      rows[count + 2 * i + 1][i] = -1;
      slacks[count + 2 * i + 1] = 1 - point[i];
    }
    QuadraticProgram program =
        new QuadraticProgram(
            hessian(local, rows), Arrays.copyOfRange(local, 1, p + 1), rows, slacks);
    if (!program.solve()) {
      feasible = false;
      empty = patch.isEmptyBy(program.multipliers());
      Arrays.fill(multipliers, 0);
      return 0;
    }
    multipliers = program.multipliers();
    return move(program.step());
  }

  /**
   * The Hessian, made stiff across the faces that held the last step, where it need not be convex.
   */
  private double[][] hessian(double[] local, double[][] rows) {
    double size = 0;
    for (int m = 1; m < basis.count(2); m++) {
      size += Math.abs(local[m]);
    }
    double[][] hessian = new double[p][p];
    for (int i = 0; i < p; i++) {
      for (int k = 0; k < p; k++) {
        hessian[i][k] = (i == k ? 2 : 1) * local[basis.quadratic(i, k)];
        for (int j = 0; j < rows.length; j++) {
          hessian[i][k] += multipliers[j] > 0 ? 4 * p * size * rows[j][i] * rows[j][k] : 0;
        }
      }
    }
    return hessian;
  }

  private double move(double[] step) {
    double length = 0;
    for (int i = 0; i < p; i++) {
      double next = Math.max(-1, Math.min(1, point[i] + step[i]));

      length = Math.max(length, Math.abs(next - point[i]));
      point[i] = next;
    }
    return length;
  }
}
