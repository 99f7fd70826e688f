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
import io.github.extremal.Values;
import io.github.extremal.inspect.Inspection;
import io.github.extremal.inspect.Witness;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Inspections, with each witness checked against the model's own formula. */
class InspectionTest {
  private static final Solver SOLVER = Solver.create();

  private static DoubleStream grid(double end) {
    return DoubleStream.iterate(0, s -> s <= end, s -> s + end / 128);
  }

  /** Anderson and Lewis, section 8. */
  @Test
  void theOriginOfSquareIsExtremeButNotOptimal() {
    Inspection found = Inspection.of(CorpusTest.read("square"), 0, 0, 0);
    assertThat(numbers(found.contacts().stream().map(contact -> contact.at())))
        .containsExactly(new double[] {1, 0, 0, 2}, within(1e-12));
    assertThat(numbers(found.contactMatrix().stream()))
        .containsExactly(new double[] {1, 0, 1, 1, 0, 0, 0, 2, 1}, within(1e-12));
    assertThat(numbers(found.multipliers().stream()))
        .containsExactly(new double[] {1, -1, 0}, within(1e-12));
    assertThat(found.rank()).hasValue(3);
    assertThat(found.extreme()).contains(true);
    assertThat(found.degenerate()).contains(false);
    assertThat(found.optimal()).contains(false);
    assertThat(found.toString())
        .contains("extreme, by Lemma 1", "not degenerate", "not optimal, by Lemma 2");

    Witness witness = found.witness().orElseThrow();
    double[] y = witness.values().toDoubleArray();
    assertThat(witness.kind()).isEqualTo(Witness.Kind.BETTER_POINT);
    assertThat(y[2]).isNegative();
    assertThat(
            grid(2)
                .flatMap(
                    u ->
                        grid(2)
                            .map(
                                v ->
                                    y[0] * u
                                        + y[1] * v
                                        + y[2]
                                        + ((u - 1) * (u - 1) + v) * (u + 2 - v) / 6)))
        .allMatch(slack -> slack > -1e-11);
  }

  private static double[] numbers(Stream<Values> rows) {
    return rows.flatMap(Values::stream).mapToDouble(value -> value).toArray();
  }

  @Test
  void aConstantAboveTanIsAMidpoint() {
    Inspection found = Inspection.of(CorpusTest.read("tan3"), 2, 0, 0);
    assertThat(found.feasible()).isTrue();
    assertThat(found.contacts()).isEmpty();
    assertThat(found.rank()).hasValue(0);
    assertThat(found.extreme()).contains(false);
    assertThat(found.degenerate()).isEmpty();
    assertThat(found.optimal()).contains(false);
    assertThat(found.toString()).contains("is feasible", "not extreme, by Lemma 1");

    Witness witness = found.witness().orElseThrow();
    double[] d = witness.values().toDoubleArray();
    assertThat(witness.kind()).isEqualTo(Witness.Kind.DIRECTION);
    assertThat(Arrays.stream(d).map(Math::abs).sum()).isGreaterThan(0.01);
    assertThat(grid(1)).allMatch(s -> 2 - Math.abs(d[0] + d[1] * s + d[2] * s * s) > Math.tan(s));
  }

  @Test
  void aPointThatIsNotFeasibleIsToldWhere() {
    Inspection found = Inspection.of(CorpusTest.read("tan3"), 1, 0, 0);
    assertThat(found.feasible()).isFalse();
    assertThat(found.violations()).hasSize(1);
    assertThat(found.violations().get(0).at()).containsExactly(1.0);
    assertThat(found.violations().get(0).slack()).isCloseTo(1 - Math.tan(1), within(1e-14));
    assertThat(found.extreme()).isEmpty();
    assertThat(found.optimal()).isEmpty();
    assertThat(found.toString()).contains("not feasible: the slack of above at 1 is -0.5574077");
    assertThat(Inspection.of(CorpusTest.read("quartic-contact"), 1, 0, 1, 0).unmetEquations())
        .singleElement()
        .asString()
        .contains("flat");
  }

  @Test
  void aPointInsideTheOptimalFaceIsOptimalButNotExtreme() {
    Inspection found = Inspection.of(CorpusTest.read("square"), 0.75, 0.25, -1.0 / 3);
    assertThat(found.extreme()).contains(false);
    assertThat(found.optimal()).contains(true);
  }

  @Test
  void aPointMustFitTheProblem() {
    Problem<?> problem = CorpusTest.read("tan3");
    assertThatThrownBy(() -> Inspection.of(problem, 1))
        .isInstanceOf(InputException.class)
        .hasMessage("the point has 1 value, but the problem has 3 variables");
    assertThatThrownBy(() -> Inspection.of(problem, 1, Double.NaN, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("x[2] is NaN");
  }

  static Stream<CorpusTest.Expected> solvable() throws IOException {
    return CorpusTest.models()
        .filter(expected -> !expected.model().matches("infeasible|not-attained|lowpass301"));
  }

  @ParameterizedTest
  @MethodSource("solvable")
  void agreesWithASolveAtItsAnswer(CorpusTest.Expected expected) {
    Problem<?> problem = CorpusTest.read(expected.model());
    Result result = SOLVER.solve(problem);
    double[] answer = result.point().orElseThrow().toDoubleArray();
    Inspection found = Inspection.of(SOLVER, problem, answer, Tolerances.DEFAULT);
    assertThat(found.feasible()).isTrue();
    assertThat(found.extreme()).isEqualTo(result.extreme());
    assertThat(found.degenerate()).isEqualTo(result.degenerate());
    assertThat(found.optimal()).contains(expected.status() == Status.OPTIMAL);
  }
}
