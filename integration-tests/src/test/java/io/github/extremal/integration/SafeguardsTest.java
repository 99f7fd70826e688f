package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.cli.ModReader;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.io.Source;
import io.github.extremal.sip.SipProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small models, each of which needs one of the slack engine's safeguards. */
class SafeguardsTest {
  private static final Solver SOLVER = Solver.create();

  /** In a model, P(d) stands for a polynomial of degree d in s, and MEAN(d) for its integral. */
  private static SipProblem read(String body) {
    String text =
        "set S := interval[0, 1]; "
            + body.replaceAll("P\\((\\d+)\\)", "(sum{j in 0..$1} c[j]*s^j)")
                .replaceAll(
                    "MEAN\\((\\d+)\\)", "var c{0..$1}; minimize o: sum{j in 0..$1} c[j]/(j+1)");
    return (SipProblem) new ModReader().read(Source.of("model.mod", text));
  }

  private static Result optimum(String body, double optimum) {
    Result result = SOLVER.solve(read(body), Options.defaults().withTrace(true));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(optimum, within(2e-9 * Math.abs(optimum) + 1e-12));
    return result;
  }

  /** The columns are what the model needs, the rule, the status, and the most rounds and steps. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a face of the rays' cone    | AUTO     | UNBOUNDED | 100 | var x; var y; var z >= 0, <= 1; minimize o: -x - 0.039976505798893336*y + z; s.t. a{s in S}: x*(s-0.9)^2 + y*(s-0.9) + z >= -1;
          a gap at a cost of zero     | AUTO     | UNBOUNDED | 120 | var x; var y; var z; minimize o: -x - 0.2952813323231105*y + z; s.t. a{s in S}: x*(s-0.1288496884699638)^2 + y*(s-0.1288496884699638) + z >= -1; b: z >= 0; c: z <= 1;
          the interior point          | TEXTBOOK | UNBOUNDED | 100 | var x; var y; var z; minimize o: -x - 0.14211248723250214*y + z; s.t. a{s in S}: x*s^2 - y*s + z >= sin(s); b: y = 7*z;
          a blocked projection        | TEXTBOOK | UNBOUNDED | 60  | var x; var y; var z; minimize o: -x - 0.5939504970597077*y + z; s.t. a{s in S}: x*(s-0.4)^2 + y*(s-0.4) + z >= -1; b: z >= 0; c: z <= 1;
          scales along a chain        | AUTO     | OPTIMAL   | 20  | var x{0..3}; minimize o: x[3]/1e15; s.t. z{s in S}: x[0] >= sin(3*s); a{i in 1..3, s in S}: x[i] - 1e5*x[i-1]*(1 + s*(1-s)) >= 0;
          Newton's masses, refined    | AUTO     | OPTIMAL   | 400 | var c{0..4}; minimize o: sum{k in 0..4} c[k]*prod{j in 1..k} j; s.t. a{s in interval[0, 100]}: P(4) >= 0; b{s in interval[3, 100]}: P(4) >= 1;
          Newton's contacts, pooled   | AUTO     | OPTIMAL   | 100 | MEAN(4); s.t. a{s in S}: P(4) >= cos(3*s); b: sum{j in 0..4} c[j]*0.5593143307005581^j <= cos(3*0.5593143307005581);
          a guide for the rescaling   | AUTO     | OPTIMAL   | 250 | var c{0..2}; minimize o: c[0] + 100*c[1] + 10400*c[2]; s.t. k{s in interval[0, 1e11]}: P(2) >= max(s - 110, 0);
          ties in the ratio test      | TEXTBOOK | OPTIMAL   | 60  | MEAN(6); s.t. a{s in S}: 0 <= P(6) <= (s-0.7196864759240917)^2*(2 + exp(s)); b{s in S}: P(6) >= (s-0.7196864759240917)^4;
          the point's own contacts    | TEXTBOOK | OPTIMAL   | 60  | var c{0..9}; minimize o: sum{j in 0..9} c[j]*0.001^(j+1)/(j+1); s.t. k{s in interval[0, 0.001]}: P(9) >= (exp(s) - 1 - s)*1e6;
          a dip that was seen before  | AUTO     | OPTIMAL   | 40  | var x; minimize o: x; s.t. c{u in S, v in S: v <= u and u - v <= 0.001}: x >= sin(3*u)*(u - v);
          an equation in zeros        | AUTO     | OPTIMAL   | 20  | var x; var y; var z; minimize o: z; s.t. a: 0.1*x + 0.7*y = 0.3; b: 0.1*x - 0.3*y = 0.3; c: 1e-3*y = 0; d: x + y = 3; k{s in S}: z >= x*s + y;
          """)
  void settles(String need, Rule rule, Status status, int most, String body) {
    Result result = SOLVER.solve(read(body), Options.defaults().withRule(rule));
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.rounds() + result.iterations()).isLessThan(most);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var c{0..2}; minimize o: c[0] + c[1] + 2*c[2]; s.t. a{s in interval[0, 1000]}: P(2) >= 0; b{s in interval[3, 1000]}: P(2) >= 1;",
        "var c{0..2}; minimize o: c[0] + 100*c[1] + 10400*c[2]; s.t. k{s in interval[0, 1e7]}: P(2) >= max(s - 110, 0);",
        "var c{0..3}; var d; var e; minimize o: e; s.t. k{s in S}: abs(P(3) + d*(0.7 + 0.3*s) - max(0, s - 0.5)^2) <= e;"
      })
  void theContactsOfAnAnswerShowThatItIsOptimal(String body) {
    SipProblem problem = read(body);
    Inspection inspection =
        Inspection.of(problem, SOLVER.solve(problem).point().orElseThrow().toDoubleArray());
    assertThat(inspection.optimal()).contains(true);
    assertThat(inspection.solved()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {">= -1, <= 1e12", ">= -1e12, <= 1"})
  void aVariableWithoutCostEndsAtItsNearerBound(String bounds) {
    SipProblem problem =
        read("var x; var y " + bounds + "; minimize o: x; s.t. k{s in S}: x >= s;");
    Result result =
        SOLVER.solve(problem, Options.defaults().withStart(2, 0).withRule(Rule.TEXTBOOK));
    assertThat(Math.abs(result.value("y"))).isCloseTo(1, within(1e-3));
  }

  /** In doubles sin(pi) is 1e-16, which must not pass for a row. */
  @Test
  void aContactWhereEveryTermVanishesAddsNoRank() {
    SipProblem problem =
        read("var x; minimize o: x; s.t. k{s in interval[1, pi]}: x*sin(s) >= s - pi;");
    assertThat(Inspection.of(problem, 5).extreme()).contains(false);
  }

  @Test
  void aColumnBetweenTheFirstSamplesIsNoLine() {
    Result result =
        optimum("var x; minimize o: x; s.t. k{s in S}: x*exp(-((s - 0.3137)*1e3)^2) >= -1;", -1);
    assertThat(result.rounds()).isLessThan(10);
    assertThat(result.extreme()).contains(true);
  }

  @Test
  void aPointThatTheEquationsFixNeedsNoReduction() {
    Result result = optimum("var x; minimize o: x; s.t. a: x = 1; k{s in S}: x >= sin(3*s);", 1);
    assertThat(result.notes()).noneMatch(note -> note.contains("divided out"));
  }

  /** No variable raises every slack alone, but their sum does. */
  @Test
  void aFitOfTheUnitSparesPhaseOne() {
    Result result =
        optimum("var x; var y; minimize o: x + y; s.t. k{s in S}: x*s + y*(1 - s) >= 1 + s^2;", 3);
    assertThat(result.steps()).extracting(Step::kind).doesNotContain(Step.PHASE1);
  }
}
