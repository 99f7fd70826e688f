package io.github.extremal.continuous.internal.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Sorted arrays of times. */
public final class Times {
  private Times() {}

  /** The times of both, each once. Minus zero becomes zero. */
  public static double[] union(double[] a, double[] b) {
    return DoubleStream.concat(Arrays.stream(a), Arrays.stream(b))
        .map(time -> time + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }

  /** How many of the times are no later than this one, which must not be among them twice. */
  public static int countUpTo(double[] times, double time) {
    int found = Arrays.binarySearch(times, time + 0.0);
    return Math.abs(found + 1);
  }

  /** The piece that begins at this time or holds it; the first or last piece outside them all. */
  public static int pieceAt(double[] breaks, double time) {
    return Math.max(0, Math.min(breaks.length - 2, countUpTo(breaks, time) - 1));
  }

  /** The index of the break that is nearest to a time. */
  public static int nearest(double[] breaks, double time) {
    int piece = pieceAt(breaks, time);
    return time - breaks[piece] <= breaks[piece + 1] - time ? piece : piece + 1;
  }

  /** The middle of a piece. */
  public static double middle(double[] breaks, int piece) {
    return (breaks[piece] + breaks[piece + 1]) / 2;
  }
}
