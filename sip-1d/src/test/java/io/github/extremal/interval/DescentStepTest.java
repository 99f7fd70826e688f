package io.github.extremal.interval;

import static io.github.extremal.interval.Posed.zero;
import static io.github.extremal.interval.Traces.SOLVER;
import static io.github.extremal.interval.Traces.TEXTBOOK;
import static io.github.extremal.interval.Traces.checkDescent;
import static io.github.extremal.interval.Traces.inspect;
import static io.github.extremal.interval.Traces.kinds;
import static io.github.extremal.interval.Traces.numbers;
import static io.github.extremal.interval.Traces.orders;
import static io.github.extremal.interval.Traces.places;
import static io.github.extremal.sip.Expr.S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Result;
import io.github.extremal.Step;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each descent step of section 6, on a problem whose multipliers call for it and for no other. */
class DescentStepTest {
  /**
   * A step from x = 0.
   *
   * @param source the words by which its reason cites the paper
   * @param offending the index of the multiplier that calls for it
   * @param orders those of the contacts on the interval where it ends, from left to right
   */
  record Case(String kind, String source, int offending, String orders, Posed posed) {
    Case(String kind, String source, int offending, String orders, Posed.Zero... zeros) {
      this(kind, source, offending, orders, Posed.of(zeros));
    }
  }

  static Stream<Case> cases() {
    String end = "the end-point case";
    return Stream.of(
        new Case("drop", "case 1", 2, "1 1", zero(-0.5, 1, 0), zero(0, -0.01, 0)),
        new Case("slide", "case 2", 3, "1 1", zero(-0.5, 1, 0), zero(0.5, 1, 0.1)),
        new Case("slide", "case 2", 3, "1 1", zero(-0.5, 1, 0), zero(0.5, 1, -0.1)),
        new Case("drop", "case (a)", 1, "0", zero(-1, 1), zero(0, -0.01, 0, 0, 0)),
        new Case("raise", "case (b)", 3, "0 1", zero(-1, 1), zero(0, 1, 0, -0.01, 0)),
        new Case("slide", "case (c)", 4, "0 3", zero(-1, 1), zero(0, 1, 0, 0, 0.001)),
        new Case("slide", "case (c)", 4, "0 3", zero(-1, 1), zero(0, 1, 0, 0, -0.001)),
        new Case("split", "case (d)", 3, "0 1 1", zero(-1, 1), zero(0, 1, 0, 0.01, 0)),
        new Case("slide", "case (e)", 2, "0 3", zero(-1, 1), zero(0, 1, 0.05, 0, 0)),
        new Case("split", "case (d)", 4, "1 1 1", zero(0, 1, 0, 0, 0, 1e-4, 0)),
        new Case("split", "case (d)", 2, "1 3", zero(0, 1, 0, 0.01, 0, 0, 0)),
        new Case("raise", end, 1, "0 1", zero(-1, 1, -0.01), zero(0, 1, 0)),
        new Case("raise", end, 3, "1 0", zero(0, 1, 0), zero(1, 1, 0.01)),
        new Case("slide", end, 1, "1 0", zero(-1, 1, 0.1), zero(1, 1)),
        new Case("slide", end, 2, "0 1", zero(-1, 1), zero(1, 1, -0.1)),
        new Case("raise", end, 2, "1 1", zero(-1, 1, 0, -0.01), zero(0, 1, 0)),
        new Case("split", end, 2, "0 1 0", zero(-1, 1, 0.1, 0.01), zero(1, 1)),
        new Case("split", end, 3, "0 1 0", zero(-1, 1), zero(1, 1, -0.1, 0.01)),
        new Case("split", end, 3, "1 1 0", zero(-1, 1, 0.1, 0.01, 0.001), zero(1, 1)),
        new Case("split", end, 4, "0 1 1", zero(-1, 1), zero(1, 1, -0.1, 0.01, -0.001)),
        new Case("raise", end, 5, "1 2", zero(0, 1, 0), zero(1, 1, 0, 0, 0.001)),
        new Case("split", end, 4, "2 1", zero(-1, 1, 0.1, 0.01, 0.001, 1e-4)),
        new Case("slide", end, 1, "1", zero(-1, 1, 0.1, 0)),
        new Case("split", end, 2, "0 1", zero(-1, 1, 0.1, 0.01, 0)));
  }

  /** One iteration from x = 0: a descent step and its purification. */
  private static Result iterate(SipProblem problem) {
    Result result =
        SOLVER.solve(
            problem,
            TEXTBOOK.withStart(new double[problem.variables().size()]).withMaxIterations(1));
    Step last = result.steps().get(result.steps().size() - 1);
    Inspection seen = inspect(problem, last.variables().toDoubleArray());

    assertThat(result.steps().get(0).objective()).isNegative();
    assertThat(seen.feasible()).isTrue();
    assertThat(seen.extreme()).contains(true);
    checkDescent(problem, result);
    return result;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void lowersTheCostAndEndsAtAnExtremePoint(Case expected) {
    Step step = iterate(expected.posed.problem()).steps().get(0);

    assertThat(step.kind()).isEqualTo(expected.kind);
    assertThat(step.reason()).contains(expected.source);
    assertThat(step.offending()).hasValue(expected.offending);
    assertThat(step.contacts().stream().filter(c -> !c.at().isEmpty()).map(c -> "" + c.order()))
        .containsExactly(expected.orders.split(" ", -1));
  }

  /** Tangents of a quartic with two peaks stay above it only until they touch both. */
  @Test
  void aSlideStopsWhereANewContactAppears() {
    Expr b =
        S.pow(2).minus(0.25).pow(2).negate().plus(S.minus(0.75).times(0.9375)).plus(0.09765625);
    Step step = slide(b, 1, 0.2);

    assertThat(step.reason()).contains("new contact");
    assertThat(places(step.contacts())).containsExactly(numbers("-0.5 0.5"), within(1e-9));
  }

  /** With a contact at t, the slack is (s + 1)(s - t)^2 (s + 1 + 2t), so t cannot pass 0. */
  @Test
  void aSlideStopsWhereAnOrderRises() {
    Step step =
        slide(S.plus(1).times(S.minus(0.5).pow(2)).times(S.plus(2)).negate(), 2, -1.4, 1.16);

    assertThat(step.reason()).contains("order rose");
    assertThat(places(step.contacts())).containsExactly(numbers("-1 0"), within(1e-9));
    assertThat(orders(step.contacts())).containsExactly(1, 1);
  }

  private static Step slide(Expr b, double... cost) {
    SipProblem problem =
        SipProblem.builder()
            .variables("x", cost.length)
            .minimize(cost)
            .atLeast("above", Interval.of(-1, 1), S::pow, b)
            .build();
    Step step = iterate(problem).steps().get(0);
    assertThat(step.kind()).isEqualTo("slide");
    return step;
  }

  static IntStream seeds() {
    return IntStream.range(0, 40).filter(seed -> !Posed.random(seed).isOptimal());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void wheneverTheorem7FailsAStepOfSection6Descends(int seed) {
    assertThat(kinds(iterate(Posed.random(seed).problem())).get(0))
        .isIn("drop", "raise", "slide", "split");
  }
}
