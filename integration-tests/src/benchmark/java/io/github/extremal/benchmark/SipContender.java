package io.github.extremal.benchmark;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.internal.geometry.Cut;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.relaxation.Relaxation;
import io.github.extremal.theory.Functional;
import java.time.Duration;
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
   * Cutting planes on Extremal's own relaxation, kept warm, and its own search. Each round adds
   * every violated local minimum.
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

  /** The relaxation looks this many times the size of the data ahead, which makes it a plain LP. */
  private static final double REACH = 1e6;

  /** One solve. It has no point if it failed or passed the cap. */
  record Run(long nanos, long proofNanos, Optional<Values> point) {}

  abstract Supplier<Run> prepare(SipProblem problem);

  private static Run cuttingPlanes(SipProblem problem) {
    long began = System.nanoTime();
    SlackProgram<Slack> program = (SlackProgram<Slack>) SOLVER.program(problem, Tolerances.DEFAULT);
    Relaxation<Slack> relaxation = new Relaxation<>(program);
    program.samples().forEach(relaxation::add);
    double[] x = new double[problem.variables().size()];
    double reach = REACH;
    for (Cut<Slack> cut : program.samples()) {
      reach = Math.max(reach, cut.norm() > 0 ? REACH * Math.abs(cut.b()) / cut.norm() : 0);
    }
    for (int round = 0; round < ROUNDS; round++) {
      x = relaxation.solve(x, reach);
      Slack slack = program.slack(x);
      int before = relaxation.size();
      for (Functional<Slack> functional : program.slackCone().violated(slack, 0)) {
        if (functional.apply(slack) < -VIOLATION) {
          relaxation.add(program.cut(functional));
        }
      }
      if (relaxation.size() == before) {
        return new Run(System.nanoTime() - began, 0, Optional.of(Values.of(x)));
      }
    }
    return new Run(System.nanoTime() - began, 0, Optional.empty());
  }
}
