package io.github.extremal.continuous.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.continuous.internal.evidence.DualCheck;
import io.github.extremal.continuous.internal.evidence.PrimalCheck;
import io.github.extremal.continuous.internal.model.Costates;
import io.github.extremal.continuous.internal.model.DualMeasures;
import io.github.extremal.continuous.internal.model.DualRecovery;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.FunctionPieces;
import io.github.extremal.continuous.internal.model.Separation;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Multipliers that the verifier has accepted.
 *
 * @param bound the lower bound that they give on the cost
 * @param terms the sum of the sizes of its terms
 */
record Certificate(DualMeasures multipliers, double bound, double terms) {
  /** The share of its terms to which a gap is known, after a few hundred pivots and pieces. */
  private static final double ROUNDING = 128 * Tolerances.EPSILON;

  /** The certificate that some prices give at a point, if they pass. */
  static Optional<Certificate> of(ContinuousProgram program, Costates costates, Flow point) {
    Separation separation = program.separation();
    DualMeasures multipliers = DualRecovery.of(separation, costates, true);
    DualCheck check =
        new DualCheck(separation.statement(), multipliers, true, program.tolerances().residual());
    FunctionPieces courses = separation.courses(point);
    return check.bound(courses).stream()
        .mapToObj(bound -> new Certificate(multipliers, bound, check.terms(courses)))
        .findFirst();
  }

  /** The one with the higher bound. */
  static Optional<Certificate> better(Optional<Certificate> a, Optional<Certificate> b) {
    return Stream.concat(a.stream(), b.stream())
        .max(Comparator.comparingDouble(Certificate::bound));
  }

  /** Whether a point's objective is within this share of the bound, or within rounding error. */
  boolean closes(ContinuousProgram program, PrimalCheck point, double share) {
    double objective = program.separation().statement().objectiveAt(point.cost());
    return point.cost() - bound <= share * Math.abs(objective) + ROUNDING * terms;
  }
}
