package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.finite.FiniteLp;
import io.github.extremal.laws.Law;
import io.github.extremal.laws.LawResult;
import io.github.extremal.laws.LawResult.Verdict;
import io.github.extremal.laws.Laws;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The laws on the built-in classes. */
class LawsTest {
  private static final Solver SOLVER = Solver.create();

  /** These take seconds each, and have smaller relatives among the rest. */
  private static final Set<String> LARGE =
      Set.of("lowpass101", "lowpass301", "minimax-2d5", "minimax-3d2", "simplex4");

  static Stream<String> modelsWithAnExtremeOptimum() throws IOException {
    return CorpusTest.models()
        .filter(expected -> expected.status() == Status.OPTIMAL)
        .map(CorpusTest.Expected::model)
        .filter(model -> !Set.of("not-attained", "line").contains(model) && !LARGE.contains(model));
  }

  private static List<LawResult> check(String model, long seed) {
    return Laws.check(SOLVER, CorpusTest.read(model), seed);
  }

  @ParameterizedTest
  @MethodSource("modelsWithAnExtremeOptimum")
  void everyLawAppliesAndHolds(String model) {
    boolean finite = CorpusTest.read(model) instanceof FiniteLp;
    assertThat(check(model, 1))
        .hasSize(Law.values().length)
        .filteredOn(result -> result.verdict() != Verdict.HOLDS)
        .allMatch(result -> result.verdict() == Verdict.NOT_APPLICABLE)
        .map(LawResult::law)
        // The contacts of diagonals only sample its lines of zeros, and no-interior has no measure.
        .isEqualTo(
            finite
                ? List.of(Law.UNIT, Law.SAMPLES, Law.ROWS)
                : Set.of("diagonals", "no-interior").contains(model)
                    ? List.of(Law.LEMMA_2)
                    : List.of());
  }

  /** Each seed leads to zeros that nearly merge, or to a flat zero at the end of the interval. */
  @ParameterizedTest
  @CsvSource({"bell8, 8", "bell8, 9", "tan12, 2", "filter-bank, 3", "filter-bank, 5"})
  void theyHoldWhereContactsAreHardToTellApart(String model, long seed) {
    assertThat(check(model, seed)).allMatch(result -> result.verdict() == Verdict.HOLDS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"beale", "minimax-exp5", "square"})
  void lemma2IsPutToDegeneratePoints(String model) {
    assertThat(check(model, 2))
        .filteredOn(result -> result.law() == Law.LEMMA_2)
        .singleElement()
        .extracting(LawResult::detail)
        .asString()
        .contains("of them degenerate");
  }

  @Test
  void withoutAnExtremePointThreeLawsDoNotApply() {
    assertThat(check("line", 1))
        .filteredOn(result -> result.verdict() != Verdict.HOLDS)
        .allMatch(result -> result.verdict() == Verdict.NOT_APPLICABLE)
        .allMatch(result -> result.cases() == 0 && result.detail().contains("no extreme point"))
        .map(LawResult::law)
        .containsExactly(Law.SPLITTING, Law.REDUCED_COST, Law.LEMMA_2);
  }

  @Test
  void withoutAFeasiblePointNoLawApplies() {
    assertThat(check("infeasible", 1))
        .allMatch(result -> result.verdict() == Verdict.NOT_APPLICABLE)
        .allMatch(result -> result.detail().equals("no feasible point was found"));
  }

  @Test
  void theSeedAloneDecidesTheCases() {
    assertThat(check("tan6", 5)).isEqualTo(check("tan6", 5)).isNotEqualTo(check("tan6", 6));
  }

  @TestFactory
  Stream<DynamicTest> asDynamicTests() {
    var problem = CorpusTest.read("tan3");
    return Laws.tests(SOLVER, problem, 3, (n, law) -> dynamicTest(n, law::run), Assumptions::abort);
  }
}
