package io.github.extremal.slack.internal;

import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.relaxation.Gap;
import io.github.extremal.slack.internal.step.Descent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Decides whether a descent that has ended should go on with terms of a more even size. */
final class Rescale {
  private Rescale() {}

  /** The form to go on with from the answer x; empty if there is no need, or no way. */
  static <Z> Optional<SlackForm<Z>> of(Descent<Z> program, double[] x) {
    Gap<Z> gap = program.gap();
    return program.form() instanceof FunctionForm<Z> form
            && program.interior().isPresent()
            && !gap.isTight(x)
        ? form.rescaledAt(guide(x, program.costVector(), gap), harmless(program, x, gap))
        : Optional.empty();
  }

  /** The size of terms at which the measure would make them as large as the cost and the bound. */
  private static <Z> double harmless(SlackProgram<Z> program, double[] x, Gap<Z> gap) {
    double mass = 0;
    double terms = Vectors.absDot(program.costVector(), x);
    for (DualMeasure.Atom<Z> atom : gap.measure().map(DualMeasure::atoms).orElse(List.of())) {
      mass += atom.weight() * atom.cut().unit();
      terms += Math.abs(atom.weight() * atom.cut().b());
    }
    return mass > 0 ? terms / mass : Double.POSITIVE_INFINITY;
  }

  /**
   * Variables whose terms may be like the optimum's. Far from the bound the point says little, so
   * each is then made large enough to carry its share of the cost.
   */
  private static double[] guide(double[] x, double[] cost, Gap<?> gap) {
    double share = Vectors.absDot(cost, x) / x.length;
    double[] guide = x.clone();
    if (Vectors.dot(cost, x) - gap.boundAnywhere().orElse(Double.NEGATIVE_INFINITY) > share / 2) {
      Arrays.setAll(guide, j -> Math.abs(x[j]) + (cost[j] == 0 ? 0 : share / Math.abs(cost[j])));
    }
    return guide;
  }
}
