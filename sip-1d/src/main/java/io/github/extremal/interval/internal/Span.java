package io.github.extremal.interval.internal;

import io.github.extremal.sip.internal.function.Columns;

/**
 * A part of an interval on which every column is smooth. A kink is the end of two spans.
 *
 * @param divisions how many shared zeros have been divided out of the columns
 */
public record Span(double lower, double upper, Columns columns, int divisions) {
  public double length() {
    return upper - lower;
  }

  /** The way inside from a point: 1 at the lower end, -1 at the upper end, and 0 between them. */
  public int inward(double s) {
    return s <= lower ? 1 : s >= upper ? -1 : 0;
  }

  double clamp(double s) {
    return Math.max(lower, Math.min(upper, s));
  }
}
