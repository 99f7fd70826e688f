package io.github.extremal.continuous.internal.model;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.finite.internal.warm.IncrementalLp;
import io.github.extremal.finite.internal.warm.IncrementalLp.Finding;
import io.github.extremal.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The finite linear program in the states at the start of the horizon, when all integrals are still
 * zero.
 */
record StartValues(Roles roles) {

  /**
   * An answer.
   *
   * @param values for each function, its value; zero for a rate
   * @param multipliers for each constraint, its multiplier, which is Farkas's if there are no
   *     values
   */
  record Solution(Finding finding, Values values, Values multipliers) {}

  /** Minimises a cost on the functions' values. */
  Solution solve(double[] cost) {
    StatedProblem statement = roles.statement;
    double[] times = roles.times;
    IncrementalLp lp = new IncrementalLp();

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
    Finding finding = lp.solve();
    double[] duals = lp.duals();
    double[] multipliers = new double[statement.constraints().size()];
    for (int row = 0; row < rows.size(); row++) {
      multipliers[rows.get(row)] = duals[row];
    }
    return new Solution(finding, Values.of(lp.x()), Values.of(multipliers));
  }

  /** The values that cost least for the first moment; any values, if none cost least. */
  Solution cheapest() {
    StatedProblem statement = roles.statement;
    double[] cost = new double[statement.functions().size()];
    for (Reading term : statement.objective()) {
      if (term instanceof Reading.Integrated integral) {
        cost[term.function()] +=
            statement.sense().sign() * integral.weight().at(Times.middle(roles.times, 0));
      }
    }
    Solution cheapest = solve(cost);
    return cheapest.finding == Finding.OPTIMAL ? cheapest : solve(new double[cost.length]);
  }

  /** Whether the constraints leave a function no choice of its first value. */
  boolean fixes(int function) {
    double[] cost = new double[roles.statement.functions().size()];
    cost[function] = 1;
    Solution least = solve(cost);
    Solution most = solve(Vectors.scale(-1, cost));
    double value = least.values().get(function);
    return least.finding == Finding.INFEASIBLE
        || (least.finding == Finding.OPTIMAL
            && most.finding == Finding.OPTIMAL
            && most.values().get(function) - value
                <= Tolerances.DEFAULT.residual() * Math.abs(value));
  }
}
