package io.github.extremal.slack.internal.relaxation;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.CompensatedSums;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.DualMeasure.Atom;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * Iterative refinement of a measure's masses, so that its rows add up in each variable on its own.
 * Masses that were fitted in the frame are right only beside the largest columns.
 */
public final class MassRefinement {
  /** A mass whose row carries no more than this share of the largest's is rounding error. */
  public static final double NOISE = 16 * Tolerances.ROUNDING;

  /** A row nearer than this to the others would turn rounding error into a large change. */
  private static final double DEPENDENT = 1e-13;

  /** A mass below this share may only stand in for a slight move of a heavier one. */
  private static final double LIGHT = 1e-5;

  private MassRefinement() {}

  /**
   * Ways to bring a measure's rows nearer to a target, the least change first: other masses; other
   * places too; and the same without the light atoms.
   */
  public static <Z> List<Supplier<List<Atom<Z>>>> of(
      SlackProgram<Z> program, double[] target, List<Atom<Z>> masses, double[] near) {
    Function<Double, List<Atom<Z>>> moved =
        share ->
            refine(target, program.moveAtoms(target, heavy(masses, share), program.slack(near)));
    return List.of(
        () -> refine(target, heavy(masses, NOISE)),
        () -> moved.apply(NOISE),
        () -> moved.apply(LIGHT));
  }

  /** The atoms whose rows carry at least this share of what the heaviest's does. */
  public static <Z> List<Atom<Z>> heavy(List<Atom<Z>> masses, double share) {
    double least = share * masses.stream().mapToDouble(Atom::load).max().orElse(0);
    return masses.stream().filter(atom -> atom.load() >= least).toList();
  }

  private static <Z> List<Atom<Z>> refine(double[] target, List<Atom<Z>> masses) {
    List<Atom<Z>> atoms = new ArrayList<>(masses);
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
