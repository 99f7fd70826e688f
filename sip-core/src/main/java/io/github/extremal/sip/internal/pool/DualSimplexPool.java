package io.github.extremal.sip.internal.pool;

import io.github.extremal.Status;
import io.github.extremal.finite.internal.warm.IncrementalLp;
import java.util.BitSet;

/** The pool on the sparse dual simplex method of {@code finite-lp}. */
public final class DualSimplexPool implements PoolSolver {
  /** The provider that serves unless another is bound. */
  public static final class Maker implements PoolSolver.Provider {
    @Override
    public PoolSolver create() {
      return new DualSimplexPool();
    }
  }

  /** A mass of the wrong sign must be dropped, and what that leaves must pass the verifier. */
  private static final double DUAL_TOLERANCE = 1e-13;

  private final IncrementalLp lp = new IncrementalLp();

  @Override
  public int addVariable(double lower, double upper, double cost) {
    return lp.addVariable(lower, upper, cost);
  }

  @Override
  public void setBounds(int variable, double lower, double upper) {
    lp.setBounds(variable, lower, upper);
  }

  @Override
  public void addRow(int[] variables, double[] coefficients, double lower, double upper) {
    lp.addRow(variables, coefficients, lower, upper);
  }

  @Override
  public void setRowBounds(int row, double lower, double upper) {
    lp.setRowBounds(row, lower, upper);
  }

  @Override
  public void dropRows(BitSet dropped) {
    lp.dropRows(dropped);
  }

  @Override
  public double[] units() {
    return lp.units();
  }

  @Override
  public Solution solve(double tolerance, double[] typical) {
    lp.setTypicalSizes(typical);
    lp.setTolerances(tolerance, DUAL_TOLERANCE);
    Status status = Status.valueOf(lp.solve().name());
    BitSet held = new BitSet();
    for (int i = 0; i < lp.rows(); i++) {
      held.set(i, lp.rowSide(i) != IncrementalLp.BASIC);
    }

    return new Solution(status, lp.x(), lp.duals(), lp.reducedCosts(), held, lp.isVertex());
  }
}
