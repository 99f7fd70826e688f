package io.github.extremal.finite.internal;

import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.model.Evidence;
import io.github.extremal.finite.internal.simplex.Precision;
import io.github.extremal.finite.internal.simplex.Simplex;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Ending.Cause;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Stage;
import io.github.extremal.plugin.Stage.Purpose;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Phase 1, then phase 2. After each the basic solution is computed to the last digit and checked
 * against the user's problem. If that fails, the phase at fault goes on with sharper tolerances.
 */
public final class FiniteRoute implements Route<Values> {
  /** The failed checks after which the solve is stalled. */
  private static final int ATTEMPTS = 10;

  /** Once pivots can be no sharper, an error of so many natural units is put down to rounding. */
  private static final double FLOOR = 64 * Tolerances.ROUNDING;

  /** How far the point of a step, and so of an early stop, may miss a row. */
  private static final double STEP = 1e-8;

  private final FiniteProgram program;
  private final Options options;
  private final Evidence evidence;
  private Precision precision = Precision.USUAL;
  private int failures;
  private double @Nullable [] best;
  private @Nullable Answer answer;
  private @Nullable Geometry geometry;

  public FiniteRoute(FiniteProgram program, Options options) {
    this.program = program;
    this.options = options;
    this.evidence = new Evidence(program.model, program.units, options.tolerances());
  }

  @Override
  public Optional<Stage<Values>> first() {
    double[] start = options.start().map(x -> Start.values(program, x, options)).orElse(null);
    Optional<Answer> crossed = Answers.crossedBounds(program);
    if (crossed.isPresent()) {
      return finish(crossed.get());
    }
    Simplex simplex = program.simplex(options.rule(), start);
    geometry = Geometry.solving(program, simplex);
    return simplex.isWithinBounds(precision) && feasiblePoint().isPresent() ? phase2() : phase1();
  }

  @Override
  public Optional<Stage<Values>> after(Ending<Values> ending) {
    if (ending.at() != here()) {
      return adopt(ending);
    }
    Simplex simplex = here().simplex;
    double[] reached = here().variables().toDoubleArray();
    simplex.polish();
    Optional<double[]> point = feasiblePoint();
    if (ending.cause() == Cause.LIMIT) {
      if (point.isEmpty() && !simplex.isSeeking() && evidence.isFeasible(reached, STEP, STEP)) {
        best = reached;
      }
      return stop(point, new Outcome.Limit(ending.limit().orElseThrow()));
    }
    return simplex.isSeeking() ? afterPhase1(ending, point) : afterPhase2(ending, point);
  }

  @Override
  public Answer answer() {
    return Objects.requireNonNull(answer);
  }

  private Optional<Stage<Values>> afterPhase1(Ending<Values> ending, Optional<double[]> point) {
    if (point.isPresent()) {
      return phase2();
    }
    Simplex simplex = here().simplex;
    if (best == null && !simplex.isFeasible()) {
      Optional<double[]> farkas =
          evidence.infeasibility(simplex.values(), simplex.rowMultipliers());
      if (farkas.isPresent()) {
        Outcome outcome = new Outcome.Infeasible(program.labels.measure(farkas.get()));
        return finish(Answer.withoutPoint(outcome, List.of()));
      }
    }
    precision = ending.cause() == Cause.GOAL ? precision : precision.sharperDual();
    return repair();
  }

  private Optional<Stage<Values>> afterPhase2(Ending<Values> ending, Optional<double[]> point) {
    Optional<double[]> ray = ending.ray().map(Values::toDoubleArray).flatMap(evidence::ray);
    if (ray.isPresent() && best != null) {
      return stop(point, new Outcome.Unbounded(Values.of(ray.get())));
    }
    if (point.isEmpty()) {
      return repair();
    }
    double floor = precision.isDualSharpest() ? FLOOR : 0;
    Optional<Evidence.Dual> dual =
        evidence.optimality(point.get(), here().simplex.rowMultipliers(), floor);
    if (dual.isPresent()) {
      return finish(Answers.optimal(here(), point.get(), dual.get()));
    }
    if (++failures >= ATTEMPTS) {
      return stall(point, "neither a dual measure nor a ray that passes the check");
    }
    boolean dualAtFault = ending.cause() != Cause.RAY && !precision.isDualSharpest();
    precision = dualAtFault ? precision.sharperDual() : precision.sharperPrimal();
    return phase2();
  }

  /** Goes back to phase 1, as the exact basic solution is not feasible. */
  private Optional<Stage<Values>> repair() {
    if (++failures >= ATTEMPTS) {
      String missing =
          best == null
              ? "neither a feasible point nor a Farkas measure that passes the check"
              : "no feasible point near the last vertex";
      return stall(Optional.empty(), missing);
    }
    precision = precision.sharperPrimal();
    return phase1();
  }

  /** Goes on from the point to which a descent rule of some other module has moved. */
  private Optional<Stage<Values>> adopt(Ending<Values> ending) {
    Options warm = options.withWarmStart(ending.at().variables().toDoubleArray());
    double[] start = Start.values(program, warm.start().orElseThrow(), warm);
    geometry = Geometry.solving(program, program.simplex(options.rule(), start));
    Optional<Stage<Values>> stage = here().simplex.isWithinBounds(precision) ? phase2() : phase1();
    boolean over = ending.cause() == Cause.LIMIT || ending.cause() == Cause.RAY;
    return over || ++failures >= ATTEMPTS
        ? after(new Ending<>(ending.cause(), here(), ending.ray(), ending.limit()))
        : stage;
  }

  /** Once a feasible point has been shown, a return to phase 1 only cleans up rounding error. */
  private Optional<Stage<Values>> phase1() {
    Geometry here = here();
    here.simplex.begin(true, precision);
    Purpose purpose = best == null ? Purpose.FEASIBILITY : Purpose.EVIDENCE;
    return Optional.of(
        new Stage<>(purpose, here.moved(), at -> at != here || here.simplex.isFeasible()));
  }

  private Optional<Stage<Values>> phase2() {
    here().simplex.begin(false, precision);
    return Optional.of(Stage.of(Purpose.OPTIMALITY, here().moved()));
  }

  /** The current point, if it passes the check. The cheapest such is kept. */
  private Optional<double[]> feasiblePoint() {
    double floor = precision.isPrimalSharpest() ? FLOOR : 0;
    Optional<double[]> point = evidence.point(here().simplex.values(), floor);
    if (point.isPresent()
        && (best == null || program.model.costOf(point.get()) <= program.model.costOf(best))) {
      best = point.get();
    }
    return point;
  }

  private Optional<Stage<Values>> stall(Optional<double[]> point, String missing) {
    return stop(point, new Outcome.Stalled("Rounding error leaves " + missing + "."));
  }

  private Optional<Stage<Values>> stop(Optional<double[]> point, Outcome outcome) {
    if (point.isPresent()) {
      return finish(Answers.at(here(), point.get(), outcome));
    }
    return finish(
        best == null
            ? Answer.withoutPoint(outcome, List.of())
            : Answers.earlier(program, best, outcome));
  }

  private Optional<Stage<Values>> finish(Answer last) {
    answer = last;
    return Optional.empty();
  }

  private Geometry here() {
    return Objects.requireNonNull(geometry);
  }
}
