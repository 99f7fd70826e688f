package io.github.extremal.slack.internal.step;

import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.MeasureFit;
import java.util.List;
import java.util.Optional;

/**
 * Finds a feasible point at the relaxation's cost where the optimum is not unique. The relaxation
 * picks a point on the edge of its optimal face, so cuts alone would only creep up to the true
 * face.
 */
final class Reflection {
  /** A face that has an interior takes few reflections. */
  private static final int MOST = 4;

  private Reflection() {}

  /** Whether the pool's optimum is not unique: it has a bound from fewer masses than variables. */
  static <Z> boolean suits(Descent<Z> descent, List<DualMeasure.Atom<Z>> masses) {
    return descent.gap().bound().isPresent()
        && MeasureFit.heavy(masses).size() < descent.frame().dimension();
  }

  /** The point, if a few reflections of the relaxation's optimum find one. */
  static <Z> Optional<double[]> of(Descent<Z> descent, double[] optimum, double reach) {

    double[] y = optimum;

    for (int i = 0; i < MOST && descent.gap().isWellClosed(y); i++) {
      if (descent.cutOff(descent.slack(y)) == 0) {
        return Optional.of(y);
      }
      y = descent.pool().reflect(y, reach);
    }
    return Optional.empty();
  }
}
