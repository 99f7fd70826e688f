package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.measure.MeasureProblem;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Named functions, defined variables, conditions on an index, abs, derivatives and integrals. */
class IndexFunctionTest {
  private static final String FUNCTIONS =
      """
      set S := interval[0, 1]; set R := interval[-9, 9];
      param step{s in S} := if s < 0.5 then 1 else if s = 0.5 then 2 else 3;
      param product{u in R, v in R} := u*v^2;
      param slope{u in R, v in R} := derivative(product[u,v], v);
      param H{k in 0..40, s in R} := if k = 0 then 1 else 2*s*H[k-1,s] - derivative(H[k-1,s], s);
      param T{k in 0..60, s in R} := if k <= 1 then s^k else 2*s*T[k-1,s] - T[k-2,s];
      param sinc{s in R} := sin(s)/s;
      param same{s in interval[0, 2]} := s;
      param F{t in S} := integral{s in interval[0, t]} exp(s);
      param F3{t in S} := derivative(derivative(derivative(F[t], t), t), t);
      param bend{s in R} := derivative(derivative(if s >= 1 then s^3 else s^2, s), s);
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          step[0.4] + 10*step[0.5] + 100*step[1]  | 321
          slope[3,3]                              | 18
          H[4,0.5]                                | 1
          T[60,0.5]                               | 1
          bend[0] + 10*bend[2]                    | 122
          integral{s in S} step[s]                | 2
          integral{s in S} 3 + 1                  | 4
          integral{s in S: s > 0.75} 1            | 0.25
          integral{s in S: s >= 2} 1              | 0
          integral{k in 1..3, s in interval[0, k]} 1 | 6
          sinc[0] + sinc[pi]                      | 1
          F[1] + F3[0] + F3[1]                    | 5.43656365691809
          integral{s in R} abs(s - 1)             | 82
          integral{s in S} (-log(s))              | 1
          integral{s in interval[0, Infinity]} s^3*exp(-s) | 6
          integral{s in S} F[s]                   | 0.7182818284590452
          integral{u in S, v in S: u + v <= 1} 24*u*v | 1
          integral{u in S} integral{v in interval[0, u]} 8*u*v | 1
          integral{u in S} u*integral{v in S} 12*u*v | 2
          integral{u in S, v in S} (if u = v then 9 else if u < v then 1 else 3) | 2
          gamma(5) + cbrt(-8) + log2(8)           | 25
          erf(1) + erfc(1) + log1p(expm1(2))      | 3
          sinh(asinh(1)) + cosh(acosh(2)) + tanh(atanh(0.5)) | 3.5
          besselj(-1, 2) + besselj(1, 2) + besselj(0, 0) | 1
          """)
  void hasItsValue(String expression, double value) {
    assertThat(Models.value(FUNCTIONS, expression)).isCloseTo(value, within(1e-14 * value));
    if (expression.contains("F") || expression.contains("u*integral")) {
      assertThatThrownBy(() -> exactly(expression))
          .hasMessageContaining("not supported under --digits");
    } else {
      assertThat(exactly(expression)).isCloseTo(value, within(1e-14 * value));
    }
  }

  private static double exactly(String expression) {
    String text = FUNCTIONS + "var x; minimize c: " + expression + ";";
    return ((FiniteLp) ModFile.readExactly(Source.of("m.mod", text), List.of(), Map.of()).problem())
        .constant();
  }

  /**
   * The least constant above a function is its supremum, in which each branch counts on its
   * closure.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s in S | if s < 0.5 then s else 0                       | 0.5
          s in S | if s = 0.25 then 7 else s                      | 7
          s in S | if s <> 0.25 then s else -7                    | 1
          s in S | if s > 1 then 7 else s                         | 1
          s in S | if s >= 1 then 7 else s                        | 7
          s in S | if s < 0.5 and s >= 0.5 then 7 else s          | 1
          s in S | if 0.2 <= s <= 0.4 or s in interval[0.6, 0.7] then s | 0.7
          s in S | if s >= 0.5 then sqrt(s - 0.5) else 0          | 0.7071067811865476
          s in S | sum{k in 1..3: s >= k/4} 1 - s                 | 2.25
          s in S | step[1 - s] + s                                | 3.5
          s in S | derivative(T[5,s], s)                          | 25
          s in S | slope[s,s]                                     | 2
          s in S | T[3,cos(s)]                                    | 1
          t in S | integral{s in interval[0, t]} (if s <= 0.25 then 4 else -1) | 1
          t in S | F[t] + integral{s in S} s*t*cos(s - t)         | 2.1779795225909053
          s in interval[0, Infinity] | if s < 2 then s else 4/s   | 2
          s in R | if s = 0 then 0.5 else sinc[s]                 | 1
          u in S, v in S | if u + v <= 1 then u*v else 0          | 0.25
          u in S, v in S | if u = v then 2*u else u - v           | 2
          u in S, v in S: u <= v | if u > v then 7 else u         | 1
          u in S, v in S: 0.1*u + 0.7*v <= 0.3 | if 0.1*u + 0.7*v > 0.3 then 7 else u | 1
          s in interval[0, 2] | same[sqrt(s)^2]              | 2
          """)
  void conditionsCutTheIndexSet(String indexing, String function, double supremum) {
    String model =
        FUNCTIONS + "var y; minimize c: y; above{" + indexing + "}: y >= " + function + ";";
    assertThat(Models.optimum(model)).isCloseTo(supremum, within(1e-8));
  }

  /** The greatest value of s log s is 0, at both ends. */
  @ParameterizedTest
  @CsvSource({"0, 0, 0.0;1.0", "-1, 0, 0.0;1.0", "1, 1, 0.0"})
  void aValueAtOnePointGivesOneContactThere(double atZero, double optimum, String places) {
    String model =
        "var x; minimize top: x; above{s in interval[0, 1]}: x >= if s = 0 then %s else s*log(s);";
    Result result =
        Solver.create()
            .solve(
                ModFile.read(Source.of("m.mod", model.formatted(atZero)), List.of(), Map.of())
                    .problem());
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(1e-9));
    assertThat(
            result.contacts().stream()
                .map(contact -> contact.at().get(0))
                .sorted()
                .map(String::valueOf))
        .containsExactly(places.split(";", -1));
  }

  /** The best line for s^2 on [0, 1] errs by 1/8. */
  @ParameterizedTest
  @CsvSource({
    "abs(error[s]) <= e, 0.125",
    "e >= abs(error[s]), 0.125",
    "2*abs(error[s]) - e <= 1, -0.75",
    "abs((1 + s)*error[s])/(1 + s) <= e, 0.125",
    "abs(sin(s)*error[s])/sin(s) <= e, 0.125",
    "-e <= error[s] <= e, 0.125"
  })
  void absIsTwoSided(String constraint, double error) {
    String model =
        "set S := interval[0, 1]; var a; var b; var e; var error{s in S} = a + b*s - s^2;"
            + " minimize worst: e; fit{s in S}: "
            + constraint
            + ";";
    assertThat(Models.optimum(model)).isCloseTo(error, within(1e-9));
  }

  @Test
  void absAndDefinedVariablesServeFiniteModels() {
    String median =
        """
        param y{i in 1..5} := i^2; var m; var u{1..5}; var miss{i in 1..5} = m - y[i];
        var total{i in 0..5} = if i = 0 then 0 else total[i-1] + u[i];
        minimize sum: total[5]; fit{i in 1..5}: abs(miss[i]) <= u[i]; near: abs(m - 20) <= 10;
        """;
    assertThat(Models.finite(median).variables()).hasSize(6);
    assertThat(Models.optimum(median)).isCloseTo(9 + 6 + 1 + 6 + 15, within(1e-9));
  }

  @Test
  void aConditionOnAnotherTermDoesNotCutTheSetOfAMeasure() {
    MeasureProblem problem =
        (MeasureProblem)
            Models.read(
                    """
   set S := interval[0, 1]; var w{S} >= 0, measure;
   minimize c: integral{s in S} (s*w[s] + if s < 0.5 then 1); mass: integral{s in S} w[s] = 1;
   """)
                .problem();
    assertThat(problem.reducedCosts(Solver.create().solve(problem).contacts())).hasSize(1);
  }

  @Test
  void theNewWordsAreNotReserved() {
    String declarations =
        "param gamma := 2; param integral{1..2} default 3; param measure := 4; param derivative := 5;";
    assertThat(Models.value(declarations, "gamma*integral[1] + measure + derivative + gamma(3)"))
        .isEqualTo(17);
  }

  @Test
  void curvesAreNamedByTheirFiniteSubscriptsAndCutByConditions() {
    ModFile model =
        Models.read(
            """
            set S := interval[0, 1]; param target{s in S} := if s > 0.5 then 1 else s;
            var a >= 2; var p{k in 1..2, s in interval[0, k]} = a*k*s;
            minimize c: a; above{s in S}: a >= target[s];
            solve; param scaled{s in S} := p[1,s]/a;
            """);
    Result result = Solver.create().solve(model.problem());
    List<Curve> defined = model.definedVariables(result);
    assertThat(defined).extracting(Curve::name).containsExactly("p[1]", "p[2]");
    assertThat(defined.get(1).set().upper()).containsExactly(2.0);
    assertThat(defined.get(1).value().at(1.5)).isCloseTo(6, within(1e-9));
    List<Curve> named = model.namedFunctions(result);
    assertThat(named).extracting(Curve::name).containsExactly("target", "target", "scaled");
    assertThat(named).extracting(curve -> curve.value().at(0.5)).containsExactly(0.5, 1.0, 0.5);
  }

  @Test
  void anExactReadingKeepsTheFormulasOfItsNumbers() {
    String text =
        """
        param a; param third := 1/3; var x >= a; minimize c: third*x;
        r{k in {0.1}}: x/3 <= k; above{s in interval[0, pi]}: x >= sqrt(2)*s;
        data; param a := 0.12345678901234567890123;
        """;
    SipProblem problem =
        (SipProblem) ModFile.readExactly(Source.of("m.mod", text), List.of(), Map.of()).problem();
    Expr rounded = Expr.constant(1.0 / 3);
    assertThat(problem.exactObjective().coefficients()).singleElement().isNotEqualTo(rounded);
    assertThat(problem.exactRows().get(1).lower())
        .isEqualTo(Expr.constant(new BigDecimal("0.12345678901234567890123")));
    assertThat(problem.exactRows().get(0).terms().coefficients())
        .singleElement()
        .isNotEqualTo(rounded);
    assertThat(problem.exactRows().get(0).upper()).isNotEqualTo(Expr.constant(0.1));
    assertThat(problem.rows().get(0).coefficients()).containsExactly(1.0 / 3);
    assertThat(problem.rows().get(0).upper()).isEqualTo(0.1);
    assertThat(problem.constraints().get(0).set().conditions().get(1).get(1)).isEqualTo(Expr.PI);
  }
}
