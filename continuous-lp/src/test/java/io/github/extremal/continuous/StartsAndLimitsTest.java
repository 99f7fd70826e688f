package io.github.extremal.continuous;

import static io.github.extremal.continuous.Schedules.assertOptimum;
import static io.github.extremal.continuous.Schedules.twoQueues;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Module;
import io.github.extremal.Criterion;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.Tolerances;
import io.github.extremal.theory.DescentRule;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class StartsAndLimitsTest {
  private final Solver solver = Solver.create();

  /** It takes several steps, with a patch among them. */
  private final RandomPlant plant = new RandomPlant(54, 3);

  @Test
  void aWarmStartAtTheOptimumTakesNoStep() {
    Result cold = solver.solve(plant.problem());
    Result warm =
        solver.solve(plant.problem(), Options.defaults().withWarmStart(cold).withTrace(true));
    assertThat(cold.iterations()).isPositive();
    assertThat(warm.steps()).isEmpty();
    assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aWarmStartThatOtherDataMakeInfeasibleGetsNewBreakpoints() {
    Result earlier = solver.solve(twoQueues(3, 4));
    Result result =
        solver.solve(twoQueues(3, 2), Options.defaults().withWarmStart(earlier).withTrace(true));
    assertOptimum(result, 3 * 2 + 12 + 9);
    assertThat(result.steps()).isEmpty();
    Options strict = Options.defaults().withStart(earlier.description().orElseThrow());
    assertThatThrownBy(() -> solver.solve(twoQueues(3, 2), strict))
        .hasMessageContaining("the start is not feasible: it misses x1 by 2");
  }

  @Test
  void aStartOfAnotherProblemIsRefused() {
    Options options = Options.defaults().withWarmStart(solver.solve(twoQueues(3, 4)));
    assertThatThrownBy(() -> solver.solve(plant.problem(), options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("which the problem has not");
  }

  @Test
  void aLimitLeavesAFeasiblePointAndATrueBound() {
    double optimum = solver.solve(plant.problem()).objective().orElseThrow();
    AtomicInteger steps = new AtomicInteger();
    Options cancelled =
        Options.defaults()
            .withListener(step -> steps.incrementAndGet())
            .withCancellation(() -> steps.get() > 0);
    for (Options options : List.of(Options.defaults().withMaxIterations(1), cancelled)) {
      Result result = solver.solve(plant.problem(), options);
      assertThat(result.status()).isEqualTo(Status.LIMIT);
      assertThat(plant.run(result.description().orElseThrow())[1]).isLessThan(1e-12);
      assertThat(optimum)
          .isBetween(result.bound().orElseThrow() - 1e-12, result.objective().orElseThrow());
    }
  }

  @Test
  void aLooseGapEndsTheSolveAtTheBound() {
    Options loose = Options.defaults().withTolerances(Tolerances.DEFAULT.withGap(0.9));
    Result result = solver.solve(new RandomPlant(87, 4).problem(), loose);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.criterion()).contains(Criterion.BOUND);
  }

  @Test
  void aRuleBoundFromOutsideTakesPart() {
    ContinuousLp problem = plant.problem();
    Trajectory best = solver.solve(problem).point(problem).orElseThrow();
    DescentRule<Trajectory> oracle =
        new DescentRule<>() {
          @Override
          public Optional<Move<Trajectory>> descend(LocalGeometry<Trajectory> here) {
            return Optional.of(
                Move.to("oracle", here.program().geometryAt(best), () -> "It was told."));
          }

          @Override
          public int rank() {
            return -1;
          }
        };
    Module module = binder -> problem.problemClass().addRule(binder).toInstance(oracle);
    Result result = Solver.with(List.of(module)).solve(problem, Options.defaults().withTrace(true));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.steps())
        .extracting(Step::kind)
        .endsWith("oracle")
        .doesNotContain("pivot", "patch");
  }
}
