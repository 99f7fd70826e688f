package io.github.extremal.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.Values;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The classic examples, pivot by pivot. */
class TextbookTest {
  private static final Options TEXTBOOK =
      Options.defaults().withRule(Rule.TEXTBOOK).withTrace(true);

  private final Solver solver = Solver.create();

  @Test
  void dantzigsRuleTakesTheLargestGainFirst() {
    Result result = solver.solve(Examples.workshop(), TEXTBOOK);
    assertThat(result.start().orElseThrow().variables()).containsExactly(0.0, 0.0);
    assertThat(result.steps()).extracting(Step::kind).containsExactly("pivot", "pivot");
    assertThat(result.steps())
        .extracting(Step::variables)
        .containsExactly(Values.of(0, 6), Values.of(2, 6));
    assertThat(result.steps()).extracting(Step::objective).containsExactly(30.0, 36.0);
    assertThat(result.steps().get(1).reason()).contains("chairs (lower bound)", "wood");
  }

  @Test
  void aPivotBlamesTheNegativeMultiplier() {
    Result result = solver.solve(Examples.workshop(), TEXTBOOK);
    Contact blamed =
        result
            .start()
            .orElseThrow()
            .contacts()
            .get(result.steps().get(0).offending().orElseThrow());
    assertThat(blamed.constraint()).isEqualTo("tables (lower bound)");
    assertThat(blamed.rows()).containsExactly(Values.of(0, 1));
    assertThat(blamed.multipliers()).containsExactly(-5.0);
  }

  @Test
  void blandsRuleEndsBealesCycle() {
    Result result = solver.solve(Examples.beale(), TEXTBOOK.withMaxIterations(20));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(-0.05, within(1e-15));
    List<Step> steps = result.steps();
    assertThat(steps.get(0).reason()).contains("degenerate").doesNotContain("Bland");
    for (int k = 1; k < steps.size(); k++) {
      assertThat(steps.get(k).reason().contains("Bland"))
          .isEqualTo(steps.get(k - 1).reason().contains("degenerate"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10})
  void dantzigsRuleVisitsEveryVertexOfTheKleeMintyCube(int n) {
    Result result = solver.solve(Examples.kleeMinty(n), TEXTBOOK);
    assertThat(result.objective()).hasValue(Math.pow(5, n));
    assertThat(result.iterations()).isEqualTo((1 << n) - 1);
    assertThat(result.steps()).extracting(Step::objective).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void autoIsCaughtByNeitherExample() {
    Result cube = solver.solve(Examples.kleeMinty(20));
    assertThat(cube.objective()).hasValue(Math.pow(5, 20));
    assertThat(cube.iterations()).isLessThan(200);
    assertThat(solver.solve(Examples.beale()).objective().orElseThrow())
        .isCloseTo(-0.05, within(1e-15));
  }
}
