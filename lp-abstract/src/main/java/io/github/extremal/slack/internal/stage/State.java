package io.github.extremal.slack.internal.stage;

import io.github.extremal.Values;
import io.github.extremal.plugin.Stage;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.step.Iterate;
import java.util.List;
import java.util.Optional;

/** Where a solve stands. {@link Transitions} leads from each state to the next. */
public sealed interface State<Z> {
  /** The problem as it is posed now. */
  Attempt<Z> attempt();

  /** A state in which the driver has a stage to run. */
  sealed interface Running<Z> extends State<Z> {
    Stage<Point<Z>> stage();
  }

  /** Phase 1 seeks an interior point. */
  record SeekingInterior<Z>(Attempt<Z> attempt, Stage<Point<Z>> stage, PhaseOne<Z> search)
      implements Running<Z> {}

  /** The driver lowers the user's cost. */
  record Descending<Z>(Attempt<Z> attempt, Stage<Point<Z>> stage) implements Running<Z> {}

  /**
   * The descent found no bound, so phase 1 seeks a direction inside the recession cone.
   *
   * @param last where the descent ended
   * @param form the problem, on the face of that cone that is searched
   */
  record SeekingRay<Z>(
      Attempt<Z> attempt,
      Stage<Point<Z>> stage,
      PhaseOne<Z> search,
      Iterate<Z> last,
      SlackForm<Z> form)
      implements Running<Z> {}

  /** The search has ended at a point, and perhaps with a ray from it, or at a limit. */
  record AtPoint<Z>(
      Attempt<Z> attempt, Iterate<Z> last, Optional<Values> ray, Optional<String> limit)
      implements State<Z> {}

  /**
   * The search has ended without a point.
   *
   * @param farkas masses that may show that there is none; empty if it found none
   * @param near the point that came nearest to being feasible
   */
  record WithoutPoint<Z>(
      Attempt<Z> attempt, List<DualMeasure.Atom<Z>> farkas, Values near, Optional<String> limit)
      implements State<Z> {}
}
