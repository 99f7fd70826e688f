package io.github.extremal.slack.internal.verdict;

import io.github.extremal.Feasibility;
import io.github.extremal.Outcome;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the evidence shows.
 *
 * @param outcome the status, with the evidence that holds or the reason why none does
 * @param point the best point that is feasible
 * @param feasibility its least slack
 * @param bound a lower bound on the cost that holds
 * @param withinTolerance whether the gap is closed without any allowance for rounding
 * @param notes sentences for the user
 */
public record Verdict(
    Outcome outcome,
    Optional<Values> point,
    Feasibility feasibility,
    OptionalDouble bound,
    boolean withinTolerance,
    List<String> notes) {

  /** The verdict when a limit has left no time even to search a point's slack. */
  public static Verdict unchecked(Optional<Values> point, String limit) {
    List<String> notes = point.isEmpty() ? List.of() : List.of(Verifier.RAN_OUT);
    return new Verdict(
        new Outcome.Limit(limit), point, Feasibility.UNKNOWN, OptionalDouble.empty(), false, notes);
  }

  /** Whether this has a point that is as well proved as another's, and more settled or cheaper. */
  public boolean isBetterThan(Verdict other, double[] cost) {
    if (point.isEmpty() || other.point.isEmpty()) {
      return point.isPresent();
    }
    if (other.feasibility.proved() && !feasibility.proved()) {
      return false;
    }
    return isSettled() == other.isSettled()
        ? Vectors.dot(cost, point.get().toDoubleArray())
            < Vectors.dot(cost, other.point.get().toDoubleArray())
        : isSettled();
  }

  private boolean isSettled() {
    return outcome.status() == Status.OPTIMAL || outcome.status() == Status.UNBOUNDED;
  }
}
