package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.language.ModFile;
import io.github.extremal.language.Printout;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands that are run. The expected texts of {@code printf} are those of GLPK 5.0. */
class CommandTest {
  private static final String SOLVED =
      """
      var x >= 0, <= 3; var y >= 0; var z >= 1; var both = x + y;
      maximize gain: 3*x + 2*y - z;
      cap: x + y + 1 <= 6; range: -9 <= x - y <= 9;
      solve;
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "%g %g %g %g", x, y.val, both, gain              | 3 2 5 12
          "%g %g %g %g", cap.dual, x.dual, y.dual, z.dual  | 2 1 0 -1
          "%g %g %g %g", cap, cap.ub, range.lb, x.ub       | 5 5 -9 3
          "[%5d][%-5d][%05d][%+d][%.3d]", 42, 42, -42, 42, 7 | [   42][42   ][-0042][+42][007]
          "%d %i %d", 2.5, -2.5, 2.49                      | 3 -2 2
          "%.0f %.0f %.2f %.1f", 0.5, 1.5, 1.005, -0.04    | 0 2 1.00 -0.0
          "%e %.2E %.0e", 12345.678, 0.00012, 9.6          | 1.234568e+04 1.20E-04 1e+01
          "%g %g %g %g %G", 1e5, 1e6, 1e-4, 1e-5, 1e-100   | 100000 1e+06 0.0001 1e-05 1E-100
          "%#g %.3g %g %#.0f", 1, 999.9, 0, 2              | 1.00000 1e+03 0 2.
          "[%5s][%-5s][%.2s]%s", "a", "a", "abc", 1/3      | [    a][a    ][ab]0.333333333333333
          "100%% %s %d", (x > 1), 7                      | 100% T 7
          "%s", 1e15 & " " & 0.1 + 0.2 & " " & length(1e-5) | 1e+15 0.3 5
          "%d and %d", 1                                   | `1 and `
          """)
  void printfWritesAsMathProgDoes(String arguments, String text) {
    assertThat(Models.run(SOLVED + "printf " + arguments + ";"))
        .isEqualTo(new Printout(text, List.of()));
  }

  @Test
  void commandsRunInOrderBeforeAndAfterSolve() {
    Printout printout =
        Models.run(
            """
            set S := {'a', 'b'}; param p{S}; var x{i in S} >= p[i];
            minimize c: sum{i in S} x[i];
            printf "before\\n";
            solve;
            param twice{i in S} := 2*x[i];
            for {i in S: x[i] > 1} { printf "%s:", i; for {k in 1..2} printf " %g", k*twice[i]; printf "\\n"; }
            display S, x, c, x['a'].dual, 1 + 1;
            data; param p := a 1 b 2.5;
            """);
    assertThat(printout.text())
        .isEqualTo(
            "before\nb: 5 10\nS = {a, b}\nx[a] = 1\nx[b] = 2.5\nc = 3.5\nx[a].dual = 1\n2\n");
    assertThat(printout.warnings()).isEmpty();
  }

  @Test
  void whatFailsAfterSolveIsOneWarningAndTheRestRuns() {
    Printout printout =
        Models.run(
            SOLVED
                + "check x < 1;\nfor {i in 0..2} printf \"%g \", 1/(i*(i - 1));\nprintf \"%q\", 1; printf \"end\";");
    assertThat(printout.text()).isEqualTo("0.5 end");
    assertThat(printout.warnings()).hasSize(3);
    assertThat(printout.warnings().get(0)).isEqualTo("m.mod:5:1: this check fails");
    assertThat(printout.warnings().get(1)).contains("m.mod:6:", "division by zero");
    assertThat(printout.warnings().get(2)).contains("m.mod:7:", "%q");
  }

  @Test
  void measuresAreReadThroughIntegrals() {
    Printout printout =
        Models.run(
            """
            set S := interval[0, 4]; var p{S} >= 0, measure;
            maximize spread: integral{s in S} s^2*p[s];
            total: integral{s in S} p[s] = 1; mean: integral{s in S} s*p[s] = 1;
            solve;
            printf "%.6f %.6f %.6f %.6f", spread, integral{s in S: s > 0} p[s], mean, mean.dual;
            """);
    assertThat(printout.text()).isEqualTo("4.000000 0.250000 1.000000 4.000000");
  }

  @Test
  void functionsOfTimeAreReadAtPointsAndThroughIntegrals() {
    Printout printout =
        Models.run(
            """
            set T := interval[0, 5]; var u{T} >= 0, <= 1; var x{T} >= 0;
            minimize waiting: integral{t in T} x[t];
            level{t in T}: x[t] = 2 - integral{s in interval[0, t]} u[s];
            solve;
            printf "%.6f %.6f %.6f %.6f", waiting, x[0.5], u[3], integral{t in T} t*u[t];
            """);
    assertThat(printout.text()).isEqualTo("2.000000 1.500000 0.000000 2.000000");
  }

  @Test
  void aDeclarationAfterSolveThatCannotBeReadIsNotUsed() {
    ModFile model =
        Models.read(SOLVED + "param f{s in interval[0, 1]} := s } 1; printf '%g', f[0];");
    Result result = Solver.create().solve(model.problem());
    assertThat(model.warnings()).hasSize(2).allMatch(warning -> warning.contains("f was not read"));
    assertThat(model.run(result).text()).isEmpty();
    assertThat(model.namedFunctions(result)).isEmpty();
  }

  @Test
  void withNoPointOnlyTheCommandsBeforeSolveRun() {
    Printout printout =
        Models.run("var x >= 1; c: x <= 0; printf 'a'; solve; printf 'b'; display x;");
    assertThat(printout.text()).isEqualTo("a");
    assertThat(printout.warnings()).singleElement().asString().contains("no point");
  }

  @Test
  void semiInfiniteModelsHaveDualsAndDefinedVariables() {
    Printout printout =
        Models.run(
            """
            set S := interval[0, 1]; var a; var b <= 0.5; var p{s in S} = a + b*s;
            minimize area: a + b/2; above{s in S}: p[s] >= s; spare: -5 <= a <= 5;
            solve;
            printf "%.6f %.6f %.6f %.6f", p[0.5], b.dual, spare.dual, spare.val;
            """);
    assertThat(printout.text()).isEqualTo("0.750000 -0.500000 0.000000 0.500000");
  }

  @ParameterizedTest
  @CsvSource({"abs(x) <= 3, -1", "3 >= abs(x), 1", "abs(x) <= y, -1"})
  void theDualOfAnAbsIsTheRateForItsRightSide(String constraint, String dual) {
    String model =
        "var x; var y <= 3; minimize c: x; r: " + constraint + "; solve; printf '%g', r.dual;";
    assertThat(Models.run(model).text()).isEqualTo(dual);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "close",
        "option",
        "show",
        "expand",
        "print",
        "printf",
        "display",
        "for",
        "solve",
        "end",
        "exit",
        "data",
        "table",
        "reset",
        "let",
        "integral"
      })
  void aConstraintMayBeNamedLikeACommand(String name) {
    for (String heading : List.of(":", "{i in 1..2}:", " 'alias' {i in 1..2: i > 1}:")) {
      assertThat(Models.optimum("var x >= 1; minimize c: x; " + name + heading + " x >= 3;"))
          .isEqualTo(3);
    }
  }

  @Test
  void aModelWritesNoFiles() {
    String text =
        SOLVED
            + "printf 'a' > 'f.txt'; display x > 'f.txt'; table t{i in 1..2} OUT 'CSV' 'f.csv': i ~ k;";
    assertThat(Models.read(text).warnings())
        .hasSize(3)
        .allMatch(warning -> warning.contains("writes no files"));
    assertThat(Models.run(text).text()).isEmpty();
  }
}
