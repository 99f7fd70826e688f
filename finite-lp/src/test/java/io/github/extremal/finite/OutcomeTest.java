package io.github.extremal.finite;

import static io.github.extremal.finite.Examples.INFINITY;
import static io.github.extremal.finite.Examples.minimising;
import static io.github.extremal.finite.Examples.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Sense;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The evidence that a result carries, against values worked out from duality. */
class OutcomeTest {
  private final Solver solver = Solver.create();

  @ParameterizedTest
  @EnumSource(Rule.class)
  void dualsAndReducedCostsAreInTheObjectivesOwnSense(Rule rule) {
    FiniteLp lp = Examples.workshop();
    Result result = solve(lp, rule);
    assertThat(result.problemClass()).isEqualTo("finite-lp");
    assertThat(result.variables()).containsExactly(entry("chairs", 2.0), entry("tables", 6.0));
    assertThat(result.bound()).hasValue(36);
    assertThat(lp.duals(result)).containsExactly(entry("wood", 1.0), entry("lathe", 0.0));
    assertThat(lp.reducedCosts(result)).containsExactly(entry("chairs", 0.0), entry("tables", 3.0));
    assertThat(masses(result.contacts()))
        .containsOnly(entry("wood", 1.0), entry("tables (upper bound)", 3.0));
    assertThat(result.extreme()).contains(true);
    assertThat(result.degenerate()).contains(false);
  }

