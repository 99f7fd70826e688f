package io.github.extremal.polytope;

import static io.github.extremal.polytope.Problems.ONE;
import static io.github.extremal.polytope.Problems.U;
import static io.github.extremal.polytope.Problems.V;
import static io.github.extremal.polytope.Problems.below;
import static io.github.extremal.polytope.Problems.cube;
import static io.github.extremal.polytope.Problems.curve;
import static io.github.extremal.polytope.Problems.linear;
import static io.github.extremal.polytope.Problems.point;
import static io.github.extremal.polytope.Problems.squaredDistance;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.polytope.internal.PolytopeShape;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.SlackFunction;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mesh is fine enough to show every dip of a slack, and no finer. */
class MeshTest {
  /** T_m(u) T_n(v) is -1 at half of its (m + 1)(n + 1) extrema. */
  @ParameterizedTest
  @CsvSource({"3, 3", "9, 6"})
  void showsEveryMinimumOfAChebyshevProduct(int m, int n) {
    SlackFunction z = curve(cube(2, -1, 1), Expr.chebyshev(m, U).times(Expr.chebyshev(n, V)));
    assertThat(below(z, -1 + 1e-9)).hasSize((m + 1) * (n + 1) / 2);
  }

  @Test
  void showsWavesOfAHigherDegreeThanItsFirstSample() {
    assertThat(below(curve(cube(2, 0, 1), U.times(400).cos().plus(V)), -1 + 1e-9)).hasSize(64);
  }

  @Test
  void showsADipBetweenAnEndAndTheNextNode() {
    assertThat(below(curve(cube(1, 0, 1), squaredDistance(0.001).minus(1e-7)), 0)).hasSize(1);
  }

  /** The function is calm near v = 0, and has its 16 minima on v = 1. */
  @Test
  void showsWavesThatLieOnOneSideOnly() {
    Expr waves = U.times(V.pow(4)).times(100).cos().plus(ONE.minus(V).times(500));
    assertThat(below(curve(cube(2, 0, 1), waves), -1 + 1e-9)).hasSize(16);
  }

  @Test
  void aLambdaGetsNodesWhereItSeemsSmooth() {
    Expr bump = squaredDistance(0.45, 0.55).times(-1e4).exp();
    Expr lambda = Expr.ofPoint(s -> 1 + s[0] - 3 * bump.at(s));
    assertThat(below(curve(cube(2, 0, 1), lambda), 0)).hasSize(1);
  }

  /** The amplitude has a spike of height 2, so 1.5 plus the wave dips to -0.5 there. */
  @Test
  void showsANarrowFeatureOfAModulus() {
    Expr amplitude = U.minus(0.3137).pow(2).times(-1e9).exp().plus(1);
    Polytope set = Polytope.box(point(0, 0), point(1, 2 * Math.PI));
    Expr wave = amplitude.times(V.sin()).plus(U.times(V.cos()).times(1e-3)).plus(1.5);
    Tape tape = Tape.compile(List.of(wave, ONE), 2, point(0, 0), point(1, 2 * Math.PI));
    Search search = ((PolytopeShape) set.shape()).search(tape);
    assertThat(below(new SlackFunction(search, point(1, 0), 0), -0.49)).hasSize(1);
  }

  @Test
  void aSmoothFunctionGetsNoFineGrid() {
    SlackFunction z = curve(cube(4, 0, 1), linear(1, 2, -1, 1).sin());
    assertThat(z.samples().length).isLessThan(10 * 10 * 10 * 10);
  }

  @Test
  void roundingErrorMakesNoTurns() {
    Expr one = U.plus(V).sin().pow(2).plus(U.plus(V).cos().pow(2));
    assertThat(curve(cube(2, 0, 1), one).samples().length).isLessThan(100 * 100);
  }

  /** It is cut into narrow strips, each of which needs few nodes across. */
  @Test
  void aPolygonOfManySidesGetsFewNodes() {
    Polytope disc = cube(2, -2, 2);
    for (int k = 0; k < 64; k++) {
      disc = disc.where(point(Math.cos(k * Math.PI / 32), Math.sin(k * Math.PI / 32)), 1);
    }
    assertThat(curve(disc, U.times(V)).samples().length).isLessThan(2000);
  }
}
