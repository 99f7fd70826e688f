package io.github.extremal.slack.internal;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.theory.Functional;
import java.util.Optional;

/**
 * Whether the rows of a Farkas measure cancel in every variable, and are not merely small. In x
 * exp(-s) >= 1 the row at s = 40 is as small as rounding error, yet a large x meets it.
 */
final class Farkas {
  /** A sum above this share of its terms has not cancelled, however its masses were rounded. */
  private static final double LEFT = 1e-3;

  private Farkas() {}

  /** Judges the first n variables. Only a measure on {@link Sampled} functionals can fail. */
  static <Z> boolean cancels(Measure<Z> measure, int n) {
    if (!measure.local()) {
      return true;
    }
    double heaviest = measure.atoms().stream().mapToDouble(Farkas::mass).max().orElse(0);
    double[] sums = new double[n];
    double[] excused = new double[n];
    for (Measure.Atom<Z> atom : measure.atoms()) {
      Optional<Functional<Z>> functional = atom.cut().functional();
      if (functional.isPresent() && !(functional.get() instanceof Sampled)) {
        return true;
      }
      double weight = Math.abs(atom.weight());
      double share = mass(atom) <= Gap.ALLOWANCE * heaviest ? 1 + LEFT : LEFT;
      Vectors.addTo(sums, atom.weight(), atom.cut().a());
      for (int j = 0; j < n; j++) {
        excused[j] += share * weight * Math.abs(atom.cut().a()[j]);
      }
      functional.ifPresent(f -> Vectors.addTo(excused, weight, ((Sampled) f).vagueness(n)));
    }
    for (int j = 0; j < n; j++) {
      if (Math.abs(sums[j]) > excused[j]) {
        return false;
      }
    }
    return true;
  }

  private static double mass(Measure.Atom<?> atom) {
    return Math.abs(atom.weight()) * atom.cut().norm();
  }
}
