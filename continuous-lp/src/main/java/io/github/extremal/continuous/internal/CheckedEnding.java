package io.github.extremal.continuous.internal;

import io.github.extremal.Feasibility;
import io.github.extremal.Outcome;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.continuous.Trajectory;
import io.github.extremal.continuous.internal.descent.Pruning;
import io.github.extremal.continuous.internal.descent.PullanBound;
import io.github.extremal.continuous.internal.descent.Schedule;
import io.github.extremal.continuous.internal.evidence.PrimalCheck;
import io.github.extremal.continuous.internal.model.Costates;
import io.github.extremal.continuous.internal.model.DualMeasures;
import io.github.extremal.continuous.internal.model.DualRecovery;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.continuous.internal.model.Separation;
import io.github.extremal.continuous.internal.model.StatedProblem;
import io.github.extremal.continuous.internal.model.Times;
import io.github.extremal.internal.Words;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Supplement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * How a solve ended, once the verifier has had its say.
 *
 * @param at the geometry at the answer, if there is one
 */
record CheckedEnding(
    Outcome outcome,
    Optional<ScheduleGeometry> at,
    OptionalDouble bound,
    Supplement<Trajectory> supplement,
    List<String> notes) {

  private static final String NOT_EXTREME =
      "The optimum is not unique, and this one is not an extreme point: on some piece the rates can be moved earlier or later at no cost, and nothing bounds how fast they run.";

  static CheckedEnding stalled(String reason) {
    return new CheckedEnding(
        new Outcome.Stalled(reason),
        Optional.empty(),
        OptionalDouble.empty(),
        Supplement.none(),
        List.of());
  }

  static CheckedEnding infeasible(ContinuousProgram program, Infeasibility evidence) {
    Separation separation = program.separation();
    return new CheckedEnding(
        new Outcome.Infeasible(evidence.masses(separation.statement())),
        Optional.empty(),
        OptionalDouble.empty(),
        Supplement.<Trajectory>none()
            .withDual(DualRecovery.describe(separation, evidence.multipliers(), 1))
            .withConflictTime(evidence.time()),
        List.of(evidence.note()));
  }

  static CheckedEnding unbounded(ContinuousProgram program, Flow point, Flow ray) {
    Separation separation = program.separation();
    double tolerance = program.tolerances().residual();
    PrimalCheck along =
        new PrimalCheck(separation.statement(), separation.courses(ray), true, tolerance);
    if (program.check(point).violation().isPresent()
        || along.violation().isPresent()
        || !(along.cost() < -tolerance * along.costTerms())) {
      return stalled(
          "The cost seems to fall without end, but the direction did not pass the check.");
    }
    return new CheckedEnding(
        new Outcome.Unbounded(Values.of()),
        Optional.empty(),
        OptionalDouble.empty(),
        Supplement.<Trajectory>none().withPoint(point).withRay(ray),
        List.of());
  }

  /** Judges the point at which the descent ended, perhaps at a limit. */
  static CheckedEnding at(ContinuousProgram program, ScheduleGeometry end, Optional<String> limit) {
    StatedProblem statement = program.separation().statement();
    Tolerances tolerances = program.tolerances();
    ScheduleGeometry answer = limit.isPresent() ? end : end.movedTo(Pruning.of(end.schedule()));
    PrimalCheck check = program.check(answer.point());
    Optional<String> violation = check.violation();
    if (violation.isPresent()) {
      return stalled(
          "Rounding error has left the last point infeasible: it misses " + violation.get() + ".");
    }
    Optional<Certificate> best = answer.certificate();
    Predicate<Certificate> closes =
        certificate -> certificate.closes(program, check, tolerances.gap());
    if (limit.isEmpty() && best.filter(closes).isEmpty()) {
      Optional<Costates> uncapped = new PullanBound(answer.schedule(), false).costates();
      best =
          Certificate.better(
              best, uncapped.flatMap(c -> Certificate.of(program, c, answer.point())));
    }
    double sign = statement.sense().sign();
    Supplement<Trajectory> supplement =
        Supplement.<Trajectory>none()
            .withPoint(answer.point())
            .withObjective(statement.objectiveAt(check.cost()));
    boolean optimal = best.filter(closes).isPresent();
    if (best.isPresent()) {
      DualMeasures multipliers = best.get().multipliers();
      supplement =
          supplement.withDual(DualRecovery.describe(program.separation(), multipliers, sign));
      supplement =
          optimal ? supplement.withDuals(conditionPrices(statement, multipliers)) : supplement;
    }
    List<String> notes = new ArrayList<>();
    double gap = check.cost() - best.map(Certificate::bound).orElse(Double.NaN);
    if (optimal && gap > tolerances.gap() * Math.abs(statement.objectiveAt(check.cost()))) {
      notes.add(
          "The gap of "
              + Words.number(gap)
              + " is above the tolerance, but within the rounding error of the objective's terms.");
    }
    if (optimal && !answer.isExtreme()) {
      notes.add(NOT_EXTREME);
    }
    return new CheckedEnding(
        optimal
            ? new Outcome.Optimal(List.of())
            : limit.isPresent()
                ? new Outcome.Limit(limit.get())
                : new Outcome.Stalled(whyStalled(program, answer.schedule())),
        Optional.of(answer),
        best.stream()
            .mapToDouble(certificate -> Math.min(certificate.bound(), check.cost()))
            .findFirst(),
        supplement,
        notes);
  }

  /** For each constraint that holds at one time only, how the objective changes with its bound. */
  private static Map<String, Double> conditionPrices(
      StatedProblem statement, DualMeasures multipliers) {
    Map<String, Double> prices = new LinkedHashMap<>();
    List<StatedProblem.Relation> constraints = statement.constraints();
    for (int i = 0; i < constraints.size(); i++) {
      double mass = statement.sense().sign() * Arrays.stream(multipliers.measures[i]).sum() + 0.0;
      prices.merge(constraints.get(i).name(), mass, Double::sum);
    }
    constraints.stream()
        .filter(each -> each.first() < each.last())
        .forEach(each -> prices.remove(each.name()));
    return prices;
  }

  Answer answer(List<String> earlierNotes) {
    return new Answer(
        outcome,
        supplement.point().map(point -> Values.of()),
        bound,
        at.map(ScheduleGeometry::contacts).orElse(List.of()),
        at.map(ScheduleGeometry::isExtreme),
        at.filter(ScheduleGeometry::isExtreme).map(ScheduleGeometry::isDegenerate),
        Feasibility.UNKNOWN,
        Stream.concat(earlierNotes.stream(), notes.stream()).toList(),
        Duration.ZERO);
  }

  private static String whyStalled(ContinuousProgram program, Schedule schedule) {
    SeparatedForm form = program.separation().form();
    Flow flow = schedule.flow();
    for (int n = 0; n < schedule.pieces(); n++) {
      int rate = schedule.impulse(n);
      if (rate >= 0) {
        String name = form.names.get(rate);
        String time = Words.number(form.times[Times.nearest(form.times, flow.breaks[n])]);
        String value = Words.number(flow.values[n][rate] * form.unit[rate]);
        String length = Words.number(flow.breaks[n + 1] - flow.breaks[n]);
        return program.separation().isSlope(rate)
            ? "The optimum needs an impulse: the state %s would jump at time %s. In the point given it has the slope %s for a time of %s. Make it the integral of a rate, and bound that rate."
                .formatted(name, time, value, length)
            : "The optimum is not attained, since it needs an impulse in %s at time %s: the cost falls as that rate grows, and nothing bounds it. In the point given it is %s for a time of %s. Bound the rate %s."
                .formatted(name, time, value, length, name);
      }
    }
    return "No step gains more than rounding error, but the prices that were found leave a gap.";
  }
}
