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
