package io.github.extremal.polytope;

import static io.github.extremal.polytope.Problems.ONE;
import static io.github.extremal.polytope.Problems.U;
import static io.github.extremal.polytope.Problems.V;
import static io.github.extremal.polytope.Problems.above;
import static io.github.extremal.polytope.Problems.assertSolves;
import static io.github.extremal.polytope.Problems.cube;
import static io.github.extremal.polytope.Problems.linear;
import static io.github.extremal.polytope.Problems.monomials;
import static io.github.extremal.polytope.Problems.simplex;
import static io.github.extremal.polytope.Problems.squaredDistance;
import static io.github.extremal.polytope.Problems.valueAt;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems with no strictly feasible point, because all feasible slacks vanish at some place. */
class SharedZeroTest {
  private static final Polytope SQUARE = cube(2, -1, 1);

  private static void assertDividesOut(SipProblem problem, double optimum) {
    assertThat(assertSolves(problem, optimum).notes()).anyMatch(n -> n.contains("divided out"));
  }

  /** The ratio uv cos(u) / |s|^2 comes nearest to 1/2 as s goes to 0 along the diagonal. */
  @Test
  void theOptimumMayBeALimitAtAnInnerPoint() {
    List<Expr> basis = List.of(U, V, squaredDistance(0, 0));
    assertDividesOut(above(SQUARE, basis, U.times(V).times(U.cos()), 0, 0, 1).build(), 0.5);
  }

  /** The slopes at the vertex must be at least 1 and 2, and sin t <= t does the rest. */
  @Test
  void theOptimumMayBeALimitAtAVertex() {
    assertDividesOut(above(cube(2, 0, 1), List.of(U, V), linear(1, 2).sin(), 1, 1).build(), 3);
  }

  /**
   * The slack cannot slope off the edge v = 0, so its limits there are curvatures in all
   * directions. The ratio uv cos(u) / |s|^2 is again greatest along the diagonal.
   */
  @Test
  void theOptimumMayBeALimitOnASlantFromAnEdge() {
    Polytope half = Polytope.box(Problems.point(-1, 0), Problems.point(1, 1));
    assertDividesOut(
        above(half, List.of(U, squaredDistance(0, 0)), U.times(V).times(U.cos()), 0, 1).build(),
        0.5);
  }

  /**
   * No slack curves along u at the origin, so x u^3 must vanish, and y v^2 >= v^2 cos(u) remains.
   */
  @Test
  void aSharedLimitOfZeroRulesOutACubicTerm() {
    List<Expr> basis = List.of(U.pow(3), V.pow(2));
    Expr function = V.pow(2).times(U.cos()).minus(U.pow(4));
    assertDividesOut(above(SQUARE, basis, function, 1, 1).build(), 1);
  }

  /** With the factor gone, the lowest plane above -|s|^2 at (1/4, 1/2) is wanted. */
  @ParameterizedTest
  @MethodSource("factors")
  void aCommonFactorIsDividedOut(Polytope set, Expr factor) {
    List<Expr> basis = monomials(2, 1).stream().map(factor::times).toList();
    Expr function = factor.times(squaredDistance(0, 0)).negate();
    assertDividesOut(above(set, basis, function, 1, 0.25, 0.5).build(), -0.3125);
  }

  static Stream<Object[]> factors() {
    return Stream.of(
        new Object[] {cube(2, 0, 1), U},
        new Object[] {cube(2, 0, 1), U.times(V.sin())},
        new Object[] {simplex(2), ONE.minus(linear(1, 1))},
        new Object[] {SQUARE, U.minus(V).pow(2)},
        new Object[] {SQUARE, squaredDistance(-0.5, 0.25)});
  }

  /** Both sides pin the slanted edge, and the cheapest quadratic between them is the lower one. */
  @Test
  void twoConstraintsMayPinAnEdge() {
    List<Expr> basis = monomials(2, 2);
    Expr gap = ONE.minus(linear(1, 1));
    Expr lower = U.plus(gap.times(V));
    SipProblem problem =
        above(simplex(2), basis, lower, valueAt(basis, 0.25, 0.25))
            .atMost("below", simplex(2), basis::get, U.plus(gap.times(4)))
            .build();
    assertDividesOut(problem, lower.at(0.25, 0.25));
  }

  @Test
  void aSlackMayBeZeroEverywhere() {
    SipProblem problem =
        above(SQUARE, List.of(ONE, U), U.times(2), 1, 1)
            .atMost("below", SQUARE, List.of(ONE.times(3), U.times(3))::get, U.times(6))
            .build();
    assertSolves(problem, 2);
  }
}