  @ParameterizedTest
  @CsvSource({"MINIMIZE, 1", "MAXIMIZE, -1"})
  void aDualIsTheRateAtWhichTheOptimumFollowsItsBound(Sense sense, double sign) {
    FiniteLp lp = mixed(sense, sign, new double[3]);
    Result result = solve(lp, Rule.AUTO);
    List<Double> duals = List.copyOf(lp.duals(result).values());
    assertThat(duals).containsExactly(3 * sign, -sign, -2 * sign);
    assertThat(lp.reducedCosts(result).values()).containsExactly(0.0, 0.0, 0.0, 4 * sign);
    for (int i = 0; i < 3; i++) {
      double[] shift = new double[3];
      shift[i] = 0.25;
      Result moved = solve(mixed(sense, sign, shift), Rule.AUTO);
      assertThat(moved.objective()).hasValue(result.objective().orElseThrow() + duals.get(i) / 4);
    }
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void aFarkasMeasureNamesTheConstraintsThatClash(Rule rule) {
    FiniteLp.Builder builder = minimising(0, 1, 1, -1);
    row(builder, "small", -INFINITY, 1, 1, 1);
    row(builder, "large", 6, INFINITY, 2, 2);
    row(builder, "harmless", -5, INFINITY, 1, -1, 1);
    FiniteLp lp = builder.build();
    Result result = solve(lp, rule);
    Map<String, Double> masses = masses(((Outcome.Infeasible) result.outcome()).measure());
    assertThat(masses).containsKeys("small", "large").doesNotContainKey("harmless");
    assertThat(result.point()).isEmpty();
    assertThat(lp.duals(result)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void aProblemWhoseDualIsInfeasibleTooIsInfeasible(Rule rule) {
    FiniteLp.Builder lp = minimising(0, -1, -1);
    row(lp, "one", 1, INFINITY, 1, -1);
    row(lp, "other", 1, INFINITY, -1, 1);
    assertThat(solve(lp.build(), rule).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void crossedBoundsAreTheirOwnCertificate() {
    FiniteLp.Builder lp = FiniteLp.builder();
    lp.variable("x", 2, 1);
    Result result = solve(lp.build(), Rule.AUTO);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.notes()).containsExactly("x (lower bound) is above x (upper bound).");
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void aRayFollowsTheOnlyEndlessEdge(Rule rule) {
    FiniteLp.Builder lp = minimising(0, -1, 0);
    row(lp, "strip", 1, 3, 1, -2);
    Values ray = ((Outcome.Unbounded) solve(lp.build(), rule).outcome()).ray();
    assertThat(ray.get(0)).isPositive().isEqualTo(2 * ray.get(1));
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void aLineIsFactoredOut(Rule rule) {
    FiniteLp.Builder lp = minimising(-INFINITY, 1, 1);
    row(lp, "sum", 2, INFINITY, 1, 1);
    Result result = solve(lp.build(), rule);
    assertThat(result.objective()).hasValue(2);
    assertThat(result.extreme()).contains(false);
    assertThat(result.notes()).singleElement().asString().contains("holds a line");
  }

  @Test
  void threeContactsInThePlaneAreDegenerate() {
    FiniteLp.Builder lp = minimising(0, 1, 2);
    row(lp, "sum", 0, INFINITY, 1, 1);
    Result result = solve(lp.build(), Rule.AUTO);
    assertThat(result.contacts()).hasSize(3);
    assertThat(result.degenerate()).contains(true);
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void emptyProblemsAndEmptyRowsHaveAnswers(Rule rule) {
    FiniteLp.Builder lp = FiniteLp.builder().constant(7);
    assertThat(solve(lp.build(), rule).objective()).hasValue(7);
    row(lp, "true", -1, 1);
    assertThat(solve(lp.build(), rule).objective()).hasValue(7);
    row(lp, "false", 1, 2);
    assertThat(solve(lp.build(), rule).status()).isEqualTo(Status.INFEASIBLE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-9, 1e-12})
  void aSmallCostOrGapIsNotTakenForZero(double small) {
    assertThat(solve(minimising(0, 1, -small).build(), Rule.AUTO).status())
        .isEqualTo(Status.UNBOUNDED);
    FiniteLp.Builder lp = minimising(0, 1, 1);
    row(lp, "far", 1, INFINITY, 1, 0);
    row(lp, "below", -INFINITY, -small, 0, 1);
    assertThat(solve(lp.build(), Rule.AUTO).status()).isEqualTo(Status.INFEASIBLE);
  }

  /** The second row forces x2 to zero, by a term 33 orders of magnitude below its largest. */
  @ParameterizedTest
  @EnumSource(Rule.class)
  void aTinyCoefficientIsNeverPutDownToRounding(Rule rule) {
    FiniteLp.Builder lp = minimising(0, -2, 1, -2);
    row(lp, "cap", -INFINITY, 2, -100, -1e-12, 2);
    row(lp, "wide", 0, INFINITY, -1e20, -1, -1e-13);
    row(lp, "none", 0, 0, 3, 1e-11);
    Result result = solver.solve(lp.build(), Options.defaults().withRule(rule));
    assertThat(result.status()).isIn(Status.OPTIMAL, Status.STALLED);
    assertThat(result.objective()).hasValue(0);
  }

  /** Each stock is half of the last, so most are far below any tolerance and none is zero. */
  @ParameterizedTest
  @EnumSource(Rule.class)
  void aChainThatDecaysKeepsItsSmallestValues(Rule rule) {
    double[] costs = new double[120];
    Arrays.fill(costs, 1);
    FiniteLp.Builder lp = minimising(0, costs);
    row(lp, "first", 1, INFINITY, 1);
    for (int t = 1; t < costs.length; t++) {
      lp.row("decay" + t, new int[] {t - 1, t}, new double[] {-0.5, 1}, 0, INFINITY);
    }
    assertThat(solve(lp.build(), rule).objective().orElseThrow()).isCloseTo(2, within(1e-12));
  }

  @Test
  void theContactToleranceDecidesWhetherRoundedDataAreFeasible() {
    FiniteLp.Builder lp = minimising(0, 1, 2, 3);
    row(lp, "first", -INFINITY, 0.3333333, 1);
    row(lp, "second", -INFINITY, 0.3333333, 0, 1);
    row(lp, "third", -INFINITY, 0.3333333, 0, 0, 1);
    row(lp, "whole", 1, 1, 1, 1, 1);
    assertThat(solve(lp.build(), Rule.AUTO).status()).isEqualTo(Status.INFEASIBLE);
    Tolerances lenient = Tolerances.DEFAULT.withContact(1e-6);
    Result result = solver.solve(lp.build(), Options.defaults().withTolerances(lenient));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(2, within(1e-6));
  }

  @Test
  void aRowMayBeNamedLikeABound() {
    FiniteLp.Builder builder = minimising(1, 2, 3);
    row(builder, "x0 (lower bound)", 5, INFINITY, 0, 1);
    FiniteLp lp = builder.build();
    Result result = solver.solve(lp);
    assertThat(lp.duals(result).values()).containsExactly(3.0);
    assertThat(lp.reducedCosts(result).values()).containsExactly(2.0, 0.0);
  }

  /** The optimum (2, 3, 1, 0) lies on a lower limit, on the top of a range and on an equation. */
  private static FiniteLp mixed(Sense sense, double sign, double[] shift) {
    FiniteLp.Builder lp = minimising(0, 3 * sign, 2 * sign, -3 * sign, 7 * sign);
    row(lp, "least", 5 + shift[0], INFINITY, 1, 1, 0, 1);
    row(lp, "range", -9, 4 + shift[1], 0, 1, 1);
    row(lp, "equation", 1 + shift[2], 1 + shift[2], 0, 0, 1);
    return lp.sense(sense).constant(10).build();
  }

  private Result solve(FiniteLp lp, Rule rule) {
    Result result = solver.solve(lp, Options.defaults().withRule(rule));
    new Certificates(lp).verify(result);
    return result;
  }

  private static Map<String, Double> masses(List<Contact> measure) {
    return measure.stream()
        .collect(Collectors.toMap(Contact::constraint, atom -> atom.weight().orElseThrow()));
  }
}
