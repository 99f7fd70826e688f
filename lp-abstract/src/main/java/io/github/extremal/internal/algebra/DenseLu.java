package io.github.extremal.internal.algebra;

import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;

/** A matrix, factorised by ojAlgo with partial pivoting. Only a square one can be solved with. */
public final class DenseLu {
  private final LU<Double> lu;

  /** Factorises the matrix with these rows, of which there is at least one. */
  public DenseLu(double[][] rows) {
    MatrixStore<Double> matrix = OjAlgo.wrap(rows);
    lu = LU.R064.make(matrix);
    lu.decompose(matrix);
  }

  /** The numbers of the rows, beginning with the one that gave each column its pivot. */
  public int[] pivotRows() {
    return lu.getPivotOrder();
  }

  /** The x with Ax = b. It is not finite if the matrix is singular. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    lu.ftran(x);
    return x;
  }

  /** The y with A'y = c: the weights with which the rows add up to c. */
  public double[] solveTransposed(double[] c) {
    double[] y = c.clone();
    lu.btran(y);
    return y;
  }
}
