package io.github.extremal.slack.internal.relaxation;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.CompensatedSums;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.DualMeasure.Atom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * Iterative refinement of a measure's masses, so that its rows add up in each variable on its own.
 * Masses that were fitted in the frame are right only beside the largest columns.
 */
public final class MassRefinement {
  /** A mass whose row carries no more than this share of the largest's is rounding error. */
  private static final double NOISE = 16 * Tolerances.ROUNDING;

  /** A row nearer than this to the others would turn rounding error into a large change. */
  private static final double DEPENDENT = 1e-13;

  private MassRefinement() {}

  /** Masses on the same cuts, less the negligible ones, whose rows come nearer to the target. */
  public static <Z> List<Atom<Z>> refine(double[] target, List<Atom<Z>> masses) {
    ToDoubleFunction<Atom<Z>> load = atom -> Math.abs(atom.weight()) * atom.cut().norm();
    double least = NOISE * masses.stream().mapToDouble(load).max().orElse(0);
    List<Atom<Z>> atoms = new ArrayList<>(masses);
    atoms.removeIf(atom -> load.applyAsDouble(atom) < least);
    double[] sizes = DualMeasure.sizes(target, atoms);
    CompensatedSums rest = new CompensatedSums(target.length);
    RowSpace rows = new RowSpace(target.length);
    List<Integer> adjustable = new ArrayList<>();
    for (int i = 0; i < atoms.size(); i++) {
      double[] a = atoms.get(i).cut().a();
      for (int j = 0; j < target.length; j++) {
        rest.addProduct(j, -atoms.get(i).weight(), a[j]);
      }
      double[] row = scaled(j -> a[j], sizes);
      if (rows.add(row, DEPENDENT * Vectors.norm(row))) {
        adjustable.add(i);
      }
      Deadline.poll();
    }
    double[] changes = rows.weights(rows.rotate(scaled(j -> target[j] + rest.get(j), sizes)));
    for (int k = 0; k < changes.length; k++) {
      Atom<Z> atom = atoms.get(adjustable.get(k));
      atoms.set(adjustable.get(k), new Atom<>(atom.cut(), atom.weight() + changes[k]));
    }
    return DualMeasure.withoutNegative(atoms);
  }

  private static double[] scaled(IntToDoubleFunction entry, double[] sizes) {
    double[] scaled = new double[sizes.length];
    Arrays.setAll(scaled, j -> sizes[j] > 0 ? entry.applyAsDouble(j) / sizes[j] : 0);
    return scaled;
  }
}
