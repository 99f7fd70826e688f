package io.github.extremal.slack.internal.stage;

import io.github.extremal.internal.algebra.RowSpace;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.ArrayList;
import java.util.List;

/** Solves a program's equations, or shows that they contradict one another. */
final class Equalities {
  private Equalities() {}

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

  /** If a dependent equation fails at a point that meets the others, masses that may show why. */
  static <Z> List<DualMeasure.Atom<Z>> conflict(SlackProgram<Z> program, double[] x) {
    for (Cut<Z> cut : program.redundantEquations()) {
      double miss = cut.slack(x);
      double size = cut.terms(x) + cut.norm() * program.frame().length(x);
      if (Math.abs(miss) > program.tolerances().contact() * size) {
        return farkas(program, cut, -Math.signum(miss));
      }
    }
    return List.of();
  }

  private static <Z> List<DualMeasure.Atom<Z>> farkas(
      SlackProgram<Z> program, Cut<Z> cut, double sign) {
    RowSpace rows = program.equationSpace();
    double[] weights = rows.weights(rows.rotate(cut.normal()));
    List<DualMeasure.Atom<Z>> masses = new ArrayList<>(List.of(new DualMeasure.Atom<>(cut, sign)));
    for (int k = 0; k < weights.length; k++) {
      Cut<Z> other = program.equations().get(k);
      masses.add(new DualMeasure.Atom<>(other, -sign * weights[k] * cut.norm() / other.norm()));
    }
    return masses;
  }
}
