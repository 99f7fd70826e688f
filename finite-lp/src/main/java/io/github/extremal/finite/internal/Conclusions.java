package io.github.extremal.finite.internal;

import io.github.extremal.Outcome;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.model.LpEvidence;
import io.github.extremal.finite.internal.simplex.PivotTolerances;
import io.github.extremal.finite.internal.simplex.Simplex;
import io.github.extremal.plugin.Answer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a solve has shown so far about the user's problem, and the answers that this supports. */
final class Conclusions {
  /** How far the point of an early stop may miss a row, in its terms and in its natural unit. */
  private static final double EARLY = 1e-8;

  private final FiniteProgram program;
  private final LpEvidence evidence;

  private double @Nullable [] current;
  private double @Nullable [] best;

  Conclusions(FiniteProgram program) {
    this.program = program;
    this.evidence = new LpEvidence(program.model, program.units, program.setting.tolerances());
  }

  /** Whether any feasible point is known. */
  boolean hasPoint() {
    return best != null;
  }

  /**
   * Checks the geometry's point, which the other methods then speak of. Sharper pivots get one
   * chance to mend it before it is corrected.
   */
  boolean isFeasible(Geometry here, PivotTolerances precision) {
    double[] values = here.simplex.values();
    current = evidence.point(values).orElse(null);
    if (current == null && precision.primal() < PivotTolerances.USUAL.primal()) {
      current = LeastChange.of(program, values).flatMap(evidence::point).orElse(null);
    }
    if (current != null) {
      keepIfBest(current);
    }
    return current != null;
  }

  /** Keeps the point of the last step, for an early stop at which the exact vertex is no use. */
  void offer(double[] reached) {
    if (current == null && evidence.isFeasible(reached, EARLY, EARLY)) {
      keepIfBest(reached);
    }
  }

  Optional<Answer> infeasible(Geometry here, PivotTolerances precision) {
    Simplex simplex = here.simplex;
    if (hasPoint() || simplex.isFeasible()) {
      return Optional.empty();
    }
    return evidence
        .infeasibility(simplex.values(), simplex.rowMultipliers(), !precision.isDualSharpest())
        .map(farkas -> new Outcome.Infeasible(program.labels.measure(farkas)))
        .map(outcome -> Answer.withoutPoint(outcome, List.of()));
  }

  Optional<Answer> unbounded(Geometry here, List<Double> direction) {
    return evidence
        .ray(Coordinates.array(direction))
        .filter(ray -> hasPoint())
        .map(ray -> withBestPoint(here, new Outcome.Unbounded(Values.of(ray))));
  }

  /** An optimum that holds only to the residual tolerance waits until pivots can be no sharper. */
  Optional<Answer> optimal(Geometry here, PivotTolerances precision) {
    double[] x = current;
    if (x == null) {
      return Optional.empty();
    }
    double[] y = here.simplex.rowMultipliers();
    Optional<LpEvidence.Dual> dual = evidence.optimality(x, y, true);
    if (dual.isEmpty() && precision.isDualSharpest()) {
      dual =
          evidence
              .optimality(x, y, false)
              .filter(loose -> best != null && !isAbove(loose.bound(), best));
    }
    return dual.map(found -> Answers.optimal(here, x, found));
  }

  /** The answer when the checks keep failing. */
  Answer stalled(Geometry here) {
    String missing =
        hasPoint() ? "a dual measure nor a ray" : "a feasible point nor a Farkas measure";
    String reason = "The pivots found neither " + missing + " that passes the check.";
    return withBestPoint(here, new Outcome.Stalled(reason));
  }

  Answer withBestPoint(Geometry here, Outcome outcome) {
    return best != null && current != null && !isAbove(program.model.costOf(current), best)
        ? Answers.at(here, current, outcome)
        : withEarlierPoint(outcome);
  }

  /** The best point, described without the basis. */
  Answer withEarlierPoint(Outcome outcome) {
    return best == null
        ? Answer.withoutPoint(outcome, List.of())
        : Answers.earlier(program, best, outcome);
  }

  /** Whether a cost is above that of a point by more than the gap. */
  boolean isAbove(double cost, double[] x) {
    double gap = program.setting.tolerances().gap();
    return cost - program.model.costOf(x)
        > gap * Math.abs(cost) + Tolerances.ROUNDING * program.model.costTerms(x);
  }

  private void keepIfBest(double[] x) {
    if (best == null || program.model.costOf(x) <= program.model.costOf(best)) {
      best = x;
    }
  }
}
