package io.github.extremal.continuous.internal;

import io.github.extremal.Rule;
import io.github.extremal.continuous.Trajectory;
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
    return from.pricings()
        .pivoted()
        .map(
            to ->
                Move.to(
                    "pivot",
                    from.movedTo(to),
                    () ->
                        "By Lemma 2 the point was not optimal: the reduced cost had the wrong sign at the ends of pieces, which called for %s. The new rates were put in there, and all breakpoints moved to their best places. There are now %s."
                            .formatted(
                                Words.count(from.pricings().pivots(), "pivot"),
                                Words.count(to.pieces(), "piece"))));
  }

  @Override
  public boolean serves(Rule rule) {
    return rule == Rule.AUTO;
  }
}
