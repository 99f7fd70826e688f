package io.github.extremal.slack;

import io.github.extremal.Problem;

/**
 * A problem whose class extends {@link SlackClass}.
 *
 * @param <Z> the space of slacks
 */
public interface SlackProblem<Z> extends Problem<Point<Z>> {
  /** Its data, for one solve on one thread. */
  SlackForm<Z> form();
}
