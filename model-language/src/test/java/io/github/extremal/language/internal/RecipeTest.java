package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.language.ModFile;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's recipes, against closed forms and against cutting planes on HiGHS. */
class RecipeTest {
  @ParameterizedTest
  @CsvSource({
    "filter, 0.0159953407, 1e-9", // HiGHS
    "monotone, 0.0294096036, 1e-9", // HiGHS
    "minimax, 4.5205512e-5, 1e-12", // Remez's exchange
    "area, 8.75202318694124e-5, 1e-12", // the Gauss-Lobatto rule
    "tail, 0.111111111111111, 1e-9" // Cantelli's inequality
  })
  void isSolvedAndProved(String name, double optimum, double tolerance) {
    ModFile model = ModFile.read(Path.of("..", "examples", "recipes", name + ".mod"));
    Result result = Solver.create().solve(model.problem());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.feasibility().proved()).isTrue();
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(tolerance));
    assertThat(model.run(result).warnings()).isEmpty();
  }
}
