package io.github.extremal.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Random small programs against an exact enumeration of their vertices and rays. */
class EnumerationTest {
  private static final int CASES = Integer.getInteger("extremal.cases", 300);

  private final Solver solver = Solver.create();
  private final Map<Status, Integer> statuses = new EnumMap<>(Status.class);
  private int degenerate;

  @Test
  void bothRulesAgreeWithEnumerationAtAnyScale() {
    for (int seed = 0; seed < CASES; seed++) {
      try {
        check(new SplittableRandom(seed));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
      }
    }
    assertThat(statuses).containsOnlyKeys(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
    assertThat(statuses.values()).allMatch(count -> count > CASES / 20);
    assertThat(degenerate).isGreaterThan(CASES / 2);
  }

  private void check(SplittableRandom random) {
    SmallLp exact = new SmallLp(random, 4, 6);
    Status status = exact.status();
    double optimum = exact.optimum().orElse(Double.NaN);
    statuses.merge(status, 1, Integer::sum);
    for (int decades : new int[] {0, 3, 8}) {
      double costScale =
          (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextInt(-decades, decades + 1));
      FiniteLp lp = exact.scaled(random, decades, costScale);
      for (Rule rule : Rule.values()) {
        Result result = solver.solve(lp, Options.defaults().withRule(rule));
        assertThat(result.status()).as("%s, %d decades", rule, decades).isEqualTo(status);
        new Certificates(lp).verify(result);
        if (status == Status.OPTIMAL) {
          assertThat(result.objective().orElseThrow() / costScale).isCloseTo(optimum, within(1e-9));
          degenerate += result.degenerate().orElse(false) ? 1 : 0;
        }
      }
    }
  }
}
