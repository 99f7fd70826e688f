package io.github.extremal.laws;

import io.github.extremal.theory.LocalGeometry;
import java.util.Optional;

/** {@link Law#SPLITTING}. */
final class SplittingCheck<X> extends Check<X> {
  /** The share of a vector by which its projection may be off, for A-hat may be ill-conditioned. */
  private static final double ACCURACY = 1e-4;

  SplittingCheck(Bench<X> bench) {
    super(Law.SPLITTING, bench);
  }

  @Override
  void examine(Specimen<X> specimen) {
    if (!specimen.isExtreme()) {
      return;
    }
    LocalGeometry<X> here = specimen.geometry();
    X sample = bench.sample();
    boolean splits = here.domain().contains(sample);
    require(
        splits || here.isDegenerate(),
        () -> "the point is called not degenerate, but D(xi) leaves out a random vector");
    X twoSided = here.point();
    if (splits) {
      twoSided = split(here, sample).orElse(twoSided);
    }
    Optional<X> direction = bench.nullSample();
    if (direction.isPresent()) {
      recover(here, twoSided, direction.get());
    }
  }

  /** The parts of a vector of D(xi) lie in N(A) and in B(xi). Returns the second. */
  private Optional<X> split(LocalGeometry<X> here, X x) {
    X part = here.project(x);
    require(
        program.nullSpace().contains(part),
        () -> "the projection " + show(part) + " of a random vector is not in N(A)");
    Optional<X> rest = bench.remainder(here, x);
    rest.ifPresent(
        b -> requireBothWays(here, b, "a random vector less its projection should be in B(xi)"));
    return rest;
  }

  /** The sum of a vector of B(xi) and one of N(A) splits into just those two. */
  private void recover(LocalGeometry<X> here, X twoSided, X direction) {
    X n = space.scale(bench.costs.unitStep(twoSided, direction), direction);
    X sum = space.combine(1, twoSided, 1, n);
    require(
        here.domain().contains(sum),
        () -> "D(xi) leaves out the sum of a vector of B(xi) and " + show(n) + " of N(A)");
    X part = here.project(sum);
    require(
        space.norm(bench.minus(part, n)) <= ACCURACY * space.norm(n),
        () -> "a vector of B(xi) plus " + show(n) + " of N(A) projects to " + show(part));
  }
}
