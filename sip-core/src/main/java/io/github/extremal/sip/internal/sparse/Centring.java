package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Status;
import io.github.extremal.sip.internal.pool.PoolSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Among the pool's points below a level of cost, the one that leaves the constraints most room.
 *
 * <p>Where an optimum is not unique, the pool's vertex lies on cuts that carry no mass, and so
 * violates their constraints between them, in a new place after each round. Here each constraint
 * has a variable for its room, up to the deepest violation so far, and the sum of these is
 * maximised.
 */
final class Centring {

  /** More room than this share of the terms is seldom to be had, and takes it from others. */
  private static final double MOST = 1e-3;

  private final SparseModel model;
  private final CutPool pool;
  private final PoolSolver lp;

  /** The room for which a variable of room stands at 1, as a share of the terms. */
  private final double unit;

  private final int[] roomOf;
  private final List<SparseCut> cuts = new ArrayList<>();

  /**
   * Begins with the pool's cuts.
   *
   * @param violation the deepest that rounds have met, as a share of its terms
   */
  Centring(SparseModel model, CutPool pool, PoolSolver lp, double violation) {
    this.model = model;
    this.pool = pool;
    this.lp = lp;
    this.unit = Math.min(MOST, violation);

    Arrays.stream(model.cost).forEach(unused -> lp.addVariable(0, 0, 0));
    roomOf = new int[model.inequalities.size()];
    for (int k = 0; k < roomOf.length; k++) {
      roomOf[k] = model.isSearched(k) ? lp.addVariable(0, 1, -1) : -1;
    }
    lp.addRow(
        IntStream.range(0, model.cost.length).toArray(), model.cost, Double.NEGATIVE_INFINITY, 0);
    add(pool.cuts());
  }

  void add(List<SparseCut> more) {
    for (SparseCut cut : more) {
      int[] variables = cut.variables();
      double[] entries = cut.entries();
      if (model.isSearched(cut.source())) {
        entries = entries.clone();
        entries[variables.length] = -unit * pool.lift().scale(cut);
        variables = Arrays.copyOf(variables, entries.length);
        variables[entries.length - 1] = roomOf[cut.source()];
      }
      cuts.add(cut);
      lp.addRow(variables, entries, 0, 0);
    }
  }

  /** The centre, under the pool's present lift and box; empty if the LP solver found none. */
  Optional<double[]> below(double level) {
    for (int j = 0; j < model.cost.length; j++) {
      lp.setBounds(j, pool.lower(j), pool.upper(j));
    }
    lp.setRowBounds(0, Double.NEGATIVE_INFINITY, level);
    for (int i = 0; i < cuts.size(); i++) {
      lp.setRowBounds(i + 1, pool.least(cuts.get(i)), pool.most(cuts.get(i)));
    }
    PoolSolver.Solution solution = lp.solve(pool.tolerance(), pool.units);
    double[] x = Arrays.copyOf(solution.x(), model.cost.length);

    return solution.status() == Status.OPTIMAL ? Optional.of(x) : Optional.empty();
  }
}
