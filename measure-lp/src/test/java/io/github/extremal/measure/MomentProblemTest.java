package io.github.extremal.measure;

import static io.github.extremal.measure.Moments.SOLVER;
import static io.github.extremal.measure.Moments.atoms;
import static io.github.extremal.measure.Moments.chance;
import static io.github.extremal.measure.Moments.mean;
import static io.github.extremal.measure.Moments.meets;
import static io.github.extremal.measure.Moments.on;
import static io.github.extremal.measure.Moments.optimal;
import static io.github.extremal.measure.Moments.pair;
import static io.github.extremal.measure.Moments.square;
import static io.github.extremal.measure.Moments.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Criterion;
import io.github.extremal.Description;
import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.Values;
import io.github.extremal.interval.Interval;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.Expr;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Optima that are known in closed form, with their atoms and their evidence. */
class MomentProblemTest {
  private static final Expr S = Expr.S;

  /** Scarf's bound on a call with mean 100, spread 20 and strike 110. */
  private static final double SCARF = (Math.sqrt(500) - 10) / 2;

  @Test
  void thePapersDualEndsAtLobattosRule() {
    Result result = optimal(on(0, 1, uniform(6)).maximize(mean(S.tan())), 0.616085151435673);
    double inner = (1 - 1 / Math.sqrt(5)) / 2;
    assertThat(atoms(result).stream().mapToDouble(atom -> atom.at().get(0)).toArray())
        .containsExactly(new double[] {0, inner, 1 - inner, 1}, within(1e-12));
    assertThat(atoms(result).stream().mapToDouble(Description.Mass::mass).toArray())
        .containsExactly(new double[] {1 / 12.0, 5 / 12.0, 5 / 12.0, 1 / 12.0}, within(1e-12));
    assertThat(result.degenerate()).contains(true);
    assertThat(result.boundProved()).isTrue();
    assertThat(result.feasibility().proved()).isTrue();
    assertThat(result.criterion()).contains(Criterion.REDUCED_COST);
  }

