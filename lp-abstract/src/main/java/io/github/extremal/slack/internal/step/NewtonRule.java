package io.github.extremal.slack.internal.step;

import io.github.extremal.Rule;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.internal.relaxation.Gap;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Arrays;
import java.util.Optional;

/**
 * The rule {@code auto} on index sets: rounds of the relaxation, and from their measures, which say
 * what contacts the optimum has, Newton's method on all contacts at once. Cuts alone close in
 * slowly on a contact that is free to move.
 */
public final class NewtonRule<Z> implements DescentRule<Point<Z>> {
  /** After the rules that users add, and before the plain look-ahead step. */
  private static final int RANK = 50;

  private static final String REASON =
      "A finite relaxation, or the warm start, showed which contacts the optimum has, and Newton's method moved them all together until their weights gave the cost (Theorem 7).";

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

  /**
   * The move to Newton's point, if that closes the gap once the ratio test has made it feasible.
   */
  static <Z> Optional<Move<Point<Z>>> moveTo(double[] end, Iterate<Z> here) {
    Descent<Z> descent = here.program();
    Gap<Z> gap = descent.gap();
    double[] x = descent.feasibleNear(end);
    if (!gap.isWellClosed(x) || Arrays.equals(x, here.x())) {
      return Optional.empty();
    }
    // Far away, a point may look cheap only because its violations hide in the rounding.
    double rise =
        Vectors.dot(descent.costVector(), Vectors.combine(1, x, -1, here.mended()))
            + gap.addedRounding(x, here.mended());
    return rise <= gap.aim(x)
        ? Optional.of(Move.to("newton", descent.geometryAt(descent.point(x)), () -> REASON))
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
