package io.github.extremal.interval;

import static io.github.extremal.interval.Posed.zero;
import static io.github.extremal.interval.Traces.SOLVER;
import static io.github.extremal.interval.Traces.TEXTBOOK;
import static io.github.extremal.interval.Traces.checkDescent;
import static io.github.extremal.interval.Traces.inspect;
import static io.github.extremal.interval.Traces.kinds;
import static io.github.extremal.interval.Traces.numbers;
import static io.github.extremal.interval.Traces.places;
import static io.github.extremal.sip.Expr.S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.Tolerances;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.slack.Point;
import io.github.extremal.theory.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Section 7 of the paper, mostly on the parabolas that lie above three humps. */
class DegeneracyTest {
  private static final Expr HUMPS =
      S.times(3 * Math.PI).sin().pow(2).times(S.minus(0.4).pow(2).negate().plus(1));
  private static final SipProblem THREE_HUMPS =
      SipProblem.builder()
          .variables("x", 3)
          .minimize(1, 0.3, 0.11)
          .atLeast("above", Interval.of(0, 1), S::pow, HUMPS)
          .build();

  /** From an independent cutting-plane method. */
  private static final double OPTIMUM = 0.931194007212471;

  /** The parabola 1 - (s - 0.4)^2, which touches all three humps, and where it does. */
  private static final double[] APEX = {0.84, 0.8, -1};

  private static final double[] PEAKS = {1.0 / 6, 0.5, 5.0 / 6};

  private static Expr slack(double[] x) {
    return THREE_HUMPS.constraints().get(0).slack(x);
  }

