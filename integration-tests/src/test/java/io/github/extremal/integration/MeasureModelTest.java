package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Tolerances;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.laws.Law;
import io.github.extremal.laws.LawResult;
import io.github.extremal.laws.Laws;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Model files with measures: their optima, the laws, inspection, and what is refused. */
class MeasureModelTest {
  private static final Solver SOLVER = Solver.create();
  private static final Path FOLDER = Path.of("..", "examples", "measures");
  private static final String HEAD = "set S := interval[-5, 5];\nvar p{S} >= 0, measure;\n";
  private static final String MOMENTS =
      """
      s.t. total: integral{s in S} p[s] = 1;
      s.t. mean: integral{s in S} s*p[s] = 0;
      s.t. square: integral{s in S} s^2*p[s] = 1;
      """;

  static Stream<List<String>> models() throws IOException {
    return Files.readAllLines(FOLDER.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t", -1)));
  }

  private static Problem<?> read(String text) {
    return ModFile.read(Source.of("m.mod", text), List.of(), Map.of()).problem();
  }

  @ParameterizedTest
  @MethodSource("models")
  void solvesAndKeepsTheLaws(List<String> row) {
    Problem<?> problem = ModFile.read(FOLDER.resolve(row.get(0) + ".mod")).problem();
    Result result = SOLVER.solve(problem);
    assertThat(result.status().name()).isEqualToIgnoringCase(row.get(1));
    if (result.status() != Status.OPTIMAL) {
      return;
    }
    double optimum = Double.parseDouble(row.get(2));
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(1e-9 * optimum));
    assertThat(result.feasibility().proved()).isTrue();
    assertThat(result.boundProved() || row.get(0).equals("fixed-point")).isTrue();
    Inspection inspection =
        Inspection.of(SOLVER, problem, result.description().orElseThrow(), Tolerances.DEFAULT);
    assertThat(inspection.extreme()).contains(true);
    assertThat(inspection.reducedCostIsPositive()).contains(true);
    assertThat(Laws.check(SOLVER, problem, 1))
        .noneMatch(law -> law.verdict() == LawResult.Verdict.FAILS)
        .anyMatch(law -> law.law() == Law.LEMMA_2 && law.verdict() == LawResult.Verdict.HOLDS);
  }

  @ParameterizedTest
  @CsvSource({">=, OPTIMAL", ">, STALLED"})
  void aConditionIsTakenLiterally(String relation, Status status) {
    String objective = "maximize z: integral{s in S} (if s " + relation + " 2 then 1 else 0)*p[s];";
    Result result = SOLVER.solve(read(HEAD + objective + MOMENTS));
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.objective().orElseThrow()).isCloseTo(0.2, within(1e-12));
  }

  @Test
  void soIsOneOnASquare() {
    String model =
        """
        set S := interval[0, 1];
        var p{S, S} >= 0, measure;
        maximize z: integral{u in S, v in S} (if u + v %s 1.5 then 1 else 0)*p[u,v];
        s.t. total: integral{u in S, v in S} p[u,v] = 1;
        s.t. mean: integral{u in S, v in S} (u + v)*p[u,v] = 0.75;
        """;
    assertThat(SOLVER.solve(read(model.formatted(">="))).status()).isEqualTo(Status.OPTIMAL);
    Result open = SOLVER.solve(read(model.formatted(">")));
    assertThat(open.status()).isEqualTo(Status.STALLED);
    assertThat(open.bound().orElseThrow()).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void aFamilyOfMeasuresKeepsItsSubscripts() {
    Result result =
        SOLVER.solve(
            read(
                """
                var w{k in 1..2, interval[0, k]} >= 0, measure;
                var x >= 0, := 1;
                maximize z: x + sum{k in 1..2} integral{s in interval[0, k]} s*w[k,s];
                s.t. total{k in 1..2}: x + integral{s in interval[0, k]} w[k,s] = 1;
                """));
    assertThat(result.objective().orElseThrow()).isCloseTo(3, within(1e-12));
    assertThat(result.description().orElseThrow().measures()).containsOnlyKeys("w[1]", "w[2]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s.t. c: p[0.5] = 1;| 3:9| only inside an integral",
        "s.t. c: integral{s in S} p[-s] = 1;| 3:6| indices of one integral",
        "s.t. c{t in S}: integral{s in S} t*p[s] <= 1;| 3:6| only finitely many constraints",
        "var q{S}, measure;| 3:5| only bound must be >= 0",
        "var q{S} >= 0, <= 1, measure;| 3:5| only bound must be >= 0",
        "minimize z: integral{s in S} p[s]/s;| 3:10| pole",
        "s.t. c: integral{s in S} log(s)*p[s] = 1;| 3:6| log(s)"
      })
  void aFaultHasItsPlaceAndCause(String line, String place, String cause) {
    assertThatThrownBy(() -> read(HEAD + line))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.mod:" + place)
        .hasMessageContaining(cause);
  }
}
