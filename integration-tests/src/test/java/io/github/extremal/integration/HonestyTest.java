package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.cli.ModReader;
import io.github.extremal.interval.Interval;
import io.github.extremal.io.Source;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.SipBindings;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.slack.internal.textbook.Motions;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems with planted optima, made as hard for doubles and for the search as they can be. */
class HonestyTest {
  private static final Solver SOLVER = Solver.create();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("extremal.seeds", 40));
  }

  private static double power(Random random, int low, int high) {
    return Math.scalb(1.0, random.nextInt(low, high + 1));
  }

  /**
   * Scarf's bound on a call option, on an interval up to 1e20 wide. The worst distribution has two
   * points, both inside the interval, so its width does not change the optimum.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void aWideIntervalGetsNoFalseClaim(int seed) {
    Random random = new Random(seed);
    double mean = random.nextInt(80, 120);
    double deviation = random.nextInt(5, 30);
    double strike = mean + random.nextInt(1, 20);
    double optimum = (Math.hypot(deviation, strike - mean) - (strike - mean)) / 2;
    double[] moments = {1, mean, mean * mean + deviation * deviation};
    double[] scales = {power(random, -30, 30), power(random, -30, 30), power(random, -30, 30)};
    double row = power(random, -30, 30);
    SipProblem problem =
        SipProblem.builder()
            .variables("y", 3)
            .minimize(j -> moments[j] * scales[j])
            .atLeast(
                "above",
                Interval.of(0, Math.pow(10, random.nextInt(3, 21))),
                j -> Expr.S.pow(j).times(row * scales[j]),
                Expr.S.minus(strike).max(Expr.constant(0)).times(row))
            .build();
    assertNoFalseClaim(SOLVER.solve(problem), optimum);
  }

  /**
   * The least number above a peak of height 1, whose place is no double and which may be very
   * narrow.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void aNarrowFeatureGetsNoFalseClaim(int seed) {
    Random random = new Random(seed);
    double width = Math.pow(10, random.nextInt(0, 21));
    double narrowness = Math.pow(10, random.nextInt(0, 21));
    Expr off = Expr.S.dividedBy(width).pow(2).minus(random.nextDouble(0.1, 0.9)).times(narrowness);
    Expr peak =
        switch (seed % 3) {
          case 0 -> off.pow(2).negate().exp();
          case 1 -> Expr.constant(1).dividedBy(off.pow(2).plus(1));
          default -> Expr.constant(1).minus(off.abs().sqrt().atan());
        };
    double scale = power(random, -30, 30);
    double row = power(random, -30, 30);
    Function<Double, Result> below =
        cap ->
            SOLVER.solve(
                SipProblem.builder()
                    .variable("x", Double.NEGATIVE_INFINITY, cap / scale)
                    .minimize(scale)
                    .atLeast(
                        "above",
                        Interval.of(0, width),
                        j -> Expr.constant(row * scale),
                        peak.times(row))
                    .build());
    assertNoFalseClaim(below.apply(4.0), 1);
    Result capped = below.apply(0.9);
    assertThat(capped.status()).isIn(Status.INFEASIBLE, Status.STALLED);
    assertThat(capped.point()).isEmpty();
  }

  private static void assertNoFalseClaim(Result result, double optimum) {
    assertThat(result.status()).isIn(Status.OPTIMAL, Status.STALLED);
    assertThat(result.bound().orElse(optimum)).isLessThanOrEqualTo(optimum * (1 + 1e-13));
    // A point that costs less than the optimum is not feasible.
    assertThat(result.objective().orElse(optimum)).isGreaterThanOrEqualTo(optimum * (1 - 1e-13));
    if (result.status() == Status.OPTIMAL) {
      assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(2e-9 * optimum));
      assertThat(result.feasibility().proved()).isTrue();
    }
  }

  /** Each differs from a problem with another status by far less than any tolerance. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var x <= 1e12; minimize c: x; s.t. a{S}: x >= 1e12 + 10*s; | INFEASIBLE | 0",
        "var x; minimize c: x; s.t. a{S}: x >= s; b: x <= 1 - 1e-12; | INFEASIBLE | 0",
        "var x; var y >= 0, <= 2^53; minimize c: x - (1 + 2^-46)*y; s.t. d{S}: x - y >= s; | OPTIMAL | -127",
        "var x; var y >= 0; minimize c: x - (1 + 1e-12)*y; s.t. d{S}: x - y >= s; | UNBOUNDED | -Infinity",
        "var x; var y; minimize c: x - (1 + 1e-11)*y; s.t. d{S}: x - y >= s; | UNBOUNDED | -Infinity",
        "var x; var y; minimize c: y; s.t. a{S}: x - y >= s - 1; b{S}: (1 + 2^-46)*y - x >= s; | OPTIMAL | 70368744177664",
        "var x; var y; minimize c: -y; s.t. a: x = y; b: x = (1 + 1e-14)*y; d{S}: y >= s - 1; | OPTIMAL | 0"
      })
  void aNearCoincidenceGetsItsTrueStatusOrStalls(String model, Status status, double optimum) {
    String text = model.replace("{S}", "{s in interval[0, 1]}");
    Result result = SOLVER.solve(new ModReader().read(Source.of("model.mod", text)));
    assertThat(result.status()).isIn(status, Status.STALLED);
    assertThat(result.bound().orElse(optimum)).isLessThanOrEqualTo(optimum);
    assertThat(result.point().isPresent()).isEqualTo(status != Status.INFEASIBLE);
  }

  /** The right side is 2 tanh(10) at its top, and the enclosures of its flat parts are wide. */
  @Test
  void aSmoothBumpIsFoundAndProved() {
    Expr rise = Expr.S.minus(0.7).times(1e6);
    Result result = SOLVER.solve(above(rise.tanh().minus(rise.minus(20).tanh())));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertNoFalseClaim(result, 2 * Math.tanh(10));
  }

  /** A search that looks for no spikes between its samples, bound in place of the module's own. */
  @Test
  void aUserMayReplaceTheSearchAndTheProofMendsWhatItMisses() {
    AtomicLong opened = new AtomicLong();
    SearchMethod standard = SearchMethod.standard();
    SearchMethod trusting =
        (shape, tape) -> {
          opened.incrementAndGet();
          return standard.open(shape, tape.trustingSamples());
        };
    Solver solver =
        Solver.with(
            List.<com.google.inject.Module>of(
                binder -> binder.bind(SearchMethod.key("sip-1d")).toInstance(trusting)));
    Result result =
        solver.solve(
            above(Expr.S.minus(0.3).times(1e6).pow(2).negate().exp()),
            Options.defaults().withTrace(true));
    assertThat(opened.get()).isPositive();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.steps().get(0).kind()).isEqualTo(Step.PHASE1);
    assertNoFalseClaim(result, 1);
  }

  @Test
  void aUsersModuleReplacesTheMotionsOfTheTextbookRule() {
    SipProblem tangent =
        SipProblem.builder()
            .variables("x", 2)
            .minimize(1, 0.3)
            .atLeast("above", Interval.of(0, 1), j -> Expr.S.pow(j), Expr.S.times(3).sin())
            .build();
    Options textbook = Options.defaults().withRule(Rule.TEXTBOOK).withTrace(true);
    Motions<Slack> none = contact -> List.of();
    Result without =
        Solver.with(
                List.<com.google.inject.Module>of(
                    binder -> binder.bind(SipBindings.motionsKey("sip-1d")).toInstance(none)))
            .solve(tangent, textbook);
    assertThat(Solver.with(List.of()).solve(tangent, textbook).steps())
        .extracting(Step::kind)
        .contains("slide");
    assertThat(without.steps()).extracting(Step::kind).doesNotContain("slide");
    assertNoFalseClaim(without, Math.sin(0.9));
  }

  private static SipProblem above(Expr function) {
    return SipProblem.builder()
        .variable("x")
        .minimize(1)
        .atLeast("above", Interval.of(0, 1), j -> Expr.constant(1), function)
        .build();
  }
}
