package io.github.extremal.continuous.internal;

import io.github.extremal.Rule;
import io.github.extremal.continuous.Trajectory;
import io.github.extremal.continuous.internal.descent.Schedule;
import io.github.extremal.internal.Words;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/**
 * Pivots in the pieces' own bases, all at once. It needs no large linear program, and where no
 * basis is degenerate it is the only rule that a solve uses.
 */
public final class LocalPivotRule implements DescentRule<Trajectory> {
  @Override
  public Optional<Move<Trajectory>> descend(LocalGeometry<Trajectory> here) {
    if (!(here instanceof ScheduleGeometry from) || from.isSpent()) {
      return Optional.empty();
    }
    Pricings pricings = from.pricings();
    return pricings
        .pivoted()
        .map(to -> Move.to("pivot", from.movedTo(to), () -> reason(pricings, to)));
  }

  private static String reason(Pricings pricings, Schedule to) {
    return "By Lemma 2 the point was not optimal: the reduced cost had the wrong sign at %s. Pivots there gave new rates, and all breakpoints moved to their best places. There are now %s."
        .formatted(Words.count(pricings.violations(), "place"), Words.count(to.pieces(), "piece"));
  }

  @Override
  public boolean serves(Rule rule) {
    return rule == Rule.AUTO;
  }
}
