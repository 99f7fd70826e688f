package io.github.extremal.slack.internal.stage;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.internal.geometry.ActiveRows;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import java.util.List;

/** Solves a program's equations, or shows that they contradict one another. */
final class Equalities {
  private Equalities() {}

  /** The point nearest to x, in the frame, that meets the independent equations. */
  static <Z> double[] meet(SlackProgram<Z> program, double[] x) {
    if (program.equations().isEmpty()) {
      return x;
    }
    ActiveRows<Z> rows = new ActiveRows<>(program);
    // The second pass is iterative refinement.
    return rows.meet(rows.meet(x));
  }

  /** If a dependent equation fails at a point that meets the others, masses that may show why. */
  static <Z> List<DualMeasure.Atom<Z>> conflict(SlackProgram<Z> program, double[] x) {
    for (Cut<Z> cut : program.redundantEquations()) {
      double miss = cut.slack(x);
      double size = cut.terms(x) + cut.norm() * program.frame().length(x);
      if (Math.abs(miss) > program.tolerances().contact() * size) {
        double sign = Math.signum(miss);
        double[] weights =
            new ActiveRows<>(program).weights(Vectors.scale(sign * cut.norm(), cut.normal()));
        List<DualMeasure.Atom<Z>> masses = DualMeasure.Atom.on(program.equations(), weights);
        masses.add(0, new DualMeasure.Atom<>(cut, -sign));
        return masses;
      }
    }
    return List.of();
  }
}
