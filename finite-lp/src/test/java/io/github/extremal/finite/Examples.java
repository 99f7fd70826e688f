package io.github.extremal.finite;

import io.github.extremal.Sense;
import java.util.stream.IntStream;

/** Small programs whose answers are known in closed form. */
final class Examples {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  private Examples() {}

  /** The optimum is 36, at 2 chairs and 6 tables. */
  static FiniteLp workshop() {
    FiniteLp.Builder lp = FiniteLp.builder().sense(Sense.MAXIMIZE);
    lp.cost(lp.variable("chairs", 0, INFINITY), 3).cost(lp.variable("tables", 0, 6), 5);
    row(lp, "wood", -INFINITY, 18, 3, 2);
    row(lp, "lathe", -INFINITY, 4, 1, 0);
    return lp.build();
  }

  /** Dantzig's rule alone cycles here. The optimum is -1/20, at (1/25, 0, 1, 0). */
  static FiniteLp beale() {
    FiniteLp.Builder lp = minimising(0, -0.75, 150, -0.02, 6);
    row(lp, "first", -INFINITY, 0, 0.25, -60, -0.04, 9);
    row(lp, "second", -INFINITY, 0, 0.5, -90, -0.02, 3);
    row(lp, "third", -INFINITY, 1, 0, 0, 1, 0);
    return lp.build();
  }

  /** Dantzig's rule visits all 2^n vertices. The optimum is 5^n. */
  static FiniteLp kleeMinty(int n) {
    double[] gains = IntStream.range(0, n).mapToDouble(j -> 1 << (n - 1 - j)).toArray();
    FiniteLp.Builder lp = minimising(0, gains).sense(Sense.MAXIMIZE);
    for (int i = 0; i < n; i++) {
      double[] face = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        face[j] = j == i ? 1 : 2 << (i - j);
      }
      row(lp, "face" + i, -INFINITY, Math.pow(5, i + 1), face);
    }
    return lp.build();
  }

  /** Variables x0, x1, ... with these costs, one lower bound and no upper. */
  static FiniteLp.Builder minimising(double lower, double... costs) {
    FiniteLp.Builder lp = FiniteLp.builder();
    for (int j = 0; j < costs.length; j++) {
      lp.cost(lp.variable("x" + j, lower, INFINITY), costs[j]);
    }
    return lp;
  }

  /** Adds a row with a coefficient for each of the first variables. */
  static void row(FiniteLp.Builder lp, String name, double lower, double upper, double... dense) {
    lp.row(name, IntStream.range(0, dense.length).toArray(), dense, lower, upper);
  }
}
