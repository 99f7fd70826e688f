package io.github.extremal.sip.internal.pool;

import com.google.inject.ImplementedBy;
import io.github.extremal.Status;
import java.util.BitSet;

/** Solves the sparse path's finite LPs, each of which grows and is solved again. */
public interface PoolSolver {
  /** Makes empty LPs. A problem class has one, and a user's module may bind another. */
  @ImplementedBy(DualSimplexPool.Maker.class)
  interface Provider {
    PoolSolver create();
  }

  /**
   * The end of a solve.
   *
   * @param status optimal, infeasible, unbounded or stalled
   * @param x the variables
   * @param duals the rows' multipliers, positive for a lower bound; if infeasible, Farkas's
   * @param reducedCosts the same for the variables' bounds
   * @param held the rows in the basis of active constraints
   * @param vertex whether those rows, and the active bounds, fix x
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  record Solution(
      Status status,
      double[] x,
      double[] duals,
      double[] reducedCosts,
      BitSet held,
      boolean vertex) {}

  /** Adds a variable, whose cost is to be minimised, and returns its index. */
  int addVariable(double lower, double upper, double cost);

  void setBounds(int variable, double lower, double upper);

  /** Adds a row. It reads one coefficient for each of the variables, and no more. */
  void addRow(int[] variables, double[] coefficients, double lower, double upper);

  void setRowBounds(int row, double lower, double upper);

  /** Drops rows. The others close up, in order. */
  void dropRows(BitSet dropped);

  /** A size for each variable at which its terms are like the others', and like a typical bound. */
  double[] units();

  /**
   * Solves the LP as it now stands.
   *
   * @param tolerance the share of a typical term by which a bound may be missed
   * @param typical the sizes of the first variables, as far as they are known
   */
  Solution solve(double tolerance, double[] typical);
}
