package io.github.extremal.continuous.internal;

import io.github.extremal.Rule;
import io.github.extremal.continuous.Trajectory;
import io.github.extremal.continuous.internal.descent.Schedule;
import io.github.extremal.internal.Words;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/** The two descent rules, in the order in which the driver asks them. */
public enum ScheduleRule implements DescentRule<Trajectory> {
  /**
   * Pivots in the pieces' own bases, all at once. It needs no large linear program, and where no
   * basis is degenerate it is the only rule that a solve uses. The rule {@code textbook} goes
   * without it.
   */
  LOCAL_PIVOTS,

  /**
   * The general step, which degeneracy does not stop. It moves the breakpoints to their best
   * places, and if they are there already, patches in the rates of Pullan's program.
   */
  PULLAN;

  private static final String SLIDE =
      "The rates on the two sides of a breakpoint did not cost the same there. All breakpoints moved to their best places, and the rates stayed as they were.";
  private static final String PATCH =
      "By Lemma 2 the point was not optimal: Pullan's bound on its pieces lay below its cost. The rates of that bound were put in at the ends of the pieces, and all breakpoints moved to their best places.";

  @Override
  public Optional<Move<Trajectory>> descend(LocalGeometry<Trajectory> here) {
    if (!(here instanceof ScheduleGeometry from) || from.isSpent()) {
      return Optional.empty();
    }
    Pricings pricings = from.pricings();
    if (this == LOCAL_PIVOTS) {
      return pricings
          .pivoted()
          .map(to -> Move.to("pivot", from.movedTo(to), () -> reason(pricings, to)));
    }
    return pricings
        .slid()
        .map(to -> Move.to("slide", from.movedTo(to), () -> SLIDE))
        .or(() -> pricings.patched().map(to -> Move.to("patch", from.movedTo(to), () -> PATCH)));
  }

  private static String reason(Pricings pricings, Schedule to) {
    return "By Lemma 2 the point was not optimal: the reduced cost had the wrong sign at %s. Pivots there gave new rates, and all breakpoints moved to their best places. There are now %s."
        .formatted(Words.count(pricings.violations(), "place"), Words.count(to.pieces(), "piece"));
  }

  @Override
  public int rank() {
    return this == PULLAN ? 1 : 0;
  }

  @Override
  public boolean serves(Rule rule) {
    return this == PULLAN || rule == Rule.AUTO;
  }
}
