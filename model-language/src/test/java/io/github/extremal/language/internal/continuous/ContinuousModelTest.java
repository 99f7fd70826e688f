package io.github.extremal.language.internal.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Description;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.laws.Law;
import io.github.extremal.laws.LawResult;
import io.github.extremal.laws.Laws;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Models whose unknowns are functions of time: the examples, other ways to write them, and
 * refusals.
 */
class ContinuousModelTest {
  private static final Path FOLDER = Path.of("..", "examples", "control");
  private static final String HEAD =
      "set T := interval[0, 4]; var u{T} >= 0, <= 4; var x{T} >= 0;\n";
  private static final String BALANCE =
      "s.t. b{t in T}: x[t] = 1 - t + integral{s in interval[0, t]} u[s];\n";

  /** All but the largest, which is for the benchmark. */
  static Stream<String> rows() throws IOException {
    return Files.readAllLines(FOLDER.resolve("expected.tsv")).stream()
        .skip(1)
        .filter(row -> !row.contains("network200"));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void anExampleHasItsOptimumAndItsNumberOfPieces(String row) {
    String[] cells = row.split("\t", -1);
    String[] option = cells[1].split("[ =]", -1);
    List<Source> data =
        option[0].equals("--data") ? List.of(Source.read(FOLDER.resolve(option[1]))) : List.of();
    Map<String, String> parameters =
        option[0].equals("--param") ? Map.of(option[1], option[2]) : Map.of();
    Result result =
        Solver.create()
            .solve(
                ModFile.read(Source.read(FOLDER.resolve(cells[0] + ".mod")), data, parameters)
                    .problem());

    assertThat(result.status().name()).isEqualToIgnoringCase(cells[2]);
    if (!cells[3].isEmpty()) {
      double optimum = Double.parseDouble(cells[3]);
      assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(1e-11 * optimum));
      assertThat(result.extreme()).contains(true);
    }
    if (!cells[4].isEmpty()) {
      Collection<Description.Pieces> functions =
          result.description().orElseThrow().functions().values();
      assertThat(functions.stream().flatMap(function -> function.breaks().stream()).distinct())
          .hasSize(Integer.parseInt(cells[4]) + 1);
    }
  }

  /** Two of its points share a breakpoint but for rounding, so their combination has a sliver. */
  @Test
  void theLawsHoldOnANetwork() {
    List<Source> data = List.of(Source.read(FOLDER.resolve("network12.dat")));
    Problem<?> problem =
        ModFile.read(Source.read(FOLDER.resolve("network.mod")), data, Map.of()).problem();
    assertThat(Laws.check(Solver.create(), problem, 1))
        .noneMatch(law -> law.verdict() == LawResult.Verdict.FAILS);
  }

  @Test
  void aDegenerateLineIsSolvedByBothRulesAlike() {
    List<Source> data = List.of(Source.read(FOLDER.resolve("line20-ties.dat")));
    Problem<?> problem =
        ModFile.read(Source.read(FOLDER.resolve("network.mod")), data, Map.of()).problem();
    Result auto = Solver.create().solve(problem);
    Result textbook = Solver.create().solve(problem, Options.defaults().withRule(Rule.TEXTBOOK));
    assertThat(List.of(auto.status(), textbook.status())).containsOnly(Status.OPTIMAL);
    assertThat(auto.objective().orElseThrow())
        .isCloseTo(textbook.objective().orElseThrow(), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"two-queues", "battery", "factory", "evacuation", "reservoirs"})
  void theLawsHold(String name) {
    Problem<?> problem = ModFile.read(FOLDER.resolve(name + ".mod")).problem();
    assertThat(Laws.check(Solver.create(), problem, 1))
        .noneMatch(result -> result.verdict() == LawResult.Verdict.FAILS)
        .filteredOn(result -> result.verdict() == LawResult.Verdict.HOLDS)
        .extracting(LawResult::law)
        .contains(Law.LEMMA_1, Law.LEMMA_2, Law.THEOREM_5);
  }