  /** Pivots on the search's minima alone creep: they took 10,000 steps here. */
  @Test
  void fortyRowsGiveGaussRuleInFewPivots() {
    MeasureBuilder builder = on(-1, 1).minimize(mean(S.pow(2).times(25).plus(1).pow(-1)));
    for (int k = 0; k < 40; k++) {
      builder.equal("T" + k, mean(Expr.chebyshev(k, S)), k % 2 == 0 ? 2.0 / (1 - k * k) : 0);
    }
    Result result = SOLVER.solve(builder.build());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.iterations()).isLessThan(200);
    assertThat(atoms(result))
        .hasSize(20)
        .allSatisfy(
            a -> assertThat(Expr.legendre(20, S).at(a.at().get(0))).isCloseTo(0, within(1e-8)));
  }

  @ParameterizedTest
  @CsvSource({"1, 400", "1, 1e20", "1e-8, 1", "1e6, 1e12"})
  void neitherWidthNorScaleMatters(double unit, double top) {
    MeasureBuilder builder =
        on(0, top, 1, 100 * unit, 10400 * unit * unit)
            .maximize(mean(S.minus(110 * unit).max(Expr.constant(0))));
    Result result = optimal(builder, SCARF * unit);
    assertThat(atoms(result)).hasSize(2);
    assertThat(result.boundProved()).isTrue();
  }

  @Test
  void aTinyChanceKeepsItsDigits() {
    optimal(on(-1e12, 1e12, 1, 0, 1).maximize(chance(1e8, 1e12)), 1 / (1 + 1e16));
  }

  @Test
  void theDualsAreRatesAndDrawTheReducedCost() {
    MeasureProblem markov = on(0, 10, 1).atMost("mean", mean(S), 1).maximize(chance(4, 10)).build();
    Result result = SOLVER.solve(markov);
    assertThat(result.duals().orElseThrow().get("mean")).isCloseTo(0.25, within(1e-12));
    assertThat(markov.reducedCosts(result.contacts()))
        .hasSize(2)
        .allSatisfy(
            curve -> {
              double from = curve.set().lower().get(0);
              assertThat(curve.value().at(from + 2)).isCloseTo(0.5, within(1e-12));
            });
  }

  @Test
  void aSpikeThatNoSampleSeesIsFound() {
    optimal(on(0, 1, 1, 0.3).maximize(mean(S.minus(0.3).times(1e7).pow(2).negate().exp())), 1);
  }

  @Test
  void aPointHasItsOwnMass() {
    optimal(on(-5, 5, 1, 0, 1).maximize(chance(2, 2)), 0.2);
  }

  @Test
  void twoMeasuresGiveTheWorstExpectedShortfall() {
    MeasureBuilder builder = on(-100, 100).measure("q", Interval.of(-100, 100));
    double[] moments = {1, 0, 1};
    for (int k = 0; k < 3; k++) {
      builder.equal("m" + k, mean(S.pow(k)).plus(MeasureExpr.integral("q", S.pow(k))), moments[k]);
    }
    builder.equal("tail", MeasureExpr.mass("q"), 0.05);
    optimal(builder.maximize(MeasureExpr.integral("q", S).times(20)), Math.sqrt(19));
  }

  @Test
  void ordinaryVariablesAndRangesTakePart() {
    MeasureExpr x = MeasureExpr.variable("x");
    MeasureBuilder builder =
        on(0, 1, 1)
            .variable("x")
            .variable("m", 0.1, 0.4)
            .row("budget", x.plus(mean(S.pow(2))), -5, 1)
            .equal("mean", mean(S).minus(MeasureExpr.variable("m")), 0)
            .maximize(x.plus(mean(S)))
            .constant(2);
    Result result = optimal(builder, 3.24);
    assertThat(result.value("m")).isCloseTo(0.4, within(1e-14));
    assertThat(result.contacts())
        .extracting(Contact::constraint)
        .contains("budget (upper limit)", "m (upper bound)");
  }

  @Test
  void aLineLeavesNoExtremePoint() {
    Result result = SOLVER.solve(on(0, 1, 1).variable("idle").maximize(mean(S)).build());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.extreme()).contains(false);
  }

  @Test
  void aRowMayDependOnTheOthers() {
    MeasureExpr repeated = mean(S.times(2).plus(1));
    optimal(on(0, 1, 1, 0.5).equal("again", repeated, 2).maximize(mean(S.pow(2))), 0.5);
    assertThat(SOLVER.solve(on(0, 1, 1, 0.5).equal("again", repeated, 2.1).build()).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aLambdaIsSolvedButNotProved() {
    Result result =
        optimal(on(0, 1, uniform(6)).maximize(mean(Expr.of(Math::tan))), 0.616085151435673);
    assertThat(result.feasibility().proved()).isFalse();
    assertThat(result.boundProved()).isFalse();
  }

  /** Marshall and Olkin's bound: 1 / (1 + d^2), with d the distance of the part from the mean. */
  @Test
  void partsOfASquare() {
    Polytope beyond = square(10).where(new double[] {-1, -1}, -3);
    optimal(pair(10, 0.5).maximize(MeasureExpr.mass("p", beyond)), 0.25);
    Polytope corner = Polytope.box(new double[] {2, 2}, new double[] {10, 10});
    optimal(pair(10, 0.5).maximize(MeasureExpr.mass("p", corner)), 3 / 19.0);
  }

  @Test
  void aKinkAcrossASquare() {
    optimal(pair(10, 0.5).maximize(mean(Expr.index(0).max(Expr.index(1)))), 0.5);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.25", "0.3, 0.09", "0.1, 0.01", "0, 0"})
  void noVarianceForcesTheSupport(double mean, double square) {
    Result result =
        optimal(on(-1, 2, 1, mean, square).maximize(mean(S.minus(mean).abs())).constant(1), 1);
    assertThat(atoms(result)).hasSize(1);
    assertThat(result.notes()).anyMatch(note -> note.contains("only by measures on p at"));
    assertThat(result.duals()).isEmpty();
  }

  @Test
  void aForcedSupportMayLeaveAChoice() {
    for (double sign : new double[] {1, -1}) {
      MeasureBuilder builder =
          on(-2, 3, 1).equal("2", mean(S.pow(2)), 1).equal("4", mean(S.pow(4)), 1);
      optimal(builder.maximize(mean(S.times(sign))), 1);
    }
  }

  /** No double is a zero of this row, so it is met only as well as a place can be written. */
  @Test
  void aRowIsMetToTheRoundingOfItsPlace() {
    MeasureBuilder builder = on(0, 2, 1).equal("root", mean(Expr.S.pow(2).minus(2)), 0);
    assertThat(atoms(optimal(builder.maximize(mean(Expr.S)), Math.sqrt(2)))).hasSize(1);
  }

  /** In doubles 0.1 + 0.7 is below 0.8, so only rounding lets the part touch the corner. */
  @Test
  void aPartMayBeACornerToRounding() {
    Polytope box = Polytope.box(new double[] {0, 0}, new double[] {0.1, 0.7});
    Polytope beyond = square(1).where(new double[] {-1, -1}, -0.8000000000000003);
    optimal(
        MeasureProblem.builder()
            .measure("p", box)
            .equal("total", MeasureExpr.mass("p"), 1)
            .maximize(MeasureExpr.mass("p", beyond)),
        1);
  }

  /** The reduced cost vanishes along a line here, so not all atoms on it may be merged. */
  @Test
  void theChanceOfALargeSumTakesFewSteps() {
    Polytope large = square(10).where(new double[] {-1, -1}, -3);
    assertThat(optimal(pair(10, 0.5).maximize(MeasureExpr.mass("p", large)), 0.25).iterations())
        .isLessThan(60);
  }

  @Test
  void aCostThatCancelsToZeroIsOptimalWithinItsRounding() {
    optimal(on(0, 1, 1).minimize(mean(Expr.S.pow(2).minus(Expr.S.times(0.6)).plus(0.09))), 0);
  }

  /** The least chance is 0, but only with an atom between 1.99 and the jump at 2. */
  @Test
  void anOptimumIsSoughtJustBesideAJump() {
    optimal(on(-5, 5, 1, 1.99).minimize(chance(2, 5)), 0);
  }

  /**
   * A correlation of 1 or -1 puts all mass on the line v = slope u + height. The greatest mean of
   * (u - 1)+ with mean 0 and variance 1 is then Scarf's, whatever else vanishes on that line.
   */
  @ParameterizedTest
  @CsvSource({"1, 0", "-0.3, 0.7", "0.3333333333333333, 0.1"})
  void perfectCorrelationForcesALine(double slope, double height) {
    Expr v = Expr.index(1);
    Expr off = v.minus(S.times(slope)).minus(height);
    MeasureBuilder builder =
        MeasureProblem.builder()
            .measure("p", square(3))
            .maximize(mean(S.minus(1).max(Expr.constant(0)).plus(off)))
            .equal("total", MeasureExpr.mass("p"), 1)
            .equal("u", mean(S), 0)
            .equal("v", mean(v), height)
            .equal("uu", mean(S.pow(2)), 1)
            .equal("vv", mean(v.pow(2)), slope * slope + height * height)
            .equal("uv", mean(S.times(v)), slope);
    Result result = optimal(builder, (Math.sqrt(2) - 1) / 2);
    assertThat(result.notes()).anyMatch(note -> note.contains("p lies on a hyperplane"));
    assertThat(result.boundProved()).isFalse();
  }

  /** The atom that stands for the limit is the least double above 0, and not some way inside. */
  @Test
  void aOneSidedLimitAtZeroIsNotAttained() {
    Expr positive = Expr.ifLess(Expr.constant(0), S, Expr.constant(1), Expr.constant(0));
    Result result = SOLVER.solve(on(-10, 10, 1, -1, 2).maximize(mean(positive)).build());
    assertThat(result.notes().get(0)).contains("p at 0", "one side");
  }

  /** In doubles sin(pi) is not 0, but the cost has no jump there, and the atom at 1 is no limit. */
  @Test
  void branchesThatMeetToRoundingMakeNoJump() {
    Expr cost = Expr.ifLess(Expr.constant(1), S, S.minus(1), S.times(Math.PI).sin());
    optimal(on(0.5, 2, 1).minimize(mean(cost)), 0);
  }

  @Test
  void aTinyVarianceIsNotNone() {
    optimal(
        on(0, 1, 1, 0.5, 0.25 + 0x1p-26).maximize(mean(S.minus(0.5).abs())).constant(1),
        1 + 0x1p-13);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.25 - 1e-11, 0.51})
  void impossibleMomentsHaveAPolynomialAgainstThem(double square) {
    double[] moments = {1, 0.5, square};
    Outcome outcome = SOLVER.solve(on(0, 1, moments).build()).outcome();
    double[] y = new double[3];
    for (Contact row : ((Outcome.Infeasible) outcome).measure()) {
      y[row.constraint().charAt(6) - '0'] = row.weight().orElseThrow();
    }
    assertThat(y[0] + y[1] * moments[1] + y[2] * moments[2]).isPositive();
    for (double s = 0; s <= 1; s += 1.0 / 64) {
      assertThat(y[0] + y[1] * s + y[2] * s * s).isLessThanOrEqualTo(0);
    }
  }

  @Test
  void aRayKeepsTheRows() {
    MeasureBuilder builder = on(0, 7).equal("x", mean(S.cos()), 1).equal("y", mean(S.sin()), 0.5);
    Result result = SOLVER.solve(builder.maximize(MeasureExpr.mass("p")).build());
    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    List<Description.Mass> ray = result.ray().orElseThrow().measures().get("p");
    assertThat(ray).isNotEmpty().allMatch(atom -> atom.mass() > 0);
    for (Expr row : List.of(S.cos(), S.sin())) {
      assertThat(ray.stream().mapToDouble(a -> a.mass() * row.at(a.at().get(0))).sum())
          .isCloseTo(0, within(1e-14));
    }
  }

  @Test
  void aOneSidedLimitIsNotAttained() {
    MeasureProblem problem = on(-5, 5, 1, 0, 1).minimize(chance(-2, 5)).build();
    Result result = SOLVER.solve(problem);
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.notes().get(0)).contains("p at -2", "one side");
    meets(problem, result, 0.8);
    assertThat(atoms(result).get(0).at().get(0)).isLessThan(-2);
  }

  @Test
  void anOptimumWithoutTheLimitIsPreferred() {
    Result result = optimal(on(-5, 5, 1, 1.99).minimize(chance(2, 5)), 0);
    assertThat(atoms(result)).allMatch(atom -> atom.at().get(0) < 2 - 1e-9);
  }

  @Test
  void aStartIsPurifiedByCaratheodorysReduction() {
    List<Description.Mass> spread =
        IntStream.rangeClosed(0, 10)
            .mapToObj(k -> new Description.Mass(Values.of(k / 10.0), 1 / 11.0))
            .toList();
    Options options =
        Options.defaults().withStart(Description.of(Values.of()).withMeasures(Map.of("p", spread)));
    Result result =
        SOLVER.solve(on(0, 1, 1, 0.5).minimize(mean(S.exp())).build(), options.withTrace(true));
    assertThat(result.objective().orElseThrow()).isCloseTo(Math.exp(0.5), within(1e-12));
    assertThat(result.steps().get(0).kind()).isEqualTo(Step.PURIFY);
    assertThat(result.steps().stream().mapToDouble(Step::objective).toArray())
        .isSortedAccordingTo((a, b) -> a >= b - 1e-14 ? -1 : 1);
    assertThatThrownBy(() -> SOLVER.solve(on(0, 1, 1, 0.4).build(), options))
        .hasMessageContaining("the start is not feasible: moment1 is off by 0.1");
  }

  @Test
  void anOptimumRestartsWithoutAStepAndANearOneStillSolves() {
    MeasureProblem problem = on(0, 1, uniform(6)).maximize(mean(S.tan())).build();
    Options warm = Options.defaults().withWarmStart(SOLVER.solve(problem));
    Result again = SOLVER.solve(problem, warm);
    assertThat(again.status()).isEqualTo(Status.OPTIMAL);
    assertThat(again.iterations()).isZero();
    MeasureProblem other = on(0, 0.9, 1, 0.3).maximize(mean(S.pow(2))).build();
    meets(other, SOLVER.solve(other, warm), 0.27);
  }

  @Test
  void aLimitLeavesAFeasiblePointAndATrueBound() {
    MeasureProblem problem =
        on(0, 400, 1, 100, 10400).maximize(mean(S.minus(110).max(Expr.constant(0)))).build();
    Description start =
        Description.of(Values.of())
            .withMeasures(
                Map.of(
                    "p",
                    List.of(
                        new Description.Mass(Values.of(80), 0.5),
                        new Description.Mass(Values.of(120), 0.5))));
    Result result = SOLVER.solve(problem, Options.defaults().withStart(start).withMaxIterations(1));
    assertThat(result.status()).isEqualTo(Status.LIMIT);
    assertThat(result.objective().orElseThrow()).isBetween(5.0, SCARF);
    assertThat(result.bound().orElseThrow()).isGreaterThan(SCARF);
  }

  @Test
  void faultsNameTheirPlace() {
    assertThatThrownBy(() -> on(0, 1).minimize(MeasureExpr.mass("q")))
        .hasMessageContaining("the objective uses q");
    assertThatThrownBy(() -> on(0, 1).variable("p")).hasMessageContaining("p is declared twice");
    assertThatThrownBy(() -> on(0, 1).equal("r", MeasureExpr.mass("p", square(1)), 1))
        .hasMessageContaining("the row r integrates over 2 dimensions");
    assertThatThrownBy(() -> on(0, 1).equal("r", mean(S.pow(-1)), 1).build())
        .hasMessageStartingWith("constraint r: ")
        .hasMessageContaining("pole");
  }
}
