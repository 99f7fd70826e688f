package io.github.extremal.laws;

import io.github.extremal.theory.LocalGeometry;

/** {@link Law#REDUCED_COST}. */
final class ReducedCostCheck<X> extends Check<X> {
  /** The share of its terms by which a reduced cost may be off. */
  static final double ACCURACY = 1e-6;

  /**
   * The size of the reduced cost at the point in hand. Contacts are zero only to a tolerance, and
   * huge multipliers magnify what is left.
   */
  private double steepness;

  ReducedCostCheck(Bench<X> bench) {
    super(Law.REDUCED_COST, bench);
  }

  @Override
  void examine(Specimen<X> specimen) {
    if (!specimen.isExtreme()) {
      return;
    }
    LocalGeometry<X> here = specimen.geometry();
    X xi = specimen.point();
    X sample = bench.sample();
    boolean splits = here.domain().contains(sample);
    steepness = splits ? Math.abs(here.reducedCost().apply(sample)) / space.norm(sample) : 0;
    expect(here, xi, 0, "xi itself, which is in B(xi),");
    if (splits) {
      bench.remainder(here, sample).ifPresent(b -> expect(here, b, 0, "a vector of B(xi)"));
    }
    for (Specimen<X> other : bench.specimens()) {
      X x = other.point();
      expect(here, x, program.cost(x) - program.cost(xi), "the feasible point " + show(x));
    }
  }

  private void expect(LocalGeometry<X> here, X x, double expected, String name) {
    double value = here.reducedCost().apply(x);
    double terms = Math.abs(expected) + bench.costs.scaleOf(x) + bench.costs.scaleOf(here.point());
    double blur =
        Bench.TOLERANCES.contact() * steepness * (space.norm(x) + space.norm(here.point()));
    require(
        Math.abs(value - expected) <= ACCURACY * terms + blur,
        () -> name + " has the reduced cost " + value + ", and should have " + expected);
  }
}
