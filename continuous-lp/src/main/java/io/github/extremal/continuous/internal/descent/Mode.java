package io.github.extremal.continuous.internal.descent;

import io.github.extremal.continuous.internal.model.Epoch;
import java.util.Arrays;

/** Constant rates that keep the bounds on rates and loads in one epoch, with a basis. Immutable. */
final class Mode {
  /** Rates that differ by this share of their size differ by rounding error. */
  private static final double SAME = 1e-12;

  final PieceTableau tableau;

  /** All quantities. A nonbasic one need not be at a bound. */
  final double[] values;

  Mode(PieceTableau tableau, double[] values) {
    this.tableau = tableau;
    this.values = values;
  }

  Epoch epoch() {
    return tableau.epoch;
  }

  /** See {@link Epoch#driftOf}. */
  double drift() {
    return epoch().driftOf(values);
  }

  /** The most by which the drift of this less that of another may be rounding error. */
  double driftNoise(Mode other) {
    double terms = 0;
    for (int j = 0; j < epoch().costSlope.length; j++) {
      terms += Math.abs(epoch().costSlope[j]) * (Math.abs(values[j]) + Math.abs(other.values[j]));
    }
    return SAME * terms;
  }

  /** Whether the order of this and another makes no difference to the cost. */
  boolean tiesWith(Mode other) {
    return Math.abs(drift() - other.drift()) <= driftNoise(other);
  }

  boolean isSameAs(Mode other) {
    for (int j = 0; j < epoch().cost.length; j++) {
      if (Math.abs(values[j] - other.values[j]) > SAME * (1 + Math.abs(values[j]))) {
        return false;
      }
    }
    return epoch().index == other.epoch().index;
  }

  /** The mean of this and another, which has this share in it. */
  Mode mixedWith(Mode other, double share) {
    double[] mean = new double[values.length];
    Arrays.setAll(mean, q -> values[q] + share * (other.values[q] - values[q]));
    return new Mode(tableau, mean);
  }
}
