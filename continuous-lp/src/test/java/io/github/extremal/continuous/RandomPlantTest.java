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

  /** Ways to write a plant that make rounding error matter. */
  enum Variant {
    PLAIN,
    SCALED,
    LATE,
    NEAR_TIES,
    LOOSE_TIES;

    ContinuousLp of(int seed, int size) {
      RandomPlant plant = new RandomPlant(seed, size);
      RandomGenerator random = new SplittableRandom(seed);
      return switch (this) {
        case PLAIN -> plant.problem();
        case SCALED ->
            plant.problem(() -> Math.pow(10, random.nextDouble(-6, 6)), seed % 4 < 2 ? 0 : 1000);
        case LATE -> plant.problem(() -> 0.1, 1e6);
        case NEAR_TIES -> plant.nudged(1e-10).problem();
        case LOOSE_TIES -> plant.nudged(1e-6).problem();
      };
    }
  }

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
   * Each of these stalls, crawls, ends inside a face or keeps needless pieces without the safeguard
   * that stands beside it. The last number is the most pieces that an optimum may have.
   */
  @ParameterizedTest(name = "{5}")
  @CsvSource({
    "3866, 8, AUTO, PLAIN, 12, a least curvature",
    "3831, 4, AUTO, SCALED, 4, a tiny curvature is none",
    "1242, 8, AUTO, SCALED, 28, a tiny shift is no move",
    "1678, 8, TEXTBOOK, LATE, 11, slopes that differ by rounding are equal",
    "1713, 4, TEXTBOOK, LATE, 4, traces are dropped and inexact prices improved",
    "3927, 4, AUTO, SCALED, 3, states are rounded to their bounds",
    "2204, 8, AUTO, PLAIN, 0, small gains beside an impulse are idle",
    "254, 8, AUTO, NEAR_TIES, 17, gains and losses by rounding are none",
    "708, 8, TEXTBOOK, SCALED, 0, data cancel to exact zeros",
    "1176, 8, AUTO, SCALED, 0, a ray loses its rounding error",
    "2115, 4, AUTO, SCALED, 0, a lower ceiling at late times",
    "103, 4, TEXTBOOK, LATE, 13, a least ceiling",
    "47, 4, AUTO, LATE, 3, late breakpoints blur the levels",
    "166, 8, AUTO, LATE, 8, a tight tolerance on the grid",
    "1622, 8, AUTO, LATE, 10, a level reaches its bound later",
    "3090, 12, AUTO, SCALED, 99, a lifted level is brought back",
    "578, 8, TEXTBOOK, PLAIN, 4, a level that moves is not held",
    "4410, 12, AUTO, SCALED, 1, prices that are noise are zero",
    "1317, 4, AUTO, SCALED, 1, so are those of equations",
    "1617, 4, AUTO, SCALED, 1, a slight cost on unbounded rates",
    "2463, 4, TEXTBOOK, SCALED, 4, that cost falls with time",
    "927, 4, AUTO, SCALED, 3, only new rates are offered",
    "1242, 8, AUTO, LOOSE_TIES, 20, ratios that differ by rounding tie",
    "226, 8, AUTO, NEAR_TIES, 6, short pieces are pruned",
    "646, 8, AUTO, PLAIN, 6, tied pieces are pruned",
    "775, 4, AUTO, PLAIN, 3, pruning keeps an extreme point",
    "1445, 4, AUTO, PLAIN, 9, smaller dampings and a proposed basis"
  })
  void theAwkwardOnesEndWell(
      int seed, int size, Rule rule, Variant variant, int pieces, String safeguard) {
    Options options = Options.defaults().withRule(rule).withMaxIterations(100);
    Result result = SOLVER.solve(variant.of(seed, size), options);
    assertThat(result.status()).as(safeguard).isNotEqualTo(Status.LIMIT);
    if (result.status() == Status.STALLED) {
      assertThat(result.notes().get(0)).as(safeguard).contains("impulse");
    } else if (result.status() == Status.OPTIMAL) {
      assertThat(result.extreme()).as(safeguard).contains(true);
      assertThat(breaks(result).length - 1).as(safeguard).isLessThanOrEqualTo(pieces);
    }
    if (variant != Variant.LOOSE_TIES) {
      assertSame(seed, result, SOLVER.solve(Variant.PLAIN.of(seed, size)));
    }
  }

  /** Flat breakpoints must settle, and what they leave of an empty piece must go. */
  @Test
  void nearTiesLeaveNoSlivers() {
    assertThat(shortestPiece(SOLVER.solve(Variant.NEAR_TIES.of(2046, 8)))).isGreaterThan(1e-7);
  }

  /** Prices that respect the ceiling on rates are no evidence, and the first ones give only 30. */
  @Test
  void anImpulseGetsTheBoundOfItsLastPieces() {
    Result result = SOLVER.solve(Variant.PLAIN.of(709, 4));
    assertThat(result.bound().orElseThrow())
        .isBetween(result.objective().orElseThrow() - 0.01, result.objective().orElseThrow());
  }

  /** Without a step of refinement, a slide leaves a sliver that passes for an impulse. */
  @Test
  void breakpointsAreRefined() {
    assertThat(SOLVER.solve(Variant.PLAIN.of(1030, 12)).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void upperBoundsAreTreatedAsLowerOnesAre() {
    for (int seed = 0; seed < 60; seed++) {
      RandomPlant plant = new RandomPlant(seed, 4);
      assertSame(seed, SOLVER.solve(plant.problem(() -> -1, 0)), SOLVER.solve(plant.problem()));
    }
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
    double[] breaks = breaks(result);
    return IntStream.range(1, breaks.length)
        .mapToDouble(k -> breaks[k] - breaks[k - 1])
        .min()
        .orElseThrow();
  }

  private static double[] breaks(Result result) {
    return result.description().orElseThrow().functions().values().stream()
        .flatMap(function -> function.breaks().stream())
        .mapToDouble(time -> time)
        .sorted()
        .distinct()
        .toArray();
  }
}
