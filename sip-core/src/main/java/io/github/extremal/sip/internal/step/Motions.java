package io.github.extremal.sip.internal.step;

import com.google.inject.Key;
import com.google.inject.name.Names;
import io.github.extremal.sip.internal.search.Search.ContactSite;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * How a contact can move on one kind of index set. This is all that the textbook rule needs to know
 * of that kind: the rule itself holds the other contacts, and finds the step's length.
 */
public interface Motions {
  /** A way to lower the cost. Rows are numbered as in {@link BasicContact}. */
  sealed interface Motion {}

  /**
   * Takes a derivative away from zero while the contact stays in its place.
   *
   * @param row the derivative
   * @param staying the rows that still belong to the contact afterwards
   * @param order its order afterwards
   * @param reason why, as whole sentences
   */
  record Raise(int row, List<Integer> staying, int order, Supplier<String> reason)
      implements Motion {}

  /**
   * Moves all or part of the contact along a track.
   *
   * @param kind its word in the trace
   * @param row the derivative whose multiplier calls for it
   * @param staying the rows that are held at zero in the contact's old place
   * @param reason why, as whole sentences
   */
  record Shift(String kind, int row, List<Integer> staying, Track track, Supplier<String> reason)
      implements Motion {}

  /** A line in the space of the contacts' places, the paper's t-space. */
  interface Track {
    /** The track's length. */
    double end();

    /** A length to try first. */
    double guess();

    /** A length by which rounding moves a contact. */
    double grain();

    /** The moving parts at a length above zero, up to the end. */
    List<Part> at(double length);
  }

  /**
   * A moving part of a contact, at one place on its track.
   *
   * @param met the contact that it has reached and merged with, whose rows come first among its own
   * @param rates how fast each of its rows changes along the track, on a slack that stays the same
   */
  record Part(
      ContactSite contact, Optional<BasicContact> met, Function<SlackFunction, double[]> rates) {}

  /**
   * The motions that the multipliers of a contact's derivatives call for, best first. At least one
   * of those is not zero. There are none for a contact on another kind of set.
   */
  List<Motion> of(BasicContact contact);

  /** The key under which the problem class with this name binds the motions on its kind of set. */
  static Key<Motions> key(String problemClass) {
    return Key.get(Motions.class, Names.named(problemClass));
  }
}
