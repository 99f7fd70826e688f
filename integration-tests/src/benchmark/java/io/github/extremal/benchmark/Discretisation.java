package io.github.extremal.benchmark;

import io.github.extremal.finite.FiniteLp;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finite programs that keep some of a semi-infinite program's constraints. */
final class Discretisation {
  private Discretisation() {}

  /** The program with its ordinary rows, and these cuts (a, b) for a.x >= b. */
  static FiniteLp of(SipProblem problem, List<double[]> cuts) {
    FiniteLp.Builder builder =
        FiniteLp.builder().sense(problem.sense()).constant(problem.constant());
    int n = problem.variables().size();
    for (String name : problem.variables()) {
      int j = builder.variable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      builder.cost(j, problem.objectiveCoefficients().get(j));
    }
    int[] all = IntStream.range(0, n).toArray();
    for (SipProblem.Row row : problem.rows()) {
      builder.row(row.name(), all, row.coefficients().toDoubleArray(), row.lower(), row.upper());
    }
    for (int i = 0; i < cuts.size(); i++) {
      builder.row(
          "cut " + i, all, Arrays.copyOf(cuts.get(i), n), cuts.get(i)[n], Double.POSITIVE_INFINITY);
    }
    return builder.build();
  }

  /** The program on an even grid with about this many points in each constraint's index set. */
  static FiniteLp grid(SipProblem problem, int points) {
    List<double[]> cuts = new ArrayList<>();
    for (SipProblem.Constraint constraint : problem.constraints()) {
      List<Expr> terms = new ArrayList<>(constraint.coefficients());
      terms.add(constraint.bound());
      double sign = constraint.atLeast() ? 1 : -1;
      for (double[] s : grid(constraint.set(), points)) {
        cuts.add(terms.stream().mapToDouble(term -> sign * term.at(s)).toArray());
      }
    }
    return of(problem, cuts);
  }

  /** The finest even grid on the set's box that has at most this many points in the set. */
  private static List<double[]> grid(IndexSet set, int points) {
    int side = (int) Math.round(Math.pow(points, 1.0 / set.names().size()));
    List<double[]> grid = inside(set, side);
    while (grid.size() < points) {
      List<double[]> finer = inside(set, ++side);
      if (finer.size() > points) {
        break;
      }
      grid = finer;
    }
    return grid;
  }

  private static List<double[]> inside(IndexSet set, int side) {
    int p = set.names().size();
    List<double[]> points = new ArrayList<>();
    for (int index = 0; index < Math.pow(side, p); index++) {
      double[] s = new double[p];
      for (int i = 0, rest = index; i < p; i++, rest /= side) {
        double share = (rest % side) / (side - 1.0);
        s[i] = (1 - share) * set.lower().get(i) + share * set.upper().get(i);
      }
      if (set.contains(s)) {
        points.add(s);
      }
    }
    return points;
  }
}
