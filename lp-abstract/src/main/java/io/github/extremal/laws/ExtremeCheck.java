package io.github.extremal.laws;

import io.github.extremal.theory.LocalGeometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** {@link Law#LEMMA_1}. */
final class ExtremeCheck<X> extends Check<X> {
  ExtremeCheck(Bench<X> bench) {
    super(Law.LEMMA_1, bench);
  }

  @Override
  String whyNoCase() {
    return "the class decided the lemma at no point";
  }

  @Override
  void examine(Specimen<X> specimen) {
    if (specimen.isExtreme()) {
      noDirectionGoesBothWays(specimen);
    } else if (specimen.geometry().isDecided()) {
      isMidpoint(specimen.geometry());
    }
  }

  private void noDirectionGoesBothWays(Specimen<X> specimen) {
    X xi = specimen.point();
    require(
        specimen.geometry().freeDirection().isEmpty(),
        () -> "the point is called extreme, but has a free direction");
    List<X> directions = new ArrayList<>();
    specimen.chord().ifPresent(directions::add);
    bench.nullSample().ifPresent(directions::add);
    for (Specimen<X> other : bench.some(bench.specimens(), bench.effort)) {
      bench.difference(other.point(), xi).ifPresent(directions::add);
    }
    for (X direction : directions) {
      require(
          !bench.steps.isFirm(xi, direction),
          () -> "the point is called extreme, but " + show(direction) + " is feasible both ways");
    }
  }

  private void isMidpoint(LocalGeometry<X> here) {
    X xi = here.point();
    Optional<X> free = here.freeDirection().map(LocalGeometry.FreeDirection::vector);
    require(
        free.isPresent() && space.norm(free.get()) > 0,
        () -> "the point is called not extreme, but there is no witness");
    X direction = free.orElseThrow();
    String witness = "the point is called not extreme, with the witness " + show(direction);
    require(program.nullSpace().contains(direction), () -> witness + ", which is not in N(A)");
    OptionalDouble step = requireBothWays(here, direction, witness);
    if (step.isEmpty()) {
      return;
    }
    for (double sign : new double[] {1, -1}) {
      X end = space.combine(1, xi, sign * step.orElseThrow() / 2, direction);
      require(
          program.unmetEquations(end).isEmpty() && program.cone().contains(end, Bench.OUTSIDE),
          () -> witness + ", but the end " + show(end) + " is not feasible");
    }
  }
}
