package io.github.extremal.polytope;

import static io.github.extremal.polytope.Problems.ONE;
import static io.github.extremal.polytope.Problems.SOLVER;
import static io.github.extremal.polytope.Problems.U;
import static io.github.extremal.polytope.Problems.V;
import static io.github.extremal.polytope.Problems.W;
import static io.github.extremal.polytope.Problems.above;
import static io.github.extremal.polytope.Problems.assertSolves;
import static io.github.extremal.polytope.Problems.contactAt;
import static io.github.extremal.polytope.Problems.cube;
import static io.github.extremal.polytope.Problems.filled;
import static io.github.extremal.polytope.Problems.linear;
import static io.github.extremal.polytope.Problems.minimax;
import static io.github.extremal.polytope.Problems.monomials;
import static io.github.extremal.polytope.Problems.point;
import static io.github.extremal.polytope.Problems.simplex;
import static io.github.extremal.polytope.Problems.squaredDistance;
import static io.github.extremal.polytope.Problems.valueAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Contact;
import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Result;
import io.github.extremal.Rule;
import io.github.extremal.Status;
import io.github.extremal.Step;
import io.github.extremal.Values;
import io.github.extremal.interval.Interval;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of problem, each with an optimum that theory gives. */
class SolveTest {
  private static final Polytope SQUARE = cube(2, -1, 1);

  /** The lowest plane above a concave function, at a point, is the tangent plane there. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void solvesInEveryDimension(int p) {
    double[] at = IntStream.range(0, p).mapToDouble(i -> (i + 1.0) / (p * p + 1)).toArray();
    Expr concave = linear(filled(p, 1)).plus(1).log().minus(squaredDistance(new double[p]));
    List<Expr> basis = monomials(p, 1);
    Result result =
        assertSolves(above(simplex(p), basis, concave, valueAt(basis, at)).build(), concave.at(at));
    assertThat(contactAt(result.contacts(), at).rows()).hasSize(p + 1);
  }

  /** Among polynomials of lower total degree, u^m v^n has the error 2^(2 - m - n). */
  @ParameterizedTest
  @CsvSource({"2, 1", "3, 2", "4, 3"})
  void fitsAMonomialAsChebyshevDoes(int m, int n) {
    Expr monomial = U.pow(m).times(V.pow(n));
    assertSolves(minimax(SQUARE, monomials(2, m + n - 1), monomial), Math.pow(2, 2 - m - n));
  }

  /** The square asks for x + y >= 2, the interval for x + 4 y >= 4, and the row for y <= 1/2. */
  @ParameterizedTest
  @EnumSource(Rule.class)
  void mixesPolytopesIntervalsAndRows(Rule rule) {
    SipProblem problem =
        SipProblem.builder()
            .variables("x", 3)
            .minimize(2, 1, 1)
            .atLeast("square", SQUARE, List.of(ONE, ONE, ONE.times(0))::get, squaredDistance(0, 0))
            .atLeast(
                "line",
                Interval.of(0, 3),
                List.of(ONE, ONE.times(4), ONE.times(0))::get,
                U.sin().times(4))
            .atLeast(
                "solid", simplex(3), j -> ONE.times(j == 2 ? 1 : 0), U.times(V).times(W).times(27))
            .row("cap", point(0, 1, 0), Double.NEGATIVE_INFINITY, 0.5)
            .build();
    Result result = assertSolves(problem, Options.defaults().withRule(rule), 5.5);
    assertThat(result.problemClass()).isEqualTo("sip-polyhedral");
    assertThat(result.contacts())
        .extracting(Contact::constraint)
        .containsOnly("line", "solid", "cap");
  }

  /** The best tangent of -r^4, as a function of r^2, touches where r^2 is 1/2. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void contactsMayFormASphere(int p) {
    Expr squared = squaredDistance(new double[p]);
    List<Expr> basis = new ArrayList<>(monomials(p, 1));
    basis.add(squared);
    double[] cost = new double[p + 2];
    cost[0] = 1;
    cost[p + 1] = 0.5;
    SipProblem problem = above(cube(p, -1, 1), basis, squared.pow(2).negate(), cost).build();
    Result result = assertSolves(problem, Options.defaults().withProof(p == 2), -0.25);
    assertThat(result.notes()).anyMatch(note -> note.contains("infinite set"));
  }

  /** Purification ends on another parabola, whose slopes must not pass for a dual measure. */
  @Test
  void aCurveOfContactsIsNotMistakenForTheOptimum() {
    Expr height = V.minus(U.pow(2));
    assertSolves(
        above(SQUARE, List.of(ONE, height), height.pow(2).negate(), 1, 0.3).build(), -0.09);
  }

  /**
   * A quadratic misses |t| by 1/8 on [-1, 1], and the square holds a diagonal on which t runs so.
   */
  @Test
  void contactsMayLieOnACrease() {
    assertSolves(minimax(SQUARE, monomials(2, 2), linear(0.75, 0.25).abs()), 0.125);
  }

