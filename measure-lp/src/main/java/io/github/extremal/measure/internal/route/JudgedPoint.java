package io.github.extremal.measure.internal.route;

import io.github.extremal.Feasibility;
import io.github.extremal.Outcome;
import io.github.extremal.Problem;
import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.Words;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Multipliers;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.measure.internal.simplex.AtomGeometry;
import io.github.extremal.measure.internal.verdict.ForcedSupport;
import io.github.extremal.measure.internal.verdict.MeasureBound;
import io.github.extremal.measure.internal.verdict.MeasureVerifier;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Supplement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A solve's last point with its checked evidence, from which the answer is written.
 *
 * @param rates the multipliers that are zero on the point's atoms; the bound's are lifted
 * @param bound present only if its check passed
 */
record JudgedPoint(
    Problem<Atoms> problem,
    AtomGeometry end,
    Optional<Prices> rates,
    Optional<MeasureBound> bound,
    Optional<ForcedSupport> forced) {
  /**
   * Rounding explains a gap of this share of the terms: the masses', the margin's and the bound's.
   */
  private static final double ROUNDED = 256 * Tolerances.ROUNDING;

  /** Multipliers so large that rounding explains more of the cost than this are no evidence. */
  private static final double COARSEST = 1e-7;

  private static final String FORCED =
      "The rows are met, to within rounding, only by measures on %s. The reduced cost is checked"
          + " there alone, since no multipliers were found that make it positive elsewhere.";

  /** The same evidence beside another point. */
  JudgedPoint at(AtomGeometry other) {
    return new JudgedPoint(problem, other, rates, bound, forced);
  }

  /** Whether the point meets the rows, by values that can be trusted. */
  boolean isFeasible() {
    return new MeasureVerifier(form(), end.program().tolerances()).isFeasible(end.point())
        && isEvaluated();
  }

  private boolean isEvaluated() {
    double[] margins = Vectors.scale(ROUNDED, end.program().sizes().all());
    return end.activity().isKnown(end.program().tolerances().residual(), margins);
  }

  /** Whether the point is feasible, and its cost meets the bound. */
  boolean isClosed() {
    return bound.isPresent() && isFeasible() && (isWithinTolerance() || gap() <= roundingError());
  }

  private boolean isWithinTolerance() {
    return gap() <= end.program().tolerances().gap() * Math.abs(objective());
  }

  private double objective() {
    return problem.sense().sign() * end.cost() + problem.constant();
  }

  private double gap() {
    return Math.abs(end.cost() - bound.orElseThrow().value().orElseThrow());
  }

  /** A cost that is zero beside its natural size has cancelled inside its own formula. */
  private double roundingError() {
    double natural = ROUNDED * end.program().sizes().cost();
    double most = COARSEST * Math.max(Math.abs(end.cost()), end.program().sizes().cost());
    return Math.min(most, ROUNDED * end.activity().terms(bound.orElseThrow().prices()))
        + (Math.abs(end.cost()) <= natural ? natural : 0);
  }

  /** Optimal if the evidence holds, and otherwise stalled with what is lacking. */
  Outcome outcome() {
    if (isClosed()) {
      return new Outcome.Optimal(Multipliers.measure(form(), bound.orElseThrow().prices()));
    }
    if (!isEvaluated()) {
      return new Outcome.Stalled(
          "An integrand cancels at an atom of the last point, so that its value there is rounding error.");
    }
    if (!isFeasible()) {
      List<String> unmet = end.program().unmetEquations(end.point());
      return new Outcome.Stalled(
          "Rounding error has left the last point infeasible: " + String.join(", ", unmet) + ".");
    }
    if (bound.isEmpty() && end.masses().keySet().stream().anyMatch(MassColumn::isAtHorizon)) {
      return new Outcome.Stalled(
          "The objective improved for as long as mass could move towards infinity. Neither a bound"
              + " nor a ray was found: it may improve without end, along no straight line.");
    }
    return new Outcome.Stalled(
        bound.isEmpty()
            ? "No multipliers were found whose reduced cost could be shown to be nowhere negative."
            : "No step was found that closes the gap of " + Words.number(gap()) + ".");
  }

  Answer answer(Outcome outcome, Duration proofTime) {
    if (!isFeasible()) {
      return Answer.withoutPoint(outcome, List.of());
    }
    List<String> notes = new ArrayList<>();
    if (outcome.status() == Status.OPTIMAL && !isWithinTolerance()) {
      long digits = (long) Math.max(0, Math.log10(Math.abs(objective()) / gap()));
      notes.add(
          "The gap is closed only to within rounding error, which leaves the objective "
              + Words.count(digits, "significant digit")
              + ".");
    }
    if (bound.isPresent()) {
      forced.ifPresent(support -> notes.add(FORCED.formatted(places(support))));
    }
    return new Answer(
        outcome,
        Optional.of(end.variables()),
        bound.map(MeasureBound::value).orElse(OptionalDouble.empty()),
        Multipliers.contacts(form(), end.point(), prices()),
        Optional.of(end.isExtreme()),
        end.isExtreme() ? Optional.of(end.isDegenerate()) : Optional.empty(),
        bound.map(MeasureBound::sign).orElse(Feasibility.UNKNOWN),
        notes,
        proofTime);
  }

  Supplement<Atoms> supplement() {
    if (!isFeasible()) {
      return Supplement.none();
    }
    Supplement<Atoms> supplement =
        Supplement.<Atoms>none()
            .withPoint(end.point())
            .withBoundProved(bound.filter(MeasureBound::exact).isPresent());
    return prices()
        .filter(known -> isClosed() && forced.isEmpty())
        .map(known -> supplement.withDuals(Multipliers.duals(form(), known, problem.sense())))
        .orElse(supplement);
  }

  private Optional<Prices> prices() {
    return rates.map(known -> Multipliers.withBounds(form(), known));
  }

  private String places(ForcedSupport support) {
    List<String> places =
        support.places().values().stream()
            .flatMap(List::stream)
            .map(MassColumn::location)
            .map(form()::describe)
            .toList();
    boolean all = support.pins().size() == form().cells().size();
    return String.join(", ", places) + (all ? "" : " and on other parts of the sets");
  }

  private StandardForm form() {
    return end.program().form();
  }
}
