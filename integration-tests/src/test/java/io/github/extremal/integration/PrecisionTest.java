package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Digits;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.interval.Interval;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.LinearExpr;
import io.github.extremal.sip.SipBuilder;
import io.github.extremal.sip.SipProblem;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that doubles cannot solve, and answers in more digits than they have. */
class PrecisionTest {
  private static final Solver SOLVER = Solver.create();
  private static final Path FOLDER = Path.of("..", "examples", "precision");

  private static Result solve(Source source, Map<String, String> parameters, int digits) {
    return digits == 0
        ? SOLVER.solve(ModFile.read(source, List.of(), parameters).problem())
        : SOLVER.solve(
            ModFile.readExactly(source, List.of(), parameters).problem(),
            Options.defaults().withDigits(digits));
  }

  private static Result solve(String text, int digits) {
    return solve(Source.of("model", text), Map.of(), digits);
  }

  private static Source file(String model) {
    return Source.read(FOLDER.resolve(model + ".mod"), model);
  }

  private static void assertEncloses(Result result, String optimum, double width) {
    assertThat(result.status()).as("%s", result.notes()).isEqualTo(Status.OPTIMAL);
    assertThat(result.feasibility().proved()).isTrue();
    assertThat(result.boundProved()).isTrue();
    BigDecimal objective = result.digits().orElseThrow().objective();
    BigDecimal bound = result.digits().orElseThrow().bound().orElseThrow();
    BigDecimal expected = new BigDecimal(optimum);
    assertThat(expected)
        .isBetween(
            objective.min(bound).subtract(expected.ulp()),
            objective.max(bound).add(expected.ulp()));
    assertThat(objective.subtract(bound).abs().doubleValue()).isLessThanOrEqualTo(width);
  }

