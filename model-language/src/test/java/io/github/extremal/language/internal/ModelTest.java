package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.Values;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.SipProblem;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void gathersTermsFromBothSides() {
    FiniteLp lp =
        Models.finite(
            """
            var x >= 1, <= 4; var y; var z = 2;
            maximize gain: 3*(x + 1) - y/2 + x;
            s.t. a: 2*x + 1 <= y - x + 7;
            subject to b: 5 >= x - y + 1 >= -1;
            subj to c: x, == 2;
            """);
    assertThat(lp.sense()).isEqualTo(Sense.MAXIMIZE);
    assertThat(List.of(lp.cost(0), lp.cost(1), lp.constant())).containsExactly(4.0, -0.5, 3.0);
    assertThat(List.of(lp.lower(0), lp.upper(0), lp.lower(1), lp.lower(2), lp.upper(2)))
        .containsExactly(1.0, 4.0, -INFINITY, 2.0, 2.0);
    assertThat(lp.rows())
        .containsExactly(
            new FiniteLp.Row("a", List.of(0, 1), Values.of(3, -1), -INFINITY, 6),
            new FiniteLp.Row("b", List.of(0, 1), Values.of(1, -1), -2, 4),
            new FiniteLp.Row("c", List.of(0), Values.of(1), 2, 2));
  }

  /** By Chebyshev's theorem, the best line for s^2 on [-1, 1] is the constant 1/2. */
  @Test
  void aTwoSidedConstraintOverAnIntervalMayHaveVariablesOnEverySide() {
    for (String relation : List.of("-e <= a + b*s - s^2 <= e", "s^2 + e >= a + b*s >= s^2 - e")) {
      String text =
          "var a; var b; var e; minimize worst: e; fit{s in interval[-1, 1]}: " + relation + ";";
      assertThat(Models.optimum(Models.read(text).problem())).isCloseTo(0.5, within(1e-10));
    }
  }

  @Test
  void namesMembersInOrder() {
    FiniteLp lp =
        Models.finite(
            "var c{i in 0..1, j in 0..1-i}; var x{{'New-York', 'a,b', '1', 1, 0.5}}; r{i in 1..2: i > 1}: c[0,0] >= i;");
    assertThat(lp.variables())
        .containsExactly(
            "c[0,0]", "c[0,1]", "c[1,0]", "x[New-York]", "x['a,b']", "x['1']", "x[1]", "x[0.5]");
    assertThat(lp.rows()).extracting(FiniteLp.Row::name).containsExactly("r[2]");
  }

  @Test
  void quotedNamesKeepTheirTypography() {
    assertThat(Models.finite("var größe{{'St John’s – Nord', “b”}};").variables())
        .containsExactly("größe[St John’s – Nord]", "größe[b]");
  }

  @Test
  void startsComeFromAssignments() {
    assertThat(Models.read("var x{i in 1..2} := 2*i; var y >= 3; var z;").start())
        .contains(Values.of(2, 4, 3, 0));
    assertThat(Models.read("var x;").start()).isEmpty();
  }

  @Test
  void theFirstObjectiveCounts() {
    ModFile file = Models.read("var x;\nmaximize a: 2*x;\nminimize b: x;");
    assertThat(file.problem().objective(new double[] {1})).isEqualTo(2);
    assertThat(file.warnings())
        .containsExactly("m.mod:3:10: only the first objective, a, counts; b is ignored");
    assertThat(Models.read("var x;").warnings())
        .singleElement()
        .asString()
        .contains("no objective");
  }

  @Test
  void saysWhichCommandsWereNotRun() {
    ModFile file =
        Models.read(
            """
            reset; option solver './my solver';
            var x; minimize c: x;
            solve;
            param shown := x.val + Uniform(0, 1);
            check x > 0;
            printf "end; %d", x > out.txt;
            printf{i in 1..2: i > 1}: "%d", sum{j in 1..i: j > 0} j;
            for {i in 1..2} for {j in 1..2} { display i; }
            end;
            notes
            """);
    assertThat(file.warnings())
        .containsExactly(
            "m.mod:4:24: parameter shown was not read: random numbers (Uniform) are not supported",
            "m.mod:6:21: 'printf' was not run: a model writes no files; without the redirection it prints",
            "m.mod:10:1: the text after 'end' was not read",
            "m.mod:1:8: 'option' was not run");
  }

  @Test
  void overridesBeatDefinitionsAndData() {
    Source model =
        Source.of("m.mod", "param size := 2, > 0; param k; var x{1..size*k}; data; param k := 1;");
    assertThat(ModFile.read(model, List.of(), Map.of("size", "3", "k", "2")).problem().variables())
        .hasSize(6);
    assertThatThrownBy(() -> ModFile.read(model, List.of(), Map.of("szie", "3")))
        .hasMessageContaining("did you mean 'size'?");
    assertThatThrownBy(() -> ModFile.read(model, List.of(), Map.of("size", "-1")))
        .hasMessageContaining("must be > 0");
    assertThatThrownBy(() -> ModFile.read(model, List.of(), Map.of("size", "1,5")))
        .hasMessageContaining("decimal comma");
    assertThatThrownBy(() -> ModFile.read(model, List.of(), Map.of("x", "1")))
        .hasMessageContaining("not variable x");
  }

  @Test
  void locatesTheSolversFaults() {
    ModFile file = Models.read("var x;\ns.t. cap{i in 1..2}: x <= i;");
    assertThat(file.locate(InputException.inConstraint("cap[2]", "too tight")))
        .hasMessage("m.mod:2:6: constraint cap[2]: too tight");
    assertThat(file.locate(new InputException("other"))).hasMessage("other");
    assertThat(file.placeOf("absent")).isEmpty();
  }

  @Test
  void coefficientsAreFunctionsOfTheIndex() {
    SipProblem problem =
        Models.semiInfinite(
            "var x{0..2}; var y; c{t in interval[0, 2]}: sum{k in 0..2} x[k]*t^k + cos(t) >= t*(x[0] - 1);");
    SipProblem.Constraint constraint = problem.constraints().get(0);
    assertThat(constraint.set().names()).containsExactly("t");
    assertThat(constraint.coefficients())
        .extracting(a -> a.at(0.5))
        .containsExactly(0.5, 0.5, 0.25, 0.0);
    assertThat(constraint.coefficients().get(0).at(0)).isEqualTo(1);
    assertThat(constraint.bound().at(0.5)).isCloseTo(-0.5 - Math.cos(0.5), within(1e-15));
  }

  @Test
  void twoSidedAndEqualityConstraintsHaveTwoSides() {
    assertThat(
            Models.semiInfinite(
                    "var x; a{s in interval[0,1]}: s <= x <= 2; b{s in interval[0,1]}: x*s = s; c{s in interval[0,1]}: s <= x <= Infinity;")
                .constraints())
        .extracting(c -> c.name() + (c.atLeast() ? ">=" : "<=") + c.bound().at(1))
        .containsExactly("a>=1.0", "a<=2.0", "b>=1.0", "b<=1.0", "c>=1.0");
  }

  @Test
  void intervalsFollowFiniteIndicesAndConditions() {
    SipProblem problem =
        Models.semiInfinite(
            """
            set Band{k in 1..3} := interval[k, 2*k];
            var x;
            c{k in 1..3, s in Band[k]: k <> 2 and 1.5 <= s <= 10 and 2*s <= 10}: x >= k*s;
            """);
    assertThat(problem.constraints())
        .extracting(c -> c.name() + c.set().lower() + c.set().upper())
        .containsExactly("c[1][1.5][2.0]", "c[3][3.0][5.0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u in interval[0, 1], v in interval[0, 2]                         | [[0.0, 0.0], [0.0, 2.0], [1.0, 0.0], [1.0, 2.0]]
          u in interval[0, 1], v in interval[0, 1]: u + v <= 1 and u >= v  | [[0.0, 0.0], [0.5, 0.5], [1.0, 0.0]]
          u in interval[0, 1], v in interval[0, 1]: 1 - u = v              | [[0.0, 1.0], [1.0, 0.0]]
          u in interval[0, 1], v in interval[-u, 2*u]                      | [[0.0, 0.0], [1.0, -1.0], [1.0, 2.0]]
          """)
  void severalIntervalsMakeAPolytope(String indexing, String vertices) {
    SipProblem.Constraint constraint =
        Models.semiInfinite("var x; c{" + indexing + "}: x >= u - 2*v;").constraints().get(0);
    assertThat(constraint.set().names()).containsExactly("u", "v");
    assertThat(((Polytope) constraint.set()).vertices()).hasToString(vertices);
    assertThat(constraint.bound().at(5, 1)).isEqualTo(3);
  }

  @Test
  void aModelWhoseIntervalsAllDropOutIsFinite() {
    assertThat(Models.finite("var x; c{k in 1..0, s in interval[0, 1]}: x >= s;").rows()).isEmpty();
  }
}
