package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.io.Source;
import io.github.extremal.language.ModFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule {@code auto} on fits and filters, and the rounds that its shortcuts leave to do. */
class RoundsTest {
  private static final Solver SOLVER = Solver.create();

  private static Problem<?> model(String text) {
    return ModFile.read(Source.of("model.mod", text), List.of(), Map.of()).problem();
  }

  private static Problem<?> example(String name) {
    Path file = Path.of("..", "examples", name + ".mod");
    return ModFile.read(Source.read(file, name), List.of(), Map.of()).problem();
  }

  private static Problem<?> lowPass(int half, double pass, double stop, double weight) {
    return model(
        """
        var h{0..%1$d}; var e;
        minimize ripple: e;
        s.t. pass{f in interval[0, %2$s]}: abs(sum{k in 0..%1$d} h[k]*cos(2*pi*k*f) - 1) <= e;
        s.t. stop{f in interval[%3$s, 0.5]}: abs(sum{k in 0..%1$d} h[k]*cos(2*pi*k*f)) <= e/%4$s;
        """
            .formatted(half, pass, stop, weight));
  }

  private static void assertAlternates(Result result) {
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    // By the alternation theorem there are as many contacts as coefficients, and one more.
    assertThat(result.contacts()).hasSameSizeAs(result.point().orElseThrow());
  }

  @Test
  void aFitStartsFromTheUsersWeights() {
    Result result = SOLVER.solve(lowPass(50, 0.3, 0.32, 100));
    assertAlternates(result);
    assertThat(result.rounds()).isEqualTo(1);
  }

  /** The paper's section 8: the slack at the corner is u^3/6 along an edge. */
  @Test
  void aFlatOptimumIsReachedExactly() {
    Result result = SOLVER.solve(example("square"));
    assertThat(result.rounds()).isLessThan(3);
    assertThat(result.objective().orElseThrow()).isCloseTo(-1.0 / 3, within(1e-13));
    assertThat(result.contacts()).anyMatch(contact -> contact.at().equals(Values.of(0, 0)));
    assertThat(result.degenerate()).contains(true);
  }

  @Test
  void atomsAroundOneContactStartNewtonsMethodAtTheirCentre() {
    assertThat(SOLVER.solve(example("simplex4")).rounds()).isEqualTo(1);
  }

  /**
   * The shared zero is met twice, at the angles 0 and 2 pi, and its second row is only rounding.
   */
  @Test
  void aGainThatIsTiedToItsBoundHasAnOptimum() {
    String tied =
        """
        var h{0..%1$d}; maximize delay: sum{k in 0..%1$d} k*h[k]*cos(k);
        s.t. dc: sum{k in 0..%1$d} h[k] = 1;
        s.t. band{w in interval[0, pi], a in interval[0, 2*pi]}:
          sum{k in 0..%1$d} h[k]*cos(a - k*w) <= 1;
        """;
    // Two taps must both be positive, so the best is a pure delay.
    assertThat(SOLVER.solve(model(tied.formatted(1))).objective().orElseThrow())
        .isCloseTo(Math.cos(1), within(1e-8));
    assertThat(SOLVER.solve(model(tied.formatted(9))).status()).isEqualTo(Status.OPTIMAL);
  }

  @ParameterizedTest
  @CsvSource({"0.202, 0.23", "0.198, 0.23", "0.2, 0.2323", "0.2, 0.2277"})
  void aWarmStartNeedsNoRoundAfterABandEdgeMoves(double pass, double stop) {
    Options warm = Options.defaults().withWarmStart(SOLVER.solve(lowPass(50, 0.2, 0.23, 1)));
    Problem<?> moved = lowPass(50, pass, stop, 1);
    Result result = SOLVER.solve(moved, warm);
    assertAlternates(result);
    assertThat(result.rounds()).isZero();
    assertThat(result.objective().orElseThrow())
        .isCloseTo(SOLVER.solve(moved).objective().orElseThrow(), within(1e-12));
  }

  /** The least area above s^2 + 1 on [0, 2] is that under its chord, 6. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "above{s in interval[5, 7]}: x + y*s >= -s^2",
        "above{s in interval[0, Infinity]}: x + y*s >= -s^2",
        "above{u in interval[0, 1], v in interval[0, 1]}: x + y*u >= u*v",
        "above{s in interval[0, 1]}: x + y*s >= abs(s - 0.3)",
        "other{s in interval[0, 1]}: x + y*s >= s^2",
        "above{s in interval[1, 2]}: abs(x + y*s - log(s - 0.5)) <= 1",
        "above: x + y/2 >= 1"
      })
  void contactsOfAnotherProblemDoNoHarm(String constraint) {
    String head = "var x >= -100; var y >= -100, <= 100; minimize area: 2*x + 2*y; s.t. ";
    Result earlier = SOLVER.solve(model(head + constraint + ";"));
    Problem<?> chord = model(head + "above{s in interval[0, 2]}: x + y*s >= s^2 + 1;");
    Result there = SOLVER.solve(chord, Options.defaults().withWarmStart(earlier));
    assertThat(there.status()).isEqualTo(Status.OPTIMAL);
    assertThat(there.objective().orElseThrow()).isCloseTo(6, within(1e-9));
    Result back =
        SOLVER.solve(model(head + constraint + ";"), Options.defaults().withWarmStart(there));
    assertThat(back.status()).isEqualTo(Status.OPTIMAL);
    assertThat(back.objective().orElseThrow())
        .isCloseTo(earlier.objective().orElseThrow(), within(1e-7));
  }
}
