package io.github.extremal.slack.internal.step;

import io.github.extremal.slack.internal.geometry.Cut;
import java.util.List;
import java.util.Optional;

/**
 * The cuts with which a pool begins. A warm start's slack is low near the optimum's contacts, and
 * so is that of the least-squares fit. A small problem can afford all its samples.
 */
final class FirstCuts {
  /** Up to this many variables, a pool of samples costs less than a search for better cuts. */
  static final int FEW = 12;

  private FirstCuts() {}

  static <Z> void seed(Descent<Z> descent, Optional<double[]> warmStart) {
    int n = descent.frame().dimension();
    List<Cut<Z>> cuts = warmStart.map(x -> lowPoints(descent, x)).orElse(List.of());
    if (cuts.size() < n && n > FEW) {
      double[] leastSquares = descent.frame().direction(descent.fit(cut -> cut.b() / cut.unit()));
      cuts = lowPoints(descent, leastSquares);
    }
    cuts.forEach(descent::remember);
    if (descent.pool().size() < n && descent.context().isOnIndexSets()) {
      descent.samples().forEach(descent::remember);
    }
  }

  /** The local minima of a point's slack that are lower than its typical value. */
  private static <Z> List<Cut<Z>> lowPoints(Descent<Z> descent, double[] x) {
    double typical =
        descent.samples().stream()
            .mapToDouble(cut -> Math.abs(cut.slack(x) / cut.unit()))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return descent.within(descent.slack(x), typical).stream().map(descent::cut).toList();
  }
}