  /** The paper's w_i: the least slack over one hump, by ternary search. */
  private static double w(int hump, double[] x) {
    Expr slack = slack(x);
    double low = PEAKS[hump] - 0.08;
    double high = PEAKS[hump] + 0.08;
    while (high - low > 1e-9) {
      double third = (high - low) / 3;
      if (slack.at(low + third) < slack.at(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return slack.at(low);
  }

  /** The parabola with these values of w, by correcting it with Lagrange's polynomials. */
  private static double[] withGaps(double... gaps) {
    double[] x = APEX.clone();
    for (int pass = 0; pass < 30; pass++) {
      for (int i = 0; i < 3; i++) {
        double p = PEAKS[(i + 1) % 3];
        double q = PEAKS[(i + 2) % 3];
        double miss = (gaps[i] - w(i, x)) / ((PEAKS[i] - p) * (PEAKS[i] - q));
        x[0] += miss * p * q;
        x[1] -= miss * (p + q);
        x[2] += miss;
      }
    }
    return x;
  }

  @Test
  void theorem8NearbyOneInequalityForEachContactDecidesFeasibility() {
    RandomGenerator random = new SplittableRandom(8);
    LinearProgram<Point<Slack>> program = SOLVER.program(THREE_HUMPS, Tolerances.DEFAULT);
    List<Boolean> verdicts = new ArrayList<>();
    for (int trial = 0; trial < 60; trial++) {
      double[] x = Arrays.stream(APEX).map(v -> v + random.nextDouble(-0.01, 0.01)).toArray();
      boolean reduced = IntStream.range(0, 3).allMatch(i -> w(i, x) >= 0);
      assertThat(program.cone().contains(program.point(x), 0)).isEqualTo(reduced);
      verdicts.add(reduced);
    }
    assertThat(verdicts).contains(true, false);
  }

  /**
   * The paper's figure 3. Each free w_i is a coordinate of the set E_I, so its dimension is 3 -
   * |I|.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void theorem9NearbyPointsAreExtremeWhenTheyKeepTwoContactsOfThree(int subset) {
    double[] kept =
        IntStream.range(0, 3)
            .filter(i -> (subset >> i & 1) == 1)
            .mapToDouble(i -> PEAKS[i])
            .toArray();
    for (double gap : new double[] {1e-6, 1e-2}) {
      double[] gaps =
          IntStream.range(0, 3)
              .mapToDouble(i -> (subset >> i & 1) == 1 ? 0 : gap * (i + 1))
              .toArray();
      Inspection seen = inspect(THREE_HUMPS, withGaps(gaps));

      assertThat(places(seen.contacts())).containsExactly(kept, within(gap));
      assertThat(seen.extreme()).contains(2 * kept.length >= 3);
      if (kept.length >= 2) {
        assertThat(seen.degenerate()).contains(true);
      }
    }
  }

  /**
   * Five variables and three contacts leave M two dimensions. Tight bounds end the step at once, so
   * it shows the direction. M is spanned by p and s p, where p has simple zeros at the contacts.
   */
  @Test
  void theorem10TheStepFollowsTheCostsProjectionOnTheTangentSpaceOfF() {
    Posed posed = Posed.of(zero(-0.5, 1, 0.1), zero(0, 1, 0.3), zero(0.5, 1, -0.2));
    double[][] basis = {{0, -0.25, 0, 1, 0, 0, 0, 0}, {0, 0, -0.25, 0, 1, 0, 0, 0}};
    for (int i = 0; i < 3; i++) {
      double s = posed.zeros().get(i).at();
      double slope = 3 * s * s - 0.25;
      double curvature = 2 * slope * slope * Math.exp(s / 4);
      basis[0][5 + i] = -slope / curvature;
      basis[1][5 + i] = -s * slope / curvature;
    }
    double[] cost = IntStream.range(0, 8).mapToDouble(j -> j < 5 ? posed.cost(j) : 0).toArray();
    double cross = dot(basis[0], basis[1]);
    double first = dot(basis[1], basis[1]) * dot(basis[0], cost) - cross * dot(basis[1], cost);
    double second = dot(basis[0], basis[0]) * dot(basis[1], cost) - cross * dot(basis[0], cost);
    double scale = -1e-6 / Math.max(Math.abs(first), Math.abs(second));

    Step step = Traces.from(posed.problem(5, 1e-6)).steps().get(0);

    assertThat(step.kind()).isEqualTo("project");
    for (int j = 0; j < 8; j++) {
      double moved =
          j < 5
              ? step.variables().get(j)
              : step.contacts().get(j - 5).at().get(0) - posed.zeros().get(j - 5).at();
      assertThat(moved)
          .isCloseTo(scale * (first * basis[0][j] + second * basis[1][j]), within(1e-9));
    }
  }

  private static double dot(double[] u, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
  }

  /** The optimum touches the first two humps. The starts lie on both sides of it. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1.5, 2.5, 4})
  void projectedStepsFollowACurveOfDegeneratePointsToTheOptimum(double gap) {
    double[] start = withGaps(0, 0, gap);
    Inspection seen = inspect(THREE_HUMPS, start);
    assertThat(seen.degenerate()).contains(true);
    assertThat(seen.optimal()).contains(false);

    Result result = Traces.from(THREE_HUMPS, start);

    assertThat(kinds(result)).containsOnly("project");
    assertThat(result.steps().get(0).reason()).contains("Lemma 6", "section 7");
    assertThat(w(2, result.point().orElseThrow().toDoubleArray())).isBetween(1.5, 4.0);
    checkOptimum(result);
  }

  /** The cost is a rule with the weights 0.57, 0.46 and -0.03 on the three contacts. */
  @Test
  void theContactWithTheMostNegativeWeightIsDropped() {
    Result result = Traces.from(THREE_HUMPS, APEX);

    assertThat(result.steps().get(0).kind()).isEqualTo("drop");
    assertThat(result.steps().get(0).reason()).contains("-0.03, on the contact of above at 0.8333");
    assertThat(kinds(result)).doesNotContain("look-ahead");
    checkOptimum(result);
  }

  private static void checkOptimum(Result result) {
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(OPTIMUM, within(1e-9));
    assertThat(places(result.contacts())).containsExactly(numbers("0.18833 0.47910"), within(1e-5));
    assertThat(result.extreme()).contains(true);
    assertThat(result.degenerate()).contains(true);
    checkDescent(THREE_HUMPS, result);
  }

  /** No derivative of exp(3s) has a root, so no slack has more than n zeros. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7})
  void rollesTheoremRulesOutDegeneracy(int n) {
    SipProblem problem = Traces.above(n, S.times(3).exp());
    double[] start = new SplittableRandom(n).doubles(n, -5, 5).toArray();
    start[0] = 100;
    Result result = Traces.from(problem, start);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(kinds(result)).doesNotContain("project", "look-ahead");
    for (Step step : result.steps()) {
      Inspection seen = inspect(problem, step.variables().toDoubleArray());
      assertThat(seen.contactMatrix()).hasSizeLessThanOrEqualTo(n);
      assertThat(seen.degenerate()).isNotEqualTo(Optional.of(true));
    }
    assertThat(result.degenerate()).contains(false);
  }

  /** Beside a contact of order 3 the projected steps crawl. */
  @Test
  void whereThePapersStepsStallALookAheadStepSaysSo() {
    SipProblem problem =
        SipProblem.builder()
            .variables("x", 4)
            .minimize(j -> Math.pow(0.5, j))
            .atLeast("above", Interval.of(0, 1), S::pow, S.minus(0.5).pow(4).negate())
            .row("flat", new double[] {0, 0, 2, 3}, 0, 0)
            .build();
    Result result = SOLVER.solve(problem, TEXTBOOK);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(0, within(1e-9));
    assertThat(result.steps())
        .filteredOn(step -> step.kind().equals("look-ahead"))
        .isNotEmpty()
        .allMatch(step -> step.reason().contains("stalled"));
  }
}
