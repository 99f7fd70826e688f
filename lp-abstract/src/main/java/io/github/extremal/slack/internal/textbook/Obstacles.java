package io.github.extremal.slack.internal.textbook;

import io.github.extremal.Tolerances;
import io.github.extremal.slack.SlackCone;
import io.github.extremal.slack.Touch;
import io.github.extremal.slack.internal.geometry.Evaluation;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.theory.Functional;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** What may end a line search, and the contacts at the point where it has ended. */
final class Obstacles<Z> {
  /**
   * Something that a trial has gone past.
   *
   * @param stop what it is
   * @param margin the room that a trial leaves: negative past it, and from 0 to 1 where it is
   *     reached to rounding. An infinite margin gives only the side.
   */
  record Obstacle<Z>(StopReason stop, ToDoubleFunction<DescentPath.Trial<Z>> margin) {}

  /** A slack counts as negative, and not as a contact's rounding error, below this share. */
  private static final double VIOLATION = 4 * Tolerances.ROUNDING;

  /** A minimum this near a contact, as a share of the index set, is that contact. */
  private static final double SAME = 1e-6;

  /** Rounding places a flat contact's minimum only this well, as a share of the index set. */
  private static final double VAGUE = 1e-2;

  private final SlackProgram<Z> program;

  Obstacles(SlackProgram<Z> program) {
    this.program = program;
  }

  /** The local minima at which a slack is negative. */
  static <Z> List<Functional<Z>> dips(SlackProgram<Z> program, Z slack) {
    return program.slackCone().violated(slack, VIOLATION);
  }

  /**
   * What a trial has gone past, if anything. The search of the whole index set comes last.
   *
   * @param ceiling the most that it may cost
   */
  Optional<Obstacle<Z>> behind(DescentPath.Trial<Z> trial, double ceiling) {
    if (shape(trial) < 0) {
      return Optional.of(new Obstacle<>(StopReason.ORDER, this::shape));
    }
    if (descent(trial, ceiling) < 0) {
      return Optional.of(new Obstacle<>(StopReason.MINIMUM, t -> descent(t, ceiling)));
    }
    List<Functional<Z>> dips = dips(program, trial.point().slack());
    return dips.isEmpty()
        ? Optional.empty()
        : Optional.of(new Obstacle<>(StopReason.CONTACT, t -> clearance(t, dips)));
  }

  /**
   * The margin before the minimum of the cost. It comes from the slope, which is not flat there.
   */
  private double descent(DescentPath.Trial<Z> trial, double ceiling) {
    double margin = 0.5 - trial.slope() / Tolerances.EPSILON;
    return margin < 0 || program.cost(trial.point()) <= ceiling ? margin : Double.NEGATIVE_INFINITY;
  }

  /** Negative if at some contact the first derivative that does not vanish has turned down. */
  private double shape(DescentPath.Trial<Z> trial) {
    for (Touch<Z> contact : trial.contacts()) {
      if (!isBare(contact)
          && Evaluation.of(contact.value()).turnsDown(trial.point().slack(), contact.order())) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Whether a contact is only a place, with nothing known of its order. */
  private static boolean isBare(Touch<?> contact) {
    return contact.kind() == Touch.Kind.UNCERTAIN && contact.functionals().size() == 1;
  }

  /** The margin of the lowest of some dips, each followed to its minimum. */
  private double clearance(DescentPath.Trial<Z> trial, List<Functional<Z>> dips) {
    double least = Double.POSITIVE_INFINITY;
    Z slack = trial.point().slack();
    for (Functional<Z> dip : dips) {
      Evaluation<Z> bottom = Evaluation.of(dip).descend(slack);
      double depth = bottom.apply(slack) / bottom.size(slack);
      if (depth < -VIOLATION || !isAmong(bottom, trial.contacts())) {
        least = Math.min(least, 0.5 + depth / Tolerances.ROUNDING);
      }
    }
    return least;
  }

  private boolean isAmong(Evaluation<Z> place, List<Touch<Z>> contacts) {
    return contacts.stream()
        .anyMatch(
            contact ->
                Evaluation.of(contact.value()).distance(place)
                    <= (contact.order() > 1 ? VAGUE : SAME));
  }

  /** The contacts that a path has kept, with the rows that they now have, then the new ones. */
  List<Touch<Z>> contactsAt(DescentPath.Trial<Z> trial, StopReason stop) {
    Z slack = trial.point().slack();
    List<Touch<Z>> contacts = new ArrayList<>();
    for (Touch<Z> kept : trial.contacts()) {
      boolean settled = kept.kind() == Touch.Kind.ISOLATED && stop != StopReason.ORDER;
      contacts.add(settled ? kept : contact(kept.value(), slack));
    }
    // A minimum that is a contact is one that the cone finds violated once the slack is lowered.
    SlackCone<Z> cone = program.slackCone();
    Z lowered = cone.combine(1, slack, -2 * VIOLATION * cone.norm(slack), program.form().unit());
    for (Functional<Z> low : cone.violated(lowered, 0)) {
      Evaluation<Z> place = Evaluation.of(low);
      if (place.apply(slack) <= VIOLATION * place.size(slack) && !isAmong(place, contacts)) {
        contacts.add(contact(low, slack));
      }
    }
    return contacts;
  }

  private Touch<Z> contact(Functional<Z> value, Z slack) {
    return Evaluation.of(value).contact(slack, program.tolerances().contact());
  }
}
