package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.sip.internal.pool.PoolSolver;
import io.github.extremal.sip.internal.sparse.PoolOptimum.Weighted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Gives a measure a clean end.
 *
 * <p>Along a chain of constraints, as in a spline, masses die away geometrically until they are
 * lost in rounding. Wherever they are cut off, the last variable's sum is wrong by as much as its
 * own terms, and the verifier rightly refuses that. A small LP finds masses on the cuts nearby that
 * cancel what is left, and that disturb no other sum by more than a tolerance of its terms.
 */
final class TailClosure {
  /** Atoms whose terms are below this share of the largest are cut off. */
  private static final double TAIL = 1e-16;

  /** The neighbourhood doubles so many times before the search gives up. */
  private static final int WIDENINGS = 7;

  private final SparseModel model;
  private final PoolSolver.Provider solvers;
  private final double tolerance;
  private final double[] units;
  private final double[] residual;
  private final double[] sizes;
  private final List<Weighted> kept = new ArrayList<>();

  /**
   * Cuts off the tail of a solve's measure.
   *
   * @param target what its rows should add up to
   * @param tolerance how nearly, as a share of each variable's terms
   */
  TailClosure(
      SparseModel model,
      PoolSolver.Provider solvers,
      PoolOptimum optimum,
      double[] target,
      double tolerance) {
    this.model = model;
    this.solvers = solvers;
    this.tolerance = tolerance;
    units = optimum.units();
    residual = target.clone();
    sizes = Arrays.stream(target).map(Math::abs).toArray();
    ToDoubleFunction<Weighted> size = atom -> Math.abs(atom.mass()) * atom.cut().terms(units, 0);
    double least = TAIL * optimum.atoms().stream().mapToDouble(size).max().orElse(0);
    for (Weighted atom : optimum.atoms()) {
      int[] variables = atom.cut().variables();
      if (size.applyAsDouble(atom) >= least || atom.cut().terms(units, 0) == 0) {
        kept.add(atom);
        for (int i = 0; i < variables.length; i++) {
          residual[variables[i]] -= atom.mass() * atom.cut().entries()[i];
          sizes[variables[i]] += Math.abs(atom.mass() * atom.cut().entries()[i]);
        }
      }
    }
  }

  /** The closed measure, with further masses on some of these cuts; empty if none will do. */
  Optional<List<Weighted>> on(Supplier<List<SparseCut>> candidates) {
    BitSet near = new BitSet();
    double scale = 0;
    for (int j = 0; j < sizes.length; j++) {
      near.set(j, Math.abs(residual[j]) > tolerance * sizes[j]);
      scale = near.get(j) ? Math.max(scale, Math.abs(residual[j]) * units[j]) : scale;
    }
    if (near.isEmpty()) {
      return Optional.of(kept);
    }
    List<SparseCut> all = candidates.get();
    for (int step = 1; step <= 1 << WIDENINGS; step++) {
      List<SparseCut> cuts =
          all.stream().filter(cut -> Arrays.stream(cut.variables()).anyMatch(near::get)).toList();
      Optional<List<Weighted>> closed =
          Integer.bitCount(step) == 1 ? solve(cuts, scale) : Optional.empty();
      if (closed.isPresent()) {
        return closed;
      }
      for (SparseCut cut : cuts) {
        for (int j : cut.variables()) {
          // A variable whose terms can bear the whole residual ends the chain.
          near.set(j, near.get(j) || tolerance * sizes[j] * units[j] < scale);
        }
      }
      Deadline.poll();
    }
    return Optional.empty();
  }

  /**
   * The LP has a variable for each cut's mass over the scale, and a row for each of the problem's.
   */
  private Optional<List<Weighted>> solve(List<SparseCut> cuts, double scale) {
    PoolSolver lp = solvers.create();
    Map<Integer, Map<Integer, Double>> rows = new TreeMap<>();
    for (SparseCut cut : cuts) {
      boolean free = model.isEquation(cut.source());
      int mass =
          lp.addVariable(
              free ? Double.NEGATIVE_INFINITY : 0,
              Double.POSITIVE_INFINITY,
              free ? 0 : cut.terms(units, 1));
      for (int i = 0; i < cut.variables().length; i++) {
        rows.computeIfAbsent(cut.variables()[i], j -> new TreeMap<>()).put(mass, cut.entries()[i]);
      }
    }
    rows.forEach(
        (j, row) ->
            lp.addRow(
                row.keySet().stream().mapToInt(k -> k).toArray(),
                row.values().stream().mapToDouble(entry -> entry).toArray(),
                (residual[j] - tolerance * sizes[j]) / scale,
                (residual[j] + tolerance * sizes[j]) / scale));
    PoolSolver.Solution solution = lp.solve(Tolerances.EPSILON, new double[0]);
    List<Weighted> closed = new ArrayList<>(kept);
    for (int k = 0; k < cuts.size(); k++) {
      if (solution.x()[k] > 0 || (solution.x()[k] < 0 && model.isEquation(cuts.get(k).source()))) {
        closed.add(new Weighted(cuts.get(k), scale * solution.x()[k]));
      }
    }
    return solution.status() == Status.OPTIMAL ? Optional.of(closed) : Optional.empty();
  }
}
