package org.example.bangbang;

import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** The best control that switches only on a grid, and the multipliers of that finite program. */
record GridOptimum(Control control, SwitchingFunction prices) {
  private static final Solver SOLVER = Solver.with(List.of());

  /** The variables are the amounts, level times length, so that short stretches are no trouble. */
  static Optional<GridOptimum> of(ControlProblem problem, NavigableSet<Double> grid) {
    List<Stretch> parts = Stretch.between(grid);
    FiniteLp.Builder builder = FiniteLp.builder();
    for (Stretch s : parts) {
      builder.cost(
          builder.variable("from " + s.from(), 0, s.length()), problem.value(0, s.at(0.5)));
    }
    for (int i = 0; i < problem.limits().size(); i++) {
      int row = i + 1;
      double[] a = parts.stream().mapToDouble(s -> problem.value(row, s.at(0.5))).toArray();
      double b = problem.limits().get(i);
      builder.row("row " + row, IntStream.range(0, a.length).toArray(), a, b, b);
    }
    FiniteLp lp = builder.build();
    Result result = SOLVER.solve(lp);
    if (result.status() != Status.OPTIMAL) {
      return Optional.empty();
    }
    Iterator<Double> amounts = result.point().orElseThrow().iterator();
    Iterator<Stretch> part = parts.iterator();
    Control u = Control.of(grid, t -> amounts.next() / part.next().length(), 1);
    Values y = Values.of(lp.duals(result).values().stream().mapToDouble(v -> v).toArray());
    return Optional.of(new GridOptimum(u, new SwitchingFunction(problem, y)));
  }
}