  /** A stock of 1 meets a demand of 1 a week, and of 6 in the fourth. Two are made ahead. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "s.t. b{t in T}: x[t] = 1 - t - 5*max(0, t - 3) + integral{s in interval[0, t]} u[s];",
        "s.t. b{t in T}: 2*x[t] + 7*t = 17 - 5*abs(t - 3) + 2*integral{s in interval[0, t]} u[s];",
        "s.t. b{t in T}: x[t] = 1 + integral{s in interval[0, t]} (u[s] - (if s < 3 then 1 else 6));",
        "s.t. b{t in T}: x[t] = (if t <= 3 then 1 - t else 16 - 6*t) + integral{s in interval[0, t]} u[s];",
        "s.t. a: x[0] = 1; s.t. b{w in 1..4, t in interval[w-1, w]}: x[t] = x[w-1] + integral{s in interval[w-1, t]} (u[s] - (if w < 4 then 1 else 6));",
        "s.t. b{t in T}: x[t] = 1 - t - 5*max(0, t - 3) + integral{s in interval[0, 0.1*3*t/0.3]} u[s];",
        "s.t. b{t in T}: x[t] = 1 + integral{s in interval[0, t]} (if s < 3 then u[s] - 1 else u[s] - 6);",
        "var y{T}; s.t. a{t in T}: x[t] = y[t] - t - 5*max(0, t - 3); s.t. b{t in T}: y[t] = 1 + integral{s in interval[0, t]} u[s];",
        "s.t. b{t in T}: x[t] = 1 - t - 5*max(0, t - 3) + integral{s in interval[0, t]} u[s]; s.t. c{t in T}: u[t] <= (if t < 4 then 4 else 0);"
      })
  void oneProblemMayBeWrittenInManyWays(String constraints) {
    Result result =
        Solver.create().solve(read(HEAD + "minimize z: integral{t in T} x[t];\n" + constraints));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(0.5 + 2 * (2 / 3.0 + 1) / 2, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s.t. c{t in T}: x[t] >= sin(t);                                      | Smooth data are not supported
          minimize z: integral{t in T} t^2*u[t];                               | the weight of u in the integral is not piecewise linear
          minimize z: integral{t in T} t*x[t];                                 | the cost of the state x must be piecewise constant
          s.t. c{t in T}: u[t] <= 1 + t;                                       | a limit on rates must be piecewise constant
          var v{t in T} <= t;                                                  | the upper bound of the rate v must be piecewise constant
          var y{T}; s.t. c{t in T}: y[t] = 1 + integral{s in interval[0, t]} y[s]; | A state that feeds its own growth
          s.t. c{t in T}: u[t] <= x[t];                                        | that limits a rate
          s.t. c: integral{t in T} x[t] <= 1;                                  | constraints may integrate only rates
          s.t. c{t in interval[1, 4]}: x[t - 1] >= 1;                          | delays are not supported
          s.t. c{t in interval[1, 4]}: integral{s in interval[t - 1, t]} u[s] <= 1; | moving windows are not supported
          s.t. c{t in T}: integral{s in interval[t, 4]} u[s] <= 1;             | may look only back in time
          s.t. c{t in T}: x[t] <= x[4];                                        | may look only back in time
          s.t. c{t in T}: integral{s in interval[0, t]} (t - s)*u[s] <= 1;     | depends on the constraint's own time
          s.t. c: integral{t in T} t*u[t] <= 1;                                | must be piecewise constant
          s.t. c{t in T}: t*u[t] <= 1;                                         | the coefficient of u varies with time
          s.t. c: u[2] = 1;                                                    | u is a rate
          var peak; s.t. c{t in T}: u[t] <= peak;                              | an ordinary variable beside functions of time
          var v{interval[0, 2]};                                               | must share the interval of u
          var y{T}; s.t. c{t in T}: y[t] = y[0] + x[t] - 1;                    | A first value that is to be chosen
          """)
  void whatIsOutsideTheClassIsRefusedByNameAndPlace(String statement, String cause) {
    assertThatThrownBy(() -> read(HEAD + BALANCE + statement))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.mod:3:")
        .hasMessageContaining(cause);
  }

  private static Problem<?> read(String text) {
    return ModFile.read(Source.of("m.mod", text), List.of(), Map.of()).problem();
  }
}
