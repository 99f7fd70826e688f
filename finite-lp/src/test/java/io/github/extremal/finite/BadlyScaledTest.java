package io.github.extremal.finite;

import static io.github.extremal.finite.Examples.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeded programs on which the simplex method stalls, or is slow, without one of its safeguards.
 */
class BadlyScaledTest {
  private final Solver solver = Solver.create();

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "134, a crash that keeps variables within their bounds",
    "389, solves that drop no entry",
    "844, a crash that prefers cheap variables",
    "914, a bound on the pivots of a crash",
    "948, a start at zero where a bound is far",
    "1018, evidence cleared at several thresholds",
    "1568, units that pass over huge bounds",
    "2254, a bound on the pivots among which the perturbation chooses",
    "3263, scaling by geometric means",
    "4444, scaling by the largest entries alone",
    "6259, the least of three medians of the bounds",
    "6449, units for each connected part",
  })
  void dataThatSpanManyDecadesGetAnAnswer(int seed, String needs) {
    FiniteLp lp = wide(seed);
    new Certificates(lp).verify(solver.solve(lp));
  }

  /** Powers are tiny by nature, and every variable is free. */
  @ParameterizedTest
  @CsvSource({"AUTO, 1400", "TEXTBOOK, 7000"})
  void fitsInPowersTakeFewPivots(Rule rule, long most) {
    long pivots = 0;
    for (int seed = 3; seed < 160; seed += 4) {
      Result result = solver.solve(fit(seed), Options.defaults().withRule(rule));
      assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      pivots += result.iterations();
    }
    assertThat(pivots).isLessThan(most);
  }

  /** Going to the far end of the level edge would drown any other value in rounding. */
  @Test
  void aLevelDirectionIsFollowedToItsNearerEnd() {
    FiniteLp.Builder lp = FiniteLp.builder();
    lp.variable("x", -1, 1e15);
    Result result = solver.solve(lp.build(), Options.defaults().withStart(0));
    assertThat(result.point().orElseThrow()).containsExactly(-1.0);
  }

  private static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** A few rows through a chosen point. Each number has a power of ten of its own. */
  private static FiniteLp wide(int seed) {
    Random random = random(seed);
    int rows = 2 + random.nextInt(14);
    double[] x = new double[2 + random.nextInt(14)];
    int decades = 2 + seed % 5 * 2;
    FiniteLp.Builder lp = FiniteLp.builder();
    for (int j = 0; j < x.length; j++) {
      x[j] = random.nextInt(2) * random.nextInt(1, 6) * Math.pow(10, random.nextInt(decades));
      double lower = random.nextInt(8) == 0 ? -INFINITY : 0;
      double upper =
          random.nextInt(3) == 0 ? INFINITY : random.nextInt(3) == 0 ? 1e15 : 2 * x[j] + 1;
      lp.cost(
          lp.variable("x" + j, lower, upper),
          random.nextInt(-2, 6) * Math.pow(10, -random.nextInt(2 * decades)));
    }
    for (int i = 0; i < rows; i++) {
      int[] variables = random.ints(2 + random.nextInt(3), 0, x.length).toArray();
      double[] entries = new double[variables.length];
      double value = 0;
      for (int k = 0; k < variables.length; k++) {
        entries[k] = random.nextInt(-4, 5) * Math.pow(10, -random.nextInt(decades));
        value += entries[k] * x[variables[k]];
      }
      value += seed % 3 == 0 && i == 0 ? random.nextInt(-3, 4) : 0;
      int kind = random.nextInt(4);
      lp.row(
          "r" + i,
          variables,
          entries,
          kind == 1 ? -INFINITY : value,
          kind == 2 ? INFINITY : kind == 3 ? value + 1 : value);
    }
    return lp.build();
  }

  /** The best fit of |sin| on a grid by a polynomial in powers. The last variable is its error. */
  private static FiniteLp fit(int seed) {
    Random random = random(seed);
    int n = 4 + random.nextInt(10);
    int points = 30 + random.nextInt(100);
    double frequency = random.nextDouble(1, 6);
    double[] cost = new double[n + 1];
    cost[n] = 1;
    FiniteLp.Builder lp = Examples.minimising(-INFINITY, cost);
    for (int i = 0; i < points; i++) {
      double s = i / (points - 1.0);
      double height = Math.abs(Math.sin(frequency * s));
      double[] row = new double[n + 1];
      Arrays.setAll(row, j -> j == n ? 1 : Math.pow(s * (1 + seed / 4 % 4 * 2), j));
      Examples.row(lp, "under" + i, height, INFINITY, row);
      row[n] = -1;
      Examples.row(lp, "over" + i, -INFINITY, height, row);
    }
    return lp.build();
  }
}
