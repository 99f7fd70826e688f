package org.example.semidefinite;

import io.github.extremal.Tolerances;
import java.math.BigDecimal;
import java.util.Arrays;

/** Linear algebra on symmetric matrices. */
final class Matrices {
  private Matrices() {}

  static double[][] diagonal(int order, double value) {
    double[][] matrix = new double[order][order];
    for (int i = 0; i < order; i++) {
      matrix[i][i] = value;
    }
    return matrix;
  }

  /** The largest sum of a row's sizes, which no eigenvalue exceeds. */
  static double norm(double[][] matrix) {
    return Arrays.stream(matrix)
        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
        .max()
        .orElse(0);
  }

  /** Orthonormal eigenvectors, as rows, by Jacobi's rotations. */
  static double[][] eigenvectors(double[][] matrix) {
    double[][] a = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    double[][] vectors = diagonal(a.length, 1);
    double negligible = Tolerances.EPSILON * norm(a) / a.length;
    for (boolean turned = true; turned; ) {
      turned = false;
      for (int p = 0; p < a.length; p++) {
        for (int q = p + 1; q < a.length; q++) {
          if (Math.abs(a[p][q]) > negligible) {
            rotate(a, vectors, p, q);
            turned = true;
          }
        }
      }
    }
    return vectors;
  }

  /** Turns the plane of p and q until a[p][q] is zero. */
  private static void rotate(double[][] a, double[][] vectors, int p, int q) {
    double angle = Math.atan(2 * a[p][q] / (a[p][p] - a[q][q])) / 2;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double first = a[p][p] + sin / cos * a[p][q];
    double second = a[q][q] - sin / cos * a[p][q];
    for (double[][] m : new double[][][] {a, vectors}) {
      for (int i = 0; i < a.length; i++) {
        double old = m[p][i];
        m[p][i] = cos * old + sin * m[q][i];
        m[q][i] = cos * m[q][i] - sin * old;
      }
    }
    for (int i = 0; i < a.length; i++) {
      a[i][p] = a[p][i];
      a[i][q] = a[q][i];
    }
    a[p][p] = first;
    a[q][q] = second;
    a[p][q] = 0;
    a[q][p] = 0;
  }

  /** Whether no eigenvalue is negative, by Bareiss's exact elimination. It changes the matrix. */
  static boolean isSemidefinite(BigDecimal[][] a) {
    BigDecimal last = BigDecimal.ONE;
    for (int k = 0; k < a.length; k++) {
      if (a[k][k].signum() > 0) {
        for (int i = k + 1; i < a.length; i++) {
          for (int j = i; j < a.length; j++) {
            a[i][j] = a[i][j].multiply(a[k][k]).subtract(a[k][i].multiply(a[k][j])).divide(last);
          }
        }
        last = a[k][k];
      } else if (Arrays.stream(a[k], k, a.length).anyMatch(entry -> entry.signum() != 0)) {
        return false;
      }
    }
    return true;
  }
}
