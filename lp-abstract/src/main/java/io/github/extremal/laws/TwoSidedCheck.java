package io.github.extremal.laws;

import io.github.extremal.internal.Words;
import io.github.extremal.theory.LocalGeometry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** {@link Law#TWO_SIDED}. */
final class TwoSidedCheck<X> extends Check<X> {
  /** A tilt of e out of B(xi) violates by e^2, so steps cannot tell a tilt below this from none. */
  private static final double TILT = 10 * Math.sqrt(Bench.TOLERANCES.contact());

  TwoSidedCheck(Bench<X> bench) {
    super(Law.TWO_SIDED, bench);
  }

  @Override
  void examine(Specimen<X> specimen) {
    LocalGeometry<X> here = specimen.geometry();
    List<X> members = new ArrayList<>();
    BiConsumer<String, X> compare =
        (name, direction) -> {
          if (space.norm(direction) > 0 && agree(here, name, direction)) {
            members.add(direction);
          }
        };
    compare.accept("xi itself", specimen.point());
    specimen.chord().ifPresent(chord -> compare.accept("the chord through xi", chord));
    here.freeDirection().ifPresent(free -> compare.accept("the free direction", free.vector()));
    for (X vector : bench.some(here.twoSided().basis().orElse(List.of()), bench.effort)) {
      require(here.twoSided().contains(vector), () -> "B(xi) lacks its own basis vector");
      compare.accept("a vector of its basis", vector);
    }
    X sample = bench.sample();
    compare.accept("a random direction", sample);
    bench.nullSample().ifPresent(d -> compare.accept("a random element of N(A)", d));
    if (specimen.isExtreme() && here.domain().contains(sample)) {
      bench
          .remainder(here, sample)
          .ifPresent(rest -> compare.accept("a random direction less its projection", rest));
    }
    bench
        .mix(members)
        .filter(sum -> members.size() > 1 && space.norm(sum) > 0.1)
        .ifPresent(
            sum ->
                require(
                    here.twoSided().contains(sum),
                    () -> "B(xi) is no subspace: it lacks the sum " + show(sum) + " of members"));
  }

  /** Holds the class's answer against the definition, and returns it. */
  private boolean agree(LocalGeometry<X> here, String name, X direction) {
    X xi = here.point();
    boolean claimed = here.twoSided().contains(direction);
    if (!claimed) {
      require(
          isNearMember(here, direction) || !bench.steps.isFirm(xi, direction),
          () ->
              "B(xi) leaves out "
                  + name
                  + ", "
                  + show(direction)
                  + ", but a step of "
                  + Words.number(bench.steps.bothWays(xi, direction, 0))
                  + " stays in the cone both ways");
    } else if (here.isDecided()) {
      requireBothWays(here, direction, "B(xi) holds " + name + ", " + show(direction));
    }
    return claimed;
  }

  /** Whether the class takes the direction in once xi, a member, has diluted a slight tilt. */
  private boolean isNearMember(LocalGeometry<X> here, X direction) {
    double share =
        Bench.TOLERANCES.residual() / TILT * bench.costs.unitStep(here.point(), direction);
    return here.twoSided().contains(space.combine(1, here.point(), share, direction));
  }
}
