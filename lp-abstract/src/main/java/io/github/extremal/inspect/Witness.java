package io.github.extremal.inspect;

import io.github.extremal.Values;

/**
 * The evidence that a feasible point is not extreme, or that an extreme point is not optimal.
 *
 * @param kind which of the two it shows
 * @param values one for each variable
 */
public record Witness(Kind kind, Values values) {
  /** What the values are. */
  public enum Kind {
    /** Lemma 1: the point plus this direction, and the point minus it, are both feasible. */
    DIRECTION,
    /** Lemma 2: this point is feasible and has a better objective. */
    BETTER_POINT
  }
}
