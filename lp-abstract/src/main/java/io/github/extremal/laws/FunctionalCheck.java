package io.github.extremal.laws;

import io.github.extremal.internal.Words;
import io.github.extremal.theory.Functional;

/** {@link Law#FUNCTIONALS}. */
final class FunctionalCheck<X> extends Check<X> {
  /** A random step of this many times the point's size leaves a cone one way or the other. */
  private static final double FAR = 4;

  FunctionalCheck(Bench<X> bench) {
    super(Law.FUNCTIONALS, bench);
  }

  @Override
  String whyNoCase() {
    return "no random point left the cone";
  }

  @Override
  void examine(Specimen<X> specimen) {
    X xi = specimen.point();
    X direction = bench.sample();
    for (double sign : new double[] {1, -1}) {
      examine(
          xi, space.combine(1, xi, sign * FAR * bench.costs.unitStep(xi, direction), direction));
    }
  }

  private void examine(X xi, X outside) {
    for (Functional<X> functional :
        bench.some(program.cone().violated(outside, Bench.OUTSIDE), bench.effort)) {
      String name =
          "violated() gives a functional of "
              + Words.place(functional.constraint(), functional.at());
      double depth = -functional.apply(outside);
      require(depth > 0, () -> name + " that is not negative at the point that it is given for");
      for (Specimen<X> other : bench.specimens()) {
        double value = functional.apply(other.point());
        // The functional has no scale but its values, so the violation's depth stands in for one.
        double size =
            (depth + Math.abs(functional.apply(xi)))
                * (1 + space.norm(other.point()) / space.norm(outside));
        require(
            value >= -Math.sqrt(Bench.OUTSIDE) * size,
            () -> name + " that is " + value + " at the feasible point " + show(other.point()));
      }
    }
  }
}
