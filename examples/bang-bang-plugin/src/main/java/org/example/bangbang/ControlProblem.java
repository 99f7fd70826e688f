package org.example.bangbang;

import io.github.extremal.Description;
import io.github.extremal.Description.Pieces;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.plugin.ProblemClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Minimise the integral of f_0 u, where the integral of f_i u is b_i and 0 &lt;= u(t) &lt;= 1.
 *
 * @param data f_0 to f_m, which have the same breaks
 * @param limits b_1 to b_m
 */
record ControlProblem(List<Pieces> data, Values limits) implements InfiniteProblem<Control> {
  Values breaks() {
    return data.get(0).breaks();
  }

  Stretch span() {
    return new Stretch(breaks().get(0), breaks().get(breaks().size() - 1));
  }

  /** f_i(t), which is zero outside the span. */
  double value(int i, double t) {
    int k = Collections.binarySearch(breaks(), t);
    k = k < 0 ? -k - 2 : k;
    if (k < 0 || k == breaks().size() - 1) {
      return 0;
    }
    double share = (t - breaks().get(k)) / (breaks().get(k + 1) - breaks().get(k));
    return (1 - share) * data.get(i).start().get(k) + share * data.get(i).end().get(k);
  }

  /** The integral of f u. The midpoint rule is exact if f is straight between the breaks. */
  double integral(DoubleUnaryOperator f, Control u) {
    return Stretch.between(u.switchesAnd(breaks())).stream()
        .mapToDouble(s -> s.length() * f.applyAsDouble(s.at(0.5)) * u.at(s.at(0.5)))
        .sum();
  }

  /** A control of phase 1, cut off at the end of this problem's span. */
  Control clipped(Control u) {
    return Control.of(u.switchesAnd(breaks()).headSet(span().to(), true), u::at, u.height());
  }

  /**
   * Phase 1: one more unit of time, in which the control meets all rows by itself. Only that has a
   * cost, so the least cost is zero exactly if this problem is feasible.
   */
  ControlProblem phaseOne() {
    Values zero = Values.of(new double[breaks().size() - 1]);
    Values more = append(breaks(), span().to() + 1);
    List<Pieces> longer =
        new ArrayList<>(List.of(new Pieces(more, append(zero, 1), append(zero, 1))));
    for (int i = 1; i < data.size(); i++) {
      double b = limits.get(i - 1);
      longer.add(new Pieces(more, append(data.get(i).start(), b), append(data.get(i).end(), b)));
    }
    return new ControlProblem(longer, limits);
  }

  private static Values append(Values values, double last) {
    double[] longer = Arrays.copyOf(values.toDoubleArray(), values.size() + 1);
    longer[values.size()] = last;
    return Values.of(longer);
  }

  @Override
  public ProblemClass<Control> problemClass() {
    return new ControlClass();
  }

  @Override
  public double objectiveAt(Control u) {
    return integral(t -> value(0, t), u);
  }

  @Override
  public Description describe(Control u) {
    NavigableSet<Double> times = clipped(u).switchesAnd(List.of(span().from(), span().to()));
    Values breaks = Values.of(times.stream().mapToDouble(t -> t).toArray());
    Values levels = Values.of(times.headSet(span().to()).stream().mapToDouble(u::at).toArray());
    return Description.of(Values.of())
        .withFunctions(Map.of("u", new Pieces(breaks, levels, levels)));
  }

  @Override
  public Control read(Description point) {
    Pieces u = point.functions().get("u");
    if (u == null || !u.start().equals(u.end())) {
      throw new InputException("a control is a function named u that is constant on each piece");
    }
    NavigableMap<Double, Double> levels = new TreeMap<>();
    for (int k = 0; k < u.breaks().size(); k++) {
      levels.put(u.breaks().get(k), k < u.start().size() ? u.start().get(k) : 0);
    }
    Control given = new Control(levels, 1);
    return Control.of(
        given.switchesAnd(breaks()).subSet(span().from(), true, span().to(), true), given::at, 1);
  }
}
