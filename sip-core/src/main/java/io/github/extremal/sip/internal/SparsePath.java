package io.github.extremal.sip.internal;

import com.google.inject.Injector;
import io.github.extremal.Problem;
import io.github.extremal.Rule;
import io.github.extremal.plugin.Formulation;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.CompiledProblem;
import io.github.extremal.sip.internal.cone.Inequality;
import io.github.extremal.sip.internal.pool.PoolSolver;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.sip.internal.sparse.SparseRoute;
import io.github.extremal.slack.Point;

/** The choice between the dense engine and the sparse path. */
final class SparsePath {
  /** With fewer variables the dense engine is quick, and its answer is an extreme point. */
  private static final int MANY = 128;

  /** A pool with more of its entries filled than this has dense factors. */
  private static final double SPARSE = 0.1;

  /** Up to so many variables, the dense engine takes over a solve that has stalled. */
  private static final int AFFORDABLE = 512;

  private SparsePath() {}

  /** The route for a problem: the sparse one if the problem suits it, else the dense engine's. */
  static Route<Point<Slack>> orElse(
      Formulation<Point<Slack>> dense, Problem<Point<Slack>> problem, Run run, Injector injector) {
    if (!(problem instanceof SipProblem sip)
        || run.options().rule() != Rule.AUTO
        || !isSparse(CompiledProblem.of(sip))) {
      return dense.route(problem, run);
    }
    SparseRoute sparse =
        new SparseRoute(
            sip,
            SearchMethod.boundIn(injector),
            injector.getInstance(PoolSolver.Provider.class),
            run,
            () -> dense.program(problem, run.options().tolerances()));
    return problem.variables().size() <= AFFORDABLE
        ? new DenseFallback(sparse, () -> dense.route(problem, run))
        : sparse;
  }

  /** Whether a pool would be large and sparse. A constraint adds about a cut for each variable. */
  private static boolean isSparse(CompiledProblem problem) {
    double cuts = problem.equations().size();
    double entries = problem.equations().stream().mapToDouble(e -> e.row().support().length).sum();
    for (Inequality inequality : problem.inequalities()) {
      int held = inequality.variables().length;
      int count = inequality.compiled().isPresent() ? held + 1 : held > 1 ? 1 : 0;
      cuts += count;
      entries += (double) count * held;
    }
    int n = problem.cost().length;
    return n >= MANY && entries <= SPARSE * n * cuts;
  }
}
