package io.github.extremal.finite.internal.simplex;

import io.github.extremal.plugin.Deadline;

/** Chooses the next pivot at a vertex: an edge along which the cost falls, and its end. */
public final class Pivoting {

  /** Each candidate that is passed over for its small pivot lowers the standard by this factor. */
  private static final double RELENTING = 3;

  private static final int UNKNOWN = -2;

  private final Tableau tableau;
  private final Basis basis;
  private final Pricing pricing;
  private final RatioTest ratio;
  private int entering = UNKNOWN;
  private boolean stalling;
  private boolean bland;
  private boolean passedOver;
  private double leniency;

  Pivoting(Tableau tableau) {
    this.tableau = tableau;
    this.basis = tableau.basis;
    this.pricing = tableau.pricing;
    this.ratio = tableau.ratio;
  }

  /** The quantity that leaves its bound; -1 if every multiplier has the right sign, or if stuck. */
  public int entering() {
    if (entering == UNKNOWN) {
      entering = choose();
    }
    return entering;
  }

  /** The way in which it moves. */
  public double sign() {
    return basis.inward[entering];
  }

  /** The quantity whose bound ends the step. It may be the entering one. */
  public int leaving() {
    return ratio.slot < 0 ? entering : basis.head[ratio.slot];
  }

  /** 1 if that is its lower bound, -1 if it is its upper. */
  public double leavingSide() {
    return ratio.where == Basis.Standing.AT_LOWER ? 1 : -1;
  }

  public boolean isEndless() {
    return ratio.length == Double.POSITIVE_INFINITY;
  }

  /** Whether the step ends where it began. */
  public boolean isDegenerate() {
    return ratio.degenerate;
  }

  /** Whether Bland's rule made the choice. */
  public boolean isBland() {
    return bland;
  }

  void take() {
    stalling = ratio.degenerate;
    tableau.step(entering, sign());
    forget();
  }

  /** Drops the choice, as the basis has changed or another column was loaded. */
  void forget() {
    entering = UNKNOWN;
  }

  /** Only fresh reduced costs may say that there is no pivot, or that a shaky one is the best. */
  private int choose() {
    bland = tableau.textbook && stalling;
    leniency = 1;
    int found = search(false);
    if (found < 0 && !basis.isFresh()) {
      tableau.refresh();
      found = search(false);
    }
    if (found < 0 && passedOver) {
      tableau.refresh();
      found = search(true);
    }
    return found;
  }

  private int search(boolean acceptShaky) {
    passedOver &= !acceptShaky;
    while (!tableau.isStuck()) {
      int j = tableau.textbook ? pricing.plain(bland) : pricing.steepest(tableau.weights.weight);
      if (j < 0 || isUsable(j, acceptShaky)) {
        return j;
      }
    }
    return -1;
  }

  /** Loads a candidate's step. If it says no, the candidate or the factors have been replaced. */
  private boolean isUsable(int j, boolean acceptShaky) {
    basis.loadColumn(j);
    double slope = basis.inward[j] * pricing.recompute(j);
    if (!(slope < -tableau.precision.dual())) {
      return false;
    }
    ratio.run(j, basis.inward[j], slope, tableau.precision);
    if (ratio.isShaky(leniency) && !acceptShaky) {
      Deadline.poll();
      leniency *= RELENTING;
      passedOver = true;
      pricing.setAside(j);
      return false;
    }
    boolean trusted = ratio.length < Double.POSITIVE_INFINITY;
    if (ratio.slot >= 0) {
      basis.loadRow(ratio.slot);
      trusted = basis.isPivotTrusted(j, ratio.slot);
    }
    if (trusted || basis.isFresh()) {
      return true;
    }
    tableau.refresh();
    return false;
  }
}
