package io.github.extremal.slack.internal;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A dual measure that has been checked: masses on cuts whose rows add up to the cost.
 *
 * @param atoms the masses, none negative except on equations
 * @param bound the lower bound that it gives on the cost
 * @param terms the size of the terms of that bound
 * @param misfit what the rows leave of the cost beyond rounding error, relative to the cost
 * @param local whether some variable's terms are small but do not cancel, so that the bound holds
 *     only while that variable stays near its size at the point of the check
 */
public record Measure<Z>(
    List<Atom<Z>> atoms, double bound, double terms, double misfit, boolean local) {
  /** What the rows leave of the cost is charged over this many times the expected distance. */
  private static final double CAUTION = 8;

  /** A mass on a cut. */
  public record Atom<Z>(Cut<Z> cut, double weight) {
    /** The atom as the user sees it. Its row tells the two sides of a constraint apart. */
    Contact shown() {
      OptionalDouble mass = OptionalDouble.of(cut.shown(weight));
      return new Contact(cut.constraint(), cut.at(), 0, mass, List.of(cut.shown()), Values.of());
    }
  }

  /**
   * Checks some masses against the program. Negative ones are dropped first.
   *
   * @param x a point near the optimum, at which what is left of the cost is charged to the bound
   * @param radius how far from x, in the frame, the optimum may be
   */
  static <Z> Optional<Measure<Z>> check(
      SlackProgram<Z> program, List<Atom<Z>> masses, double[] x, double radius) {
    double[] cost = program.costVector();
    double[] rest = cost.clone();
    double[] sizes = Arrays.stream(cost).map(Math::abs).toArray();
    double bound = Vectors.dot(cost, x);
    double terms = 0;
    double mass = 0;
    Z slack = program.slack(x);
    List<Atom<Z>> atoms = new ArrayList<>();
    for (Atom<Z> atom : masses) {
      if (atom.weight > 0 || (atom.weight < 0 && atom.cut.isEquation())) {
        atoms.add(atom);
        double[] a = atom.cut.a();
        for (int j = 0; j < a.length; j++) {
          rest[j] -= atom.weight * a[j];
          sizes[j] += Math.abs(atom.weight * a[j]);
        }
        bound -= atom.weight * atom.cut.slack(x);
        terms += Math.abs(atom.weight) * program.size(slack, atom.cut, x);
        mass += Math.abs(atom.weight) * atom.cut.norm();
      }
    }
    double tolerance = program.tolerances().residual();
    double allowed = tolerance;
    for (int j = 0; j < cost.length; j++) {
      if (!(Math.abs(rest[j]) <= tolerance * sizes[j])) {
        if (cost[j] != 0 && sizes[j] == Math.abs(cost[j])) {
          return Optional.empty();
        }
        // The terms are small but do not cancel. Only rounding may excuse that.
        allowed = 0;
        bound -= CAUTION * Math.abs(rest[j] * x[j]);
      }
    }
    double excess = beyondRounding(program.frame(), rest, sizes, mass);
    double misfit = excess == 0 ? 0 : excess / Vectors.norm(program.costInFrame());
    return misfit <= allowed
        ? Optional.of(
            new Measure<>(
                atoms,
                bound - CAUTION * excess * radius - Tolerances.EPSILON * terms,
                terms,
                misfit,
                allowed == 0))
        : Optional.empty();
  }

  private static double beyondRounding(Frame frame, double[] rest, double[] sizes, double mass) {
    double[] excess = frame.row(rest);
    double[] errors = frame.rowError(sizes);
    for (int i = 0; i < excess.length; i++) {
      excess[i] = Math.max(0, Math.abs(excess[i]) - Tolerances.ROUNDING * (errors[i] + mass));
    }
    return Vectors.norm(excess);
  }

  /** The atoms as the user sees them. */
  List<Contact> contacts() {
    return atoms.stream().map(Atom::shown).toList();
  }
}
