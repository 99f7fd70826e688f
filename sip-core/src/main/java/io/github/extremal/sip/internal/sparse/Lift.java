package io.github.extremal.sip.internal.sparse;

import java.util.Arrays;

/**
 * How far each cut is moved inwards: by a share of the size of its terms. A point that keeps half
 * of that everywhere on the index sets is feasible with room for the proof's rounding.
 *
 * @param share the share
 * @param model says which cuts are of ordinary rows. Those need no room for a proof, and get none.
 * @param sizes the sizes of the variables at which terms are measured
 * @param t 1 for points, and 0 for directions, which b does not concern
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
record Lift(double share, SparseModel model, double[] sizes, double t) {
  /** A variable at zero counts at this share of its unit, so that no constraint's terms vanish. */
  private static final double FLOOR = 0x1p-10;

  static Lift none(SparseModel model, double[] sizes, double t) {
    return new Lift(0, model, sizes, t);
  }

  /** Another share, with terms measured at a point. */
  Lift at(double newShare, double[] x, double[] units) {
    double[] measured = new double[x.length];
    Arrays.setAll(measured, j -> Math.abs(x[j]) + FLOOR * units[j]);
    return new Lift(newShare, model, measured, t);
  }

  /** The amount by which a cut is lifted. */
  double of(SparseCut cut) {
    return share * scale(cut);
  }

  /** That amount, if the share were 1. */
  double scale(SparseCut cut) {
    return model.isSearched(cut.source()) ? terms(cut) : 0;
  }

  double terms(SparseCut cut) {
    return cut.terms(sizes, t);
  }
}
