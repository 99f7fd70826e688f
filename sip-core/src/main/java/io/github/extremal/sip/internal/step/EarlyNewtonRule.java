package io.github.extremal.sip.internal.step;

import io.github.extremal.Rule;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.internal.ContactGeometry;
import io.github.extremal.slack.internal.LookAhead;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.Optional;

/**
 * Newton's method as the first descent step, from the first few rounds of the relaxation. Cuts
 * close in slowly on a contact that is free in several dimensions, and Newton's method needs only
 * to be told which contacts there are. If it fails, the look-ahead step keeps the cuts.
 */
public final class EarlyNewtonRule implements DescentRule<Point<Slack>> {
  /** Each attempt follows two more rounds, which cost about as much as it does. */
  private static final int ATTEMPTS = 6;

  /** Whether a program has had its turn. */
  private static final class Turn {
    boolean taken;
  }

  @Override
  public Optional<Move<Point<Slack>>> descend(LocalGeometry<Point<Slack>> geometry) {
    ContactGeometry<Slack> here = ContactGeometry.of(geometry);
    Turn turn = here.program().memory(Turn.class, Turn::new);
    if (turn.taken) {
      return Optional.empty();
    }
    turn.taken = true;
    return here.program().lookAhead().flatMap(ahead -> attempt(here, ahead));
  }

  private static Optional<Move<Point<Slack>>> attempt(
      ContactGeometry<Slack> here, LookAhead<Slack> ahead) {
    boolean cutting = true;
    for (int attempt = 0;
        attempt < ATTEMPTS && cutting && here.program().context().run().interruption().isEmpty();
        attempt++) {
      if (ahead.round(here.x()).retreat() > 0) {
        ahead.round(here.x());
      }
      LookAhead.Sighting<Slack> seen = ahead.takeSighting().orElseThrow();
      cutting = seen.retreat() > 0;
      Optional<double[]> x =
          new NewtonIteration(here.program(), ahead, seen).run().map(ahead::feasibleNear);
      if (x.isPresent() && ahead.gap().isWellClosed(x.get())) {
        return NewtonRule.moveTo(x.get(), here, ahead);
      }
    }
    return Optional.empty();
  }

  @Override
  public int rank() {
    return -1;
  }

  @Override
  public boolean serves(Rule rule) {
    return rule == Rule.AUTO;
  }
}
