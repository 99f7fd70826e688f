package io.github.extremal.laws;

import io.github.extremal.theory.LocalGeometry;
import java.util.Optional;

/** {@link Law#LEMMA_2}. */
final class OptimalityCheck<X> extends Check<X> {
  /** A difference in cost is beyond doubt at this many times what the tolerances leave open. */
  static final double CLEAR = 10;

  OptimalityCheck(Bench<X> bench) {
    super(Law.LEMMA_2, bench);
  }

  @Override
  String whyNoCase() {
    return bench.specimens().stream().anyMatch(Specimen::isExtreme)
        ? "the contacts of the extreme points did not decide it"
        : super.whyNoCase();
  }

  @Override
  void examine(Specimen<X> specimen) {
    if (!specimen.isExtreme()) {
      return;
    }
    LocalGeometry<X> here = specimen.geometry();
    if (here.reducedCost().isPositive()) {
      nothingIsCheaper(here, "the reduced cost is called positive");
      return;
    }
    Optional<X> witness = here.reducedCost().witness();
    if (witness.isPresent()) {
      leadsDownhill(here, witness.get());
      return;
    }
    if (!here.reducedCost().isDecided()) {
      leaveOpen();
      return;
    }
    nothingIsCheaper(here, "the reduced cost has no witness against it");
    bench
        .optimum()
        .ifPresent(
            best ->
                require(
                    program.cost(best) < here.cost(),
                    () -> "the point is optimal, but its reduced cost is not called positive"));
  }

  private void nothingIsCheaper(LocalGeometry<X> here, String claim) {
    X xi = here.point();
    for (Specimen<X> other : bench.specimens()) {
      double gain = program.cost(xi) - program.cost(other.point());
      require(
          gain <= CLEAR * (bench.costs.margin(xi) + bench.costs.margin(other.point())),
          () -> claim + ", but " + show(other.point()) + " is feasible and cheaper by " + gain);
    }
  }

  private void leadsDownhill(LocalGeometry<X> here, X witness) {
    String name = "the witness " + show(witness) + " against the reduced cost";
    require(program.cone().contains(witness, Bench.OUTSIDE), () -> name + " is not in the cone");
    require(here.domain().contains(witness), () -> name + " is not in D(xi)");
    double value = here.reducedCost().apply(witness);
    require(
        value < ReducedCostCheck.ACCURACY * bench.costs.scaleOf(here.point()),
        () -> name + " has the value " + value + ", which is not negative");
    require(
        bench.costs.improve(here, witness).isPresent(),
        () -> name + " leads to no feasible point that is cheaper");
  }
}
