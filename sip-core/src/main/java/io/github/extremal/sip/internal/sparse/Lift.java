package io.github.extremal.sip.internal.sparse;

import java.util.Arrays;
import java.util.List;

/**
 * How far each cut is moved inwards: by a share of the size of its terms. A point that keeps half
 * of that everywhere on the index sets is feasible with room for the proof's rounding.
 *
 * @param share the share
 * @param zeros where it fades. Ordinary rows need no room for a proof, and get none.
 * @param sizes the sizes of the variables at which terms are measured
 * @param t 1 for points, and 0 for directions, which b does not concern
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
record Lift(double share, ForcedZeros zeros, double[] sizes, double t) {
  /** A variable at zero counts at this share of its unit, so that no constraint's terms vanish. */
  private static final double FLOOR = 0x1p-10;

  static Lift none(SparseModel model, double[] sizes, double t) {
    return new Lift(0, new ForcedZeros(model), sizes, t);
  }

  /** Another share, with terms measured at a point. */
  Lift at(double newShare, double[] x, double[] units) {
    double[] measured = new double[x.length];
    Arrays.setAll(measured, j -> Math.abs(x[j]) + FLOOR * units[j]);
    return new Lift(newShare, zeros, measured, t);
  }

  /** This lift, but none at the places of some cuts. */
  Lift sparing(List<SparseCut> cuts) {
    return new Lift(share, zeros.with(cuts), sizes, t);
  }

  /** Whether the whole of an inequality's slack is kept above zero. */
  boolean isFull(int source) {
    return share > 0 && !zeros.areIn(source);
  }

  /** The amount by which a cut is lifted. */
  double of(SparseCut cut) {
    return share * scale(cut);
  }

  /** That amount, if the share were 1. */
  double scale(SparseCut cut) {
    return zeros.weight(cut) * terms(cut);
  }

  double terms(SparseCut cut) {
    return cut.terms(sizes, t);
  }
}
