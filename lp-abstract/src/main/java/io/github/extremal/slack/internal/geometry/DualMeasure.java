package io.github.extremal.slack.internal.geometry;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Masses on cuts whose rows seem to add up to the cost. It guides the search; only the verifier's
 * word on it reaches the user.
 *
 * @param atoms the masses, none negative except on equations
 * @param near the point at which it was weighed
 * @param bound the lower bound that it gives on the cost
 * @param terms the size of the terms of that bound
 * @param data their size at the origin, where only the right-hand sides are left
 * @param misfit what the rows leave of the cost beyond rounding error, relative to the cost
 * @param local whether some variable's terms are small but do not cancel, so that the bound holds
 *     only while that variable stays near its size at that point
 */
public record DualMeasure<Z>(
    List<Atom<Z>> atoms,
    Values near,
    double bound,
    double terms,
    double data,
    double misfit,
    boolean local) {

  /** What the rows leave of the cost is charged over this many times the expected distance. */
  private static final double CAUTION = 8;

  /** A mass on a cut. */
  public record Atom<Z>(Cut<Z> cut, double weight) {
    /** One mass on each cut. */
    public static <Z> List<Atom<Z>> on(List<Cut<Z>> cuts, double[] weights) {
      List<Atom<Z>> atoms = new ArrayList<>();
      cuts.forEach(cut -> atoms.add(new Atom<>(cut, weights[atoms.size()])));
      return atoms;
    }

    /** The length of its weighted row in the frame. */
    public double load() {
      return Math.abs(weight) * cut.norm();
    }
  }

  /** Whether its rows give the cost to rounding error, in the frame and in each variable. */
  public boolean isExact() {
    return misfit == 0 && !local;
  }

  /**
   * Weighs some masses against the program's cost. Negative ones are dropped first.
   *
   * @param x a point near the optimum, at which what is left of the cost is charged to the bound
   * @param radius how far from x, in the frame, the optimum may be
   * @return empty if their rows do not give the cost
   */
  public static <Z> Optional<DualMeasure<Z>> of(
      SlackProgram<Z> program, List<Atom<Z>> masses, double[] x, double radius) {
    double[] cost = program.costVector();
    List<Atom<Z>> atoms = withoutNegative(masses);
    double[] rest = residual(cost, atoms);
    double[] sizes = sizes(cost, atoms);
    double bound = Vectors.dot(cost, x);
    double terms = termsAt(program, atoms, x);
    double mass = 0;
    for (Atom<Z> atom : atoms) {
      bound -= atom.weight * atom.cut.slack(x);

      mass += Math.abs(atom.weight) * atom.cut.norm();
    }
    double tolerance = program.tolerances().residual();
    boolean local = false;
    for (int j = 0; j < cost.length; j++) {
      if (!(Math.abs(rest[j]) <= tolerance * sizes[j])) {
        local = true;
        bound -= CAUTION * Math.abs(rest[j] * x[j]);
      }
    }
    double excess = beyondRounding(program.frame(), rest, sizes, mass);
    double misfit = excess == 0 ? 0 : excess / Vectors.norm(program.costInFrame());
    bound -= CAUTION * excess * radius + Tolerances.EPSILON * terms;
    // Only rounding may excuse terms that are small but do not cancel.
    if (!(misfit <= (local ? 0 : tolerance))) {
      return Optional.empty();
    }
    double data = termsAt(program, atoms, new double[x.length]);
    return Optional.of(new DualMeasure<>(atoms, Values.of(x), bound, terms, data, misfit, local));
  }

  /** The size of the terms of the slacks at x, weighted by some masses. */
  public static <Z> double termsAt(SlackProgram<Z> program, List<Atom<Z>> atoms, double[] x) {
    Z slack = program.slack(x);
    double terms = 0;
    for (Atom<Z> atom : atoms) {
      terms += Math.abs(atom.weight) * program.size(slack, atom.cut, x);
    }
    return terms;
  }

  /** The masses that a measure may have: those that are positive, and any on an equation. */
  public static <Z> List<Atom<Z>> withoutNegative(List<Atom<Z>> masses) {
    List<Atom<Z>> atoms = new ArrayList<>(masses);
    atoms.removeIf(atom -> !(atom.weight > 0 || (atom.weight < 0 && atom.cut.isEquation())));
    return atoms;
  }

  /** What the weighted rows leave of a target, for each of its variables. */
  public static <Z> double[] residual(double[] target, List<Atom<Z>> atoms) {
    double[] rest = target.clone();
    for (Atom<Z> atom : atoms) {
      Vectors.addTo(rest, -atom.weight, atom.cut.a());
    }
    return rest;
  }

  /** The sizes of the terms of that residual. */
  public static <Z> double[] sizes(double[] target, List<Atom<Z>> atoms) {
    double[] sizes = new double[target.length];
    Vectors.addSizes(sizes, 1, target);
    for (Atom<Z> atom : atoms) {
      Vectors.addSizes(sizes, atom.weight, atom.cut.a());
    }
    return sizes;
  }

  private static double beyondRounding(Frame frame, double[] rest, double[] sizes, double mass) {
    double[] excess = frame.row(rest);
    double[] errors = frame.rowError(sizes);
    for (int i = 0; i < excess.length; i++) {
      excess[i] = Math.max(0, Math.abs(excess[i]) - Tolerances.ROUNDING * (errors[i] + mass));
    }
    return Vectors.norm(excess);
  }
}
