package io.github.extremal.continuous.internal;

import io.github.extremal.continuous.Trajectory;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/**
 * The general descent step, which degeneracy does not stop. It moves the breakpoints to their best
 * places, and if they are there already, patches in the rates of Pullan's program.
 */
public final class PullanRule implements DescentRule<Trajectory> {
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
    return pricings
        .slid()
        .map(to -> Move.to("slide", from.movedTo(to), () -> SLIDE))
        .or(
            () ->
                pricings.areExact()
                    ? Optional.empty()
                    : pricings
                        .patched()
                        .map(to -> Move.to("patch", from.movedTo(to), () -> PATCH)));
  }

  @Override
  public int rank() {
    return 1;
  }
}
