package io.github.extremal.plugin;

import io.github.extremal.Contact;
import io.github.extremal.Feasibility;
import io.github.extremal.Outcome;
import io.github.extremal.Values;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A problem class's share of a {@link io.github.extremal.Result}, which describes each part.
 *
 * @param outcome how the solve ended
 * @param point the best feasible point
 * @param bound a lower bound on the cost that is minimised, without the objective's constant
 * @param contacts the point's contacts
 * @param extreme Lemma 1's verdict
 * @param degenerate whether D(xi) is less than X
 * @param feasibility the least slack
 * @param notes sentences for the user, besides the outcome's own reason
 * @param proofTime the part of the time that went on the proof
 */
public record Answer(
    Outcome outcome,
    Optional<Values> point,
    OptionalDouble bound,
    List<Contact> contacts,
    Optional<Boolean> extreme,
    Optional<Boolean> degenerate,
    Feasibility feasibility,
    List<String> notes,
    Duration proofTime) {
  /** Copies the lists. */
  public Answer {
    contacts = List.copyOf(contacts);
    notes = List.copyOf(notes);
  }

  /** The answer when no feasible point was found. */
  public static Answer withoutPoint(Outcome outcome, List<String> notes) {
    return new Answer(
        outcome,
        Optional.empty(),
        OptionalDouble.empty(),
        List.of(),
        Optional.empty(),
        Optional.empty(),
        Feasibility.UNKNOWN,
        notes,
        Duration.ZERO);
  }
}
