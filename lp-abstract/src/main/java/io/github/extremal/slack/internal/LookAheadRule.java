package io.github.extremal.slack.internal;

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
    ContactGeometry<Z> geometry = ContactGeometry.of(here);
    return geometry.program().lookAhead().flatMap(ahead -> ahead.step(geometry));
  }

  @Override
  public int rank() {
    return LAST;
  }
}
