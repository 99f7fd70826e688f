package org.example.bangbang;

import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;

/**
 * A step function u and a number h. The cone is 0 &lt;= u(t) &lt;= h, and h = 1 is an equation.
 *
 * @param levels the level of u from each switch on; it is 0 before the first
 */
record Control(NavigableMap<Double, Double> levels, double height) {
  /** The control that has, between neighbouring times, a function's value at their middle. */
  static Control of(NavigableSet<Double> times, DoubleUnaryOperator level, double height) {
    NavigableMap<Double, Double> levels = new TreeMap<>();
    double last = 0;
    for (double from : times) {
      Double to = times.higher(from);
      double next = to == null ? 0 : level.applyAsDouble((from + to) / 2);
      if (next != last) {
        levels.put(from, next);
      }
      last = next;
    }
    return new Control(levels, height);
  }

  double at(double t) {
    Map.Entry<Double, Double> before = levels.floorEntry(t);
    return before == null ? 0 : before.getValue();
  }

  /** Its switches, and some more times. */
  NavigableSet<Double> switchesAnd(Collection<Double> more) {
    NavigableSet<Double> times = new TreeSet<>(levels.keySet());
    times.addAll(more);
    return times;
  }
}
