package io.github.extremal.finite.internal;

import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.finite.internal.simplex.PivotTolerances;
import io.github.extremal.finite.internal.simplex.Simplex;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Ending.Cause;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.plugin.Stage;
import io.github.extremal.plugin.Stage.Purpose;
import io.github.extremal.theory.LocalGeometry;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Phase 1, then phase 2. After each the basic solution is computed to the last digit and checked
 * against the user's problem. If that fails, the phase at fault goes on with sharper tolerances.
 */
public final class FiniteRoute implements Route<List<Double>> {
  /** The failed checks after which the solve is stalled. */
  private static final int ATTEMPTS = 12;

  private final FiniteProgram program;
  private final Run run;
  private final Options options;
  private final Conclusions conclusions;
  private PivotTolerances precision = PivotTolerances.USUAL;
  private Purpose purpose = Purpose.FEASIBILITY;
  private int failures;

  /** The last point of phase 2 that listeners saw. */
  private double @Nullable [] shown;

  private @Nullable Geometry geometry;
  private @Nullable Answer answer;

  /** The stages of one solve. */
  public FiniteRoute(FiniteProgram program, Run run) {
    this.program = program;
    this.run = run;
    this.options = run.options();
    this.conclusions = new Conclusions(program);
  }

  @Override
  public Optional<Stage<List<Double>>> first() {
    double[] start = options.start().map(x -> Start.given(program, x, options)).orElse(null);
    Optional<Answer> crossed = Answers.crossedBounds(program);
    if (crossed.isPresent()) {
      return finish(crossed.get());
    }
    if (start != null) {
      return Deadline.current().withGrace().during(() -> setOut(start));
    }
    return setOut(
        DualStart.suits(program.model, options)
            ? DualStart.simplex(program, run)
            : program.simplex(options.rule(), null));
  }

  @Override
  public Optional<Stage<List<Double>>> after(Ending<List<Double>> ending) {
    try {
      return Deadline.current().withGrace().during(() -> check(ending));
    } catch (Deadline.Passed passed) {
      Optional.ofNullable(shown).ifPresent(conclusions::offer);
      return finish(conclusions.withEarlierPoint(new Outcome.Limit(passed.reason())));
    }
  }

  private Optional<Stage<List<Double>>> check(Ending<List<Double>> ending) {
    if (purpose == Purpose.OPTIMALITY) {
      shown = variablesAt(ending.at());
    }
    if (!ending.at().equals(here())) {
      // A descent rule of another module has moved the point away from our basis.
      Optional<Stage<List<Double>>> next = setOut(Start.near(program, variablesAt(ending.at())));
      if (ending.cause() != Cause.LIMIT && ending.cause() != Cause.RAY && !isExhausted()) {
        return next;
      }
    } else if (ending.cause() == Cause.GOAL && !here().simplex.isSeeking()) {
      return phase2();
    }
    here().simplex.polish();
    boolean feasible = conclusions.isFeasible(here(), precision);
    if (ending.cause() == Cause.LIMIT) {
      Optional.ofNullable(shown).ifPresent(conclusions::offer);
      return finish(
          conclusions.withBestPoint(here(), new Outcome.Limit(ending.limit().orElseThrow())));
    }
    if (here().simplex.isSeeking()) {
      return feasible ? phase2() : afterPhase1(ending.cause());
    }
    return afterPhase2(ending, feasible);
  }

  @Override
  public Answer answer() {
    return Objects.requireNonNull(answer);
  }

  private Optional<Stage<List<Double>>> setOut(double[] start) {
    return setOut(program.simplex(options.rule(), start));
  }

  private Optional<Stage<List<Double>>> setOut(Simplex simplex) {
    geometry = new Geometry(program, simplex, false);
    boolean feasible =
        here().simplex.isWithinBounds(precision.primal())
            && conclusions.isFeasible(here(), precision);
    return feasible ? phase2() : phase1();
  }

  private Optional<Stage<List<Double>>> afterPhase1(Cause cause) {
    Optional<Answer> infeasible = conclusions.infeasible(here(), precision);
    if (infeasible.isPresent() || isExhausted()) {
      return finish(infeasible.orElseGet(() -> conclusions.stalled(here())));
    }
    precision = (cause == Cause.GOAL ? precision : precision.sharperDual()).sharperPrimal();
    return phase1();
  }

  private Optional<Stage<List<Double>>> afterPhase2(Ending<List<Double>> ending, boolean feasible) {
    Optional<Answer> found =
        ending
            .ray()
            .flatMap(ray -> conclusions.unbounded(here(), ray))
            .or(() -> conclusions.optimal(here(), precision));
    if (found.isPresent() || isExhausted()) {
      return finish(found.orElseGet(() -> conclusions.stalled(here())));
    }
    boolean dualAtFault = feasible && ending.cause() != Cause.RAY && !precision.isDualSharpest();
    precision = dualAtFault ? precision.sharperDual() : precision.sharperPrimal();
    return feasible && here().simplex.isWithinBounds(precision.primal()) ? phase2() : phase1();
  }

  /** Once a feasible point is known, a return to phase 1 only cleans up, and is not shown. */
  private Optional<Stage<List<Double>>> phase1() {
    Geometry here = here();
    here.simplex.begin(true, precision);
    purpose = conclusions.hasPoint() ? Purpose.EVIDENCE : Purpose.FEASIBILITY;
    return Optional.of(
        new Stage<>(purpose, here.moved(), at -> !at.equals(here) || here.simplex.isFeasible()));
  }

  /** If a clean-up has raised the cost, steps are not shown until it is back where it was. */
  private Optional<Stage<List<Double>>> phase2() {
    here().simplex.begin(false, precision);
    boolean behind = !hasCaughtUp(here().moved());
    purpose = behind ? Purpose.EVIDENCE : Purpose.OPTIMALITY;
    return Optional.of(new Stage<>(purpose, here(), at -> behind && hasCaughtUp(at)));
  }

  private boolean hasCaughtUp(LocalGeometry<List<Double>> at) {
    return shown == null || !conclusions.isAbove(program.model.costOf(variablesAt(at)), shown);
  }

  /** Counts a failed check. */
  private boolean isExhausted() {
    return ++failures >= ATTEMPTS;
  }

  private Optional<Stage<List<Double>>> finish(Answer last) {
    answer = last;
    return Optional.empty();
  }

  private Geometry here() {
    return Objects.requireNonNull(geometry);
  }

  private static double[] variablesAt(LocalGeometry<List<Double>> at) {
    return at.variables().toDoubleArray();
  }
}
