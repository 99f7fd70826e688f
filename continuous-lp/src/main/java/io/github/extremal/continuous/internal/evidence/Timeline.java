package io.github.extremal.continuous.internal.evidence;

import io.github.extremal.continuous.Profile;
import io.github.extremal.continuous.internal.model.StatedProblem;
import io.github.extremal.continuous.internal.model.Times;
import java.util.Arrays;

/** Pieces of the horizon on each of which all the user's data run straight. */
final class Timeline {
  private final double[] breaks;
  private final double[] data;

  /** For each piece, a time well inside the stretch of the data that holds it. */
  private final double[] inside;

  Timeline(StatedProblem statement, double[] breaks) {
    this.breaks = breaks;
    data = statement.breaks();
    if (!Arrays.equals(Times.union(breaks, data), breaks)
        || breaks[0] != data[0]
        || breaks[pieces()] != statement.to()) {
      throw new IllegalArgumentException(
          "the pieces must be in order, and end where the data's do");
    }
    inside = new double[pieces()];
    Arrays.setAll(inside, n -> Times.middle(data, Times.pieceAt(data, breaks[n])));
  }

  int pieces() {
    return breaks.length - 1;
  }

  double inside(int piece) {
    return inside[piece];
  }

  /** The index of the break at a time that the problem names. */
  int at(double time) {
    return Times.nearest(breaks, data[Times.nearest(data, time)]);
  }

  /** A profile at the start (0) or the end (1) of a piece. */
  double value(Profile profile, int piece, int end) {
    return profile.at(breaks[piece + end], inside[piece]);
  }

  /** The integral of the product of two straight lines, from a0 to a1 and from b0 to b1. */
  static double product(double length, double a0, double a1, double b0, double b1) {
    return length * ((a0 + a1) * (b0 + b1) / 4 + (a1 - a0) * (b1 - b0) / 12);
  }
}
