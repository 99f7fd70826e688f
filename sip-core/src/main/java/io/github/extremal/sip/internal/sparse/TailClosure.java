package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Status;
import io.github.extremal.Tolerances;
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
 * own terms, and the verifier rightly refuses that. A small LP finds changes of mass nearby that
 * cancel what is left, and that disturb no other sum by more than a tolerance of its terms.
 */
final class TailClosure {
  /** Atoms whose terms are below this share of the largest are rounding error, and are cut off. */
  private static final double TAIL = 1e-16;

  private final SparseModel model;
  private final PoolSolver.Provider solvers;
  private final double tolerance;
  private final double[] units;
  private final double[] residual;
  private final double[] sizes;
  private final List<Weighted> kept;

  private TailClosure(
      SparseModel model,
      PoolSolver.Provider solvers,
      double[] units,
      double tolerance,
      double[] target,
      List<Weighted> kept) {
    this.model = model;
    this.solvers = solvers;
    this.tolerance = tolerance;
    this.units = units;
    this.kept = kept;
    residual = target.clone();
    sizes = Arrays.stream(target).map(Math::abs).toArray();
    for (Weighted atom : kept) {
      int[] variables = atom.cut().variables();
      for (int i = 0; i < variables.length; i++) {
        residual[variables[i]] -= atom.mass() * atom.cut().entries()[i];
        sizes[variables[i]] += Math.abs(atom.mass() * atom.cut().entries()[i]);
      }
    }
  }

  /**
   * A solve's measure with its tail closed, or as it is if that fails.
   *
   * @param target what its rows should add up to
   * @param tolerance how nearly, as a share of each variable's terms
   * @param candidates the cuts that may get further masses
   */
  static List<Weighted> close(
      SparseModel model,
      PoolSolver.Provider solvers,
      PoolOptimum optimum,
      double[] target,
      double tolerance,
      Supplier<List<SparseCut>> candidates) {
    ToDoubleFunction<Weighted> size =
        atom -> Math.abs(atom.mass()) * atom.cut().terms(optimum.units(), 0);
    double least = TAIL * optimum.atoms().stream().mapToDouble(size).max().orElse(0);
    List<Weighted> kept =
        optimum.atoms().stream()
            .filter(atom -> size.applyAsDouble(atom) >= least || size.applyAsDouble(atom) == 0)
            .toList();
    // The first pass sees only the largest residuals, and may use up the tolerance of others.
    return new TailClosure(model, solvers, optimum.units(), tolerance / 2, target, kept)
        .on(candidates)
        .map(atoms -> new TailClosure(model, solvers, optimum.units(), tolerance, target, atoms))
        .flatMap(second -> second.on(candidates))
        .orElse(optimum.atoms());
  }

  private Optional<List<Weighted>> on(Supplier<List<SparseCut>> candidates) {
    BitSet near = new BitSet();
    double scale = 0;
    for (int j = 0; j < sizes.length; j++) {
      near.set(j, Math.abs(residual[j]) > tolerance * sizes[j]);
      scale = near.get(j) ? Math.max(scale, Math.abs(residual[j]) * units[j]) : scale;
    }
    if (near.isEmpty()) {
      return Optional.of(kept);
    }
    return solve(candidates.get().stream().filter(cut -> cut.meets(near)).toList(), near, scale);
  }

  /**
   * The LP has a row for each of the problem's variables. Its own are over the scale: each cut's
   * further mass, and what each atom nearby gives up.
   */
  private Optional<List<Weighted>> solve(List<SparseCut> cuts, BitSet near, double scale) {
    List<Weighted> closed = new ArrayList<>();
    List<Weighted> open = new ArrayList<>();
    kept.forEach(atom -> (atom.mass() > 0 && atom.cut().meets(near) ? open : closed).add(atom));
    cuts.forEach(cut -> open.add(new Weighted(cut, 0)));
    PoolSolver lp = solvers.create();
    Map<Integer, Map<Integer, Double>> rows = new TreeMap<>();
    for (Weighted atom : open) {
      SparseCut cut = atom.cut();
      double terms = cut.terms(units, 1);
      int mass =
          atom.mass() > 0
              ? lp.addVariable(-atom.mass() / scale / 2, 0, -terms)
              : model.isEquation(cut.source())
                  ? lp.addVariable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0)
                  : lp.addVariable(0, Double.POSITIVE_INFINITY, terms);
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
    for (int k = 0; k < open.size(); k++) {
      SparseCut cut = open.get(k).cut();
      double mass = open.get(k).mass() + scale * solution.x()[k];
      if (mass > 0 || (mass < 0 && model.isEquation(cut.source()))) {
        closed.add(new Weighted(cut, mass));
      }
    }
    return solution.status() == Status.OPTIMAL ? Optional.of(closed) : Optional.empty();
  }
}
