package io.github.extremal.sip.internal;

import com.google.inject.Injector;
import com.google.inject.Provider;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Tolerances;
import io.github.extremal.plugin.Formulation;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.CompiledProblem;
import io.github.extremal.sip.internal.precision.PreciseRoute;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackClass;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.internal.SlackFormulation;
import io.github.extremal.theory.LinearProgram;
import org.jspecify.annotations.Nullable;

/** Poses semi-infinite problems, on the searches that their modules bind. */
public final class SipFormulation implements Formulation<Point<Slack>> {
  private final Provider<SlackCone<Slack>> cone;
  private final Provider<Injector> injector;

  /** Made on first use, when the injector is there. A race is harmless. */
  private volatile @Nullable SearchMethod searches;

  public SipFormulation(Provider<SlackCone<Slack>> cone, Provider<Injector> injector) {
    this.cone = cone;
    this.injector = injector;
  }

  @Override
  public LinearProgram<Point<Slack>> program(Problem<Point<Slack>> problem, Tolerances tolerances) {
    return dense(Options.defaults()).program(problem, tolerances);
  }

  @Override
  public Route<Point<Slack>> route(Problem<Point<Slack>> problem, Run run) {
    Route<Point<Slack>> doubles =
        SparsePath.orElse(dense(run.options()), problem, run, injector.get());
    return problem instanceof SipProblem sip
        ? new PreciseRoute(doubles, sip, run, () -> SlackFormulation.sharedZeros(doubles))
        : doubles;
  }

  @Override
  public boolean hasDigits() {
    return true;
  }

  /** The engine that every {@link SlackClass} has. */
  private Formulation<Point<Slack>> dense(Options options) {
    return new SlackFormulation<>(
        cone,
        problem ->
            problem instanceof SipProblem sip
                ? CompiledProblem.of(sip).open(searches(), options)
                : problem.form());
  }

  private SearchMethod searches() {
    SearchMethod known = searches;
    if (known == null) {
      known = SearchMethod.boundIn(injector.get());
      searches = known;
    }
    return known;
  }
}
