package io.github.extremal.sip.internal.proof;

import io.github.extremal.Values;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.function.Tape;

/**
 * What is known of the least value of a function on a region.
 *
 * @param lowerBound a rigorous bound, which may be minus infinity. It is at least the target if
 *     that was proved. Otherwise, if the proof is complete, it is below the least value by rounding
 *     or by an eighth of the shortfall at most.
 * @param leastValue the lowest value that was seen, or infinity if no point was
 * @param at where it was seen
 * @param complete false if the work ran out, or the function has no enclosure, as with a lambda
 */
public record Proof(double lowerBound, double leastValue, Values at, boolean complete) {
  /**
   * Proves that the sum of weights[j] f_j is at least a target on a set, as {@link Prover} does.
   */
  public static Proof on(IndexSet set, Tape tape, double[] weights, double target) {
    return Prover.prove(tape, set.shape().region(), weights, target);
  }
}
