package io.github.extremal.finite.internal;

import io.github.extremal.Outcome;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.model.Labels;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.simplex.FeasibleFace;
import java.util.Arrays;
import java.util.Optional;

/**
 * Lemma 2 at any point. At a degenerate one no single basis can refute optimality, so the cost is
 * minimised over the directions that the contacts allow: the answer is zero, or a ray.
 *
 * @param multipliers if the point is optimal, those that show it
 * @param descent if it is not, a feasible direction in which the cost falls
 */
record TangentCone(Optional<double[]> multipliers, Optional<Values> descent) {
  static TangentCone examine(FiniteProgram program, FeasibleFace face) {
    LpModel model = program.model;
    double[] lower = new double[model.size()];
    double[] upper = new double[model.size()];
    Arrays.setAll(lower, j -> face.contact(j) > 0 ? 0 : Double.NEGATIVE_INFINITY);
    Arrays.setAll(
        upper, j -> face.contact(j) < 0 || model.isFixed(j) ? 0 : Double.POSITIVE_INFINITY);
    LpModel cone = model.with(lower, upper, model.cost);
    Outcome outcome = program.setting.driver().apply(cone);
    return new TangentCone(
        outcome instanceof Outcome.Optimal optimal
            ? Optional.of(new Labels(cone).multipliers(optimal.measure()))
            : Optional.empty(),
        outcome instanceof Outcome.Unbounded unbounded
            ? Optional.of(unbounded.ray())
            : Optional.empty());
  }
}
