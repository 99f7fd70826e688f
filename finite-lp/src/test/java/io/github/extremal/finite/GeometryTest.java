package io.github.extremal.finite;

import static io.github.extremal.finite.Examples.INFINITY;
import static io.github.extremal.finite.Examples.minimising;
import static io.github.extremal.finite.Examples.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Solver;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.laws.LawResult;
import io.github.extremal.laws.Laws;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sparse basis as a geometry of the abstract theory. */
class GeometryTest {
  private final Solver solver = Solver.create();

  @Test
  void theLawsHoldOnRandomPrograms() {
    List<LawResult> results = new ArrayList<>();
    for (int seed = 0; seed < 18; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      results.addAll(
          Laws.check(solver, new SmallLp(random, 5, 7).scaled(random, seed % 9, 1), seed));
    }
    assertThat(results).filteredOn(law -> law.verdict() == LawResult.Verdict.FAILS).isEmpty();
    assertThat(results)
        .filteredOn(law -> law.verdict() == LawResult.Verdict.HOLDS)
        .hasSizeGreaterThan(results.size() / 2);
  }

  /** At the origin no single basis shows the verdict, which depends on the cost alone. */
  @ParameterizedTest
  @CsvSource({"1, true", "0.25, false"})
  void lemma2IsDecidedAtADegenerateVertex(double cost, boolean optimal) {
    FiniteLp.Builder lp = minimising(0, -1, cost);
    row(lp, "wedge", 0, INFINITY, -2, 1);
    row(lp, "top", -INFINITY, 1, 0, 1);
    Inspection origin = Inspection.of(lp.build(), 0, 0);
    assertThat(origin.degenerate()).contains(true);
    assertThat(origin.optimal()).contains(optimal);
  }
}
