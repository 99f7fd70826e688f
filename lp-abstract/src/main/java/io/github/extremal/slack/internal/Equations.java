package io.github.extremal.slack.internal;

import io.github.extremal.Contact;
import io.github.extremal.Outcome;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Solves a program's equations, or shows that they contradict one another. */
final class Equations {
  private Equations() {}

  /** The point nearest to x, in the frame, that meets the independent equations. */
  static <Z> double[] meet(SlackProgram<Z> program, double[] x) {
    if (program.equations().isEmpty()) {
      return x;
    }
    RowSpace rows = program.equationSpace();
    double[] point = x.clone();
    for (int pass = 0; pass < 2; pass++) {
      double[] misses =
          program.equations().stream().mapToDouble(cut -> -cut.slack(point) / cut.norm()).toArray();
      Vectors.addTo(point, 1, program.frame().direction(rows.solve(misses)));
    }
    return point;
  }

  /** Farkas's masses, if a dependent equation fails at a point that meets the others. */
  static <Z> Optional<Outcome> contradiction(SlackProgram<Z> program, double[] x) {
    for (Cut<Z> cut : program.redundantEquations()) {
      double miss = cut.slack(x);
      double size = cut.terms(x) + cut.norm() * program.frame().length(x);
      if (Math.abs(miss) > program.tolerances().contact() * size) {
        return Optional.of(farkas(program, cut, -Math.signum(miss)));
      }
    }
    return Optional.empty();
  }

  private static <Z> Outcome farkas(SlackProgram<Z> program, Cut<Z> cut, double sign) {
    RowSpace rows = program.equationSpace();
    double[] rotated = rows.rotate(cut.normal());
    double[] weights = rows.weights(rotated);
    // Large weights magnify the rounding error with which the other equations hold.
    double error = Tolerances.ROUNDING * Vectors.norm(weights) * weights.length;
    if (rows.distance(rotated) > 8 * program.blur() || error > program.tolerances().contact()) {
      return new Outcome.Stalled(
          "The equality "
              + cut.constraint()
              + " so nearly contradicts the others that double"
              + " precision cannot tell whether they have a solution.");
    }
    List<Contact> masses = new ArrayList<>();
    masses.add(Contact.atom(cut.constraint(), cut.at(), 0, sign));
    for (int k = 0; k < weights.length; k++) {
      Cut<Z> other = program.equations().get(k);
      double weight = -sign * weights[k] * cut.norm() / other.norm();
      masses.add(Contact.atom(other.constraint(), other.at(), 0, weight));
    }
    return new Outcome.Infeasible(masses);
  }
}
