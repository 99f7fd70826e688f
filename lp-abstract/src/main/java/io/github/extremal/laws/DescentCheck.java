package io.github.extremal.laws;

import java.util.List;

/** {@link Law#DESCENT}. */
final class DescentCheck<X> extends Check<X> {
  DescentCheck(Bench<X> bench) {
    super(Law.DESCENT, bench);
  }

  @Override
  String whyNoCase() {
    return "the solver took no step after phase 1";
  }

  @Override
  void examine(Specimen<X> specimen) {}

  @Override
  void run() {
    for (Trail<X> trail : bench.trails) {
      if (trail.crash().isPresent()) {
        throw trail.crash().get();
      }
      List<X> points = trail.points().stream().map(bench::point).toList();
      for (int i = 0; i < points.size(); i++) {
        X point = points.get(i);
        X before = points.get(Math.max(0, i - 1));
        about(point, "a point of a solve under the rule " + trail.rule());
        require(
            program.unmetEquations(point).isEmpty()
                && program.cone().contains(point, Bench.OUTSIDE),
            () -> "it is not feasible");
        require(
            !bench.costs.isCheaper(before, point),
            () -> "it costs more than the earlier point " + show(before));
      }
    }
  }
}
