package io.github.extremal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random problems whose answers are known by construction. */
class PlantedProblemTest {
  private static final Solver SOLVER = Solver.create();

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsThePlantedOptimumHoweverTheProblemIsScaledOrOrdered(int seed) {
    PlantedProblem planted = new PlantedProblem(seed);
    for (SipProblem problem : List.of(planted.plain(), planted.disguised())) {
      Result result = SOLVER.solve(problem);
      assertThat(result.status()).as("%s", result.notes()).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective().orElseThrow())
          .isCloseTo(planted.optimum(), within(planted.tolerance()));
      assertThat(result.bound().orElseThrow()).isLessThan(planted.optimum() + planted.tolerance());
      assertThat(result.feasibility().proved()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void showsThatAContradictedProblemIsInfeasible(int seed) {
    assertThat(SOLVER.solve(new PlantedProblem(seed).infeasible()).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsARayThatHoldsOnTheWholeOfEachInterval(int seed) {
    SipProblem problem = new PlantedProblem(seed).unbounded();
    Outcome outcome = SOLVER.solve(problem).outcome();
    assertThat(outcome).isInstanceOf(Outcome.Unbounded.class);
    double[] ray = ((Outcome.Unbounded) outcome).ray().toDoubleArray();
    assertThat(problem.objective(ray)).isNegative();
    for (SipProblem.Constraint constraint : problem.constraints()) {
      Expr rate =
          Expr.sum(
              IntStream.range(0, ray.length)
                  .mapToObj(j -> constraint.coefficients().get(j).times(ray[j]))
                  .toList());
      double lower = constraint.set().lower().get(0);
      double width = constraint.set().upper().get(0) - lower;
      for (int i = 0; i <= 100; i++) {
        assertThat(rate.at(lower + width * i / 100)).isGreaterThan(-1e-13);
      }
    }
  }

  /** Phase 1 can stray so far on these that the contradiction is less than the rounding error. */
  @ParameterizedTest
  @ValueSource(ints = {2757, 4658, 4860, 7258, 9268, 10532})
  void aContradictedProblemHasNoFeasiblePointFarAway(int seed) {
    PlantedProblem planted = new PlantedProblem(seed);
    assertThat(SOLVER.solve(planted.plain()).point()).isPresent();
    assertThat(SOLVER.solve(planted.disguised()).point()).isPresent();
    SipProblem contradicted = planted.infeasible();
    for (Rule rule : Rule.values()) {
      Result result = SOLVER.solve(contradicted, Options.defaults().withRule(rule));
      assertThat(result.status()).isIn(Status.INFEASIBLE, Status.STALLED);
      assertThat(result.point()).isEmpty();
    }
  }

  /** Seeds whose feasible sets have no interior, or whose cost is a single row, or far-flung. */
  @ParameterizedTest
  @ValueSource(ints = {71, 81, 82, 134, 146, 160, 199, 268, 488, 535, 999, 1224, 1240, 1309, 1356})
  void solvesTheAwkwardOnes(int seed) {
    findsThePlantedOptimumHoweverTheProblemIsScaledOrOrdered(seed);
  }

  /** Each stalls, or loses its extreme point, without one safeguard of the search. */
  @ParameterizedTest
  @CsvSource({
    "a ray's tiny entries made zero, unbounded, 476, AUTO",
    "a point mended before its gap is judged, infeasible, 481, AUTO",
    "the later of two equal bounds, infeasible, 530, AUTO",
    "a reduction that is taken back, disguised, 808, AUTO",
    "a tie only with a dip that has fallen, disguised, 1050, AUTO",
    "atoms that are merged, disguised, 709, AUTO",
    "the depth of the deepest violation, disguised, 581, AUTO",
    "a dip that is a kept contact, plain, 489, TEXTBOOK",
    "the contacts that a step carried, plain, 741, TEXTBOOK"
  })
  void settles(String need, String kind, int seed, Rule rule) {
    PlantedProblem planted = new PlantedProblem(seed);
    SipProblem problem =
        switch (kind) {
          case "unbounded" -> planted.unbounded();
          case "infeasible" -> planted.infeasible();
          case "disguised" -> planted.disguised();
          default -> planted.plain();
        };
    Result result = SOLVER.solve(problem, Options.defaults().withRule(rule));
    assertThat(result.rounds() + result.iterations()).isLessThan(100);
    if (kind.equals("unbounded") || kind.equals("infeasible")) {
      assertThat(result.status().name()).isEqualToIgnoringCase(kind);
    } else {
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.extreme()).contains(true);
      assertThat(result.objective().orElseThrow())
          .isCloseTo(planted.optimum(), within(planted.tolerance()));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {268, 691, 712, 821, 975})
  void theContactsOfItsAnswerDecideLemma2(int seed) {
    SipProblem problem = new PlantedProblem(seed).plain();
    double[] answer = SOLVER.solve(problem).point().orElseThrow().toDoubleArray();
    assertThat(Inspection.of(problem, answer).reducedCostIsPositive()).contains(true);
  }

  /** From this start Newton's method drops a contact in a step that moves no other. */
  @Test
  void aFarStartEndsAtThePlantedOptimum() {
    PlantedProblem planted = new PlantedProblem(328);
    SipProblem problem = planted.plain();
    double[] start = new Random(328).doubles(problem.variables().size(), -1e8, 1e8).toArray();
    Result result = SOLVER.solve(problem, Options.defaults().withWarmStart(start));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(planted.optimum(), within(planted.tolerance()));
  }
}
