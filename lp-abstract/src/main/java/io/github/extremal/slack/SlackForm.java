package io.github.extremal.slack;

import io.github.extremal.Feasibility;
import io.github.extremal.Values;
import io.github.extremal.theory.Functional;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The data of: minimise c.x over x in R^n, where the slack Lx - b lies in a cone and Ex = e.
 *
 * <p>The first three methods are all that a class must supply. The rest add equations, speed or
 * rigour.
 *
 * @param <Z> the space of slacks
 */
public interface SlackForm<Z> {
  /**
   * A row of Ex = e.
   *
   * @param constraint its name
   * @param at the index point that it comes from, if any
   * @param row its coefficients
   * @param value its right-hand side
   */
  record Equation(String constraint, Values at, Values row, double value) {}

  /**
   * The last word on a point's feasibility.
   *
   * @param <Z> the space of slacks
   * @param point the point to report, perhaps moved a hair inside
   * @param feasibility its least slack
   * @param corrected if the point proved infeasible, a form whose cone sees the violation
   */
  record Certificate<Z>(Values point, Feasibility feasibility, Optional<SlackForm<Z>> corrected) {}

  /** The cost c, which is minimised: for a maximum, the objective's coefficients negated. */
  double[] cost();

  /** Lx - t b. With t = 1 that is the slack of a point, and with t = 0 that of a direction. */
  Z slack(double[] x, double t);

  /** A point in the interior of the cone, scaled as the constraints are. */
  Z unit();

  /** The rows of Ex = e. */
  default List<Equation> equations() {
    return List.of();
  }

  /** The n + 1 numbers (a, b) with which the functional of the slack of x is a.x - b. */
  default double[] row(Functional<Z> functional) {
    int n = cost().length;
    double[] row = new double[n + 1];
    double[] x = new double[n];
    for (int j = 0; j < n; j++) {
      x[j] = 1;
      row[j] = functional.apply(slack(x, 0));
      x[j] = 0;
    }
    row[n] = functional.apply(slack(x, -1));
    return row;
  }

  /**
   * Functionals, not negative on the cone, that are spread over all the constraints. They scale the
   * variables and start the look-ahead step's pool.
   *
   * @param all whether their rows must span those of every functional; if not, a few for each
   *     variable will do
   */
  default List<Functional<Z>> samples(boolean all) {
    return List.of();
  }

  /**
   * Checks the final point.
   *
   * @param interior a point to move towards, if one is strictly feasible
   * @param prove whether the user asks for a proof
   */
  default Certificate<Z> certify(double[] x, Optional<double[]> interior, boolean prove) {
    return new Certificate<>(Values.of(x), Feasibility.UNKNOWN, Optional.empty());
  }

  /**
   * Whether the slack of a direction is certainly in the cone. The cone has found no violation.
   *
   * @param strictlyInside whether the cone even finds it inside by a margin
   */
  default boolean provesRay(double[] direction, boolean strictlyInside) {
    return strictlyInside;
  }

  /**
   * Where no point is strictly feasible, an equivalent form on a smaller face of the cone.
   *
   * @param x a feasible point
   * @param shared functionals that vanish at every feasible point, with their masses in phase 1's
   *     dual measure
   */
  default Optional<SlackForm<Z>> reduce(double[] x, Map<Functional<Z>, Double> shared) {
    return Optional.empty();
  }

  /** Sentences for the result, such as what was reduced. */
  default List<String> notes() {
    return List.of();
  }
}
