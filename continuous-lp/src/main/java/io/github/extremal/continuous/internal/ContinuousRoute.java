package io.github.extremal.continuous.internal;

import io.github.extremal.InputException;
import io.github.extremal.continuous.Trajectory;
import io.github.extremal.continuous.internal.descent.Allowances;
import io.github.extremal.continuous.internal.descent.GridLp;
import io.github.extremal.continuous.internal.descent.PullanBound;
import io.github.extremal.continuous.internal.descent.Schedule;
import io.github.extremal.continuous.internal.descent.Slide;
import io.github.extremal.continuous.internal.model.DualRecovery;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.continuous.internal.model.Separation;
import io.github.extremal.finite.internal.warm.IncrementalLp.Finding;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.plugin.Stage;
import io.github.extremal.plugin.Supplement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One solve. Phase 1 is a finite program in rates that are constant between the breaks of the data.
 * Pullan's bound on those pieces tells whether the cost is bounded. Then the driver descends, and
 * the verifier judges where it ends.
 */
public final class ContinuousRoute implements Route<Trajectory> {
  private final ContinuousProgram program;
  private final Separation separation;
  private final Run run;
  private final List<String> notes = new ArrayList<>();
  private CheckedEnding conclusion =
      CheckedEnding.stalled(
          "Rounding error kept phase 1 from finding a point, or evidence that there is none.");

  public ContinuousRoute(ContinuousProgram program, Run run) {
    this.program = program;
    this.separation = program.separation();
    this.run = run;
  }

  @Override
  public Optional<Stage<Trajectory>> first() {
    Optional<Flow> given = run.options().startPoint().map(separation::read);
    if (given.isPresent() && run.options().startMustBeFeasible()) {
      Optional<String> violation = program.check(given.get()).violation();
      if (violation.isPresent()) {
        throw new InputException("the start is not feasible: it misses " + violation.get());
      }
    }
    Optional<Infeasibility> plain =
        Infeasibility.ofCrossedBounds(separation.statement())
            .or(
                () ->
                    DualRecovery.conflictAtStart(separation)
                        .flatMap(m -> Infeasibility.checked(program, m)));
    if (plain.isPresent()) {
      conclusion = CheckedEnding.infeasible(program, plain.get());
      return Optional.empty();
    }
    SeparatedForm form = separation.form();
    GridLp constant = GridLp.ofConstantRates(form, separation.statement().to(), true);
    if (constant.finding() == Finding.UNBOUNDED) {
      constant = GridLp.ofConstantRates(form, separation.statement().to(), false);
    }
    run.round(constant.rows(), OptionalDouble.empty(), OptionalDouble.empty());
    if (constant.finding() == Finding.INFEASIBLE) {
      Infeasibility.earliest(program, constant)
          .ifPresent(found -> conclusion = CheckedEnding.infeasible(program, found));
    }
    if (constant.finding() != Finding.OPTIMAL) {
      return Optional.empty();
    }
    Schedule feasible = program.schedule(new Flow(1, form.times, constant.changes()));
    try {
      return descent(feasible, given);
    } catch (Deadline.Passed passed) {
      concludeAtLimit(
          new ScheduleGeometry(program, feasible, Optional.empty(), 0), passed.reason());
      return Optional.empty();
    }
  }

  private Optional<Stage<Trajectory>> descent(Schedule constant, Optional<Flow> given) {
    PullanBound pullan = new PullanBound(constant, false);
    if (pullan.grid().finding() == Finding.UNBOUNDED) {
      conclusion = CheckedEnding.unbounded(program, constant.flow(), pullan.ray());
      return Optional.empty();
    }
    Optional<Certificate> bound =
        pullan.costates().flatMap(c -> Certificate.of(program, c, constant.flow()));
    Optional<Schedule> warm = given.flatMap(point -> repaired(constant.allowances(), point));
    if (given.isPresent() && warm.isEmpty()) {
      notes.add(
          "The warm start was not used: its rates are not feasible here, at any breakpoints.");
    }
    ScheduleGeometry start = new ScheduleGeometry(program, warm.orElse(constant), bound, 0);
    run.round(pullan.grid().rows(), OptionalDouble.of(start.cost()), start.bound());
    return Optional.of(Stage.of(Stage.Purpose.OPTIMALITY, start));
  }

  /** A given point if it is feasible, or else its rates between breakpoints at which they are. */
  private Optional<Schedule> repaired(Allowances allowances, Flow given) {
    Schedule schedule = Schedule.of(allowances, given);
    return schedule.isFeasible() && program.check(given).violation().isEmpty()
        ? Optional.of(schedule)
        : Slide.of(schedule).map(Slide::schedule);
  }

  @Override
  public Optional<Stage<Trajectory>> after(Ending<Trajectory> ending) {
    ScheduleGeometry end =
        ending.at() instanceof ScheduleGeometry own
            ? own
            : (ScheduleGeometry) program.geometryAt(ending.at().point());
    if (ending.limit().isPresent()) {
      concludeAtLimit(end, ending.limit().get());
    } else {
      try {
        conclusion = CheckedEnding.at(program, end, Optional.empty());
      } catch (Deadline.Passed passed) {
        concludeAtLimit(end, passed.reason());
      }
    }
    return Optional.empty();
  }

  private void concludeAtLimit(ScheduleGeometry at, String reason) {
    conclusion =
        Deadline.current()
            .withGrace()
            .during(() -> CheckedEnding.at(program, at, Optional.of(reason)));
  }

  @Override
  public Answer answer() {
    return conclusion.answer(notes);
  }

  @Override
  public Supplement<Trajectory> supplement() {
    return conclusion.supplement();
  }
}
