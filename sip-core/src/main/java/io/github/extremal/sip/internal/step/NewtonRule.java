package io.github.extremal.sip.internal.step;

import io.github.extremal.Rule;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.internal.ContactGeometry;
import io.github.extremal.slack.internal.LookAhead;
import io.github.extremal.slack.internal.SlackProgram;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.List;
import java.util.Optional;

/**
 * The paper's slide, for all contacts at once and by Newton's method. It starts from the look-ahead
 * step's last relaxation, whose measure says which contacts the optimum has. Its point is taken
 * only after the ratio test has made it feasible.
 */
public final class NewtonRule implements DescentRule<Point<Slack>> {
  /** Further rounds of the relaxation to try from. A round costs far less than a purification. */
  private static final int ROUNDS = 3;

  private static final String REASON =
      "Newton's method moved all contacts together until their weights gave the cost (Theorem 7).";

  private final int rank;

  private NewtonRule(int rank) {
    this.rank = rank;
  }

  /** The rule, to be asked before the look-ahead step, and again if that finds no move. */
  public static List<NewtonRule> aroundLookAhead() {
    return List.of(new NewtonRule(0), new NewtonRule(Integer.MAX_VALUE));
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public Optional<Move<Point<Slack>>> descend(LocalGeometry<Point<Slack>> geometry) {
    ContactGeometry<Slack> here = ContactGeometry.of(geometry);
    SlackProgram<Slack> program = here.program();
    Optional<LookAhead.Sighting<Slack>> seen = program.lookAhead().flatMap(LookAhead::takeSighting);
    if (seen.isEmpty()) {
      return Optional.empty();
    }
    LookAhead<Slack> ahead = program.lookAhead().orElseThrow();
    for (int round = 0; program.context().run().interruption().isEmpty(); round++) {
      NewtonIteration newton = new NewtonIteration(program, ahead, seen.orElseThrow());
      Optional<double[]> x = newton.run().map(ahead::feasibleNear);
      if (x.isPresent() && ahead.gap().isWellClosed(x.get())) {
        return moveTo(x.get(), here, ahead);
      }
      x.ifPresent(unused -> newton.pinSlopes());
      if (round == ROUNDS) {
        break;
      }
      if (round == 0 && x.isEmpty()) {
        // A relaxation that is nearly unbounded ends far away. Then the point in hand is nearer.
        seen =
            Optional.of(
                new LookAhead.Sighting<>(
                    here.point().variables(),
                    here.point().slack(),
                    here.reducedCost().contactMasses(),
                    0));
      } else {
        ahead.round(here.x());
        seen = ahead.takeSighting();
      }
    }
    return Optional.empty();
  }

  /**
   * The move to a feasible point that closes the gap, unless it is no better than the present one.
   */
  static Optional<Move<Point<Slack>>> moveTo(
      double[] x, ContactGeometry<Slack> here, LookAhead<Slack> ahead) {
    SlackProgram<Slack> program = here.program();
    // Far away, a point may look cheap only because its violations hide in the rounding.
    double rise =
        Vectors.dot(program.costVector(), Vectors.combine(1, x, -1, here.mended()))
            + ahead.gap().addedRounding(x, here.mended());
    return rise <= ahead.gap().aim(x) && !ahead.gap().isLeap(x, here.mended())
        ? Optional.of(Move.to("newton", program.geometryAt(program.point(x)), () -> REASON))
        : Optional.empty();
  }

  @Override
  public boolean serves(Rule rule) {
    return rule == Rule.AUTO;
  }
}
