package io.github.extremal.continuous.internal.model;

import io.github.extremal.Tolerances;

/**
 * Sums of data. A stock that the data bring to exactly zero must not be left at -1e-17, which would
 * look like a small number with a scale of its own.
 */
public final class Sums {
  /**
   * The rounding error of data that have been through a few operations, as a share of their size.
   */
  private static final double CANCELLED = 4 * Tolerances.ROUNDING;

  private Sums() {}

  /** The sum, or zero if that is all that rounding leaves of it. */
  public static double net(double a, double b) {
    double sum = a + b;
    return Math.abs(sum) < CANCELLED * Math.abs(a) ? 0 : sum;
  }
}
