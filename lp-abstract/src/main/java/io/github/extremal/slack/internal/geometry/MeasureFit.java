package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.CompensatedSums;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.slack.internal.geometry.DualMeasure.Atom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Refines a nearly right measure until its rows add up to a target in each of the user's variables.
 * Masses that were fitted in the frame are right only beside the largest columns.
 */
public final class MeasureFit {
  /** A mass whose row carries no more than this share of the largest's is rounding error. */
  private static final double NOISE = 16 * Tolerances.ROUNDING;

  /** A row nearer than this to the others would turn rounding error into a large change of mass. */
  private static final double DEPENDENT = 1e-13;

  /** Atoms this near, as a share of the index set, straddle one contact. */
  private static final double STRADDLING = 1e-4;

  private MeasureFit() {}

  /** A measure whose rows come nearer to a target, by other places and other masses. */
  public static <Z> List<Atom<Z>> refine(
      SlackProgram<Z> program, double[] target, List<Atom<Z>> masses, double[] near) {
    List<Atom<Z>> atoms = settle(program, target, heavy(masses), near);
    double[] changes = changes(target, atoms, List.of());
    List<Atom<Z>> reweighed = new ArrayList<>();
    for (int i = 0; i < changes.length; i++) {
      reweighed.add(new Atom<>(atoms.get(i).cut(), atoms.get(i).weight() + changes[i]));
    }
    return DualMeasure.withoutNegative(reweighed);
  }

  /** The atoms whose masses are more than rounding error. */
  public static <Z> List<Atom<Z>> heavy(List<Atom<Z>> masses) {
    double least = NOISE * masses.stream().mapToDouble(Atom::load).max().orElse(0);
    return masses.stream().filter(atom -> atom.load() >= least).toList();
  }

  /** The atoms, merged where they straddle a contact and then moved, in two steps. */
  static <Z> List<Atom<Z>> settle(
      SlackProgram<Z> program, double[] target, List<Atom<Z>> atoms, double[] near) {
    List<Atom<Z>> settled = atoms;
    for (int step = 0; step < 2 && program.context().isOnIndexSets(); step++) {
      settled = move(program, target, merge(program, settled), program.slack(near));
    }
    return settled;
  }

  /** One Gauss-Newton step in masses and places. The slack says how each atom may move. */
  public static <Z> List<Atom<Z>> move(
      SlackProgram<Z> program, double[] target, List<Atom<Z>> atoms, Z slack) {
    List<List<Evaluation<Z>>> slopes = new ArrayList<>();
    List<double[]> slopeRows = new ArrayList<>();
    for (Atom<Z> atom : atoms) {
      List<Evaluation<Z>> own =
          atom.weight() > 0
              ? atom.cut().evaluation().map(value -> value.slopes(slack)).orElse(List.of())
              : List.of();
      slopes.add(own);
      own.forEach(slope -> slopeRows.add(program.form().row(slope)));
    }

    double[] changes = changes(target, atoms, slopeRows);
    List<Atom<Z>> moved = new ArrayList<>();
    for (int i = 0, next = atoms.size(); i < atoms.size(); i++) {
      double weight = atoms.get(i).weight() + changes[i];
      double[] lengths = Arrays.copyOfRange(changes, next, next + slopes.get(i).size());
      next += lengths.length;
      Cut<Z> cut = atoms.get(i).cut();
      if (lengths.length > 0) {
        Evaluation<Z> value = cut.evaluation().orElseThrow();
        cut = program.cut(value.slide(slopes.get(i), Vectors.scale(1 / weight, lengths)));
      }
      moved.add(new Atom<>(cut, weight));
    }
    return moved;
  }

  /**
   * The atoms, with those that straddle a contact, as a relaxation's do, at their centre of mass.
   */
  private static <Z> List<Atom<Z>> merge(SlackProgram<Z> program, List<Atom<Z>> atoms) {
    List<Atom<Z>> merged = new ArrayList<>();
    for (Atom<Z> atom : atoms) {
      int twin = 0;
      while (twin < merged.size() && !straddle(merged.get(twin).cut(), atom.cut())) {
        twin++;
      }
      if (twin == merged.size()) {
        merged.add(atom);
      } else {
        Evaluation<Z> first = merged.get(twin).cut().evaluation().orElseThrow();
        double mass = merged.get(twin).weight() + atom.weight();
        Evaluation<Z> centre =
            first.towards(atom.cut().evaluation().orElseThrow(), atom.weight() / mass);
        merged.set(twin, new Atom<>(program.cut(centre), mass));
      }
    }
    return merged;
  }

  private static <Z> boolean straddle(Cut<Z> one, Cut<Z> other) {
    return one.evaluation()
        .flatMap(value -> other.evaluation().filter(v -> value.distance(v) <= STRADDLING))
        .isPresent();
  }

  /**
   * The multiples of the atoms' rows, and then of some further rows, that best make up what the
   * atoms leave of the target. A row that depends on those before it gets none. Each variable is
   * measured by its own terms.
   */
  private static <Z> double[] changes(
      double[] target, List<Atom<Z>> atoms, List<double[]> further) {
    double[] sizes = DualMeasure.sizes(target, atoms);
    CompensatedSums rest = new CompensatedSums(target);
    List<double[]> rows = new ArrayList<>();
    for (Atom<Z> atom : atoms) {
      rest.addMultiple(-atom.weight(), atom.cut().a());
      rows.add(atom.cut().a());
    }
    rows.addAll(further);
    RowSpace space = new RowSpace(target.length);
    boolean[] taken = new boolean[rows.size()];
    for (int i = 0; i < taken.length; i++) {
      Deadline.poll();
      double[] row = inUnits(rows.get(i), sizes);
      taken[i] = space.add(row, DEPENDENT * Vectors.norm(row));
    }
    double[] weights = space.weights(space.rotate(inUnits(rest.toArray(), sizes)));
    double[] changes = new double[taken.length];
    for (int i = 0, k = 0; i < changes.length; i++) {
      changes[i] = taken[i] ? weights[k++] : 0;
    }
    return changes;
  }

  private static double[] inUnits(double[] row, double[] sizes) {
    double[] scaled = new double[sizes.length];
    for (int j = 0; j < scaled.length; j++) {
      scaled[j] = sizes[j] > 0 ? row[j] / sizes[j] : 0;
    }
    return scaled;
  }
}
