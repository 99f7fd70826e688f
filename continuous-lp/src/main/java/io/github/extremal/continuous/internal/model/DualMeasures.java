package io.github.extremal.continuous.internal.model;

/**
 * A dual solution of the user's problem: a measure in time on each constraint, positive on its
 * lower side, for the cost that is minimised.
 */
public final class DualMeasures {
  /**
   * A measure has four places on each piece: a mass at each end, and a density that runs straight.
   */
  public static final int FIRST_MASS = 0;

  public static final int FIRST_DENSITY = 1;
  public static final int LAST_DENSITY = 2;
  public static final int LAST_MASS = 3;
  public static final int PLACES = 4;

  public final double[] breaks;

  /** For each constraint, the places of each piece in turn. */
  public final double[][] measures;

  public DualMeasures(double[] breaks, int constraints) {
    this.breaks = breaks;
    this.measures = new double[constraints][PLACES * (breaks.length - 1)];
  }

  /** The mass that a measure spreads over a piece, without that at its ends. */
  public double spread(double[] measure, int piece) {
    double mean =
        (measure[PLACES * piece + FIRST_DENSITY] + measure[PLACES * piece + LAST_DENSITY]) / 2;
    return mean * (breaks[piece + 1] - breaks[piece]);
  }

  /** The mass on a piece, with that at its ends. */
  public double mass(double[] measure, int piece) {
    return measure[PLACES * piece + FIRST_MASS]
        + spread(measure, piece)
        + measure[PLACES * piece + LAST_MASS];
  }

  /** The last time at which some measure has mass. */
  public double lastTime() {
    double last = breaks[0];
    for (double[] measure : measures) {
      for (int place = 0; place < measure.length; place++) {
        if (measure[place] != 0) {
          last = Math.max(last, breaks[place / PLACES + (place % PLACES == FIRST_MASS ? 0 : 1)]);
        }
      }
    }
    return last;
  }
}
