package org.example.bangbang;

import java.util.List;
import java.util.NavigableSet;
import java.util.stream.IntStream;

/** The time between two neighbouring points of a grid. */
record Stretch(double from, double to) {
  static List<Stretch> between(NavigableSet<Double> grid) {
    List<Double> t = List.copyOf(grid);
    return IntStream.range(1, t.size()).mapToObj(k -> new Stretch(t.get(k - 1), t.get(k))).toList();
  }

  double length() {
    return to - from;
  }

  /** The time at a share of the way. */
  double at(double share) {
    return from + share * length();
  }
}
