package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Step;
import io.github.extremal.Tolerances;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.theory.LinearProgram;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a result against the problem as its user stated it. */
final class Audit {
  private Audit() {}

  /** Every point after phase 1 is feasible to 1e-10, and the cost does not rise. */
  static void checkSteps(SipProblem problem, Result result) {
    LinearProgram<Point<Slack>> program = Solver.create().program(problem, Tolerances.DEFAULT);
    double cost = Double.POSITIVE_INFINITY;
    for (Step step : result.steps()) {
      if (!step.kind().equals(Step.PHASE1)) {
        Point<Slack> point = program.point(step.variables().toDoubleArray());
        assertThat(program.unmetEquations(point)).isEmpty();
        assertThat(program.cone().violated(point, 0)).allMatch(dip -> dip.apply(point) >= -1e-10);
        assertThat(program.cost(point)).isLessThanOrEqualTo(cost + 1e-9 * Math.abs(cost) + 1e-11);
        cost = program.cost(point);
      }
    }
  }

  /** The dual measure's rows add up to the cost, and its right-hand sides to the objective. */
  static void checkMeasure(SipProblem problem, Result result) {
    int n = problem.variables().size();
    double[] sums = new double[n + 1];
    double[] sizes = new double[n + 1];
    double[] x = result.point().orElseThrow().toDoubleArray();
    for (Contact atom : ((Outcome.Optimal) result.outcome()).measure()) {
      double[] row = rowOf(problem, atom);
      for (int j = 0; j <= n; j++) {
        sums[j] += atom.weight().orElseThrow() * row[j];
        sizes[j] += Math.abs(atom.weight().orElseThrow() * row[j]);
      }
    }
    double sign = problem.sense().sign();
    for (int j = 0; j < n; j++) {
      assertThat(sums[j])
          .isCloseTo(
              sign * problem.objectiveCoefficients().get(j), within(1e-9 * sizes[j] + 1e-13));
    }
    assertThat(sign * sums[n] + problem.constant())
        .isCloseTo(problem.objective(x), within(2e-9 * sizes[n] + 1e-11));
  }

  /** The user's row (a, b) at an atom, written as a.x >= b, on the side that the atom shows. */
  private static double[] rowOf(SipProblem problem, Contact atom) {
    double[] at = atom.at().toDoubleArray();
    Stream<double[]> semiInfinite =
        problem.constraints().stream()
            .filter(c -> c.name().equals(atom.constraint()))
            .map(
                c ->
                    signed(
                        c.atLeast() ? 1 : -1,
                        c.coefficients().stream().mapToDouble(a -> a.at(at)).toArray(),
                        c.bound().at(at)));
    Stream<double[]> ordinary =
        problem.rows().stream()
            .filter(row -> row.name().equals(atom.constraint()))
            .flatMap(
                row ->
                    Stream.of(
                        signed(1, row.coefficients().toDoubleArray(), row.lower()),
                        signed(-1, row.coefficients().toDoubleArray(), row.upper())));
    double[] shown = atom.rows().get(0).toDoubleArray();
    return Stream.concat(semiInfinite, ordinary)
        .max(
            Comparator.comparingDouble(
                row -> IntStream.range(0, shown.length).mapToDouble(j -> row[j] * shown[j]).sum()))
        .orElseThrow();
  }

  private static double[] signed(double sign, double[] a, double b) {
    return DoubleStream.concat(Arrays.stream(a), DoubleStream.of(b)).map(v -> sign * v).toArray();
  }
}
