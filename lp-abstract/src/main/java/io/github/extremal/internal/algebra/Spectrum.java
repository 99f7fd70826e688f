package io.github.extremal.internal.algebra;

import java.util.Optional;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;

/** The eigenvalues and eigenvectors of a symmetric matrix, from ojAlgo. */
public final class Spectrum {
  public final double[] values;

  /** Orthonormal, one for each value. */
  public final double[][] vectors;

  public Spectrum(double[][] matrix) {
    int n = matrix.length;
    values = new double[n];
    vectors = new double[n][n];
    if (isDiagonal(matrix)) {
      for (int i = 0; i < n; i++) {
        values[i] = matrix[i][i];
        vectors[i][i] = 1;
      }
      return;
    }
    if (n == 2) {
      rotate(matrix[0][0], matrix[0][1], matrix[1][1]);
      return;
    }
    MatrixStore<Double> store = OjAlgo.wrap(matrix);
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(store, true);
    eigen.decompose(store);
    MatrixStore<Double> columns = eigen.getV();
    eigen.getEigenvalues(values, Optional.empty());
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        vectors[i][j] = columns.doubleValue(j, i);
      }
    }
  }

  /** The closed form of order 2, which a search on a polygon needs at each of its steps. */
  private void rotate(double first, double off, double second) {
    double cotangent = (second - first) / (2 * off);
    double tangent =
        Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
    double cos = 1 / Math.sqrt(tangent * tangent + 1);
    values[0] = first - tangent * off;
    values[1] = second + tangent * off;
    vectors[0] = new double[] {cos, -tangent * cos};
    vectors[1] = new double[] {tangent * cos, cos};
  }

  /** A matrix that is not finite counts too, since an iteration on it would not end. */
  private static boolean isDiagonal(double[][] matrix) {
    double off = 0;
    double all = 0;
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        off += i == j ? 0 : Math.abs(matrix[i][j]);
        all += matrix[i][j];
      }
    }
    return off == 0 || !Double.isFinite(all);
  }
}
