package io.github.extremal.sip.internal.step;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** What may end a line search, and the contacts at the point where it has ended. */
final class Obstacles {
  /**
   * Something that a trial has gone past.
   *
   * @param stop what it is
   * @param margin the room that a trial leaves: negative past it, and from 0 to 1 where it is
   *     reached to rounding. An infinite margin gives only the side.
   */
  record Obstacle(StopReason stop, ToDoubleFunction<DescentPath.Trial> margin) {}

  /** A slack counts as negative, and not as a contact's rounding error, below this share. */
  private static final double VIOLATION = 4 * Tolerances.ROUNDING;

  /** A minimum this near a contact, as a share of the index set, is that contact. */
  private static final double SAME = 1e-6;

  /** Rounding places a flat contact's minimum only this well, as a share of the index set. */
  private static final double VAGUE = 1e-2;

  private final SlackProgram<Slack> program;

  Obstacles(SlackProgram<Slack> program) {
    this.program = program;
  }

  /** The local minima at which a slack is negative. */
  static List<Functional<Slack>> dips(SlackProgram<Slack> program, Slack slack) {
    return program.slackCone().violated(slack, VIOLATION);
  }

  /**
   * What a trial has gone past, if anything. The search of the whole index set comes last.
   *
   * @param ceiling the most that it may cost
   */
  Optional<Obstacle> behind(DescentPath.Trial trial, double ceiling) {
    if (shape(trial) < 0) {
      return Optional.of(new Obstacle(StopReason.ORDER, Obstacles::shape));
    }
    if (descent(trial, ceiling) < 0) {
      return Optional.of(new Obstacle(StopReason.MINIMUM, t -> descent(t, ceiling)));
    }
    List<Functional<Slack>> dips = dips(program, trial.point().slack());
    return dips.isEmpty()
        ? Optional.empty()
        : Optional.of(new Obstacle(StopReason.CONTACT, t -> clearance(t, dips)));
  }

  /**
   * The margin before the minimum of the cost. It comes from the slope, which is not flat there.
   */
  private double descent(DescentPath.Trial trial, double ceiling) {
    double margin = 0.5 - trial.slope() / Tolerances.EPSILON;
    return margin < 0 || program.cost(trial.point()) <= ceiling ? margin : Double.NEGATIVE_INFINITY;
  }

  /** Negative if at some contact the first derivative that does not vanish has turned down. */
  private static double shape(DescentPath.Trial trial) {
    for (Touch<Slack> contact : trial.contacts()) {
      PointEvaluation probe = PointEvaluation.of(contact.value());
      SlackFunction z = probe.curveOf(trial.point().slack());
      // On the way from -z to z such a derivative passes zero from above, and only such a one.
      if (!isBare(contact)
          && z.search().rise(z.plus(-2, z), z, probe.site(), contact.order()).isPresent()) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Whether a contact is only a place, with nothing known of its order. */
  private static boolean isBare(Touch<Slack> contact) {
    return contact.kind() == Touch.Kind.UNCERTAIN && contact.functionals().size() == 1;
  }

  /** The margin of the lowest of some dips, each followed to its minimum. */
  private static double clearance(DescentPath.Trial trial, List<Functional<Slack>> dips) {
    double least = Double.POSITIVE_INFINITY;
    for (Functional<Slack> dip : dips) {
      SlackFunction z = PointEvaluation.of(dip).curveOf(trial.point().slack());
      PointEvaluation bottom =
          PointEvaluation.of(dip).movedTo(z.search().descend(z, PointEvaluation.of(dip).site()));
      double value = z.at(bottom.site());
      if (value < -VIOLATION * z.size() || !isAmong(bottom, z, trial.contacts())) {
        least = Math.min(least, 0.5 + value / z.noise());
      }
    }
    return least;
  }

  private static boolean isAmong(
      PointEvaluation probe, SlackFunction z, List<Touch<Slack>> contacts) {
    for (Touch<Slack> contact : contacts) {
      PointEvaluation other = PointEvaluation.of(contact.value());
      if (other.block() == probe.block()
          && z.search().distance(other.site(), probe.site())
              <= (contact.order() > 1 ? VAGUE : SAME)) {
        return true;
      }
    }
    return false;
  }

  /** The contacts that a path has kept, with the rows that they now have, then the new ones. */
  List<Touch<Slack>> contactsAt(DescentPath.Trial trial, StopReason stop) {
    Slack slack = trial.point().slack();
    List<Touch<Slack>> contacts = new ArrayList<>();
    for (Touch<Slack> kept : trial.contacts()) {
      boolean settled =
          kept.kind() == Touch.Kind.ISOLATED && stop != StopReason.ORDER && stop != StopReason.END;
      contacts.add(settled ? kept : contact(kept.value(), slack));
    }
    // A minimum that is a contact is one that the cone finds violated once the slack is lowered.
    SlackCone<Slack> cone = program.slackCone();
    Slack lowered =
        cone.combine(1, slack, -2 * VIOLATION * cone.norm(slack), program.form().unit());
    for (Functional<Slack> low : cone.violated(lowered, 0)) {
      PointEvaluation probe = PointEvaluation.of(low);
      SlackFunction z = probe.curveOf(slack);
      if (z.at(probe.site()) <= VIOLATION * z.size() && !isAmong(probe, z, contacts)) {
        contacts.add(contact(low, slack));
      }
    }
    return contacts;
  }

  private Touch<Slack> contact(Functional<Slack> value, Slack slack) {
    PointEvaluation probe = PointEvaluation.of(value);
    SlackFunction z = probe.curveOf(slack);
    return probe.touch(z.search().zeroAt(z, probe.site(), program.tolerances().contact()));
  }
}
