package io.github.extremal.slack.internal.step;

import io.github.extremal.slack.Point;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/**
 * The rule that every class with a slack has. It is asked last, and gets past degenerate points.
 * Under {@code auto} on index sets it is the only rule: it then makes the first move too, and tries
 * Newton's method on the way.
 */
public final class LookAheadRule<Z> implements DescentRule<Point<Z>> {
  private static final int LAST = 100;

  /** The rounds need no extreme point, so the start is not purified only to be left. */
  @Override
  public Optional<Move<Point<Z>>> crash(LocalGeometry<Point<Z>> start) {
    return start instanceof Iterate<Z> here
            && here.program().usesNewton()
            && !(here.isExtreme() && here.reducedCost().multipliersGiveCost())
        ? descend(here)
        : Optional.empty();
  }

  @Override
  public Optional<Move<Point<Z>>> descend(LocalGeometry<Point<Z>> geometry) {
    return geometry instanceof Iterate<Z> here
        ? here.program().lookAhead().step(here)
        : Optional.empty();
  }

  @Override
  public int rank() {
    return LAST;
  }
}