  static Stream<String> rows() throws IOException {
    return Files.readAllLines(FOLDER.resolve("expected.tsv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("rows")
  void solvesWhatDoublesCannot(String row) {
    String[] cells = row.split("\t", -1);
    Map<String, String> parameters = new HashMap<>();
    int digits = 0;
    String[] words = cells[1].split("[ =]", -1);
    for (int i = 0; i < words.length; i++) {
      digits = words[i].equals("--digits") ? Integer.parseInt(words[i + 1]) : digits;
      if (words[i].equals("--param")) {
        parameters.put(words[i + 1], words[i + 2]);
      }
    }
    Result result = solve(file(cells[0]), parameters, digits);
    assertThat(result.status()).isEqualTo(Status.valueOf(cells[2].toUpperCase(Locale.ROOT)));
    if (result.status() == Status.OPTIMAL) {
      double optimum = Double.parseDouble(cells[3]);
      double allowed = cells[4].isEmpty() ? 2e-9 * optimum : Double.parseDouble(cells[4]);
      assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(allowed));
      assertThat(result.boundProved()).isTrue();
      assertThat(result.feasibility().proved()).isTrue();
      assertThat(result.feasibility().leastSlack().orElseThrow()).isNotNegative();
    }
  }

  @Test
  void anAnswerInDoublesLosesLittleAndSaysHowManyDigitsWouldDo() {
    double optimum = 1.4802976406683e-17;
    Result result = solve(file("expm1"), Map.of(), 0);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isBetween(optimum, 1.01 * optimum);
    assertThat(result.bound().orElseThrow()).isCloseTo(optimum, within(1e-12 * optimum));
    Matcher advice = Pattern.compile("in (\\d+) digits").matcher(String.join(" ", result.notes()));
    assertThat(advice.find()).isTrue();
    Result finer = solve(file("expm1"), Map.of(), Integer.parseInt(advice.group(1)));
    assertThat(finer.gap().orElseThrow()).isLessThan(1e-9 * optimum);
  }

  /** The optimum is Sollya's, from remez and supnorm. */
  @Test
  void agreesWithSollyaToTwentyDigits() {
    assertEncloses(solve(file("exp11"), Map.of(), 42), "3.05458783212979648479E-18", 1e-38);
  }

  /** The atoms are close, so that the radii of the bound's elimination call for longer rows. */
  @Test
  void theKissingNumberInDimension24IsEnclosedTightly() {
    assertEncloses(solve(file("kissing"), Map.of(), 30), "196560.00000000000000000000000", 1e-20);
  }

  /** It needs the leading terms of the rows beside the shared zero. */
  @Test
  void theBoundOfAProblemWithoutInteriorIsProvedInDigits() {
    Source model = Source.read(FOLDER.resolveSibling("no-interior.mod"), "no-interior");
    Result result = solve(model, Map.of(), 25);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.boundProved()).isTrue();
  }

  /** The optimum is Radau's rule. With anchors in the place of the tilt, its bound is unproved. */
  @Test
  void theTiltLetsTheBoundBeProved() {
    String model =
        "var c{0..4} >= -1e9, <= 1e9; minimize o: sum{k in 0..4} c[k]/(k + 1);"
            + " s.t. a{s in interval[0, 1]}: sum{k in 0..4} c[k]*s^k >= exp(s);";
    assertEncloses(solve(model, 25), "1.71830527109805", 1e-22);
  }

  /** Each optimum is known in closed form, and differs from that of the rounded numbers. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x >= s + 1/3                  | s in interval[0, 0.1]                | 0.43333333333333333333333333333333333333333333333
          x >= s                        | s in interval[0, pi]                 | 3.14159265358979323846264338327950288419716939937
          x >= s*(2/3 - s)              | s in interval[0, 1]                  | 0.11111111111111111111111111111111111111111111111
          x >= 1 - abs(s - 1/3)         | s in interval[0, 1]                  | 1.00000000000000000000000000000000000000000000000
          x >= sqrt(s) - s^(3/2)        | s in interval[0, 1]                  | 0.38490017945975050967276585366797163709840116751
          x >= (1 - cos(s))/s^2         | s in interval[-1, 1]                 | 0.50000000000000000000000000000000000000000000000
          x >= -s*log(s)                | s in interval[0, 1]                  | 0.36787944117144232159552377016146086744581113103
          x >= s*exp(-s)                | s in interval[0, Infinity]           | 0.36787944117144232159552377016146086744581113103
          x >= s/(3 + 3*s)              | s in interval[0, Infinity]           | 0.33333333333333333333333333333333333333333333333
          x*s >= sin(s/3)               | s in interval[0, 1]                  | 0.33333333333333333333333333333333333333333333333
          x >= if s <= 0.1 then s else 0 | s in interval[0, 1]                 | 0.10000000000000000000000000000000000000000000000
          x >= derivative(erf(s), s)    | s in interval[-1, 2]                 | 1.12837916709551257389615890312154517168810125866
          x >= s*integral{t in interval[0, 1]} 4/(1 + t^2) | s in interval[0, 1] | 3.14159265358979323846264338327950288419716939937
          x >= -sqrt(u) - (v - 0.3)^2 + 1/3 | u in interval[0, 1], v in interval[0, 1] | 0.33333333333333333333333333333333333333333333333
          x >= u*v | u in interval[0, 1], v in interval[0, 1]: u + 3*v <= 1    | 0.08333333333333333333333333333333333333333333333
          x >= sin(3*u)*(u - v)*1e9 | u in interval[0, 1], v in interval[0, 1]: v <= u and u - v <= 1e-9 | 1.00000000000000000000000000000000000000000000000
          x >= s*integral{u in interval[0, 1], v in interval[0, 1]: u + v <= 1} exp(u + 2*v) | s in interval[0, 1] | 1.47624622100627987825492625893484140883291069158
          x >= s*integral{u in interval[0, 1], v in interval[0, 1], w in interval[0, 1]: u + v + w <= 2} (u*v*w) | s in interval[0, 1] | 0.0597222222222222222222222222222222222222222222222
          x >= v - abs(u - v/3) - v^2 | u in interval[0, 1], v in interval[0, 1] | 0.25000000000000000000000000000000000000000000000
          """)
  void carriesEveryKindOfConstraintInAllItsDigits(String constraint, String set, String optimum) {
    String model = "var x; minimize least: x; s.t. c{" + set + "}: " + constraint + ";";
    assertEncloses(solve(model, 40), optimum, 1e-37);
  }

  @Test
  void carriesTheObjectiveRowsAndBoundsInAllTheirDigits() {
    Result result =
        solve(
            """
            var x <= 1/7; var y; var z;
            maximize most: x + y/3 + z + 0.1;
            s.t. fixed: 3*z = 1;
            s.t. below{s in interval[0, 1]}: y <= 1 + (s - 0.3)^2;
            """,
            40);
    // 1/7 + 1/3 + 1/3 + 1/10 = 191/210.
    assertEncloses(result, "0.9095238095238095238095238095238095238095238", 1e-37);
    assertThat(result.objective().orElseThrow()).isLessThan(result.bound().orElseThrow());
  }

  /** The best line above -s^3 at 1/3 is its tangent, so the slope has a closed form. */
  @Test
  void theVariablesAtATangentContactHaveTheirDigitsToo() {
    Expr third = Expr.constant(BigDecimal.ONE).dividedBy(3);
    SipBuilder builder = SipProblem.builder();
    LinearExpr height = builder.addVariable("height");
    LinearExpr slope = builder.addVariable("slope");
    SipProblem problem =
        builder
            .minimize(height.plus(slope.times(third)))
            .atLeast(
                "above",
                Interval.of(0, 1),
                height.plus(slope.times(Expr.S)),
                Expr.S.pow(3).negate())
            .build();
    Digits digits = SOLVER.solve(problem, Options.defaults().withDigits(60)).digits().orElseThrow();
    BigDecimal expected = BigDecimal.ONE.divide(BigDecimal.valueOf(-3), new MathContext(80));
    assertThat(digits.variables().get(1)).isCloseTo(expected, within(new BigDecimal("1e-57")));
    assertThat(digits.variables()).allMatch(value -> value.precision() <= 60);
  }

  /**
   * The sum u + v has mean 200 and variance 800, so Scarf's bound is (sqrt(800 + 100) - 10) / 2.
   */
  @Test
  void aWideMomentProblemOnAPolytopeWithLinesOfContactsIsProved() {
    String square =
        """
        set S := interval[0, 1e12];
        var y{i in 0..2, j in 0..2-i};
        minimize b: y[0,0] + 100*(y[1,0] + y[0,1]) + 10400*(y[2,0] + y[0,2]) + 10000*y[1,1];
        s.t. a{u in S, v in S}: sum{i in 0..2, j in 0..2-i} y[i,j]*u^i*v^j >= 0;
        s.t. c{u in S, v in S}: sum{i in 0..2, j in 0..2-i} y[i,j]*u^i*v^j >= u + v - 210;
        """;
    Result result = solve(square, 0);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.boundProved()).isTrue();
    assertThat(result.objective().orElseThrow()).isCloseTo(10, within(1e-8));
  }

