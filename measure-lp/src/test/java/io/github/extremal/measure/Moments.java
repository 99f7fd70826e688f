package io.github.extremal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Description;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.interval.Interval;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.Expr;
import java.util.List;
import java.util.stream.IntStream;

/** Moment problems, and what the tests expect of an answer. */
final class Moments {
  static final Solver SOLVER = Solver.create();
  static final double INFINITY = Double.POSITIVE_INFINITY;

  private Moments() {}

  /** A measure p on an interval, with the moments of order 0, 1, 2 and so on. */
  static MeasureBuilder on(double lower, double upper, double... moments) {
    MeasureBuilder builder = MeasureProblem.builder().measure("p", Interval.of(lower, upper));
    for (int k = 0; k < moments.length; k++) {
      builder.equal("moment" + k, mean(Expr.S.pow(k)), moments[k]);
    }
    return builder;
  }

  /** A distribution on a square around 0, with means 0, variances 1 and a correlation. */
  static MeasureBuilder pair(double reach, double correlation) {
    Expr u = Expr.index(0);
    Expr v = Expr.index(1);
    return MeasureProblem.builder()
        .measure("p", square(reach))
        .equal("total", MeasureExpr.mass("p"), 1)
        .equal("u", mean(u), 0)
        .equal("v", mean(v), 0)
        .equal("uu", mean(u.times(u)), 1)
        .equal("vv", mean(v.times(v)), 1)
        .equal("uv", mean(u.times(v)), correlation);
  }

  static Polytope square(double reach) {
    return Polytope.box(new double[] {-reach, -reach}, new double[] {reach, reach});
  }

  static MeasureExpr mean(Expr function) {
    return MeasureExpr.integral("p", function);
  }

  static MeasureExpr chance(double from, double to) {
    return MeasureExpr.mass("p", Interval.of(from, to));
  }

  /** The moments of the uniform distribution on [0, 1], up to order n - 1. */
  static double[] uniform(int n) {
    return IntStream.rangeClosed(1, n).mapToDouble(k -> 1.0 / k).toArray();
  }

  static List<Description.Mass> atoms(Result result) {
    return result.description().orElseThrow().measures().get("p");
  }

  /** Solves, and expects the optimum with a bound that does not pass it. */
  static Result optimal(MeasureBuilder builder, double optimum) {
    MeasureProblem problem = builder.build();
    Result result = SOLVER.solve(problem);
    assertThat(result.status()).as("%s", result.notes()).isEqualTo(Status.OPTIMAL);
    meets(problem, result, optimum);
    assertThat(result.extreme()).contains(true);
    return result;
  }

  static void meets(MeasureProblem problem, Result result, double optimum) {
    double size = optimum == 0 ? 1e-4 : Math.abs(optimum);
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(2e-9 * size));
    assertThat(problem.sense().sign() * (optimum - result.bound().orElseThrow()))
        .isBetween(-1e-14 * size, 2e-9 * size);
  }
}
