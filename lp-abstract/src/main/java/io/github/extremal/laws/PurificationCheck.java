package io.github.extremal.laws;

import io.github.extremal.internal.Purification;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/** {@link Law#THEOREM_5}. */
final class PurificationCheck<X> extends Check<X> {
  private int walks;

  PurificationCheck(Bench<X> bench) {
    super(Law.THEOREM_5, bench);
  }

  @Override
  String whyNoCase() {
    return "no point was found that purification could move";
  }

  @Override
  String remark() {
    return bench.nullity().isPresent()
        ? ""
        : "; N(A) has no finite basis, so the count of steps does not apply";
  }

  @Override
  void examine(Specimen<X> specimen) {
    if (specimen.geometry().freeDirection().isEmpty() || walks++ >= bench.effort * bench.effort) {
      return;
    }
    LocalGeometry<X> here = program.geometryAt(specimen.point());
    for (int step = 1; step <= bench.mostPurifications() + 1; step++) {
      X before = here.point();
      Optional<Move<X>> move = Purification.step(here);
      if (move.isEmpty() || move.get().ray().isPresent()) {
        return;
      }
      here = move.get().arrival();
      checkStep(step, before, here.point());
    }
  }

  private void checkStep(int step, X before, X after) {
    String name = "step " + step + " of purification";
    require(step <= bench.nullity().orElse(step), () -> name + " is more than N(A) has dimensions");
    require(
        program.unmetEquations(after).isEmpty() && program.cone().contains(after, Bench.OUTSIDE),
        () -> name + " ends at " + show(after) + ", which is not feasible");
    require(
        !bench.costs.isCheaper(before, after),
        () -> name + " raises the cost by " + (program.cost(after) - program.cost(before)));
  }
}
