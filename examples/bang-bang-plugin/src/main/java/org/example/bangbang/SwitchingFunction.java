package org.example.bangbang;

import io.github.extremal.Values;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The reduced cost f_0(t) - y.f(t), which control theory calls the switching function. */
record SwitchingFunction(ControlProblem problem, Values y) {
  double at(double t) {
    return problem.value(0, t)
        - IntStream.range(0, y.size()).mapToDouble(i -> y.get(i) * problem.value(i + 1, t)).sum();
  }

  /** The times between breaks at which it crosses zero, each with its slope there. */
  Map<Double, Double> zeros() {
    Map<Double, Double> zeros = new TreeMap<>();
    for (Stretch s : Stretch.between(new TreeSet<>(problem.breaks()))) {
      double slope = (at(s.at(0.5)) - at(s.from())) / (s.length() / 2);
      double zero = s.from() - at(s.from()) / slope;
      if (s.from() < zero && zero < s.to()) {
        zeros.put(zero, slope);
      }
    }
    return zeros;
  }

  /** The control that is on where this is negative. It need not meet the rows. */
  Control bangBang() {
    NavigableSet<Double> times = new TreeSet<>(problem.breaks());
    times.addAll(zeros().keySet());
    return Control.of(times, t -> at(t) < 0 ? 1 : 0, 1);
  }

  /** Weak duality: no feasible control costs less than this. */
  double bound() {
    return problem.integral(this::at, bangBang())
        + IntStream.range(0, y.size()).mapToDouble(i -> y.get(i) * problem.limits().get(i)).sum();
  }
}
