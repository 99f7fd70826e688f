package io.github.extremal.sip.internal.sparse;

import java.util.BitSet;

/** Watches the rounds at one lift, to tell whether their points are getting feasible. */
final class Convergence {

  /** So many rounds without progress show that there will be none. */
  private static final int PATIENCE = 30;

  private double lastValue = Double.NEGATIVE_INFINITY;
  private double leastWorst = Double.POSITIVE_INFINITY;
  private double greatestWorst;
  private boolean wandering;
  private boolean rising;
  private int roundsWithoutProgress;

  /** Takes the pool's new value, and says whether it is above the last by more than a margin. */
  boolean advanceTo(double value, double margin) {
    rising = value > lastValue + margin;
    lastValue = value;

    return rising;
  }

  /** Takes a round whose point was not feasible. Progress is to halve the worst violation. */
  void record(PoolOptimum optimum, SparseModel.Separation found) {
    boolean shallower = found.worst() < leastWorst / 2;
    greatestWorst = Math.max(greatestWorst, found.worst());

    leastWorst = shallower ? found.worst() : leastWorst;

    roundsWithoutProgress = shallower ? 0 : roundsWithoutProgress + 1;
    BitSet priced = optimum.priced();
    long unpriced = found.cuts().stream().filter(cut -> !cut.isAmong(priced)).count();
    // Cuts that fall mostly where no mass is show that the optimum is not unique.
    wandering = !rising && 2 * unpriced > found.cuts().size();
  }

  /** The deepest violation at this lift, as a share of its terms. */
  double greatestViolation() {
    return greatestWorst;
  }

  /** Whether any round at this lift has failed. */
  boolean hasRounds() {
    return leastWorst < Double.POSITIVE_INFINITY;
  }

  /** Whether the pool's vertex moves about while its value stands still. */
  boolean isWandering() {
    return wandering;
  }

  boolean isHopeless() {
    return roundsWithoutProgress >= PATIENCE;
  }
}
