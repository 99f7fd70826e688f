package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small models, each of which needs one safeguard of the bound's proof or of the many digits. */
class HardBoundTest {
  private static final Solver SOLVER = Solver.create();
  private static final String START = "set S := interval[0, 1]; var x; var y; var z; ";

  private static Result solve(String body, int digits) {
    Source source = Source.of("model", START + body);
    return digits == 0
        ? SOLVER.solve(ModFile.read(source, List.of(), Map.of()).problem())
        : SOLVER.solve(
            ModFile.readExactly(source, List.of(), Map.of()).problem(),
            Options.defaults().withDigits(digits));
  }

  private static double gap(Result result) {
    return result
        .digits()
        .map(digits -> digits.objective().subtract(digits.bound().orElseThrow()).doubleValue())
        .orElse(result.gap().orElseThrow());
  }

  /** The columns are what the model needs, its digits, its optimum and the widest gap. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bounds take up a residual    | 0  | 0.2397127693021015 | 1e-14 | var c{0..4} >= -1, <= 1; minimize o: sum{k in 0..4} c[k]/2^k; s.t. a{s in S}: sum{k in 0..4} c[k]*s^k >= sin(s)/2;
          wide bounds do not           | 0  | 1.7183052710980462 | 1e-12 | var c{0..4} >= -1e9, <= 1e9; minimize o: sum{k in 0..4} c[k]/(k+1); s.t. a{s in S}: sum{k in 0..4} c[k]*s^k >= exp(s);
          a redundant equation         | 0  | 1                  | 1e-14 | minimize o: x + y; s.t. a{s in S}: x + y >= sin(3*s);
          a second try of Krawczyk     | 0  | 0.3683903060252159 | 1e-14 | minimize o: x; s.t. a{s in S}: x >= exp(s*0.1)*y; b: 3*y = 1;
          a place pushed inside        | 0  | 1.0612244897959184 | 1e-14 | minimize o: x; s.t. a{u in S, v in S: u + 2*v <= 2 and 3*u - v <= 2}: x >= u^2 + v^2;
          a gap that may grow          | 0  | 0                  | 1e-17 | minimize o: x; s.t. a{s in S}: x >= -(s - 0.3)^4;
          the atoms before parting     | 0  | 1                  | 1e-14 | minimize o: x; s.t. a{s in S}: x + y*(s-0.5)^2 >= 1 - (s-0.5)^2*exp(s);
          a parting that costs little  | 0  | -1.3956124250860895 | 2e-12 | minimize o: x + y/3; s.t. a{s in S}: x + y*s >= -exp(s);
          a fit that doubles blur      | 0  | 0                  | 1e-16 | minimize o: z; s.t. a{s in S}: abs(x*exp(s) + y*s - exp(s)/3 - s/7) <= z;
          variables that are held      | 25 | 0                  | 1e-24 | minimize o: z; s.t. a{s in S}: abs(x*exp(s) + y*s - exp(s)/3 - s/7) <= z;
          anchors                      | 25 | 1                  | 1e-23 | minimize o: x + y; s.t. a{s in S}: x + y >= sin(3*s);
          variables that need no room  | 25 | 1.7182818284590452 | 1e-22 | minimize o: y; s.t. a{s in S}: x + y*s >= exp(s); b: x = 1;
          short places, an exact point | 25 | 0.5                | 0     | minimize o: x + 2*y + z/2; s.t. a{s in S}: x + 2*y + z*s >= s*(1.5 - s);
          room on the sets alone       | 25 | 0.0263340389897240 | 1e-23 | minimize o: x; s.t. a{s in S}: x >= s*y - s^2; b: x + 3*y >= 1; c: x + 3*y <= 1;
          digits to spare              | 25 | 0                  | 1e-31 | minimize o: x; s.t. a{s in S}: x >= sqrt(max(0, s - 0.5)) - s;
          rows that close in on an end | 25 | 1                  | 1e-22 | minimize o: y; s.t. a{s in S}: sin(s) <= x + y*s; b{s in S}: x + y*s <= 2*s;
          a cut at a short number      | 25 | 0.5                | 1e-23 | minimize o: x; s.t. a{s in interval[0, 0.9]}: x*(s-0.5)^2 >= 1 - cos(s - 0.5);
          a loss not worth any work    | 25 | 2e12               | 1e3   | minimize o: y; s.t. a{s in S}: x - y >= s; b{s in S}: x - (1 + 1e-12)*y <= -s;
          """)
  void provesBothBounds(String need, int digits, double optimum, double gap, String body) {
    Result result = solve(body, digits);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.boundProved()).isTrue();
    assertThat(result.feasibility().proved()).isTrue();
    assertThat(result.feasibility().leastSlack().orElseThrow()).isNotNegative();
    assertThat(gap(result)).isLessThanOrEqualTo(gap);
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(gap + 1e-15));
  }

  /** On a flat polytope no computed place is certain, so the bound can only be checked. */
  @ParameterizedTest
  @CsvSource({"0, 1e-14", "25, 1e-23"})
  void aBoundThatCannotBeProvedIsChecked(int digits, double gap) {
    Result result =
        solve("minimize o: x; s.t. a{u in S, v in S: 3*u + 7*v = 2.1}: x >= u*exp(v);", digits);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(0.7, within(1e-14));
    assertThat(gap(result)).isLessThan(gap);
  }

