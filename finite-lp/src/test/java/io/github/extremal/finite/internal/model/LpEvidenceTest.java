package io.github.extremal.finite.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Tolerances;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import java.util.List;
import org.junit.jupiter.api.Test;

/** False claims about: minimise x - y with x + y >= 2, x - y >= -1 and x, y >= 0. */
class LpEvidenceTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final LpEvidence evidence;

  LpEvidenceTest() {
    SparseMatrix columns = new SparseMatrix(2, 4);
    for (double second : of(1, -1)) {
      columns.add(0, 1);
      columns.add(1, second);
      columns.endLine();
    }
    LpModel model =
        new LpModel(
            List.of("x", "y"),
            List.of("sum", "gap"),
            columns,
            of(0, 0, 2, -1),
            of(NONE, NONE, NONE, NONE),
            of(1, -1));
    evidence = new LpEvidence(model, new Units(model), Tolerances.DEFAULT);
  }

  @Test
  void aPointMustMeetEveryRow() {
    assertThat(evidence.point(of(1, 1))).isPresent();
    assertThat(evidence.point(of(1, 1 - 1e-9))).isEmpty();
    assertThat(evidence.point(of(1, Double.NaN))).isEmpty();
    assertThat(evidence.point(of(1e308, 1.5e308))).isEmpty();
  }

  @Test
  void multipliersMustAddUpToTheCostAndCloseTheGap() {
    assertThat(evidence.optimality(of(1, 2), of(0, 1), true).orElseThrow().bound()).isEqualTo(-1);
    assertThat(evidence.optimality(of(1, 2 - 1e-7), of(0, 1), false)).isEmpty();
    assertThat(evidence.optimality(of(1, 2), of(0, 1 - 1e-8), false)).isEmpty();
    assertThat(evidence.optimality(of(1, 2), of(0, Double.NaN), false)).isEmpty();
  }

  @Test
  void noMultipliersShowAFeasibleProblemInfeasible() {
    for (double[] y : List.of(of(1, 0), of(1, 1), of(-1, 0), of(0, -1), of(1e-20, 0), of(0, 0))) {
      assertThat(evidence.infeasibility(of(0, 0), y, false)).isEmpty();
    }
  }

  @Test
  void noDirectionIsARayOfABoundedProblem() {
    for (double[] ray :
        List.of(
            of(1, 1),
            of(1, 1 + 1e-9),
            of(1, 1 + 1e-13),
            of(-1, 0),
            of(0, 1e-30),
            of(1e308, 1.5e308))) {
      assertThat(evidence.ray(ray)).isEmpty();
    }
  }

  private static double[] of(double... values) {
    return values;
  }
}
