package io.github.extremal.slack.internal.step;

import io.github.extremal.Rule;
import io.github.extremal.slack.Point;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/**
 * The rule {@code auto} on index sets: rounds of the relaxation, and from their measures, which say
 * what contacts the optimum has, Newton's method on all contacts at once. Cuts alone close in
 * slowly on a contact that is free to move.
 */
public final class NewtonRule<Z> implements DescentRule<Point<Z>> {
  /** After the rules that users add, and before the plain look-ahead step. */
  private static final int RANK = 50;

  /** The rounds need no extreme point, so the start is not purified only to be left. */
  @Override
  public Optional<Move<Point<Z>>> crash(LocalGeometry<Point<Z>> start) {
    return start instanceof Iterate<Z> here
            && !(here.isExtreme() && here.reducedCost().multipliersGiveCost())
        ? descend(here)
        : Optional.empty();
  }

  @Override
  public Optional<Move<Point<Z>>> descend(LocalGeometry<Point<Z>> geometry) {
    return geometry instanceof Iterate<Z> here
        ? here.program().lookAhead().step(here, true)
        : Optional.empty();
  }

  @Override
  public int rank() {
    return RANK;
  }

  @Override
  public boolean serves(Rule rule) {
    return rule == Rule.AUTO;
  }
}
