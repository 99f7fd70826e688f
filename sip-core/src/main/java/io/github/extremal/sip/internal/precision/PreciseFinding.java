package io.github.extremal.sip.internal.precision;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.evidence.BallBound;
import io.github.extremal.sip.internal.precision.exchange.RoundedPoint;
import io.github.extremal.sip.internal.precision.model.RowMass;
import java.util.List;
import java.util.Optional;

/** What a solve in many digits has shown. Costs are in the minimised sense, with their constant. */
sealed interface PreciseFinding {
  /** Why there is neither a point nor a conflict, to follow "In 30 digits, ". */
  default String reason() {
    return "the cost falls without bound on the rows that were tried";
  }

  /** The pool does not bound the cost, and not merely through the rounding of its numbers. */
  record Falling() implements PreciseFinding {}

  /**
   * A point that is proved feasible, and perhaps a bound.
   *
   * @param leastSlack a rigorous lower bound on its slacks
   * @param measure the basis that gives the bound
   * @param explained how much of the gap may be due to the rounding of the variables
   * @param closed whether the gap is within the tolerance, or explained and small beside the data
   */
  record Solved(
      RoundedPoint point,
      double leastSlack,
      Ball cost,
      Optional<BallBound> bound,
      List<RowMass> measure,
      double explained,
      boolean closed)
      implements PreciseFinding {
    /** An upper bound on the distance between the cost and the bound. */
    double gap() {
      return bound
          .map(known -> cost.minus(known.value()).doubleAbove())
          .orElse(Double.POSITIVE_INFINITY);
    }
  }

  /** Farkas's measure. */
  record Conflict(List<RowMass> measure) implements PreciseFinding {}

  /**
   * Nothing of that.
   *
   * @param finerMayHelp whether more bits could change that
   */
  record Open(String reason, boolean finerMayHelp, Optional<BallBound> bound)
      implements PreciseFinding {}
}
