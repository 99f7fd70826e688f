package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.language.Printout;
import io.github.extremal.sip.SipProblem;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Short ways to read a model from a string. */
final class Models {
  private Models() {}

  static ModFile read(String text, String... data) {
    List<Source> files = Arrays.stream(data).map(each -> Source.of("d.dat", each)).toList();
    return ModFile.read(Source.of("m.mod", text), files, Map.of());
  }

  static FiniteLp finite(String text, String... data) {
    return (FiniteLp) read(text, data).problem();
  }

  static SipProblem semiInfinite(String text) {
    return (SipProblem) read(text).problem();
  }

  /** The value of an expression, after the given declarations and with the given data. */
  static double value(String declarations, String expression, String... data) {
    return finite(declarations + " var unknown; minimize goal: " + expression + ";", data)
        .constant();
  }

  static InputException error(String text, String... data) {
    InputException error = catchThrowableOfType(InputException.class, () -> read(text, data));
    assertThat(error).as("the error in: %s", text).isNotNull();
    assertThat(error.place()).as("the place of: %s", error.getMessage()).isPresent();
    return error;
  }

  static Path resource(String name) {
    try {
      return Path.of(Objects.requireNonNull(Models.class.getResource(name)).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static ModFile read(Path file) {
    return ModFile.read(Source.read(file, file.getFileName().toString()), List.of(), Map.of());
  }

  /** What the commands of a model print, once it is solved. */
  static Printout run(String text) {
    ModFile model = read(text);
    return model.run(Solver.create().solve(model.problem()));
  }

  static double optimum(String text) {
    return optimum(read(text).problem());
  }

  static double optimum(Problem<?> problem) {
    Result result = Solver.create().solve(problem);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    return result.objective().orElseThrow();
  }
}
