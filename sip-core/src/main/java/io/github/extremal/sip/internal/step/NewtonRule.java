package io.github.extremal.sip.internal.step;

import io.github.extremal.Rule;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.internal.relaxation.Gap;
import io.github.extremal.slack.internal.step.Descent;
import io.github.extremal.slack.internal.step.Iterate;
import io.github.extremal.slack.internal.step.RelaxedOptimum;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Arrays;
import java.util.Optional;

/**
 * The rule {@code auto} on index sets: rounds of the relaxation, and from their measures, which say
 * what contacts the optimum has, Newton's method on all contacts at once. Cuts alone close in
 * slowly on a contact that is free to move. Newton's point is taken only after the ratio test has
 * made it feasible.
 */
public final class NewtonRule implements DescentRule<Point<Slack>> {
  /** After the rules that users add, and before the plain look-ahead step. */
  private static final int RANK = 50;

  private static final String REASON =
      "A finite relaxation showed which contacts the optimum has, and Newton's method moved them all together until their weights gave the cost (Theorem 7).";

  /** The rounds need no extreme point, so the start is not purified only to be left. */
  @Override
  public Optional<Move<Point<Slack>>> crash(LocalGeometry<Point<Slack>> start) {
    if (!(start instanceof Iterate<Slack> here)) {
      return Optional.empty();
    }
    return here.isExtreme() && here.reducedCost().multipliersGiveCost()
        ? Optional.empty()
        : lookAhead(here);
  }

  @Override
  public Optional<Move<Point<Slack>>> descend(LocalGeometry<Point<Slack>> geometry) {
    if (!(geometry instanceof Iterate<Slack> here)) {
      return Optional.empty();
    }
    return lookAhead(here);
  }

  private static Optional<Move<Point<Slack>>> lookAhead(Iterate<Slack> here) {
    return here.program().lookAhead().step(here, Optional.of(NewtonRule::moveFrom));
  }

  private static Optional<Move<Point<Slack>>> moveFrom(
      Iterate<Slack> here, RelaxedOptimum<Slack> start) {
    Descent<Slack> descent = here.program();
    Gap<Slack> gap = descent.gap();
    Optional<double[]> end = new NewtonIteration(descent, start).run().map(descent::feasibleNear);
    if (end.isEmpty() || !gap.isWellClosed(end.get())) {

      return Optional.empty();
    }
    double[] x = end.get();
    // Far away, a point may look cheap only because its violations hide in the rounding.
    double rise =
        Vectors.dot(descent.costVector(), Vectors.combine(1, x, -1, here.mended()))
            + gap.addedRounding(x, here.mended());
    return rise <= gap.aim(x) && !Arrays.equals(x, here.x())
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
