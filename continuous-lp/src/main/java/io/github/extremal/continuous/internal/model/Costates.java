package io.github.extremal.continuous.internal.model;

/**
 * A dual solution of a {@link SeparatedForm}: a price for each load and each level, which runs
 * straight on each piece. It is positive for a lower bound. A level's price at a time is the mass
 * that the measure on its bounds has after that time, so it changes only where a bound is met.
 */
public final class Costates {
  public final double[] breaks;

  /** By piece and quantity, the price just after the piece's start. Rates have none. */
  public final double[][] start;

  /** Likewise, just before its end. */
  public final double[][] end;

  /** Prices that are all zero, for their maker to fill in. */
  public Costates(double[] breaks, int quantities) {
    this.breaks = breaks;
    this.start = new double[breaks.length - 1][quantities];
    this.end = new double[breaks.length - 1][quantities];
  }
}
