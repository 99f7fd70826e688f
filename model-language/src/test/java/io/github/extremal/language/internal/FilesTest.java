package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.finite.MpsReader;
import io.github.extremal.io.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole files, as people save and mistype them. */
class FilesTest {
  static Stream<String> expectations() throws IOException {
    return Files.readAllLines(Models.resource("expected.tsv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("expectations")
  void givesTheExpectedOutcome(String line) {
    String[] fields = line.split("\t", -1);
    Path file = Models.resource(fields[0]);
    if (fields[1].equals("optimal")) {
      assertThat(Models.optimum(Models.read(file).problem()))
          .isCloseTo(Double.parseDouble(fields[2]), within(1e-8));
    } else {
      InputException error = catchThrowableOfType(InputException.class, () -> Models.read(file));
      assertThat(error.place()).isPresent();
      assertThat(error.reason()).contains(fields[2]);
    }
  }

  /** Needs {@code -Dextremal.glpk=FOLDER}, the examples that come with GLPK. */
  @ParameterizedTest
  @EnabledIfSystemProperty(named = "extremal.glpk", matches = ".+")
  @CsvSource({"transp.mod, 153.675", "diet.mod, 0.1381709355", "plan.mps, 296.2166065"})
  void solvesGlpksExamples(String name, double optimum) {
    Path file = Path.of(System.getProperty("extremal.glpk"), name);
    Problem<?> problem =
        name.endsWith(".mod")
            ? Models.read(file).problem()
            : new MpsReader().read(Source.read(file, name));
    assertThat(Models.optimum(problem)).isCloseTo(optimum, within(1e-9 * optimum));
  }
}
