package io.github.extremal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.extremal.Problem;
import io.github.extremal.Solver;
import io.github.extremal.laws.Law;
import io.github.extremal.laws.LawResult;
import io.github.extremal.laws.LawResult.Verdict;
import io.github.extremal.laws.Laws;
import io.github.extremal.plugin.Answer;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.PointEvaluation;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.Site.Derivative;
import io.github.extremal.slack.Touch;
import io.github.extremal.theory.Functional;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.TestAbortedException;

/** Classes that are wrong on purpose: built-in ones, with one answer changed. */
class WrongClassTest {
  private static final long SEED = 11;

  @ParameterizedTest
  @ValueSource(strings = {"tan3", "ex1", "minimax-exp5", "circle", "sphere"})
  void forgettingTheDerivativeRows(String model) {
    Map<Law, String> failures = withContacts(model, touch -> List.of(touch.value()));
    assertThat(failures.get(Law.TWO_SIDED)).contains("as the tolerance shrinks");
    assertThat(failures.get(Law.LEMMA_1)).contains("called not extreme, with the witness (");
  }

  @ParameterizedTest
  @ValueSource(strings = {"square", "minimax-2d2"})
  void takingGAcrossAFace(String model) {
    assertThat(withContacts(model, WrongClassTest::across).get(Law.TWO_SIDED))
        .containsPattern("B\\(xi\\) (holds|leaves out)");
  }

  /** On an edge, the derivative along the normal in place of the one along the edge. */
  private static List<Functional<Slack>> across(Touch<Slack> touch) {
    if (touch.functionals().size() != 2) {
      return touch.functionals();
    }
    PointEvaluation value = PointEvaluation.of(touch.value());
    Site site = value.site();
    double[] g =
        PointEvaluation.of(touch.functionals().get(1)).derivative().orElseThrow().direction();
    double[] normal = {-g[1], g[0]};
    double[] row = site.columns().taylor(site.at(), normal, 1)[1];
    return List.of(value, value.derivative(new Derivative(normal, 1, row)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"workshop", "tan3", "square"})
  void flippingTheReducedCostsSign(String model) {
    Map<Law, String> failures = withReducedCost(model, "apply", value -> -(double) value);
    assertThat(failures).containsOnlyKeys(Law.REDUCED_COST, Law.LEMMA_2);
    assertThat(failures.get(Law.REDUCED_COST)).contains("has the reduced cost", "should have");
  }

  @ParameterizedTest
  @ValueSource(strings = {"workshop", "minimax-exp5"})
  void misjudgingLemma2EitherWay(String model) {
    assertThat(withReducedCost(model, "isPositive", positive -> true).get(Law.LEMMA_2))
        .contains("called positive, but", "is feasible and cheaper");
    assertThat(withReducedCost(model, "isPositive", positive -> false).get(Law.LEMMA_2))
        .contains("optimal, but its reduced cost is not called positive");
  }

  @ParameterizedTest
  @ValueSource(strings = {"workshop", "tan3", "square"})
  void oversteppingOrFallingShortInTheRatioTest(String model) {
    assertThat(withSteps(model, 1.001).get(Law.RATIO_TEST)).contains("leaves the cone");
    assertThat(withSteps(model, 0.99).get(Law.RATIO_TEST)).contains("stays in the cone");
  }

  @ParameterizedTest
  @ValueSource(strings = {"workshop", "tan3"})
  void answeringWithABoundThatIsTooLow(String model) {
    Problem<?> problem = CorpusTest.read(model);
    Solver solver =
        Faults.inAnswer(
            problem.problemClass(),
            a ->
                new Answer(
                    a.outcome(),
                    a.point(),
                    OptionalDouble.of(a.bound().orElseThrow() - 1),
                    a.contacts(),
                    a.extreme(),
                    a.degenerate(),
                    a.feasibility(),
                    a.notes(),
                    a.proofTime()));
    assertThat(failures(solver, problem))
        .containsOnlyKeys(Law.EVIDENCE)
        .extractingByKey(Law.EVIDENCE)
        .asString()
        .contains("its gap is", "Route.answer");
  }

  @Test
  void callingAFunctionalViolatedThatIsNot() {
    Problem<?> problem = CorpusTest.read("workshop");
    Functional<Object> negative =
        new Functional<>() {
          @Override
          public double apply(Object x) {
            return -1;
          }

          @Override
          public String constraint() {
            return "none";
          }
        };
    Solver solver =
        Faults.inCone(
            problem.problemClass(),
            "violated",
            found -> ((List<?>) found).isEmpty() ? found : List.of(negative));
    assertThat(failures(solver, problem).get(Law.FUNCTIONALS))
        .contains("at the feasible point", "PositiveCone.violated");
  }

  @Test
  void aClassThatThrowsFailsWithItsMessage() {
    Problem<?> problem = CorpusTest.read("tan3");
    Solver solver =
        Faults.inProgram(
            problem.problemClass(),
            "geometryAt",
            geometry -> {
              throw new IllegalStateException("no geometry");
            });
    assertThat(Laws.check(solver, problem, SEED))
        .filteredOn(result -> result.law() == Law.LEMMA_1)
        .singleElement()
        .extracting(LawResult::detail)
        .asString()
        .startsWith("Lemma 1 fails with seed 11.")
        .contains("IllegalStateException: no geometry");
  }

  @Test
  void asTestsAFailureThrowsAndALawThatDoesNotApplyIsNoPass() {
    Problem<?> line = CorpusTest.read("line");
    Solver solver = Faults.inCone(line.problemClass(), "longestStep", step -> 2 * (double) step);
    Map<String, Runnable> tests = tests(solver, line, Assumptions::abort);
    assertThatThrownBy(tests.get(Law.RATIO_TEST.title())::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("ratio test fails with seed 11.");
    assertThatThrownBy(tests.get(Law.LEMMA_2.title())::run)
        .isInstanceOf(TestAbortedException.class);
    Map<String, Runnable> unskipped = tests(solver, line, why -> {});
    assertThatThrownBy(unskipped.get(Law.LEMMA_2.title())::run).isInstanceOf(AssertionError.class);
  }

  private static Map<String, Runnable> tests(
      Solver solver, Problem<?> problem, Consumer<String> skip) {
    return Laws.tests(solver, problem, SEED, Map::entry, skip)
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static Map<Law, String> withContacts(
      String model, Function<Touch<Slack>, List<Functional<Slack>>> rows) {
    Problem<?> problem = CorpusTest.read(model);
    return failures(Faults.inContacts(problem.problemClass(), rows), problem);
  }

  private static Map<Law, String> withReducedCost(
      String model, String method, UnaryOperator<Object> fault) {
    Problem<?> problem = CorpusTest.read(model);
    return failures(Faults.inReducedCost(problem.problemClass(), method, fault), problem);
  }

  private static Map<Law, String> withSteps(String model, double factor) {
    Problem<?> problem = CorpusTest.read(model);
    return failures(
        Faults.inCone(problem.problemClass(), "longestStep", step -> factor * (double) step),
        problem);
  }

  /** Each failure names its law, the seed and the point. */
  private static Map<Law, String> failures(Solver solver, Problem<?> problem) {
    return Laws.check(solver, problem, SEED).stream()
        .filter(result -> result.verdict() == Verdict.FAILS)
        .collect(Collectors.toMap(LawResult::law, WrongClassTest::checkedDetail));
  }

  private static String checkedDetail(LawResult result) {
    assertThat(result.detail())
        .startsWith(result.law().title() + " fails with seed 11. At xi = [")
        .contains(". Look at ");
    return result.detail();
  }
}
