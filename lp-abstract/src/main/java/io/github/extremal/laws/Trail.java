package io.github.extremal.laws;

import io.github.extremal.Description;
import io.github.extremal.InputException;
import io.github.extremal.Listener;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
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
  private final List<Description> kept = new ArrayList<>();
  private long steps;
  private long stride = 1;
  private Optional<Description> start = Optional.empty();
  private Optional<Result> result = Optional.empty();
  private Optional<RuntimeException> crash = Optional.empty();

  /** Solves, for at most so many steps after phase 1. */
  Trail(Solver solver, Problem<X> problem, Rule rule, long mostSteps) {
    this.rule = rule;
    Options options =
        Options.defaults()
            .withRule(rule)
            .withProof(false)
            .withMaxIterations(ITERATIONS * (problem.variables().size() + 10L))
            .withTrace(problem.variables().size() <= TRACED)
            .withListener(new Watcher())
            .withCancellation(() -> steps >= mostSteps);
    try {
      Result solved = solver.solve(problem, options);
      start = start.or(solved::startPoint);
      result = Optional.of(solved);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      crash = Optional.of(e);
    }
  }

  private final class Watcher implements Listener {
    @Override
    public void onStep(Step step) {
      onStep(step, Description.of(step.variables()));
    }

    @Override
    public void onStep(Step step, Description point) {
      see(step, point);
    }
  }

  private void see(Step step, Description point) {
    if (step.kind().equals(Step.PHASE1)) {
      kept.clear();
      start = Optional.of(point);
    } else if (steps++ % stride == 0) {
      kept.add(point);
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
  List<Description> points() {
    return kept;
  }

  /** The point at which phase 1 ended, or the solve began. */
  Optional<Description> start() {
    return start;
  }

  /** The point that the solve reported. */
  Optional<Description> end() {
    return result.flatMap(Result::description);
  }

  boolean isOptimal() {
    return result.filter(solved -> solved.status() == Status.OPTIMAL).isPresent();
  }

  /** The result, unless the solve threw. */
  Optional<Result> result() {
    return result;
  }

  /** What the solve threw, if it did not end. */
  Optional<RuntimeException> crash() {
    return crash;
  }
}
