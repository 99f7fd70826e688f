package io.github.extremal.interval.internal;

/**
 * A stretch of a span on which one polynomial follows every column to rounding error.
 *
 * @param span the index of the span
 */
record Panel(int span, double lower, double upper) {
  /** The point for a coordinate in [-1, 1]. The ends are exact. */
  double point(double x) {
    double half = (upper - lower) / 2;
    return x < 0 ? lower + (1 + x) * half : upper - (1 - x) * half;
  }

  double coordinate(double s) {
    return upper > lower ? Math.max(-1, Math.min(1, 2 * (s - lower) / (upper - lower) - 1)) : -1;
  }
}