  @Test
  void aContactMayLieWhereCreasesMeet() {
    Expr tent = U.minus(0.3).abs().max(V.plus(0.2).abs()).negate().min(ONE.minus(U.times(V)));
    List<Expr> basis = monomials(2, 1);
    assertSolves(above(SQUARE, basis, tent, valueAt(basis, 0.3, -0.2)).build(), 0);
  }

  @ParameterizedTest
  @CsvSource({"2, 1e4", "2, 1e9", "3, 1e6"})
  void seesANarrowBumpBeforeTheFirstStep(int p, double sharpness) {
    double[] top = Arrays.copyOf(point(0.3137, 0.7211, 0.4), p);
    Expr bump = squaredDistance(top).times(-sharpness).exp();
    Result result = assertSolves(above(cube(p, 0, 1), List.of(ONE), bump, 1).build(), 1);
    assertThat(result.steps()).allMatch(step -> step.objective() >= 1 - 1e-9);
  }

  /** The greatest value is the width, on the far side of the band. Rounding a point moves it. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-3, 1e-4, 1e-5})
  void solvesOnAThinBand(double width) {
    Polytope band = cube(2, 0, 1).where(point(-1, 1), 0).where(point(1, -1), width);
    Expr function = U.times(3).sin().times(U.minus(V)).dividedBy(width);
    assertSolves(above(band, List.of(ONE), function, 1).build(), 1);
  }

  /** However thin the band, no bound passes the optimum, though doubles may not reach it. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e-8, 3e-9, 1e-10, 1e-11})
  void theBoundHoldsOnAVeryThinBand(double width) {
    Polytope band = cube(2, 0, 1).where(point(-1, 1), 0).where(point(1, -1), width);
    Expr function = U.times(3).sin().times(U.minus(V)).dividedBy(width);
    Result result = SOLVER.solve(above(band, List.of(ONE), function, 1).build());
    assertThat(result.bound().orElseThrow()).isBetween(1 - 1e-15 / width, 1.0);
    assertThat(result.objective().orElseThrow()).isBetween(1.0, 1 + 1e-14 / width);
  }

  @Test
  void solvesWithLambdasButProvesNothing() {
    Expr monomial = Expr.ofPoint(s -> s[0] * s[0] * s[0] * s[1]);
    assertSolves(
        minimax(SQUARE, monomials(2, 3), monomial), Options.defaults().withProof(false), 0.25);
    Result result = SOLVER.solve(above(SQUARE, List.of(ONE), monomial, 1).build());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.feasibility().proved()).isFalse();
  }

  /** No plane is within 0.9 of uv on the square. */
  @Test
  void infeasibilityComesWithAMeasure() {
    List<Expr> basis = monomials(2, 1);
    SipProblem problem =
        above(SQUARE, basis, U.times(V).minus(0.9), 1, 0, 0)
            .atMost("below", SQUARE, basis::get, U.times(V).plus(0.9))
            .build();
    List<Contact> measure = ((Outcome.Infeasible) SOLVER.solve(problem).outcome()).measure();
    ToDoubleFunction<Expr> integral =
        f ->
            measure.stream()
                .mapToDouble(
                    c ->
                        (c.constraint().equals("above") ? 1 : -1)
                            * c.weight().orElseThrow()
                            * f.at(c.at().toDoubleArray()))
                .sum();
    double mass = measure.stream().mapToDouble(c -> c.weight().orElseThrow()).sum();
    basis.forEach(a -> assertThat(integral.applyAsDouble(a)).isCloseTo(0, within(1e-10 * mass)));
    assertThat(integral.applyAsDouble(U.times(V))).isGreaterThan(0.9 * mass);
  }

  /** The cost is a plane's height outside the square. */
  @Test
  void unboundednessComesWithARay() {
    SipProblem problem = above(SQUARE, List.of(ONE, U, V), U.times(V).exp(), 1, 2, 0).build();
    Values ray = ((Outcome.Unbounded) SOLVER.solve(problem).outcome()).ray();
    assertThat(ray.get(0) + 2 * ray.get(1)).isNegative();
    assertThat(ray.get(0)).isGreaterThanOrEqualTo(Math.abs(ray.get(1)) + Math.abs(ray.get(2)));
  }

  /** The problem is large enough for its mesh and its descents to be shared out. */
  @Test
  void oneCoreGivesTheSameBitsAsSeveral() {
    SipProblem problem =
        minimax(cube(3, 0, 1), monomials(3, 3), linear(5, 4, 3).sin().times(U.times(V).exp()));
    assertThat(stepsOn(4, problem)).hasSizeGreaterThan(5).isEqualTo(stepsOn(1, problem));
  }

  /** A parallel stream runs in the pool of the thread that starts it. */
  private static List<Step> stepsOn(int cores, SipProblem problem) {
    ForkJoinPool pool = new ForkJoinPool(cores);
    try {
      Options options = Options.defaults().withTrace(true).withProof(false);
      return pool.submit(() -> SOLVER.solve(problem, options)).join().steps();
    } finally {
      pool.shutdown();
    }
  }
}
