package io.github.extremal.finite.internal.simplex;

/**
 * The tolerances of a pivot, in natural units. They steer the steps and decide no answer: when the
 * evidence fails its check, the solve goes on with sharper ones.
 *
 * @param primal how far a step may overshoot a bound, so that the ratio test has a choice of pivots
 * @param dual a reduced cost this small does not call for a pivot
 */
public record PivotTolerances(double primal, double dual) {
  /** Where a solve begins. */
  public static final PivotTolerances USUAL = new PivotTolerances(1e-9, 1e-9);

  private static final double SHARPENING = 0x1p-10;
  private static final double SHARPEST = USUAL.primal * SHARPENING * SHARPENING;

  /** The share of the primal tolerance below which an entry of the tableau is taken for zero. */
  private static final double ENTRY_SHARE = 1e-2;

  public PivotTolerances sharperPrimal() {
    return new PivotTolerances(Math.max(SHARPEST, primal * SHARPENING), dual);
  }

  /** In the end a reduced cost of any size counts, if it stands out from its own terms. */
  public PivotTolerances sharperDual() {
    return new PivotTolerances(primal, dual > SHARPEST ? dual * SHARPENING : 0);
  }

  public boolean isDualSharpest() {
    return dual == 0;
  }

  /** An entry of the tableau this small is rounding error, and does not end a step. */
  double entry() {
    return primal * ENTRY_SHARE;
  }
}
