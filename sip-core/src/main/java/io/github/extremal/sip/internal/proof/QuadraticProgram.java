package io.github.extremal.sip.internal.proof;

import io.github.extremal.internal.algebra.NearestPoint;
import io.github.extremal.internal.algebra.Vectors;
import java.util.List;

/**
 * Minimises g.d + d'Hd / 2 subject to rows[j].d + slacks[j] >= 0, in a few variables. H is shifted
 * until it is positive definite. In the coordinates in which it is then the identity, the answer is
 * the point of a polyhedron that is nearest to the unconstrained minimum.
 */
final class QuadraticProgram {
  /** The least shift of H, as a fraction of the problem's size. */
  private static final double LEAST_SHIFT = 0x1p-20;

  /** A row counts as violated below minus this. */
  private static final double VIOLATED = 0x1p-46;

  /** Rows that conflict by less than this do so by rounding, as in a flat polytope. */
  private static final double CONSISTENT = 0x1p-26;

  private static final int MAX_SHIFTS = 16;

  private final int p;
  private final double[][] factor;
  private final double[] target;
  private final double[][] rows;
  private final double[] slacks;

  private final double[] multipliers;
  private double[] x;

  QuadraticProgram(double[][] hessian, double[] gradient, double[][] rows, double[] slacks) {
    p = gradient.length;

    factor = new double[p][p];
    double size = 0;
    for (int i = 0; i < p; i++) {
      size += Math.abs(gradient[i]) + Vectors.norm(hessian[i]);
    }
    double shift = size > 0 ? LEAST_SHIFT * size : 1;
    for (int i = 0; i < MAX_SHIFTS && !factorise(hessian, shift); i++) {
      shift *= 16;
    }
    target = whiten(gradient, -1);
    x = target;
    this.rows = rows;
    this.slacks = slacks;
    multipliers = new double[rows.length];
  }

  private boolean factorise(double[][] hessian, double shift) {
    for (int i = 0; i < p; i++) {
      for (int k = 0; k <= i; k++) {
        double sum = hessian[i][k] + (i == k ? shift : 0);
        for (int l = 0; l < k; l++) {
          sum -= factor[i][l] * factor[k][l];
        }
        if (i == k && !(sum > shift / 2)) {
          return false;
        }
        factor[i][k] = i == k ? Math.sqrt(sum) : sum / factor[k][k];
      }
    }
    return true;
  }

  private double[] whiten(double[] vector, double sign) {
    double[] result = new double[p];
    for (int i = 0; i < p; i++) {
      result[i] = (sign * vector[i] - Vectors.dot(factor[i], result)) / factor[i][i];
    }
    return result;
  }

  /** Whether a solution was found. If not, the multipliers probably show how the rows conflict. */
  boolean solve() {
    double[] free = step();
    for (int j = 0; j < rows.length; j++) {
      if (!(Vectors.dot(rows[j], free) + slacks[j] >= -VIOLATED)) {
        return project();
      }
    }
    return true;
  }

  private boolean project() {
    NearestPoint<Integer> polyhedron = new NearestPoint<>(p, List.of());
    double[] lengths = new double[rows.length];
    for (int j = 0; j < rows.length; j++) {
      double[] row = whiten(rows[j], 1);
      lengths[j] = Math.max(Vectors.norm(row), Float.MIN_NORMAL);
      NearestPoint.Face<Integer> face =
          new NearestPoint.Face<>(j, Vectors.scale(1 / lengths[j], row));
      face.place(slacks[j] / lengths[j], VIOLATED / lengths[j]);
      polyhedron.add(face);
    }
    double length = Math.max(Vectors.norm(target), Double.MIN_NORMAL);
    x =
        polyhedron.solve(
            Vectors.scale(1 / length, target), length, () -> hasConflict(polyhedron, lengths));
    boolean conflict = hasConflict(polyhedron, lengths);
    for (NearestPoint.Face<Integer> face : polyhedron.faces()) {
      double weight = conflict ? polyhedron.conflict().getOrDefault(face, 0.0) : face.weight();
      multipliers[face.label()] = weight / lengths[face.label()];
    }
    return !conflict && Double.isFinite(Vectors.norm(x) + Vectors.norm(multipliers));
  }

  private static boolean hasConflict(NearestPoint<Integer> polyhedron, double[] lengths) {
    for (NearestPoint.Face<Integer> face : polyhedron.conflict().keySet()) {
      if (polyhedron.distance(face) * lengths[face.label()] < -CONSISTENT) {
        return true;
      }
    }
    return false;
  }

  double[] step() {
    double[] step = x.clone();
    for (int i = p - 1; i >= 0; i--) {
      for (int k = i + 1; k < p; k++) {
        step[i] -= factor[k][i] * step[k];
      }
      step[i] /= factor[i][i];
    }
    return step;
  }

  double[] multipliers() {
    return multipliers;
  }
}
