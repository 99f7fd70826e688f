package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.cli.ModReader;
import io.github.extremal.io.Source;
import io.github.extremal.sip.SipProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models in which rounding error is apt to hide a violation, spoil a bound or open the gap. */
class RoundingTest {
  private static SipProblem read(String text) {
    return (SipProblem) new ModReader().read(Source.of("model.mod", text));
  }

  private static Result solve(SipProblem problem) {
    return Solver.create().solve(problem, Options.defaults().withTrace(true));
  }

  private static Result optimum(SipProblem problem) {
    Result result = solve(problem);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.feasibility().proved()).isTrue();
    return result;
  }

  /**
   * With nine moments of the exponential law, the bound on the tail from a node of the five-point
   * Gauss-Laguerre rule is the sum of the rule's weights from that node on (Markov and Stieltjes).
   */
  @ParameterizedTest
  @ValueSource(ints = {15, 30, 100})
  void aMomentBoundIsExactThoughItsTermsAtTheFarEndAreHuge(int end) {
    SipProblem problem =
        read(
            """
            param top := %d;
            var y{0..8};
            minimize tail: sum{k in 0..8} y[k] * prod{j in 1..k} j;
            s.t. all{s in interval[0, top]}: sum{k in 0..8} y[k]*s^k >= 0;
            s.t. far{s in interval[3.596425771040722, top]}: sum{k in 0..8} y[k]*s^k >= 1;
            """
                .formatted(end));
    Result result = optimum(problem);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(0.0759424496817076 + 0.00361175867992205 + 2.33699723857762e-5, within(1e-10));
    assertThat(result.feasibility().leastSlack().orElseThrow()).isNotNegative();
    Audit.checkMeasure(problem, result);
  }

  /** At s = 0 the constraint is the cost, so the optimum is 0. Terms reach exp(end) times that. */
  @ParameterizedTest
  @ValueSource(ints = {20, 30, 100})
  void aColumnThatGrowsExponentiallyHidesNothing(int end) {
    Result result =
        optimum(
            read(
                "var x; var y; minimize c: x + y; s.t. k{s in interval[0, %d]}: x + y*exp(s) >= s^2;"
                    .formatted(end)));
    assertThat(result.objective().orElseThrow()).isCloseTo(0, within(1e-11));
  }

  @Test
  void aRayThatNeedsThirdsIsFoundInWholeNumbers() {
    Result result =
        solve(
            read(
                "var x; var y; maximize c: x + y; s.t. k{s in interval[0, 1]}: -1 <= (x - 3*y)*exp(s) <= 1;"));
    assertThat(result.outcome()).isEqualTo(new Outcome.Unbounded(Values.of(3, 1)));
  }

  @Test
  void noStepPassesOverADipBesideAnInfiniteSlope() {
    SipProblem problem =
        read(
            """
            var x{1..7};
            minimize c: 10*x[1] + sum{i in 1..7} x[i]/i;
            s.t. k{s in interval[0, 1]}: sum{i in 1..7} x[i]*sqrt(s)^(i-1) >= 1/(2 - sqrt(s));
            """);
    Result result = optimum(problem);
    Audit.checkSteps(problem, result);
    Audit.checkMeasure(problem, result);
  }

  @Test
  void theMoveInsideCostsLittleThoughTheInteriorIsThin() {
    Result result =
        optimum(
            read(
                """
                var h{0..25}; var d;
                minimize ripple: d;
                s.t. gain: sum{k in 0..25} h[k] = 1;
                s.t. falls{s in interval[0, 0.4*pi]}: sum{k in 1..25} k*h[k]*sin(k*s) >= 0;
                s.t. pass{s in interval[0, 0.3*pi]}: sum{k in 0..25} h[k]*cos(k*s) >= 0.95;
                s.t. up{s in interval[0.42*pi, pi]}: sum{k in 0..25} h[k]*cos(k*s) <= d;
                s.t. down{s in interval[0.42*pi, pi]}: sum{k in 0..25} h[k]*cos(k*s) >= -d;
                """));
    assertThat(result.gap().orElseThrow()).isLessThan(1e-13);
  }

  @Test
  void anOptimumFarBelowItsTermsIsJudgedByTheirRounding() {
    String residual = "sum{k in 1..10} k*c[k]*s^(k-1) + s*sum{k in 0..10} c[k]*s^k";
    SipProblem problem =
        read(
            """
            var c{0..10}; var e;
            minimize error: e;
            s.t. start: c[0] = 1;
            s.t. up{s in interval[0, 2]}: %s <= e;
            s.t. down{s in interval[0, 2]}: %s >= -e;
            """
                .formatted(residual, residual));
    Result result = optimum(problem);
    assertThat(result.gap().orElseThrow()).isLessThan(1e-12);
    Audit.checkMeasure(problem, result);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e6, 1e9, 1e12})
  void aFarStartDoesNotWidenTheTolerance(double y) {
    SipProblem problem =
        read("var x; var y; minimize c: x; s.t. k{s in interval[0, 1]}: x + y*s^2 >= s;");
    Result result = Solver.create().solve(problem, Options.defaults().withStart(1, y));
    assertThat(result.status() == Status.OPTIMAL ? result.objective().orElseThrow() : 0)
        .isLessThan(1e-11);
    assertThat(result.bound().orElse(0)).isLessThan(1e-12);
    assertThat(result.objective().orElseThrow()).isNotNegative();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 20, 30, 40, 100})
  void aRowThatIsTinyButDoesNotCancelIsNoCertificate(int end) {
    Result result =
        solve(
            read(
                "var x; minimize c: x; s.t. k{s in interval[0, %d]}: x*exp(-s) >= 1;"
                    .formatted(end)));
    if (end <= 30) {
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective().orElseThrow() / Math.exp(end)).isCloseTo(1, within(1e-9));
    } else {
      assertThat(result.status()).isIn(Status.OPTIMAL, Status.STALLED);
    }
  }

  @ParameterizedTest
  @CsvSource({"'0, 1', (s - 0.3)^2", "'1, pi', sin(s)"})
  void aRowThatIsTinyBesideItsZeroShowsInfeasibility(String ends, String column) {
    String text = "var x; s.t. k{s in interval[%s]}: x*%s >= 1;".formatted(ends, column);
    assertThat(solve(read(text)).status()).isEqualTo(Status.INFEASIBLE);
  }

  /** The optimum is 2/d, where y's coefficient is 1 + d. The masses are as large. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-9, 1e-12})
  void nearlyParallelRowsGiveNoFalseOptimumOrBound(double d) {
    Result result =
        solve(
            read(
                """
                var x; var y; minimize c: y;
                s.t. a{s in interval[0, 1]}: x - y >= s;
                s.t. b{s in interval[0, 1]}: x - %s*y <= -s;
                """
                    .formatted(1 + d)));
    double optimum = 2 / ((1 + d) - 1);
    double objective = result.objective().orElseThrow();
    assertThat(result.bound().orElse(0)).isLessThanOrEqualTo(objective * (1 + 1e-9));
    assertThat(result.bound().orElse(0)).isLessThanOrEqualTo(optimum * (1 + 1e-9));
    boolean excused =
        result.notes().stream().anyMatch(note -> note.contains("rounding the variables"));
    assertThat(result.status() == Status.OPTIMAL ? objective / optimum : 1)
        .isCloseTo(1, within(excused ? 1e-6 : 2e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 100})
  void anInfimumThatIsReachedToTheToleranceStillGetsItsWarning(double infimum) {
    String text = "var x; var y; minimize c: x; s.t. k{s in interval[0, 1]}: x + y*s^2 >= s + %s;";
    Result result = solve(read(text.formatted(infimum)));
    assertThat(result.objective().orElseThrow()).isBetween(infimum, infimum + 1e-6);
    assertThat(result.notes()).anyMatch(note -> note.contains("grow without bound"));
  }

  @ParameterizedTest
  @CsvSource({
    "minimax-far, 1",
    "minimax-far, 1e4",
    "tan9, 1e7",
    "monotone-fit, 10",
    "monotone-fit, 1e7"
  })
  void stepsFromAFarStartKeepNoneOfItsRounding(String model, double size) {
    Path file = Path.of("..", "examples", model + ".mod");
    SipProblem problem = (SipProblem) new ModReader().read(Source.read(file, model));
    double[] start = new Random(1).doubles(problem.variables().size(), -size, size).toArray();
    double[] feasible = solve(problem).start().orElseThrow().variables().toDoubleArray();
    feasible[model.equals("tan9") ? 0 : feasible.length - 1] += size;
    for (double[] from : List.of(start, feasible)) {
      Result result =
          Solver.create().solve(problem, Options.defaults().withWarmStart(from).withTrace(true));
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      Audit.checkSteps(problem, result);
      Audit.checkMeasure(problem, result);
    }
  }

  /** Each cost falls to 0 only as y grows without end. */
  @ParameterizedTest
  @CsvSource({"y*s, sqrt(s)", "y*s^3, sin(s)", "y*(s-0.5)^2, 3*(s-0.5)"})
  void anInfimumThatIsNotAttainedGetsNoFalseBound(String term, String bound) {
    Result result =
        solve(
            read(
                "var x; var y; minimize c: x; s.t. k{s in interval[0, 1]}: x + %s >= %s;"
                    .formatted(term, bound)));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.objective().orElseThrow()).isBetween(0.0, 1e-4);
    assertThat(result.bound().orElse(0)).isLessThan(1e-12);
    assertThat(result.notes()).anyMatch(note -> note.contains("grow without bound"));
  }
}
