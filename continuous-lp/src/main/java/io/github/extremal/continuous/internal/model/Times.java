package io.github.extremal.continuous.internal.model;

import java.util.Arrays;

/** Sorted arrays of times. */
public final class Times {
  private Times() {}

  /** The times of both, each once. */
  public static double[] union(double[] a, double[] b) {
    double[] all = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, all, a.length, b.length);
    Arrays.sort(all);
    int count = 0;
    for (double time : all) {
      if (count == 0 || time > all[count - 1]) {
        all[count++] = time;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** How many of the times are no later than this one. */
  public static int countUpTo(double[] times, double time) {
    int low = 0;
    int high = times.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (times[middle] <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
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
