package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.interval.IntervalClass;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.sip.SipProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The models of the examples folder, against optima from theory or from independent tools. */
class CorpusTest {
  private static final Solver SOLVER = Solver.create();
  private static final Path FOLDER = Path.of("..", "examples");
  private static final Set<String> WITHOUT_INTERIOR = Set.of("no-interior", "pinned");

  record Expected(String model, Status status, double objective) {
    @Override
    public String toString() {
      return model;
    }
  }

  static Stream<Expected> models() throws IOException {
    return Files.readAllLines(FOLDER.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            cells ->
                new Expected(
                    cells[0],
                    Status.valueOf(cells[1].toUpperCase(Locale.ROOT)),
                    cells[2].isEmpty() ? Double.NaN : Double.parseDouble(cells[2])));
  }

  static Problem<?> read(String model) {
    return ModFile.read(Source.read(FOLDER.resolve(model + ".mod"), model), List.of(), Map.of())
        .problem();
  }

  @ParameterizedTest
  @MethodSource("models")
  void solvesByFeasibleStepsAndProvesTheAnswer(Expected expected) {
    check(expected, Rule.AUTO);
  }

  /** All but the largest, which takes the paper's steps several seconds. */
  static Stream<Expected> intervalModels() throws IOException {
    return models()
        .filter(expected -> !expected.model.equals("lowpass301"))
        .filter(expected -> read(expected.model).problemClass() instanceof IntervalClass);
  }

  @ParameterizedTest
  @MethodSource("intervalModels")
  void soDoesTheTextbookRuleOnIntervals(Expected expected) {
    check(expected, Rule.TEXTBOOK);
  }

  private static void check(Expected expected, Rule rule) {
    Problem<?> problem = read(expected.model);
    Result result = SOLVER.solve(problem, Options.defaults().withRule(rule).withTrace(true));
    if (expected.model.equals("not-attained")) {
      assertThat(result.status()).isEqualTo(Status.STALLED);
      assertThat(result.objective().orElseThrow()).isBetween(0.0, 1e-6);
      assertThat(result.notes()).anyMatch(note -> note.contains("grow without bound"));
    } else {
      assertThat(result.status()).isEqualTo(expected.status);
    }
    if (result.status() == Status.OPTIMAL) {
      assertThat(result.objective().orElseThrow())
          .isCloseTo(expected.objective, within(1e-9 * Math.abs(expected.objective) + 1e-11));
    }
    if (problem instanceof SipProblem sip && result.point().isPresent()) {
      assertThat(result.feasibility().proved()).isTrue();
      assertThat(result.feasibility().leastSlack().orElseThrow())
          .isGreaterThanOrEqualTo(WITHOUT_INTERIOR.contains(expected.model) ? -1e-10 : 0);
      Audit.checkSteps(sip, result);
      if (result.status() == Status.OPTIMAL && !WITHOUT_INTERIOR.contains(expected.model)) {
        Audit.checkMeasure(sip, result);
      }
    }
  }

  /** The optimal measures are Gauss-Radau and Gauss-Lobatto rules. */
  @ParameterizedTest
  @CsvSource({
    "ex1, 0 0.2123405382 0.5905331356 0.9114120405, 0.0625 0.32884432 0.3881934688 0.2204622112",
    "tan3, 0.3333333333 1, 0.75 0.25",
    "tan6, 0 0.2763932023 0.7236067977 1, 0.0833333333 0.4166666667 0.4166666667 0.0833333333",
    "tan9, 0.05710419611 0.2768430136 0.5835904324 0.8602401357 1, 0.1437135608 0.2813560151 0.311826523 0.2231039011 0.04"
  })
  void contactsAndWeightsAreAQuadratureRule(String model, String nodes, String weights) {
    List<Contact> contacts = SOLVER.solve(read(model)).contacts();
    assertThat(contacts.stream().mapToDouble(c -> c.at().get(0)).toArray())
        .containsExactly(numbers(nodes), within(1e-7));
    assertThat(contacts.stream().mapToDouble(c -> c.weight().orElseThrow()).toArray())
        .containsExactly(numbers(weights), within(1e-7));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void aMinimaxFitEndsAtADegenerateExtremePoint() {
    Result result = SOLVER.solve(read("minimax-exp5"));
    assertThat(result.contacts()).hasSize(7);
    assertThat(result.extreme()).contains(true);
    assertThat(result.degenerate()).contains(true);
  }

  @ParameterizedTest
  @CsvSource({
    "line, contains a line",
    "exact-fit, infinite set",
    "pinned, divided out",
    "no-interior, divided out"
  })
  void saysWhatIsUnusual(String model, String words) {
    assertThat(SOLVER.solve(read(model)).notes()).anyMatch(note -> note.contains(words));
  }

  @Test
  void threadsThatShareASolverGetTheSameBitsAsOneAlone() throws Exception {
    List<Problem<?>> problems =
        Stream.of("tan9", "lowpass31", "pinned", "spike", "klee-minty", "bowl", "triangle")
            .<Problem<?>>map(CorpusTest::read)
            .toList();
    List<List<Object>> alone = problems.stream().map(p -> bits(Solver.create(), p)).toList();
    Solver shared = Solver.create();
    List<Callable<List<Object>>> tasks = new ArrayList<>();
    for (int i = 0; i < 4 * problems.size(); i++) {
      Problem<?> problem = problems.get(i / 4);
      tasks.add(() -> bits(shared, problem));
    }
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      List<Future<List<Object>>> together = pool.invokeAll(tasks);
      for (int i = 0; i < together.size(); i++) {
        assertThat(together.get(i).get()).isEqualTo(alone.get(i / 4));
      }
    } finally {
      pool.shutdown();
    }
  }

  private static List<Object> bits(Solver solver, Problem<?> problem) {
    Result result = solver.solve(problem, Options.defaults().withTrace(true));
    return List.of(
        result.point(), result.bound(), result.outcome(), result.feasibility(), result.steps());
  }
}
