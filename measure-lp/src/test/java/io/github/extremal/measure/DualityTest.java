package io.github.extremal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.interval.Interval;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** For random semi-infinite programs, this class on the dual meets that class on the primal. */
class DualityTest {
  private static final Solver SOLVER = Solver.create();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void onIntervals(int seed) {
    Random random = new Random(seed);
    for (int trial = 0; trial < 12; trial++) {
      compare(random, Interval.of(-random.nextDouble(), 1 + random.nextDouble()), 2 + trial % 6);
    }
  }

  @Test
  void onATriangle() {
    Random random = new Random(4);
    Polytope triangle =
        Polytope.box(new double[] {0, 0}, new double[] {2, 2}).where(new double[] {1, 1}, 2);
    for (int trial = 0; trial < 6; trial++) {
      compare(random, triangle, 3 + trial);
    }
  }

  /** Minimise c.x where a(s).x >= b(s); and maximise the integral of b where that of a is c. */
  private static void compare(Random random, IndexSet set, int n) {
    List<Expr> a = new ArrayList<>(List.of(Expr.constant(1)));
    while (a.size() < n) {
      a.add(wave(random, set, a.size()));
    }
    Expr b = wave(random, set, 3).plus(wave(random, set, 1).abs());
    double[] c = new double[n];
    for (int atom = 0; atom < 2 * n; atom++) {
      double[] s = random.doubles(set.names().size()).toArray();
      double mass = random.nextDouble();
      Arrays.setAll(c, j -> c[j] + mass * a.get(j).at(s));
    }
    Result primal =
        SOLVER.solve(
            SipProblem.builder()
                .variables("x", n)
                .minimize(c)
                .atLeast("above", set, a::get, b)
                .build());
    MeasureBuilder builder = MeasureProblem.builder().measure("p", set).maximize(Moments.mean(b));
    for (int j = 0; j < n; j++) {
      builder.equal("x" + j, Moments.mean(a.get(j)), c[j]);
    }
    Result dual = SOLVER.solve(builder.build());
    assertThat(List.of(primal.status(), dual.status()))
        .as("%s", dual.notes())
        .containsOnly(Status.OPTIMAL);
    double optimum = primal.objective().orElseThrow();
    assertThat(dual.objective().orElseThrow()).isCloseTo(optimum, within(2e-9 * Math.abs(optimum)));
    assertThat(dual.boundProved()).isTrue();
    assertThat(Moments.atoms(dual)).hasSizeLessThanOrEqualTo(n);
  }

  private static Expr wave(Random random, IndexSet set, int frequency) {
    Expr angle = Expr.constant(6 * random.nextDouble());
    for (int i = 0; i < set.names().size(); i++) {
      angle = angle.plus(Expr.index(i).times(frequency * (0.5 + random.nextDouble())));
    }
    return angle.cos();
  }
}
