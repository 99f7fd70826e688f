package io.github.extremal.internal.algebra;

import io.github.extremal.Tolerances;

/**
 * The eigenvalues and eigenvectors of a small symmetric matrix, by Jacobi's method. A solve needs
 * thousands of order 2 or 3, where a library's set-up would cost more than the work.
 */
public final class Spectrum {
  private static final int SWEEPS = 30;

  public final double[] values;

  /** Orthonormal, one for each value. */
  public final double[][] vectors;

  public Spectrum(double[][] matrix) {
    int n = matrix.length;
    double[][] a = new double[n][];
    vectors = new double[n][n];
    for (int i = 0; i < n; i++) {
      a[i] = matrix[i].clone();
      vectors[i][i] = 1;
    }
    boolean turned = true;
    for (int sweep = 0; sweep < SWEEPS && turned; sweep++) {
      turned = false;
      for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
          turned |= annihilate(a, i, j);
        }
      }
    }
    values = new double[n];
    for (int i = 0; i < n; i++) {
      values[i] = a[i][i];
    }
  }

  private boolean annihilate(double[][] a, int i, int j) {
    double off = a[i][j];
    if (!(Math.abs(off) > Tolerances.EPSILON * (Math.abs(a[i][i]) + Math.abs(a[j][j])))) {
      return false;
    }
    double cotangent = (a[j][j] - a[i][i]) / (2 * off);
    double tangent =
        Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
    double cos = 1 / Math.sqrt(tangent * tangent + 1);
    double sin = tangent * cos;
    double first = a[i][i] - tangent * off;
    double second = a[j][j] + tangent * off;
    turn(vectors[i], vectors[j], cos, sin);
    turn(a[i], a[j], cos, sin);
    a[i][i] = first;
    a[j][j] = second;
    a[i][j] = 0;
    a[j][i] = 0;
    for (int k = 0; k < a.length; k++) {
      a[k][i] = a[i][k];
      a[k][j] = a[j][k];
    }
    return true;
  }

  private static void turn(double[] u, double[] v, double cos, double sin) {
    for (int k = 0; k < u.length; k++) {
      double first = u[k];
      u[k] = cos * first - sin * v[k];
      v[k] = sin * first + cos * v[k];
    }
  }
}
