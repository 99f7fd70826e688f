package io.github.extremal.interval;

import static io.github.extremal.interval.Traces.SOLVER;
import static io.github.extremal.interval.Traces.TEXTBOOK;
import static io.github.extremal.interval.Traces.checkDescent;
import static io.github.extremal.interval.Traces.kinds;
import static io.github.extremal.interval.Traces.multipliers;
import static io.github.extremal.interval.Traces.numbers;
import static io.github.extremal.interval.Traces.orders;
import static io.github.extremal.interval.Traces.places;
import static io.github.extremal.sip.Expr.S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The paper's examples under the textbook rule. The traces come from 50-digit arithmetic, and the
 * optima from Gauss quadrature.
 */
class PaperExamplesTest {
  private static SipProblem example(String name) {
    return name.equals("ex1")
        ? Traces.above(
            7, Expr.sum(IntStream.range(0, 5).mapToObj(i -> S.pow(2 * i)).toList()).negate())
        : Traces.above(Integer.parseInt(name.substring("tan".length())), S.tan());
  }

  private static Result fromThePapersStart(String name) {
    return Traces.from(example(name), name.equals("ex1") ? 10 : 2);
  }

  private static List<Step> purification(Result result) {
    return result.steps().stream().takeWhile(step -> step.kind().equals(Step.PURIFY)).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "ex1, 1.25406664043 0.355242803336 -1.72113565737 -1.77701506753 -1.78231379698 -1.78477996349, 0 0.466524048 1, 2 1 1, 0.37923366 0.0524778407 0.0028207232 0.414515921 0.060504986 0.206250419 -0.012614891",
    "tan3, 1.67140876527 0.64939801219, 0.359681074 1, 1 0, 0.748730141 -0.0205739198 0.251269859",
    "tan6, 1.73058073398 0.955163803374 0.881780382759 0.639556232931 0.634004152786 0.625067471454, 0 1, 2 2, 0.5 0.1 0.00833333333 0.5 -0.1 0.00833333333"
  })
  void purificationFollowsTheExactTrace(
      String name, String costs, String places, String orders, String lambda) {
    List<Step> steps = purification(fromThePapersStart(name));
    List<Contact> contacts = steps.get(steps.size() - 1).contacts();

    assertThat(steps.stream().mapToDouble(Step::objective).toArray())
        .containsExactly(numbers(costs), within(1e-8));
    assertThat(places(contacts)).containsExactly(numbers(places), within(1e-8));
    assertThat(Arrays.stream(orders(contacts)).asDoubleStream().toArray())
        .containsExactly(numbers(orders));
    assertThat(multipliers(contacts)).containsExactly(numbers(lambda), within(1e-8));
  }

  @Test
  void purifyingTan9TakesEightStepsAndReachesOrderThree() {
    List<Step> steps = purification(fromThePapersStart("tan9"));

    assertThat(steps).hasSize(8);
    assertThat(steps.get(7).objective()).isCloseTo(0.615871821553, within(1e-8));
    assertThat(places(steps.get(7).contacts()))
        .containsExactly(numbers("0 0.746891599 1"), within(1e-8));
    assertThat(orders(steps.get(7).contacts())).containsExactly(3, 1, 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theorem5PurificationReachesAnExtremePointInAtMostNSteps(int n) {
    SipProblem problem = Traces.above(n, S.times(7).sin());
    double[] start = new SplittableRandom(n).doubles(n, -1, 1).toArray();
    start[0] = n + 1;
    Result result = SOLVER.solve(problem, TEXTBOOK.withStart(start).withMaxIterations(0));

    assertThat(kinds(result)).containsOnly(Step.PURIFY).hasSizeLessThanOrEqualTo(n);
    assertThat(
            result.steps().stream()
                .map(step -> step.contacts().stream().mapToInt(c -> c.order() + 1).sum()))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(result.steps().get(0).objective()).isLessThan(problem.objective(start));
    assertThat(result.extreme()).contains(true);
    checkDescent(problem, result);
  }

  @ParameterizedTest
  @CsvSource({
    "ex1, -1.78689990281827, 0 0.2123405382 0.5905331356 0.9114120405, 0.0625 0.32884432 0.3881934688 0.2204622112",
    "tan3, 0.649042093296657, 0.3333333333 1, 0.75 0.25",
    "tan6, 0.616085151435673, 0 0.2763932023 0.7236067977 1, 0.0833333333 0.4166666667 0.4166666667 0.0833333333",
    "tan9, 0.615632602560279, 0.05710419611 0.2768430136 0.5835904324 0.8602401357 1, 0.1437135608 0.2813560151 0.311826523 0.2231039011 0.04"
  })
  void section6AloneReachesTheOptimum(String name, double optimum, String nodes, String weights) {
    for (Result result : List.of(fromThePapersStart(name), SOLVER.solve(example(name), TEXTBOOK))) {
      checkSolved(example(name), result, optimum);
      assertThat(places(result.contacts())).containsExactly(numbers(nodes), within(1e-7));
      assertThat(result.contacts().stream().mapToDouble(c -> c.weight().orElseThrow()).toArray())
          .containsExactly(numbers(weights), within(1e-7));
    }
  }

  /** The optima are the Radau and Lobatto rules for the integral of tan. */
  @Test
  void eachTanProblemIsSolvedFromTheAnswerBefore() {
    double[] optima = {0.615729451348498, 0.615653223633374, 0.615632602560279};
    Result result = fromThePapersStart("tan6");
    for (int n = 7; n <= 9; n++) {
      SipProblem problem = example("tan" + n);
      result = Traces.from(problem, result.point().orElseThrow().toDoubleArray());
      checkSolved(problem, result, optima[n - 7]);
    }
  }

  private static void checkSolved(SipProblem problem, Result result, double optimum) {
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(1e-9));
    assertThat(kinds(result)).isSubsetOf(Step.PURIFY, "drop", "raise", "slide", "split");
    checkDescent(problem, result);
  }

  /** The paper's figure 2. */
  @Test
  void theContactOfEx1AtZeroSplitsInTwo() {
    List<Step> steps = fromThePapersStart("ex1").steps();
    Step split = steps.get(6);

    assertThat(split.kind()).isEqualTo("split");
    assertThat(orders(split.contacts())).containsExactly(0, 1, 1, 1);
    assertThat(places(split.contacts())[0]).isZero();
    assertThat(places(split.contacts())[1]).isStrictlyBetween(0.0, 0.4665);
    assertThat(split.offending()).hasValue(2);
    assertThat(split.reason()).contains("above at 0,", "0.002821", "Theorem 7", "splits off");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ex1", "tan6", "tan9"})
  void eachDescentStepMarksAndQuotesAMultiplierThatBreaksTheorem7(String name) {
    List<Step> steps = fromThePapersStart(name).steps();
    for (int i = 1; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step.kind().equals(Step.PURIFY)) {
        assertThat(step.reason()).contains("Lemma 1", "Theorem 5");
        assertThat(step.offending()).isEmpty();
        continue;
      }
      List<Contact> before = steps.get(i - 1).contacts();
      int index = step.offending().orElseThrow();
      double lambda = multipliers(before)[index];
      int derivative =
          before.stream().flatMapToInt(c -> IntStream.rangeClosed(0, c.order())).toArray()[index];
      double quoted =
          Double.parseDouble(step.reason().replaceFirst(".*? is (-?\\d[^,]*),.*", "$1"));

      assertThat(derivative == 0 && lambda < 0).isEqualTo(step.kind().equals("drop"));
      assertThat(quoted).isNotZero().isCloseTo(lambda, within(1e-3 * Math.abs(lambda)));
      assertThat(step.reason()).contains("Theorem 7", "section 6");
    }
  }
}
