package io.github.extremal.sip.internal.step;

import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A line in the space of the contacts' places, the paper's t-space. */
public interface Track {
  /**
   * A row of A-hat that moves.
   *
   * @param functional the row
   * @param rate how fast it changes along the track, on a slack that stays the same
   */
  record Row(Functional<Slack> functional, ToDoubleFunction<Slack> rate) {}

  /**
   * A place on the track.
   *
   * @param contacts all contacts there
   * @param rows the rows that complete the held ones to a square A-hat
   */
  record Stance(List<Touch<Slack>> contacts, List<Row> rows) {}

  /** The independent rows that do not move. */
  List<Functional<Slack>> held();

  /** The track's length. */
  double end();

  /** A length to try first. */
  double guess();

  /** A length by which rounding moves a contact. */
  double grain();

  /** The place at a length above zero, up to the end. */
  Stance at(double length);
}
