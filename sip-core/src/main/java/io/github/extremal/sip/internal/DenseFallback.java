package io.github.extremal.sip.internal;

import io.github.extremal.Status;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Stage;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The sparse route, and the dense engine's if that stalls. Only the dense engine can take out a
 * tangent zero that all feasible slacks share.
 */
final class DenseFallback implements Route<Point<Slack>> {
  private final Route<Point<Slack>> sparse;
  private final Supplier<Route<Point<Slack>>> dense;
  private Route<Point<Slack>> current;
  private boolean handedOver;

  DenseFallback(Route<Point<Slack>> sparse, Supplier<Route<Point<Slack>>> dense) {
    this.sparse = sparse;
    this.dense = dense;
    this.current = sparse;
  }

  @Override
  public Optional<Stage<Point<Slack>>> first() {
    return sparse.first().or(this::handOver);
  }

  @Override
  public Optional<Stage<Point<Slack>>> after(Ending<Point<Slack>> ending) {
    return current.after(ending).or(this::handOver);
  }

  /** The dense engine's answer, unless it settles nothing and has no point where the first has. */
  @Override
  public Answer answer() {
    Answer last = current.answer();
    return last.point().isEmpty()
            && last.outcome().status() != Status.INFEASIBLE
            && sparse.answer().point().isPresent()
        ? sparse.answer()
        : last;
  }

  private Optional<Stage<Point<Slack>>> handOver() {
    if (handedOver || sparse.answer().outcome().status() != Status.STALLED) {
      return Optional.empty();
    }
    handedOver = true;
    try {
      Route<Point<Slack>> route = dense.get();
      Optional<Stage<Point<Slack>>> stage = route.first();
      current = route;
      return stage;
    } catch (Deadline.Passed passed) {
      return Optional.empty();
    }
  }
}
