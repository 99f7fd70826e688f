package io.github.extremal.slack.internal;

import io.github.extremal.Feasibility;
import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.slack.SlackForm.Certificate;
import io.github.extremal.theory.Functional;
import java.util.List;
import java.util.Optional;

/**
 * A point to report, with its certificate.
 *
 * @param at the geometry before the move inside
 */
record Finish<Z>(ContactGeometry<Z> at, Certificate<Z> certificate) {
  /** A nearby interior point is inside by this share of the slack's terms. */
  private static final double MARGIN = 1024 * Tolerances.ROUNDING;

  /** It is so near that the first round finds nearly every cut that matters. */
  private static final int ROUNDS = 6;

  /** Moves a point towards the solve's interior point, and certifies it. */
  static <Z> Finish<Z> of(ContactGeometry<Z> here) {
    return towards(here, here.program().interior());
  }

  private static <Z> Finish<Z> towards(ContactGeometry<Z> here, Optional<double[]> interior) {
    SlackProgram<Z> program = here.program();
    boolean prove = program.context().run().options().proof();
    return new Finish<>(here, program.form().certify(here.x(), interior, prove));
  }

  /** The variables after the move. */
  double[] x() {
    return certificate.point().toDoubleArray();
  }

  /**
   * This, or a cheaper one if the move inside has opened the gap. It does so where the solve's
   * interior point is dear and has little room, or purification has piled up rounding error.
   */
  Finish<Z> tightened() {
    SlackProgram<Z> program = at.program();
    LookAhead<Z> ahead = program.lookAhead().orElseThrow();
    Gap<Z> gap = ahead.gap();
    if (certificate.corrected().isPresent() || gap.bound().isEmpty() || gap.isTight(x())) {
      return this;
    }
    Finish<Z> best = orCheaper(nearby(at));
    if (gap.isClosed(best.x()) || ahead.lastTarget().isEmpty()) {
      return best;
    }
    Finish<Z> before = nearby(program.geometryAt(program.point(ahead.lastTarget().get())));
    return gap.isClosed(before.x()) ? best.orCheaper(before) : best;
  }

  private Finish<Z> orCheaper(Finish<Z> other) {
    double[] cost = at.program().costVector();
    Feasibility mine = certificate.feasibility();
    Feasibility theirs = other.certificate.feasibility();
    return other.certificate.corrected().isEmpty()
            && (theirs.proved() || !mine.proved())
            && theirs.leastSlack().orElse(0) >= 2 * Math.min(0, mine.leastSlack().orElse(0))
            && Vectors.dot(cost, other.x()) < Vectors.dot(cost, x())
        ? other
        : this;
  }

  /** Moves a point towards the nearest one that is inside by a small margin. */
  private static <Z> Finish<Z> nearby(ContactGeometry<Z> here) {
    SlackProgram<Z> program = here.program();
    double margin = MARGIN * program.slackCone().norm(here.point().slack());
    Relaxation<Z> relaxation = new Relaxation<>(program);
    double[] y = here.x();
    for (int round = 0; round < ROUNDS && program.interior().isPresent(); round++) {
      List<Functional<Z>> near = program.within(program.slack(y), margin / 2);
      if (near.isEmpty()) {
        return towards(here, Optional.of(y));
      }
      near.forEach(functional -> relaxation.add(program.cut(functional)));
      y = relaxation.nearest(here.x(), margin);
    }
    return of(here);
  }
}