  @Test
  void theBoundOnManySparseRowsIsProvedByElimination() {
    Result result =
        solve(
            "var c{1..320}; minimize o: sum{i in 1..320} c[i];"
                + " s.t. a{s in S}: c[1] >= s; b{i in 2..320}: c[i] >= c[i-1]/2 + 1;",
            0);
    assertThat(result.boundProved()).isTrue();
    assertThat(result.bound().orElseThrow()).isCloseTo(638, within(1e-6));
  }

  @Test
  void aViolationThatOnlyTheProofFindsGoesBackIntoThePool() {
    String body = "s.t. b: x <= 1; a{s in S}: x >= (1 + 1e-13)*exp(-((s - 0.3141)/1e-9)^2);";
    assertThat(solve("minimize o: x; " + body, 25).status()).isEqualTo(Status.INFEASIBLE);
  }

  /** The best approximation to an odd function is odd, and z rests on its bound. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize o: x; s.t. a{s in interval[-1, 1]}: abs(y*s + z*s^2 - sin(s)) <= x;",
        "minimize o: x + z; s.t. a{s in S}: x + z*s >= sin(s)/3; b: z >= 0;"
      })
  void aVariableThatIsZeroIsGivenAsZero(String body) {
    assertThat(solve(body, 25).digits().orElseThrow().variables().get(2))
        .isEqualByComparingTo(BigDecimal.ZERO);
  }

  /** The cost falls as y grows with x = y/3, by five roundings. The contact of z is flat. */
  @Test
  void aFlatContactHidesNoRay() {
    String body =
        "minimize o: 3*x - (1 + 1e-15)*y + z; s.t. a{s in S}: 3*x - y >= s; b: y >= 0;"
            + " c{s in S}: z >= -(s - 0.5)^4;";
    assertThat(solve(body, 0).status()).isIn(Status.UNBOUNDED, Status.STALLED);
  }

  /** A close fit, an optimum of zero, and a level ray along which the rounded cost falls. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "var c{0..7}; minimize o: z; s.t. a{s in S}: abs(sum{k in 0..7} c[k]*s^k - erf(s)) <= z;",
        "minimize o: x; s.t. a{s in S}: x >= -(s - 0.3)^4;",
        "var c{0..3}; minimize o: sum{k in 0..3} c[k]*0.71^k;"
            + " s.t. a{s in S}: sum{k in 0..3} c[k]*s^k >= -(s - 0.71)^4;"
      })
  void whatNeedsNoMoreDigitsIsNotSolvedAgain(String body) {
    var problem = ModFile.read(Source.of("model", START + body), List.of(), Map.of()).problem();
    assertThat(SOLVER.solve(problem).rounds())
        .isEqualTo(SOLVER.solve(problem, Options.defaults().withProof(false)).rounds());
  }
}
