package io.github.extremal.polytope.internal.geometry;

import io.github.extremal.Tolerances;

/**
 * The eigenvalues and eigenvectors of a Hessian, by Jacobi's rotations. A search needs them at each
 * of its steps, and at an order of at most eight a library's set-up would cost more than the work.
 */
public final class PrincipalAxes {
  /** Convergence is quadratic, so only a matrix that is not finite could use all these. */
  private static final int SWEEPS = 12;

  public final double[] values;

  /** Orthonormal, one for each value. */
  public final double[][] vectors;

  public PrincipalAxes(double[][] matrix) {
    int n = matrix.length;
    values = new double[n];
    vectors = new double[n][];
    double[] off = new double[n * n];
    for (int i = 0; i < n; i++) {
      values[i] = matrix[i][i];
      vectors[i] = new double[n];
      vectors[i][i] = 1;
      System.arraycopy(matrix[i], 0, off, i * n, n);
    }
    boolean turned = true;
    for (int sweep = 0; turned && sweep < SWEEPS; sweep++) {
      turned = false;
      for (int i = 1; i < n; i++) {
        for (int j = 0; j < i; j++) {
          turned |= rotate(off, j, i);
        }
      }
    }
  }

  /** Turns two axes so that the entry between them vanishes; false if it is only rounding. */
  private boolean rotate(double[] off, int i, int j) {
    int n = values.length;
    double entry = off[i * n + j];
    if (!(Math.abs(entry) > Tolerances.EPSILON * (Math.abs(values[i]) + Math.abs(values[j])))) {
      return false;
    }
    double cotangent = (values[j] - values[i]) / (2 * entry);
    double tangent =
        Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
    double cos = 1 / Math.sqrt(tangent * tangent + 1);
    double sin = tangent * cos;
    values[i] -= tangent * entry;
    values[j] += tangent * entry;
    for (int k = 0; k < n; k++) {
      double first = off[k * n + i];
      double second = off[k * n + j];
      boolean other = k != i && k != j;
      off[k * n + i] = off[i * n + k] = other ? cos * first - sin * second : 0;
      off[k * n + j] = off[j * n + k] = other ? sin * first + cos * second : 0;
      double along = vectors[i][k];
      vectors[i][k] = cos * along - sin * vectors[j][k];
      vectors[j][k] = sin * along + cos * vectors[j][k];
    }
    return true;
  }
}