  @Test
  void aSlackThatCancelsIsProvedAllTheSame() {
    Result result =
        solve("var x; minimize o: x; s.t. c{s in interval[0.001, 1]}: x >= (1 - cos(s))/s^2;", 0);
    assertThat(result.feasibility().proved()).isTrue();
    assertThat(result.objective().orElseThrow()).isCloseTo(0.5 - 1e-6 / 24, within(1e-14));
  }

  /**
   * In doubles, the equality misses the contact by the rounding of exp(0.5). That is no conflict.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 30})
  void aPinnedContactStaysOptimal(int digits) {
    Result result =
        solve(Source.read(FOLDER.resolveSibling("pinned.mod"), "pinned"), Map.of(), digits);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(1.71886115187659, within(1e-13));
  }

  /** The constant term must be 0, so that every feasible slack vanishes at 0. */
  @ParameterizedTest
  @ValueSource(ints = {0, 30})
  void aZeroThatTheConstraintsForceCostsNoDigits(int digits) {
    String model =
        "var c{0..9}; var e; minimize worst: e; s.t. fit{x in interval[0, pi/4]}:"
            + " abs(sum{k in 0..9} c[k]*x^k - sin(x)) <= e*sin(x);";
    Result result = solve(model, digits);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.value("c[0]")).isZero();
    assertThat(result.boundProved()).isTrue();
    assertThat(result.gap().orElseThrow()).isLessThan(1e-3 * result.objective().orElseThrow());
    assertThat(result.feasibility().leastSlack().orElseThrow()).isNotNegative();
  }

  /**
   * Doubles see no room at 0, and a slack of -1e-17 would pass for an error below the least one.
   */
  @Test
  void aPointThatIsOutsideByRoundingDoesNotUndercutATinyOptimum() {
    String model =
        "var c{1..6}; var e; minimize worst: e; s.t. fit{x in interval[0, pi/4]}:"
            + " abs(x + sum{k in 1..6} c[k]*x^(2*k + 1) - sin(x)) <= e*sin(x);";
    Result result = solve(model, 0);
    assertThat(result.objective().orElseThrow()).isBetween(3.62e-18, 4e-18);
    assertThat(result.boundProved()).isTrue();
  }

  /** The least error is 1.4803e-17. */
  @ParameterizedTest
  @CsvSource({"1.47e-17, INFEASIBLE", "1.49e-17, OPTIMAL"})
  void tellsFeasibleFromInfeasibleBelowTheRoundingOfTheTerms(String limit, Status status) {
    String model =
        "var c{0..4}; s.t. fit{x in interval[-1/512, 1/512]}:"
            + " abs(sum{k in 0..4} c[k]*x^k - expm1(x)) <= "
            + limit
            + ";";
    assertThat(solve(model, 0).status()).isEqualTo(status);
  }

  /** Doubles pass each within their tolerances. The truth follows from eliminating x. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minimize o: x; s.t. a{s in S}: x >= s; b: x <= 1 - 1e-12;                             | INFEASIBLE
          minimize o: y; s.t. a{s in S}: x - y >= s - 1; b{s in S}: (1 + 1e-14)*y - x >= s;     | OPTIMAL STALLED
          minimize o: x - (1 + 1e-12)*y; s.t. a{s in S}: x - y >= s; b: y >= 0;                 | UNBOUNDED STALLED
          minimize o: 3*x - (1 + 1e-15)*y; s.t. a{s in S}: 3*x - y >= s; b: y >= 0;             | UNBOUNDED STALLED
          maximize o: x; s.t. a{s in S}: y - x >= -s; b: (1 + 1e-15)*y - x <= 1;                | OPTIMAL STALLED
          maximize o: x; s.t. a{s in S}: y - x >= -s; b: (1 + 3e-16)*y - x = 1;                 | OPTIMAL STALLED
          maximize o: x; s.t. a{s in S}: x >= s; b: y = 0.1*x; c: 10*y - x <= 1;                | UNBOUNDED
          maximize o: x; s.t. a{s in S}: x >= s; b: 0.7*y = exp(1)*x;                           | UNBOUNDED
          """)
  void overrulesWhatOnlyRoundingLetsPass(String body, String honest) {
    Result result = solve("set S := interval[0, 1]; var x; var y; " + body, 0);
    assertThat(result.status().name()).isIn(List.of(honest.split(" ", -1)));
  }

  @Test
  void aConstraintWhoseFunctionsAllVanishStillGetsItsDigitsInDoubles() {
    assertThat(solve(file("differentiator"), Map.of(), 0).objective().orElseThrow())
        .isBetween(4e-20, 1e-19);
  }

  @Test
  void provesTheBoundOfNearlyEveryExample() throws IOException {
    List<CorpusTest.Expected> optimal =
        CorpusTest.models()
            .filter(model -> model.status() == Status.OPTIMAL)
            .filter(model -> !model.model().equals("lowpass301"))
            .toList();
    int proved = 0;
    for (CorpusTest.Expected model : optimal) {
      if (CorpusTest.read(model.model()) instanceof SipProblem problem) {
        Result result = SOLVER.solve(problem);
        if (result.boundProved()) {
          proved++;
          double excess =
              problem.sense().sign() * (result.bound().orElseThrow() - model.objective());
          assertThat(excess).as(model.model()).isLessThan(1e-11);
        }
      }
    }
    assertThat(proved).isGreaterThanOrEqualTo(31);
  }

  /** Their bounds are hard to prove, or they have no interior. */
  @ParameterizedTest
  @ValueSource(strings = {"quartic-contact", "triangle", "pinned", "no-interior", "infeasible"})
  void whatDoublesSettleIsNotSolvedAgain(String model) {
    Problem<?> problem = CorpusTest.read(model);
    assertThat(SOLVER.solve(problem).rounds())
        .isEqualTo(SOLVER.solve(problem, Options.defaults().withProof(false)).rounds());
  }

  @Test
  void aLambdaSaysThatItHasNoDigits() {
    SipProblem problem =
        SipProblem.builder()
            .variable("x")
            .minimize(1)
            .atLeast("above", Interval.of(0, 1), j -> Expr.constant(1), Expr.of(Math::sin))
            .build();
    assertThatThrownBy(() -> SOLVER.solve(problem, Options.defaults().withDigits(30)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("30 digits")
        .hasMessageContaining("lambda");
    assertThat(SOLVER.solve(problem).boundProved()).isFalse();
  }
}
