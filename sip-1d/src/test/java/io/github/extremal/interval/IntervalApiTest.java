package io.github.extremal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.Values;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipBuilder;
import io.github.extremal.sip.SipProblem;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The Java API on intervals: stating a problem, steering the solve, and its evidence. */
class IntervalApiTest {
  private static final Solver SOLVER = Solver.create();
  private static final Interval UNIT = Interval.of(0, 1);
  private static final double TAN6 = 0.616085151435673;

  private static SipProblem above(int n, IntFunction<Expr> a, Expr b) {
    return SipProblem.builder()
        .variables("x", n)
        .minimize(j -> 1.0 / (j + 1))
        .atLeast("above", UNIT, a, b)
        .build();
  }

  private static SipProblem tan6() {
    return above(6, Expr.S::pow, Expr.S.tan());
  }

  @Test
  void lambdasSolveButAreNotProved() {
    Result result = SOLVER.solve(above(6, j -> Expr.of(s -> Math.pow(s, j)), Expr.of(Math::tan)));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(TAN6, within(1e-10));
    assertThat(result.feasibility().proved()).isFalse();
    assertThat(result.feasibility().leastSlack().orElseThrow()).isNotNegative();
  }

  @Test
  void aLambdaThatGivesNanIsNamedWithItsPoint() {
    assertThatThrownBy(() -> SOLVER.solve(above(2, Expr.S::pow, Expr.of(s -> Math.sqrt(0.5 - s)))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("above", "s = ");
  }

  @Test
  void theMeasureGivesTheCostAndTheBound() {
    Result result = SOLVER.solve(tan6());
    List<Contact> measure = ((Outcome.Optimal) result.outcome()).measure();
    for (int j = 0; j < 6; j++) {
      assertThat(integral(measure, Expr.S.pow(j))).isCloseTo(1.0 / (j + 1), within(1e-12));
    }
    assertThat(integral(measure, Expr.S.tan()))
        .isCloseTo(result.bound().orElseThrow(), within(1e-12));
  }

  @Test
  void farkasMassesCancelTheRowsAndLeaveAPositiveSum() {
    SipProblem problem =
        SipProblem.builder()
            .variables("x", 2)
            .atLeast("low", UNIT, Expr.S::pow, Expr.S.exp().minus(0.1))
            .atMost("high", UNIT, Expr.S::pow, Expr.S.exp().plus(0.1))
            .build();
    Map<Boolean, List<Contact>> sides =
        ((Outcome.Infeasible) SOLVER.solve(problem).outcome())
            .measure().stream()
                .collect(Collectors.partitioningBy(atom -> atom.constraint().equals("low")));
    for (int j = 0; j < 2; j++) {
      assertThat(integral(sides.get(true), Expr.S.pow(j)))
          .isCloseTo(integral(sides.get(false), Expr.S.pow(j)), within(1e-12));
    }
    assertThat(integral(sides.get(true), Expr.S.exp().minus(0.1)))
        .isGreaterThan(integral(sides.get(false), Expr.S.exp().plus(0.1)));
  }

  private static double integral(List<Contact> measure, Expr f) {
    assertThat(measure).allMatch(atom -> atom.weight().orElseThrow() > 0);
    return measure.stream()
        .mapToDouble(atom -> atom.weight().orElseThrow() * f.at(atom.at().get(0)))
        .sum();
  }

  @Test
  void maximisesWithAConstantBoundsAndRows() {
    // Under the parabola 1 + s^2, the highest line at s = 1/2 with slope at most 0.5 is a tangent.
    SipProblem problem =
        SipProblem.builder()
            .variable("intercept")
            .variable("slope", 0, 10)
            .maximize(1, 0.5)
            .constant(7)
            .atMost("below", Interval.of(-2, 3), Expr.S::pow, Expr.S.pow(2).plus(1))
            .row("gentle", new double[] {0, 2}, Double.NEGATIVE_INFINITY, 1)
            .build();
    Result result = SOLVER.solve(problem);
    assertThat(result.objective().orElseThrow()).isCloseTo(7 + 15.0 / 16 + 0.25, within(1e-12));
    assertThat(result.bound().orElseThrow()).isCloseTo(7 + 15.0 / 16 + 0.25, within(1e-12));
    assertThat(result.variables().get("slope")).isLessThanOrEqualTo(0.5);
  }

  @Test
  void aSemiInfiniteEqualityFixesTheFunction() {
    Expr target = Expr.S.plus(1).pow(2);
    SipBuilder builder = SipProblem.builder().variables("x", 4).minimize(0, 1, 0, 1);
    builder.atLeast("same", UNIT, Expr.S::pow, target).atMost("same", UNIT, Expr.S::pow, target);
    Result result = SOLVER.solve(builder.build());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(2, within(1e-10));

    builder = SipProblem.builder().variables("x", 2);
    builder.atLeast("same", UNIT, Expr.S::pow, target).atMost("same", UNIT, Expr.S::pow, target);
    assertThat(SOLVER.solve(builder.build()).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aProblemThatIsInfeasibleOnlyInTheLimitIsInfeasible() {
    // x s^2 >= s fails for small s, by less and less as x grows.
    SipProblem problem =
        SipProblem.builder()
            .variable("x")
            .minimize(1)
            .atLeast("a", UNIT, j -> Expr.S.pow(2), Expr.S)
            .build();
    assertThat(SOLVER.solve(problem).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aVariableThatNoConstraintHoldsMakesTheCostUnbounded() {
    Result result = SOLVER.solve(above(2, j -> Expr.constant(1 - j), Expr.S));
    assertThat(result.outcome()).isEqualTo(new Outcome.Unbounded(Values.of(0, -1)));
  }

  @Test
  void anIntervalMayBeOnePoint() {
    SipProblem problem =
        SipProblem.builder()
            .variable("x")
            .minimize(1)
            .atLeast("a", Interval.of(2, 2), j -> Expr.S, Expr.S.exp())
            .build();
    assertThat(SOLVER.solve(problem).objective().orElseThrow())
        .isCloseTo(Math.exp(2) / 2, within(1e-12));
  }

  @Test
  void aViolationThatOnlyTheProofFindsMakesTheStepsSoFarPhaseOne() {
    // The bump is lower than the slope's own range on any wide panel, so no enclosure shows it.
    Expr bump = Expr.S.minus(0.73).times(1e5).pow(2).negate().exp().times(1e-3);
    Expr target = Expr.S.minus(0.73).pow(2).negate().plus(bump).plus(1).log();
    SipProblem problem = above(1, Expr.S::pow, target);
    Result result = SOLVER.solve(problem, Options.defaults().withTrace(true));
    assertThat(result.objective().orElseThrow()).isCloseTo(Math.log(1.001), within(1e-12));
    assertThat(result.feasibility().proved()).isTrue();
    assertThat(result.steps())
        .filteredOn(step -> !step.kind().equals(Step.PHASE1))
        .isNotEmpty()
        .allMatch(step -> step.objective() > Math.log(1.001) - 1e-12);
  }

  @Test
  void anInfeasibleStartIsAnErrorButAWarmStartIsNot() {
    double[] zero = new double[6];
    assertThatThrownBy(() -> SOLVER.solve(tan6(), Options.defaults().withStart(zero)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("above", "not feasible", "at s = 1");
    assertThat(
            SOLVER.solve(tan6(), Options.defaults().withWarmStart(zero)).objective().orElseThrow())
        .isCloseTo(TAN6, within(1e-12));
  }

  @Test
  void aStartAtTheOptimumNeedsNoDescent() {
    double[] optimum = SOLVER.solve(tan6()).point().orElseThrow().toDoubleArray();
    Result again = SOLVER.solve(tan6(), Options.defaults().withStart(optimum));
    assertThat(again.status()).isEqualTo(Status.OPTIMAL);
    assertThat(again.iterations()).isZero();
  }

  @Test
  void everyEarlyStopGivesAProvedPoint() {
    AtomicBoolean cancelled = new AtomicBoolean();
    Options cancelling =
        Options.defaults()
            .withRule(Rule.TEXTBOOK)
            .withListener(step -> cancelled.set(true))
            .withCancellation(cancelled::get);
    Options once = Options.defaults().withRule(Rule.TEXTBOOK).withMaxIterations(1);
    for (Options options :
        List.of(
            cancelling,
            once,
            Options.defaults().withMaxIterations(0),
            Options.defaults().withTimeLimit(Duration.ZERO))) {
      Result result = SOLVER.solve(tan6(), options);
      assertThat(result.status()).isEqualTo(Status.LIMIT);
      assertThat(result.feasibility().proved()).isTrue();
      assertThat(result.feasibility().leastSlack().orElseThrow()).isNotNegative();
      assertThat(result.objective().orElseThrow()).isGreaterThan(TAN6);
      assertThat(result.bound().orElseThrow()).isLessThan(TAN6);
    }
  }

  @Test
  void aBasisTooBadlyConditionedForDoublesIsNeverCalledOptimal() {
    Result result = SOLVER.solve(above(30, Expr.S::pow, Expr.S.minus(0.3).abs()));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.notes()).anyMatch(note -> note.contains("linearly dependent"));
  }
}
