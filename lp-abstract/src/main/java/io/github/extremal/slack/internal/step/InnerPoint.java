package io.github.extremal.slack.internal.step;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.relaxation.Gap;
import io.github.extremal.slack.internal.relaxation.Relaxation;
import io.github.extremal.theory.Functional;
import java.util.List;
import java.util.Optional;

/**
 * The last point of a descent, and the interior point towards which it is moved so that its
 * feasibility can be proved.
 *
 * @param at the geometry before the move
 * @param towards a strictly feasible point, if there is one
 */
public record InnerPoint<Z>(Iterate<Z> at, Optional<double[]> towards) {
  /** A nearby interior point is inside by this share of the slack's terms. */
  private static final double MARGIN = 1024 * Tolerances.ROUNDING;

  /** It is so near that the first round finds nearly every cut that matters. */
  private static final int ROUNDS = 6;

  /** The move towards the descent's own interior point. */
  public static <Z> InnerPoint<Z> of(Iterate<Z> here) {
    return new InnerPoint<>(here, here.program().interior());
  }

  /** The point after the move, with what the form says of it. */
  public SlackForm.Certificate<Z> certify(boolean prove) {
    return at.program().form().certify(at.x(), towards, prove);
  }

  /**
   * This, or a cheaper one if the move opens the gap. It does so where the descent's interior point
   * is dear and has little room, or where purification has piled up rounding error.
   */
  public InnerPoint<Z> cheapest() {
    Gap<Z> gap = at.program().gap();
    return towards.isEmpty() || gap.bound().isEmpty() || gap.isTight(moved())
        ? this
        : orCheaper(nearby(at));
  }

  private double[] moved() {
    return certify(false).point().toDoubleArray();
  }

  private InnerPoint<Z> orCheaper(InnerPoint<Z> other) {
    double[] cost = at.program().costVector();
    return Vectors.dot(cost, other.moved()) < Vectors.dot(cost, moved()) ? other : this;
  }

  /** The move towards the nearest point that is inside by a small margin. */
  private static <Z> InnerPoint<Z> nearby(Iterate<Z> here) {
    Descent<Z> descent = here.program();
    double margin = MARGIN * descent.slackCone().norm(here.point().slack());
    Relaxation<Z> relaxation = new Relaxation<>(descent);
    double[] y = here.x();
    for (int round = 0; round < ROUNDS; round++) {
      List<Functional<Z>> near = descent.within(descent.slack(y), margin / 2);
      if (near.isEmpty()) {
        return new InnerPoint<>(here, Optional.of(y));
      }
      near.forEach(functional -> relaxation.add(descent.cut(functional)));
      y = relaxation.nearest(here.x(), margin);
    }
    return of(here);
  }
}
