package io.github.extremal.laws;

import io.github.extremal.internal.Costs;
import io.github.extremal.internal.Words;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.PositiveCone;
import java.util.OptionalDouble;

/**
 * The definition of B(xi), in floating point. On a curved boundary a tangent step t leaves the cone
 * by only t^2, so at any one tolerance it seems to go both ways. A direction is two-sided only if
 * its longest step stays put as the tolerance shrinks.
 *
 * <p>Between the two tests here lies a band that rounding leaves open, where neither answer of a
 * class is held against it.
 */
final class Steps<X> {
  /** Tolerances on both sides of the one for contacts, from the sharpest up. */
  private static final double[] LADDER = {0, 1e-13, 1e-11, 1e-9, 1e-7};

  /** One rung lengthens a tangent step by more than this, up to a contact of order 10. */
  private static final double STEADY = 1.5;

  /** A step that grows by less than this over the whole ladder owes nothing to a tolerance. */
  private static final double FIRM = 1.05;

  private final LinearProgram<X> program;
  private final Costs<X> costs;

  Steps(LinearProgram<X> program, Costs<X> costs) {
    this.program = program;
    this.costs = costs;
  }

  /** A length that can be gone both ways and stays put over some rung; empty if it collapses. */
  OptionalDouble steady(X xi, X direction) {
    double sharper = bothWays(xi, direction, LADDER[0]);
    for (int rung = 1; rung < LADDER.length; rung++) {
      double looser = bothWays(xi, direction, LADDER[rung]);
      if (sharper > 0 && looser <= STEADY * sharper) {
        return OptionalDouble.of(sharper);
      }
      sharper = looser;
    }
    return OptionalDouble.empty();
  }

  /** Whether the direction goes both ways beyond doubt. */
  boolean isFirm(X xi, X direction) {
    double sharpest = bothWays(xi, direction, 0);
    return sharpest > Math.sqrt(Bench.TOLERANCES.contact()) * costs.unitStep(xi, direction)
        && bothWays(xi, direction, LADDER[LADDER.length - 1]) <= FIRM * sharpest;
  }

  /** How the step collapses, for a counterexample. */
  String collapse(X xi, X direction) {
    return "its longest step both ways falls from "
        + Words.number(bothWays(xi, direction, LADDER[LADDER.length - 1]))
        + " to "
        + Words.number(bothWays(xi, direction, 0))
        + " as the tolerance shrinks";
  }

  /** The shorter of the two longest steps, and no more than one of the point's own size. */
  double bothWays(X xi, X direction, double tolerance) {
    PositiveCone<X> cone = program.cone();
    return Math.min(
        costs.unitStep(xi, direction),
        Math.min(
            cone.longestStep(xi, direction, tolerance),
            cone.longestStep(xi, program.space().scale(-1, direction), tolerance)));
  }
}
