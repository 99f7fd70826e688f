package io.github.extremal.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.laws.Law;
import io.github.extremal.laws.LawResult;
import io.github.extremal.laws.Laws;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random problems full of ties, against programs on a grid and a simulation of the answer. */
class RandomPlantTest {
  private static final double CLOSE = 1e-9;
  private static final Solver SOLVER = Solver.create();

  @Test
  void theOptimumLiesBetweenAGridsValueAndPullansBoundAndItsRatesRunAsClaimed() {
    Map<Status, Integer> seen = new EnumMap<>(Status.class);
    for (int seed = 0; seed < 200; seed++) {
      RandomPlant plant = new RandomPlant(seed, seed % 10 == 0 ? 8 : 4);
      Result result = SOLVER.solve(plant.problem());
      Result above = plant.onGrid(3, false);
      Result below = plant.onGrid(3, true);
      String which = "seed " + seed;
      seen.merge(result.status(), 1, Integer::sum);
      if (below.status() != Status.OPTIMAL) {
        assertThat(result.status()).as(which).isEqualTo(below.status());
        continue;
      }
      double objective = result.objective().orElseThrow();
      double[] run = plant.run(result.description().orElseThrow());
      assertThat(run[0]).as(which).isCloseTo(objective, within(CLOSE * (1 + Math.abs(objective))));
      assertThat(run[1]).as(which).isLessThan(CLOSE);
      assertThat(objective).as(which).isGreaterThan(below.objective().orElseThrow() - CLOSE);
      assertThat(result.bound().orElseThrow())
          .as(which)
          .isLessThan(above.objective().orElseThrow() + CLOSE);
      if (result.status() == Status.STALLED && !plant.bounded) {
        assertThat(result.notes()).as(which).anyMatch(note -> note.contains("impulse"));
      } else {
        assertThat(result.status()).as(which).isEqualTo(Status.OPTIMAL);
        assertThat(objective).as(which).isLessThan(above.objective().orElseThrow() + CLOSE);
        assertThat(result.extreme().orElseThrow() || !plant.bounded).as(which).isTrue();
        assertThat(shortestPiece(result)).as(which).isGreaterThan(1e-7);
      }
    }
    assertThat(seen)
        .containsKeys(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED, Status.STALLED);
  }

  @Test
  void theGeneralRuleAloneReachesTheSameOptimum() {
    Options textbook = Options.defaults().withRule(Rule.TEXTBOOK);
    for (int seed = 200; seed < 280; seed++) {
      ContinuousLp problem = new RandomPlant(seed, 4).problem();
      assertSame(seed, SOLVER.solve(problem, textbook), SOLVER.solve(problem));
    }
  }

  @Test
  void unitsAndTheOriginOfTimeMakeNoDifference() {
    for (int seed = 0; seed < 160; seed++) {
      RandomPlant plant = new RandomPlant(seed, 4);
      RandomGenerator random = new SplittableRandom(seed);
      ContinuousLp scaled =
          plant.problem(() -> Math.pow(10, random.nextDouble(-6, 6)), seed % 2 * 1000);
      assertSame(seed, SOLVER.solve(scaled), SOLVER.solve(plant.problem()));
    }
  }

  /**
   * Each of these stalls, crawls or ends inside a face without the safeguard that stands beside it.
   */
  @ParameterizedTest(name = "{4}")
  @CsvSource({
    "442, 8, AUTO, false, a least curvature",
    "378, 8, TEXTBOOK, true, traces are dropped",
    "555, 4, AUTO, true, states are rounded to their bounds",
    "2204, 8, AUTO, false, small gains beside an impulse are idle",
    "708, 8, TEXTBOOK, true, natural units and exact zeros",
    "1176, 8, AUTO, true, a ray loses its rounding error",
    "2115, 4, AUTO, true, a lower ceiling at late times",
    "3090, 12, AUTO, true, three tolerances on a level at its bound",
    "2299, 4, AUTO, false, prices that are noise are zero",
    "1617, 4, AUTO, true, a slight cost on unbounded rates",
    "5963, 4, TEXTBOOK, false, nearly empty pieces go",
    "1445, 4, AUTO, false, smaller dampings"
  })
  void theAwkwardOnesEndWell(int seed, int size, Rule rule, boolean scaled, String safeguard) {
    RandomPlant plant = new RandomPlant(seed, size);
    RandomGenerator random = new SplittableRandom(seed);
    ContinuousLp problem =
        scaled
            ? plant.problem(() -> Math.pow(10, random.nextDouble(-6, 6)), seed % 4 < 2 ? 0 : 1000)
            : plant.problem();
    Result result = SOLVER.solve(problem, Options.defaults().withRule(rule).withMaxIterations(100));
    assertThat(result.status()).as(safeguard).isNotEqualTo(Status.LIMIT);
    if (result.status() == Status.STALLED) {
      assertThat(result.notes().get(0)).as(safeguard).contains("impulse");
    } else if (result.status() == Status.OPTIMAL) {
      assertThat(result.extreme()).as(safeguard).contains(true);
    }
    assertSame(seed, result, SOLVER.solve(plant.problem()));
  }

  @Test
  void theLawsHold() {
    Set<Law> held = EnumSet.noneOf(Law.class);
    for (int seed : new int[] {4, 6, 45, 54, 109, 121}) {
      for (LawResult result : Laws.check(SOLVER, new RandomPlant(seed, 3).problem(), seed)) {
        assertThat(result.verdict()).as(result.detail()).isNotEqualTo(LawResult.Verdict.FAILS);
        if (result.verdict() == LawResult.Verdict.HOLDS) {
          held.add(result.law());
        }
      }
    }
    assertThat(held)
        .contains(
            Law.TWO_SIDED,
            Law.LEMMA_1,
            Law.SPLITTING,
            Law.REDUCED_COST,
            Law.LEMMA_2,
            Law.THEOREM_5,
            Law.RATIO_TEST,
            Law.DESCENT);
  }

  private static void assertSame(int seed, Result actual, Result expected) {
    assertThat(actual.status())
        .as("seed %d: %s", seed, actual.notes())
        .isEqualTo(expected.status());
    if (expected.status() == Status.OPTIMAL) {
      double objective = expected.objective().orElseThrow();
      assertThat(actual.objective().orElseThrow())
          .as("seed %d", seed)
          .isCloseTo(objective, within(CLOSE * (1 + Math.abs(objective))));
    }
  }

  private static double shortestPiece(Result result) {
    double[] breaks =
        result.description().orElseThrow().functions().values().stream()
            .flatMap(function -> function.breaks().stream())
            .mapToDouble(time -> time)
            .sorted()
            .distinct()
            .toArray();
    return IntStream.range(1, breaks.length)
        .mapToDouble(k -> breaks[k] - breaks[k - 1])
        .min()
        .orElseThrow();
  }
}
