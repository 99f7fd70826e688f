package io.github.extremal.polytope;

import static io.github.extremal.polytope.Problems.ONE;
import static io.github.extremal.polytope.Problems.U;
import static io.github.extremal.polytope.Problems.V;
import static io.github.extremal.polytope.Problems.W;
import static io.github.extremal.polytope.Problems.above;
import static io.github.extremal.polytope.Problems.assertSolves;
import static io.github.extremal.polytope.Problems.cube;
import static io.github.extremal.polytope.Problems.minimax;
import static io.github.extremal.polytope.Problems.monomials;
import static io.github.extremal.polytope.Problems.point;
import static io.github.extremal.polytope.Problems.simplex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Options;
import io.github.extremal.Rule;
import io.github.extremal.polytope.internal.PolytopeShape;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Constraints whose search makes use of how they depend on their indices. */
class StructureTest {
  private static Tape tape(Polytope set, Expr function) {
    double[] lower = set.lower().toDoubleArray();
    return Tape.compile(List.of(function, ONE), lower.length, lower, set.upper().toDoubleArray());
  }

  private static SlackFunction slack(Polytope set, Expr function) {
    return new SlackFunction(
        ((PolytopeShape) set.shape()).search(tape(set, function)), point(1, 0), 0);
  }

  private static double least(SlackFunction z) {
    return z.search().minima(z, z.size()).stream().mapToDouble(z::at).min().orElseThrow();
  }

  @Test
  void anAffineSlackIsSampledAtTheVerticesAlone() {
    SlackFunction z = slack(simplex(3), U.minus(V.dividedBy(3)).plus(W.times(2)));
    assertThat(z.samples()).hasSize(4);
    assertThat(least(z)).isCloseTo(-1.0 / 3, within(1e-15));
  }

  /** The product uv is affine along each side of a square, but not along a slanted edge. */
  @Test
  void aProductNeedsOnlyTheVerticesOfABox() {
    assertThat(slack(cube(2, 0, 1), U.times(V)).samples()).hasSize(4);
    assertThat(least(slack(simplex(2), U.times(V).negate()))).isCloseTo(-0.25, within(1e-9));
    assertThat(least(slack(cube(2, 0, 1), U.times(U.minus(V))))).isCloseTo(-0.25, within(1e-9));
  }

  /** The worst case spends its budget of 1.5 on the two largest factors: (1 + 0.3 + 0.1) x <= 7. */
  @ParameterizedTest
  @EnumSource(Rule.class)
  void solvesARobustRow(Rule rule) {
    Polytope budget = cube(3, 0, 1).where(point(1, 1, 1), 1.5);
    Expr load = Problems.linear(0.3, 0.2, 0.1).plus(1);
    SipProblem problem = above(budget, List.of(load.negate()), ONE.times(-7), -1).build();
    assertThat(assertSolves(problem, Options.defaults().withRule(rule), -5).contacts()).hasSize(1);
  }

  /**
   * Every plane through the origin is zero there, and must be at least 1 and 2 at the other
   * vertices.
   */
  @Test
  void aVertexMayBeAZeroOfEveryFeasibleSlack() {
    assertSolves(above(simplex(2), List.of(U, V), Problems.linear(1, 2), 1, 1).build(), 3);
  }

  /** The best fit of a sum is the sum of the best fits, and s^5 is missed by 1/16. */
  @Test
  void fitsASumOfFunctionsOfSeparateVariables() {
    List<Expr> basis = new ArrayList<>(List.of(ONE));
    List<Expr> powers = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      for (int degree = 1; degree < 5; degree++) {
        basis.add(Expr.index(i).pow(degree));
      }
      powers.add(Expr.index(i).pow(5));
    }
    assertSolves(minimax(cube(6, -1, 1), basis, Expr.sum(powers)), 6.0 / 16);
  }

  /** The polytope is a triangle times an interval. */
  @Test
  void theSeparableSearchFindsWhatTheWholeMeshDoes() {
    Polytope prism = cube(3, 0, 1).where(point(1, 1, 0), 1);
    Random random = new Random(11);
    for (int trial = 0; trial < 10; trial++) {
      Expr sum =
          Problems.linear(random.nextDouble(9), random.nextDouble(-9, 9))
              .sin()
              .times(U.exp())
              .plus(W.times(random.nextDouble(20)).cos().times(W));
      SlackFunction separable = slack(prism, sum);
      Search mesh = ((PolytopeShape) prism.shape()).meshSearch(tape(prism, sum));
      SlackFunction whole = new SlackFunction(mesh, point(1, 0), 0);
      assertThat(separable.samples().length).isLessThan(whole.samples().length);
      assertThat(least(separable)).isCloseTo(least(whole), within(1e-6));
    }
  }

  /**
   * Its cover has hundreds of patches, each of at least 3^7 nodes. The nearest point is on the cut.
   */
  @Test
  void aCutCubeInSevenDimensionsGetsAMeshOfBoundedSize() {
    Polytope cut = cube(7, 0, 1).where(Problems.filled(7, 1), 3.5);
    SlackFunction z = slack(cut, Problems.squaredDistance(Problems.filled(7, 1)));
    assertThat(z.samples().length).isLessThanOrEqualTo(120_000);
    assertThat(z.search().minima(z, 1.8).stream().mapToDouble(z::at).min().orElseThrow())
        .isCloseTo(1.75, within(1e-6));
  }

  /** Nothing depends on w, so the tangent plane touches along a whole segment. */
  @Test
  void aSeparableSlackMayVanishOnASegment() {
    List<Expr> basis = monomials(2, 1);
    Expr concave = Problems.squaredDistance(0, 0).negate();
    assertSolves(above(cube(3, 0, 1), basis, concave, 1, 0.25, 0.5).build(), -0.3125);
  }

  /** The waves are in step at u = 0.3, at an angle that may lie just beside an end of the turn. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 2, -1e-3})
  void aModulusHasFourNodesAlongItsAngle(double angle) {
    List<Expr> waves = new ArrayList<>();
    for (int k = 1; k <= 12; k++) {
      waves.add(V.minus(U.minus(0.3).times(k).plus(angle)).cos().times(-Math.scalb(1.0, -k)));
    }
    SlackFunction z = slack(Polytope.box(point(0, 0), point(1, 2 * Math.PI)), Expr.sum(waves));

    assertThat(z.samples().length).isLessThan(100);
    assertThat(least(z)).isCloseTo(Math.scalb(1.0, -12) - 1, within(1e-8));
  }

  /** The set is flat, so the turn is all of it. */
  @Test
  void aTurnAloneHasAnOrdinaryMesh() {
    Polytope turn = Polytope.box(point(1, 0), point(1, 2 * Math.PI));
    Expr wave = U.times(V.cos()).times(3).plus(U.exp().times(V.sin()));

    assertThat(least(slack(turn, wave))).isCloseTo(-Math.hypot(3, Math.E), within(1e-6));
  }

  @Test
  void refiningShowsADipInOneFactor() {
    Expr spike = U.minus(0.3137).pow(2).times(-1e24).exp();
    SlackFunction z = slack(cube(2, 0, 1), V.minus(0.5).pow(2).minus(spike));
    Search finer = z.search().refinedAt(point(0.3137, 0.9));
    assertThat(least(new SlackFunction(finer, z.weights(), 0))).isCloseTo(-1, within(1e-12));
    Search beside = z.search().refinedAt(point(0.3137 + 3e-13, 0.9));
    assertThat(least(new SlackFunction(beside, z.weights(), 0))).isCloseTo(-1, within(1e-6));
  }
}
