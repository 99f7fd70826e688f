package io.github.extremal;

import java.util.OptionalDouble;

/**
 * How feasible a point is.
 *
 * @param leastSlack the least slack over the semi-infinite constraints, in the user's units; empty
 *     if there are none
 * @param proved whether that figure is a rigorous lower bound
 */
public record Feasibility(OptionalDouble leastSlack, boolean proved) {
  /** Nothing is known. */
  public static final Feasibility UNKNOWN = new Feasibility(OptionalDouble.empty(), false);
}
