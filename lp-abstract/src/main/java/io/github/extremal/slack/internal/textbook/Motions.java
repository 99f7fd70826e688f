package io.github.extremal.slack.internal.textbook;

import com.google.inject.Provider;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.DescentRule;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * How a contact can move on one kind of index set. This is all that the textbook rule needs to know
 * of that kind: the rule itself holds the other contacts, and finds the step's length.
 */
public interface Motions<Z> {
  /** A way to lower the cost. Rows are numbered as in {@link BasicContact}. */
  sealed interface Motion<Z> {}

  /**
   * Takes a derivative away from zero while the contact stays in its place.
   *
   * @param row the derivative
   * @param staying the rows that still belong to the contact afterwards
   * @param order its order afterwards
   * @param reason why, as whole sentences
   */
  record Raise<Z>(int row, List<Integer> staying, int order, Supplier<String> reason)
      implements Motion<Z> {}

  /**
   * Moves all or part of the contact along a track.
   *
   * @param kind its word in the trace
   * @param row the derivative whose multiplier calls for it
   * @param staying the rows that are held at zero in the contact's old place
   * @param reason why, as whole sentences
   */
  record Shift<Z>(
      String kind, int row, List<Integer> staying, Track<Z> track, Supplier<String> reason)
      implements Motion<Z> {}

  /** A line in the space of the contacts' places, the paper's t-space. */
  interface Track<Z> {
    /** The track's length. */
    double end();

    /** A length to try first. */
    double guess();

    /** A length by which rounding moves a contact. */
    double grain();

    /** The moving parts at a length above zero, up to the end. */
    List<Part<Z>> at(double length);
  }

  /**
   * A moving part of a contact, at one place on its track.
   *
   * @param met the contact that it has reached and merged with, whose rows come first among its own
   * @param rates how fast each of its rows changes along the track, on a slack that stays the same
   */
  record Part<Z>(Touch<Z> contact, Optional<BasicContact<Z>> met, Function<Z, double[]> rates) {}

  /**
   * The motions that the multipliers of a contact's derivatives call for, best first. At least one
   * of those is not zero. There are none for a contact on another kind of set.
   */
  List<Motion<Z>> of(BasicContact<Z> contact);

  /** The textbook rule for index sets whose contacts move in these ways. */
  static <Z> DescentRule<Point<Z>> rule(List<Provider<Motions<Z>>> kinds) {
    return new TextbookRule<>(kinds);
  }
}
