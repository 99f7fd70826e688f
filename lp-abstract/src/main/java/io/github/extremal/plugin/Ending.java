package io.github.extremal.plugin;

import io.github.extremal.theory.LocalGeometry;
import java.util.Optional;

/**
 * How the driver left a stage. It is a claim: the route checks it.
 *
 * @param <X> the points of the space
 * @param cause why the driver stopped
 * @param at the last point
 * @param ray the direction, if the cause is {@link Cause#RAY}
 * @param limit a sentence, if the cause is {@link Cause#LIMIT}
 */
public record Ending<X>(Cause cause, LocalGeometry<X> at, Optional<X> ray, Optional<String> limit) {
  /** Why the driver stopped. */
  public enum Cause {
    /** The stage's goal was reached. */
    GOAL,
    /** The reduced cost is positive. */
    POSITIVE,
    /** A step had no end. */
    RAY,
    /** No rule had a move. */
    STUCK,
    /** A limit was reached, or the solve was cancelled. */
    LIMIT,
    /** The cost has met a bound. Only a geometry that says so, by {@code meetsBound}, ends thus. */
    BOUND
  }
}
