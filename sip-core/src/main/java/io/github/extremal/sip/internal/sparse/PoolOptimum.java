package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A solve of the pool.
 *
 * @param status how it ended
 * @param lift the share by which the cuts were lifted
 * @param x the variables
 * @param units a natural size for each
 * @param atoms the dual measure, or Farkas's. Its rows add up as they should only if not boxed.
 * @param boxed whether the artificial box carries mass
 * @param basis the cuts that fix x, if enough do
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
record PoolOptimum(
    Status status,
    double lift,
    double[] x,
    double[] units,
    List<Weighted> atoms,
    boolean boxed,
    Optional<List<SparseCut>> basis) {
  /** A mass on a cut. */
  record Weighted(SparseCut cut, double mass) {}

  /** The sum over the atoms of the size of the mass times a number. */
  double weighted(ToDoubleFunction<SparseCut> number) {
    return atoms.stream().mapToDouble(a -> Math.abs(a.mass) * number.applyAsDouble(a.cut)).sum();
  }

  /** The variables on which the masses put terms that are not negligible beside the largest. */
  BitSet priced() {
    double[] prices = new double[x.length];
    for (Weighted atom : atoms) {
      int[] variables = atom.cut.variables();
      for (int i = 0; i < variables.length; i++) {
        prices[variables[i]] += Math.abs(atom.mass * atom.cut.entries()[i]) * units[variables[i]];
      }
    }
    double least = Tolerances.DEFAULT.gap() * Vectors.maxAbs(prices);
    BitSet priced = new BitSet();
    IntStream.range(0, x.length).filter(j -> prices[j] > least).forEach(priced::set);
    return priced;
  }

  /** The bound on the cost of the problem as stated, to which the lift makes no difference. */
  double bound() {
    return atoms.stream().mapToDouble(atom -> atom.mass * atom.cut.b()).sum();
  }
}
