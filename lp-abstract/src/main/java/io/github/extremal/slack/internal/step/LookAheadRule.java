package io.github.extremal.slack.internal.step;

import io.github.extremal.slack.Point;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/** The look-ahead step: the rule of last resort, which gets past degenerate points in any class. */
public final class LookAheadRule<Z> implements DescentRule<Point<Z>> {
  private static final int LAST = 100;

  @Override
  public Optional<Move<Point<Z>>> descend(LocalGeometry<Point<Z>> here) {
    if (!(here instanceof Iterate<Z> iterate)) {
      return Optional.empty();
    }
    return iterate.program().lookAhead().step(iterate, false);
  }

  @Override
  public int rank() {
    return LAST;
  }
}
