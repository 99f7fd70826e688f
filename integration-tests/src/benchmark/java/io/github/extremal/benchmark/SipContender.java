package io.github.extremal.benchmark;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.SipCone;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.theory.Functional;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A way to solve a semi-infinite program. */
public enum SipContender {
  /** Extremal with its default options. */
  EXTREMAL {
    @Override
    Supplier<Run> prepare(SipProblem problem) {
      return () -> {
        Result result = SOLVER.solve(problem, Options.defaults().withTimeLimit(CAP));
        Optional<Values> point = result.point().filter(x -> result.status() == Status.OPTIMAL);
        return new Run(result.time().toNanos(), result.proofTime().toNanos(), point);
      };
    }
  },

  /** HiGHS on an even grid. Sampling and building its model are not timed. */
  GRID {
    @Override
    Supplier<Run> prepare(SipProblem problem) {
      FiniteLp lp = Discretisation.grid(problem, GRID_POINTS);
      LpContender highs = LpContender.highs();
      return () -> {
        LpContender.Run run = highs.solve(lp, CAP);
        return new Run(
            run.nanos(), 0, Optional.of(run.point()).filter(x -> !Double.isNaN(run.objective())));
      };
    }
  },

  /**
   * Cutting planes on ojAlgo. Each round adds every violated local minimum. The loop is lent
   * Extremal's own search and first sample, and building its models is not timed.
   */
  LOOP {
    @Override
    Supplier<Run> prepare(SipProblem problem) {
      return () -> cuttingPlanes(problem);
    }
  };

  static final Solver SOLVER = Solver.create();
  private static final Duration CAP = Duration.ofSeconds(20);
  private static final int GRID_POINTS = 10_000;
  private static final double VIOLATION = 1e-9;
  private static final int ROUNDS = 200;

  /** One solve. It has no point if it failed or passed the cap. */
  record Run(long nanos, long proofNanos, Optional<Values> point) {}

  abstract Supplier<Run> prepare(SipProblem problem);

  private static Run cuttingPlanes(SipProblem problem) {
    long began = System.nanoTime();
    SlackForm<Slack> form = problem.form();
    SlackCone<Slack> cone = new SipCone();
    List<double[]> cuts = new ArrayList<>();
    form.samples(false).forEach(functional -> cuts.add(form.row(functional)));
    long nanos = System.nanoTime() - began;
    for (int round = 0; round < ROUNDS && nanos < CAP.toNanos(); round++) {
      LpContender.Run run =
          LpContender.ojAlgo().solve(Discretisation.of(problem, cuts), CAP.minusNanos(nanos));
      if (Double.isNaN(run.objective())) {
        break;
      }
      began = System.nanoTime();
      Slack slack = form.slack(run.point().toDoubleArray(), 1);
      int before = cuts.size();
      for (Functional<Slack> functional : cone.violated(slack, 0)) {
        if (functional.apply(slack) < -VIOLATION) {
          cuts.add(form.row(functional));
        }
      }
      nanos += run.nanos() + System.nanoTime() - began;
      if (cuts.size() == before) {
        return new Run(nanos, 0, Optional.of(run.point()));
      }
    }
    return new Run(nanos, 0, Optional.empty());
  }
}
