package io.github.extremal.laws;

import io.github.extremal.theory.PositiveCone;

/** {@link Law#RATIO_TEST}. */
final class RatioTestCheck<X> extends Check<X> {
  /** A step of this many times the point's size stands for one without end. */
  private static final double FAR = 100;

  /** A step is too short if it can be lengthened by this share of itself and of the point. */
  private static final double BEYOND = 1e-4;

  /** A step keeps the rounding error of its start, which this share of it is given up for. */
  private static final double SHORT = 1e-7;

  RatioTestCheck(Bench<X> bench) {
    super(Law.RATIO_TEST, bench);
  }

  @Override
  void examine(Specimen<X> specimen) {
    X xi = specimen.point();
    follow(xi, bench.sample(), "a random direction");
    bench.nullSample().ifPresent(d -> follow(xi, d, "a random element of N(A)"));
    specimen
        .geometry()
        .freeDirection()
        .ifPresent(d -> follow(xi, d.vector(), "the free direction"));
    for (Specimen<X> other : bench.some(bench.specimens(), 1)) {
      bench.difference(other.point(), xi).ifPresent(d -> follow(xi, d, "a chord"));
    }
  }

  private void follow(X xi, X direction, String kind) {
    String name = "the longest step along " + kind + ", " + show(direction) + ", is ";
    double unit = bench.costs.unitStep(xi, direction);
    PositiveCone<X> cone = program.cone();
    double sharp = cone.longestStep(xi, direction, 0);
    double within = Math.min((1 - SHORT) * sharp, FAR * unit);
    require(
        sharp >= 0 && cone.contains(space.combine(1, xi, within, direction), Bench.OUTSIDE),
        () -> name + sharp + ", but a step of " + within + " leaves the cone");
    double step = cone.longestStep(xi, direction, Bench.TOLERANCES.contact());
    if (step < FAR * unit) {
      double longer = step + BEYOND * (step + unit);
      require(
          !cone.contains(space.combine(1, xi, longer, direction), 0),
          () -> name + step + ", but a step of " + longer + " stays in the cone");
    }
  }
}
