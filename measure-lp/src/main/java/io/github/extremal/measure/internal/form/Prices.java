package io.github.extremal.measure.internal.form;

import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * A multiplier y for each equation, and with it the reduced cost c(s) - y.a(s). Immutable.
 *
 * <p>Phase 1 and Farkas's lemma take c to be zero on the user's unknowns.
 *
 * @param costed whether c is the user's cost, and not zero
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record Prices(double[] y, boolean costed) {
  public double costOf(MassColumn column) {
    return costed ? column.cost() : 0;
  }

  public double reducedCost(MassColumn column) {
    return costOf(column) - Vectors.dot(y, column.entries());
  }

  /** The sum of the sizes of the reduced cost's terms. */
  public double terms(MassColumn column) {
    return Math.abs(costOf(column)) + Vectors.absDot(y, column.entries());
  }

  /** The weights of a cell's integrands in the reduced cost: the rows', and then the cost's. */
  public double[] weights() {
    double[] weights = Arrays.copyOf(Vectors.scale(-1, y), y.length + 1);
    weights[y.length] = costed ? 1 : 0;
    return weights;
  }
}
