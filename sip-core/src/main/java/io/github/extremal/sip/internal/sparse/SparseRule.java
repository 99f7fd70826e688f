package io.github.extremal.sip.internal.sparse;

import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/**
 * The sparse path's one descent rule. It is asked last, and at that path's points it always moves.
 */
public final class SparseRule implements DescentRule<Point<Slack>> {
  @Override
  public Optional<Move<Point<Slack>>> descend(LocalGeometry<Point<Slack>> here) {
    return here instanceof SparseIterate sparse
        ? Optional.of(sparse.lookAhead())
        : Optional.empty();
  }

  @Override
  public int rank() {
    return Integer.MAX_VALUE;
  }
}
