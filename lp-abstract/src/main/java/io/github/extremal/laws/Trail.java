package io.github.extremal.laws;

import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The points that one solve passed after phase 1: all are checked, and a few are kept. */
final class Trail<X> {
  /** The most points that are kept. Every other one goes when there are more. */
  private static final int KEPT = 64;

  /** A class that is wrong may never finish, so it gets this many iterations for each variable. */
  private static final int ITERATIONS = 100;

  /** Only a trace tells the start. It holds every step, so larger problems do without. */
  private static final int TRACED = 200;

  private final Rule rule;
  private final List<Values> kept = new ArrayList<>();
  private long steps;
  private long stride = 1;
  private Optional<Values> start = Optional.empty();
  private Optional<Values> end = Optional.empty();
  private Optional<RuntimeException> crash = Optional.empty();
  private boolean optimal;

  /** Solves, for at most so many steps after phase 1. */
  Trail(Solver solver, Problem<X> problem, Rule rule, long mostSteps) {
    this.rule = rule;
    Options options =
        Options.defaults()
            .withRule(rule)
            .withProof(false)
            .withMaxIterations(ITERATIONS * (problem.variables().size() + 10L))
            .withTrace(problem.variables().size() <= TRACED)
            .withListener(this::see)
            .withCancellation(() -> steps >= mostSteps);
    try {
      Result result = solver.solve(problem, options);
      start = start.or(() -> result.start().map(Step::variables));
      end = result.point();
      optimal = result.status() == Status.OPTIMAL;
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      crash = Optional.of(e);
    }
  }

  private void see(Step step) {
    if (step.kind().equals(Step.PHASE1)) {
      kept.clear();
      start = Optional.of(step.variables());
    } else if (steps++ % stride == 0) {
      kept.add(step.variables());
    }
    if (kept.size() > KEPT) {
      IntStream.rangeClosed(1, KEPT / 2).forEach(kept::remove);
      stride *= 2;
    }
  }

  /** The rule, as the user types it. */
  String rule() {
    return rule.name().toLowerCase(Locale.ROOT);
  }

  /** Points of the solve, in order and evenly spaced. */
  List<Values> points() {
    return kept;
  }

  /** The point at which phase 1 ended, or the solve began. */
  Optional<Values> start() {
    return start;
  }

  /** The point that the solve reported. */
  Optional<Values> end() {
    return end;
  }

  boolean isOptimal() {
    return optimal;
  }

  /** What the solve threw, if it did not end. */
  Optional<RuntimeException> crash() {
    return crash;
  }
}
