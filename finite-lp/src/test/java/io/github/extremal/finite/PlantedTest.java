package io.github.extremal.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import java.util.List;
import java.util.stream.IntStream;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @Test
  void threadsThatShareASolverGetTheSameBitsAsASolveAlone() throws Exception {
    List<FiniteLp> problems = IntStream.range(0, 3).mapToObj(seed -> PlantedLp.general(seed, 80, 160, 3).lp()).toList();
    List<Callable<List<Object>>> tasks =
        IntStream.range(0, 12).<Callable<List<Object>>>mapToObj(k -> () -> bits(solver.solve(problems.get(k % 3)))).toList();
    List<List<Object>> alone = problems.stream().map(lp -> bits(Solver.create().solve(lp))).toList();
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
    assertThat(bits(solver.solve(lp, Options.defaults().withTrace(true)))).isEqualTo(bits(solver.solve(lp)));
  }

  private static List<Object> bits(Result result) {
    return List.of(result.point(), result.outcome(), result.bound(), result.iterations());
  }
}
