package io.github.extremal.laws;

import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Solver;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Checks a problem's class against the definitions: steps in the cone, membership, and the costs of
 * feasible points. The same problem and seed always give the same results.
 */
public final class Laws {
  private Laws() {}

  /**
   * Checks every {@link Law}.
   *
   * @return one result for each, in their order
   * @throws InputException if the problem is at fault, or its class lacks a binding
   */
  public static List<LawResult> check(Solver solver, Problem<?> problem, long seed) {
    return check(new Bench<>(solver, problem, seed), seed);
  }

  /**
   * The laws as tests of any framework. In a JUnit {@code @TestFactory}:
   *
   * <pre>{@code
   * return Laws.tests(solver, problem, 1, (n, law) -> dynamicTest(n, law::run), Assumptions::abort);
   * }</pre>
   *
   * @param test makes a test from a name and a body, which throws {@link AssertionError} if the law
   *     fails
   * @param skip called by the body, with the reason, if the law does not apply. It must throw
   *     whatever marks a test as skipped; if it returns, the test fails.
   * @param <T> the framework's tests
   */
  public static <T> Stream<T> tests(
      Solver solver,
      Problem<?> problem,
      long seed,
      BiFunction<String, Runnable, T> test,
      Consumer<String> skip) {
    return check(solver, problem, seed).stream()
        .map(result -> test.apply(result.law().title(), () -> report(result, skip)));
  }

  private static void report(LawResult result, Consumer<String> skip) {
    if (result.verdict() == LawResult.Verdict.NOT_APPLICABLE) {
      skip.accept(result.detail());
    }
    if (result.verdict() != LawResult.Verdict.HOLDS) {
      throw new AssertionError(result.detail());
    }
  }

  private static <X> List<LawResult> check(Bench<X> bench, long seed) {
    return Stream.of(
            new TwoSidedCheck<>(bench),
            new ExtremeCheck<>(bench),
            new SplittingCheck<>(bench),
            new ReducedCostCheck<>(bench),
            new OptimalityCheck<>(bench),
            new PurificationCheck<>(bench),
            new RatioTestCheck<>(bench),
            new DescentCheck<>(bench),
            new FunctionalCheck<>(bench),
            new EvidenceCheck<>(bench),
            new FormCheck<>(Law.UNIT, bench),
            new FormCheck<>(Law.SAMPLES, bench),
            new FormCheck<>(Law.ROWS, bench))
        .map(check -> check.result(seed))
        .toList();
  }
}
