package io.github.extremal.slack.internal;

import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Status;
import io.github.extremal.internal.Driver;
import io.github.extremal.internal.Journal;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Answer;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import io.github.extremal.theory.ReducedCost;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The reduced cost lambda . z-hat. It is positive when a measure on the contacts gives the cost
 * (Theorem 7, and its form at degenerate points), or when any measure closes the gap.
 */
public final class ContactReducedCost<Z> implements ReducedCost<Point<Z>> {
  /**
   * To fit the cost by more dependent rows than this takes longer than to look ahead for a bound.
   */
  private static final int MANY = 512;

  private final ContactGeometry<Z> here;
  private @Nullable Answer solved;

  ContactReducedCost(ContactGeometry<Z> here) {
    this.here = here;
  }

  @Override
  public double apply(Point<Z> x) {
    return here.program().cost(here.project(x));
  }

  @Override
  public boolean isPositive() {
    Optional<LookAhead<Z>> lookAhead = here.program().lookAhead();
    if (lookAhead.isEmpty()) {
      Gap<Z> gap = new Gap<>(here.program(), here.program().frame().length(here.x()));
      gap.offer(contactMasses(), here.x());
      return gap.isClosed(here.x())
          || (solve().outcome().status() == Status.OPTIMAL && witness().isEmpty());
    }
    Gap<Z> gap = lookAhead.get().gap();
    if (gap.bound().isEmpty() && here.isDegenerate() && here.matrix().functionals().size() > MANY) {
      return false;
    }
    // A relaxation's measure places the contacts only roughly, so a rule gets a chance to use it.
    boolean rough = lookAhead.get().hasSighting();
    if (rough || !gap.isWellClosed(here.x())) {
      rough &= gap.offer(contactMasses(), here.x()).isEmpty();
    }
    return !rough && lookAhead.get().isDone(here);
  }

  /** The masses on the contacts and the equations whose rows come nearest to the cost. */
  public List<Measure.Atom<Z>> contactMasses() {
    ContactMatrix<Z> matrix = here.matrix();
    List<Cut<Z>> cuts = new ArrayList<>();
    for (Touch<Z> touch : matrix.touches()) {
      boolean allValues = touch.kind() == Touch.Kind.CONTINUUM;
      for (Functional<Z> functional : allValues ? touch.functionals() : List.of(touch.value())) {
        // A slope across a curve of zeros has either sign on the cone, so it can carry no mass.
        if (functional.apply(here.program().unit()) > 0) {
          cuts.add(matrix.cut(functional));
        }
      }
    }
    if (matrix.isInvertible()) {
      cuts.addAll(here.program().equations());
      Map<Cut<Z>, Double> multipliers = matrix.multipliers();
      return cuts.stream()
          .map(cut -> new Measure.Atom<>(cut, multipliers.getOrDefault(cut, 0.0)))
          .toList();
    }
    Relaxation<Z> fit = new Relaxation<>(here.program());
    cuts.forEach(fit::add);
    fit.fitCost();
    return fit.fittedMasses();
  }

  /**
   * A cheaper feasible point y is a witness: it is in the cone, it is xi plus an element of N(A),
   * and its reduced cost is c.y - c.xi.
   */
  @Override
  public Optional<Point<Z>> witness() {
    Answer answer = solve();
    if (answer.point().isEmpty()) {
      return Optional.empty();
    }
    SlackProgram<Z> program = here.program();
    double[] y = answer.point().get().toDoubleArray();
    if (answer.outcome() instanceof Outcome.Unbounded unbounded) {
      y = Vectors.combine(1, here.x(), 1, unbounded.ray().toDoubleArray());
    }
    double gain = here.cost() - Vectors.dot(program.costVector(), y);
    double rounding =
        Vectors.norm(program.costInFrame())
            * (program.frame().length(y) + program.slackCone().norm(here.point().slack()))
            * Gap.ALLOWANCE;
    return gain > program.tolerances().gap() * Math.abs(here.cost()) + rounding
        ? Optional.of(program.point(y))
        : Optional.empty();
  }

  @Override
  public OptionalDouble bound() {
    return here.program()
        .lookAhead()
        .map(ahead -> ahead.gap().bound())
        .orElse(OptionalDouble.empty());
  }

  /** Descends from here by look-ahead steps, apart from any solve that is going on. */
  private Answer solve() {
    if (solved == null) {
      Options options = Options.defaults().withTolerances(here.program().tolerances());
      solved = descend(options.withWarmStart(here.variables().toDoubleArray()));
      if (solved.outcome().status() == Status.STALLED) {
        // A start near zero can give the descent too small a scale.
        Answer cold = descend(options);
        solved = cold.outcome().status() == Status.OPTIMAL ? cold : solved;
      }
    }
    return solved;
  }

  private Answer descend(Options options) {
    SlackProgram.Context<Z> context = here.program().context();
    Journal<Point<Z>> journal = new Journal<>(context.problem(), options, List.of());
    return new Driver<Point<Z>>(List.of(new LookAheadRule<>()), journal)
        .follow(
            new SlackRoute<>(
                new SlackProgram.Context<>(context.problem(), context.cone(), journal),
                context.problem().form()));
  }
}
