package io.github.extremal.finite;

import static io.github.extremal.finite.Examples.minimising;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Larger sparse programs, degenerate and badly scaled, whose optima are known by construction. */
class PlantedTest {
  private final Solver solver = Solver.create();

  @ParameterizedTest
  @CsvSource({"AUTO, 0, 400", "AUTO, 6, 400", "TEXTBOOK, 0, 60", "TEXTBOOK, 6, 60"})
  void eachKindReachesItsOptimum(Rule rule, int decades, int size) {
    for (PlantedLp planted :
        List.of(
            PlantedLp.general(1, size, 2 * size, decades),
            PlantedLp.general(2, 2 * size, size, decades),
            PlantedLp.network(3, size, 4 * size, decades),
            PlantedLp.transport(4, size / 8, decades))) {
      Result result = solver.solve(planted.lp(), Options.defaults().withRule(rule));
      new Certificates(planted.lp()).verify(result);
      assertThat(result.objective().orElseThrow()).isCloseTo(planted.optimum(), within(1e-8));
    }
  }

  /**
   * Supply equals demand only in decimals, and the amounts span eight decades. The cost of a route
   * is a price at its source plus one at its sink, so every feasible plan costs the same.
   */
  @ParameterizedTest
  @EnumSource(Rule.class)
  void balancesThatHoldOnlyToRoundingAreMet(Rule rule) {
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int side = 4;
      double[] costs = IntStream.range(0, side * side).mapToDouble(j -> j + 1).toArray();
      double[] plan = new double[costs.length];
      Arrays.setAll(plan, j -> random.nextInt(1, 1000) / (j == 5 ? 1e-5 : 1e3));
      FiniteLp.Builder builder = minimising(0, costs);
      for (int i = 0; i < 2 * side; i++) {
        int node = i;
        int[] routes =
            IntStream.range(0, plan.length)
                .filter(j -> j / side == node || j % side + side == node)
                .toArray();
        double amount = Arrays.stream(routes).mapToDouble(j -> plan[j]).sum();
        builder.row("node" + i, routes, new double[] {1, 1, 1, 1}, amount, amount);
      }
      FiniteLp lp = builder.build();
      Result result = solver.solve(lp, Options.defaults().withRule(rule));
      new Certificates(lp).verify(result);
      assertThat(result.objective().orElseThrow())
          .isCloseTo(lp.objective(plan), withinPercentage(1e-10));
    }
  }

  @Test
  void threadsThatShareASolverGetTheSameBitsAsASolveAlone() throws Exception {
    List<FiniteLp> problems =
        IntStream.range(0, 3).mapToObj(seed -> PlantedLp.general(seed, 80, 160, 3).lp()).toList();
    List<Callable<List<Object>>> tasks =
        IntStream.range(0, 12)
            .<Callable<List<Object>>>mapToObj(k -> () -> bits(solver.solve(problems.get(k % 3))))
            .toList();
    List<List<Object>> alone =
        problems.stream().map(lp -> bits(Solver.create().solve(lp))).toList();
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      List<Future<List<Object>>> shared = pool.invokeAll(tasks);
      for (int k = 0; k < shared.size(); k++) {
        assertThat(shared.get(k).get()).isEqualTo(alone.get(k % 3));
      }
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void watchingASolveDoesNotChangeIt() {
    FiniteLp lp = PlantedLp.general(5, 80, 160, 3).lp();
    assertThat(bits(solver.solve(lp, Options.defaults().withTrace(true))))
        .isEqualTo(bits(solver.solve(lp)));
  }

  private static List<Object> bits(Result result) {
    return List.of(result.point(), result.outcome(), result.bound(), result.iterations());
  }
}
