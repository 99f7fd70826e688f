package org.example.bangbang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.extremal.Description;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.io.Source;
import io.github.extremal.laws.Laws;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Optima that are known in closed form, the laws, and faulty files. */
class ControlTest {
  private static final Solver SOLVER = Solver.create();

  private static ControlProblem model(String name) {
    return new ControlReader().read(Source.read(Path.of("models", name + ".ctl")));
  }

  /** A table whose lines end in semicolons. */
  private static ControlProblem table(String text) {
    return new ControlReader().read(Source.of("table.ctl", text.replace(';', '\n')));
  }

  private static Description.Pieces control(Result result) {
    return Objects.requireNonNull(result.description().orElseThrow().functions().get("u"));
  }

  @Test
  void thePulseIsFoundExactly() {
    Result result = SOLVER.solve(model("valley"));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(0.3125, within(1e-12));
    Description.Pieces u = control(result);
    assertThat(u.start()).containsExactly(0.0, 1.0, 0.0);
    assertThat(u.breaks().toDoubleArray())
        .containsExactly(new double[] {0, 0.75, 1.75, 3}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "0 -1; 2 1; =, -0.5", // No row: on while the cost is negative.
    "0 0 1; 2 2 1; = 1, 0.5", // As early as can be.
    "0 1 1; 2 1 1; = 0.5, 0.5", // Every feasible control is optimal.
    "0 0 1; 2 2 1; = 2, 2", // Only one is feasible.
    "0 0 1; 2 2 1; = 0, 0",
    "0 0 1 2; 2 2 1 2; = 1 2, 0.5" // A row is said twice.
  })
  void meetsTheOptimum(String text, double optimum) {
    Result result = SOLVER.solve(table(text));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(1e-9));
    assertThat(result.extreme()).contains(true);
  }

  /**
   * The rows are given what a bang-bang control makes of them, so Pontryagin says it is optimal.
   */
  @Test
  void findsPlantedOptima() {
    Random random = new Random(1);
    Values breaks = Values.of(0, 1, 2, 3, 4, 5, 6);
    for (int trial = 0; trial < 30; trial++) {
      int m = 1 + trial % 4;
      List<Description.Pieces> data =
          Stream.generate(() -> Values.of(random.doubles(6, -1, 1).toArray()))
              .map(
                  start ->
                      new Description.Pieces(
                          breaks, start, Values.of(random.doubles(6, -1, 1).toArray())))
              .limit(m + 1L)
              .toList();
      ControlProblem free = new ControlProblem(data, Values.of(new double[m]));
      Control best =
          new SwitchingFunction(free, Values.of(random.doubles(m, -1, 1).toArray())).bangBang();
      double[] b = new double[m];
      Arrays.setAll(b, i -> free.integral(t -> free.value(i + 1, t), best));
      Result result = SOLVER.solve(new ControlProblem(data, Values.of(b)));
      assertThat(result.status())
          .as("trial %d: %s", trial, result.notes())
          .isEqualTo(Status.OPTIMAL);
      assertThat(result.objective().orElseThrow()).isCloseTo(free.objectiveAt(best), within(1e-8));
    }
  }

  @Test
  void aPulseCannotLieSoLate() {
    assertThat(SOLVER.solve(table("0 1 1 0; 3 1 1 3; = 1 2.6")).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aStartIsPurifiedAndALimitKeepsThePoint() {
    ControlProblem problem = table("0 0 1; 2 2 1; = 1");
    Control half = Control.of(new TreeSet<>(List.of(0.0, 2.0)), t -> 0.5, 1);
    Options options = Options.defaults().withStart(problem.describe(half)).withMaxIterations(0);
    Result result = SOLVER.solve(problem, options);
    assertThat(result.status()).isEqualTo(Status.LIMIT);
    assertThat(control(result).breaks()).containsExactly(0.0, 0.5, 1.5, 2.0);
    assertThatThrownBy(() -> SOLVER.solve(table("0 0 1; 2 2 1; = 2"), options))
        .hasMessageContaining("not feasible");
  }

  @TestFactory
  Stream<DynamicTest> laws() {
    return Laws.tests(
        SOLVER, model("pump"), 1, (n, law) -> dynamicTest(n, law::run), Assumptions::abort);
  }

  @ParameterizedTest
  @CsvSource({
    "0 1 1; 1 1; = 1, 2:1: expected 3 numbers",
    "0 1 1; 0 1 1; = 1, 2:1: the times must rise",
    "0 1 x; 1 1 1; = 1, 1:1: expected only numbers",
    "0 1 1; 1 1 1, a line with =",
    "0 1 1; 1 1 1; = 1; 2 1 1, 4:1: nothing may follow"
  })
  void aFaultHasItsPlace(String text, String message) {
    assertThatThrownBy(() -> table(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
