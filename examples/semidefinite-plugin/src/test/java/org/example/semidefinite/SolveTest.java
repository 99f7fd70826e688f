package org.example.semidefinite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Outcome;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.inspect.Inspection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Optima that are known in closed form. */
class SolveTest {
  private static final Solver SOLVER = Solver.create();

  private static void expect(Problem<?> problem, double optimum) {
    Result result = SOLVER.solve(problem);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(2e-8));
    assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-13);
    Inspection inspection = Inspection.of(problem, result.point().orElseThrow().toDoubleArray());
    assertThat(inspection.feasible()).isTrue();
    assertThat(inspection.optimal()).contains(true);
  }

  @Test
  void theModels() {
    expect(Programs.model("pentagon"), Math.sqrt(5));
    expect(Programs.model("eigenvalue"), 2 + 2 * Math.cos(Math.PI / 7));
    expect(Programs.model("lens"), -0.8);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7, 9, 11})
  void oddCycles(int n) {
    double cos = Math.cos(Math.PI / n);
    expect(Programs.lovasz(n, Programs.circulant(n, 1)), n * cos / (1 + cos));
    expect(Programs.maxCut(n, Programs.circulant(n, 1)), n * (1 + cos) / 2);
  }

  @Test
  void petersensGraph() {
    expect(Programs.lovasz(10, Programs.petersen()), 4);
    expect(Programs.maxCut(10, Programs.petersen()), 12.5);
  }

  @Test
  void paleysGraph() {
    expect(Programs.lovasz(13, Programs.circulant(13, 1, 3, 4)), Math.sqrt(13));
  }

  /** The Lovasz number lies between an independent set's size and a cover's by cliques. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void graphsWithoutSymmetry(long seed) {
    expect(Programs.lovasz(12, Programs.coveredByTriangles(4, seed)), 4);
  }

  @ParameterizedTest
  @CsvSource({
    "a disc, 2/1/2/3 4/0 1 1 1 -1/0 1 2 2 -1/1 1 1 1 1/1 1 2 2 -1/2 1 1 2 1, -5",
    "a scaled disc, 2/1/2/3e6 4e-6/0 1 1 1 -1/0 1 2 2 -1/1 1 1 1 1e6/1 1 2 2 -1e6/2 1 1 2 1e-6, -5",
    "a linear program, 2/1/-3/1 2/0 1 3 3 1/1 1 1 1 1/2 1 2 2 1/1 1 3 3 1/2 1 3 3 1, 1",
    "the apex, 3/1/2/1 1 0/1 1 1 1 1/2 1 2 2 1/3 1 1 2 1, 0",
    "a line, 2/1/2/1 1/0 1 1 1 1/0 1 2 2 2/1 1 1 1 1/1 1 2 2 1/2 1 1 1 1/2 1 2 2 1, 2",
    "an equation as two rows, 3/2/2 -2/1 1 2/1 1 1 1 1/2 1 2 2 1/3 1 1 2 1/0 2 1 1 1/0 2 2 2 -1"
        + "/1 2 1 1 1/1 2 2 2 -1/2 2 1 1 1/2 2 2 2 -1, 0"
  })
  void smallPrograms(String name, String text, double optimum) {
    expect(Programs.parse(text), optimum);
  }

  @ParameterizedTest
  @CsvSource({
    "1/1/2/1/0 1 1 1 1/1 1 1 1 1/1 1 2 2 -1, INFEASIBLE",
    "1/1/2/1/0 1 1 2 1/1 1 1 1 1/1 1 2 2 -1, INFEASIBLE",
    // Infeasible, but as nearly feasible as one likes, so no measure shows it.
    "1/1/2/1/0 1 1 2 -1/1 1 1 1 1, STALLED",
    // Unbounded along a parabola, which holds no ray that lowers the cost.
    "2/1/2/0 1/0 1 2 2 -1/1 1 1 1 1/2 1 1 2 1, STALLED"
  })
  void programsWithoutAnOptimum(String text, Status status) {
    assertThat(SOLVER.solve(Programs.parse(text)).status()).isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/1/2/-1/1 1 1 1 1/1 1 2 2 1",
        "1/1/2/-1/0 1 1 2 -1/0 1 2 2 -1/1 1 1 1 1",
        "1/1/2/-1/0 1 1 1 -1/0 1 2 2 -1/1 1 1 1 1/1 1 1 2 3/1 1 2 2 9"
      })
  void raysInsideTheConeAndOnItsBoundary(String text) {
    assertThat(SOLVER.solve(Programs.parse(text)).outcome())
        .isInstanceOfSatisfying(
            Outcome.Unbounded.class, unbounded -> assertThat(unbounded.ray()).containsExactly(1.0));
  }

  @Test
  void aDirectionThatLeavesTheConeByARoundingErrorIsNoRay() {
    String text = "1/1/2/-1/0 1 1 1 -1/0 1 2 2 -1/1 1 1 1 1/1 1 1 2 1/1 1 2 2 0.9999999999999999";
    assertThat(SOLVER.solve(Programs.parse(text)).status()).isNotEqualTo(Status.UNBOUNDED);
  }
}
