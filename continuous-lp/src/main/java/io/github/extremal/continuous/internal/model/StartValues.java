package io.github.extremal.continuous.internal.model;

import io.github.extremal.Values;
import io.github.extremal.finite.internal.warm.IncrementalLp;
import io.github.extremal.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The finite linear program in the states at the start of the horizon, when all integrals are still
 * zero.
 */
final class StartValues {
  private static final double TOLERANCE = 1e-12;

  private final StatedProblem statement;
  private final Roles roles;
  private final double[] times;

  StartValues(StatedProblem statement, Roles roles, double[] times) {
    this.statement = statement;
    this.roles = roles;
    this.times = times;
  }

  /**
   * An answer.
   *
   * @param values for each function, its value; zero for a rate
   * @param multipliers for each constraint, its multiplier, which is Farkas's if there are no
   *     values
   */
  record Solution(IncrementalLp.Finding finding, Values values, Values multipliers) {
    boolean isOptimal() {
      return finding == IncrementalLp.Finding.OPTIMAL;
    }

    boolean isInfeasible() {
      return finding == IncrementalLp.Finding.INFEASIBLE;
    }
  }

  /** Minimises a cost on the functions' values. */
  Solution solve(double[] cost) {
    IncrementalLp lp = new IncrementalLp();
    lp.setTolerances(TOLERANCE, TOLERANCE);
    double from = times[0];
    double inside = Times.middle(times, 0);
    for (int f = 0; f < cost.length; f++) {
      StatedProblem.Unknown function = statement.functions().get(f);
      double lower = roles.isState(f) ? function.lower().at(from, inside) : 0;
      double upper = roles.isState(f) ? function.upper().at(from, inside) : 0;
      lp.addVariable(lower, Math.max(lower, upper), cost[f]);
    }
    List<Integer> rows = new ArrayList<>();
    for (int i = 0; i < statement.constraints().size(); i++) {
      StatedProblem.Relation constraint = statement.constraints().get(i);
      if (roles.isCumulative(i) && Times.nearest(times, constraint.first()) == 0) {
        Map<Integer, Double> row = new TreeMap<>();
        for (Reading term : constraint.terms()) {
          if (term instanceof Reading.Value value) {
            row.merge(term.function(), value.factor(), Double::sum);
          }
        }
        double side = Times.nearest(times, constraint.last()) == 0 ? from : inside;
        double lower = constraint.lower().at(from, side);
        lp.addRow(
            row.keySet().stream().mapToInt(f -> f).toArray(),
            row.values().stream().mapToDouble(factor -> factor).toArray(),
            lower,
            Math.max(lower, constraint.upper().at(from, side)));
        rows.add(i);
      }
    }
    IncrementalLp.Finding finding = lp.solve();
    double[] duals = lp.duals();
    double[] multipliers = new double[statement.constraints().size()];
    for (int row = 0; row < rows.size(); row++) {
      multipliers[rows.get(row)] = duals[row];
    }
    return new Solution(finding, Values.of(lp.x()), Values.of(multipliers));
  }

  /** The values that cost least for the first moment; any values, if none cost least. */
  Solution cheapest() {
    double[] cost = new double[statement.functions().size()];
    for (Reading term : statement.objective()) {
      if (term instanceof Reading.Integrated integral) {
        cost[term.function()] +=
            statement.sense().sign() * integral.weight().at(Times.middle(times, 0));
      }
    }
    Solution cheapest = solve(cost);
    return cheapest.isOptimal() ? cheapest : solve(new double[cost.length]);
  }

  /** Whether the constraints leave a function no choice of its first value. */
  boolean pin(int function) {
    double[] cost = new double[statement.functions().size()];
    cost[function] = 1;
    Solution least = solve(cost);
    Solution most = solve(Vectors.scale(-1, cost));
    double value = least.values().get(function);
    return least.isInfeasible()
        || (least.isOptimal()
            && most.isOptimal()
            && most.values().get(function) - value <= TOLERANCE * Math.abs(value));
  }
}
