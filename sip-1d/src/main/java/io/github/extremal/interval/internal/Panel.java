package io.github.extremal.interval.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of a span on which one polynomial follows every column to rounding error.
 *
 * @param span the index of the span
 */
record Panel(int span, double lower, double upper) implements Comparable<Panel> {
  /** From left to right. */
  @Override
  public int compareTo(Panel other) {
    return span != other.span ? span - other.span : Double.compare(lower, other.lower);
  }

  /** The parts after so many halvings. */
  List<Panel> split(int halvings) {
    if (halvings == 0) {
      return List.of(this);
    }
    List<Panel> parts = new ArrayList<>(new Panel(span, lower, point(0)).split(halvings - 1));
    parts.addAll(new Panel(span, point(0), upper).split(halvings - 1));
    return parts;
  }

  /** The point for a coordinate in [-1, 1]. The ends are exact. */
  double point(double x) {
    double half = (upper - lower) / 2;
    return x < 0 ? lower + (1 + x) * half : upper - (1 - x) * half;
  }

  double coordinate(double s) {
    return upper > lower ? Math.max(-1, Math.min(1, 2 * (s - lower) / (upper - lower) - 1)) : -1;
  }
}
