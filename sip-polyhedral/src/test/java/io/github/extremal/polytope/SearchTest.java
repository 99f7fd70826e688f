package io.github.extremal.polytope;

import static io.github.extremal.polytope.Problems.ONE;
import static io.github.extremal.polytope.Problems.U;
import static io.github.extremal.polytope.Problems.V;
import static io.github.extremal.polytope.Problems.assertNear;
import static io.github.extremal.polytope.Problems.below;
import static io.github.extremal.polytope.Problems.cube;
import static io.github.extremal.polytope.Problems.curve;
import static io.github.extremal.polytope.Problems.linear;
import static io.github.extremal.polytope.Problems.point;
import static io.github.extremal.polytope.Problems.simplex;
import static io.github.extremal.polytope.Problems.siteAt;
import static io.github.extremal.polytope.Problems.squaredDistance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Values;
import io.github.extremal.polytope.internal.PolytopeShape;
import io.github.extremal.polytope.internal.geometry.FaceLattice;
import io.github.extremal.polytope.internal.minima.MeshedColumns;
import io.github.extremal.polytope.internal.reduction.FacialReduction;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.search.Search;
import io.github.extremal.sip.internal.search.Site;
import io.github.extremal.sip.internal.search.SlackFunction;
import io.github.extremal.slack.Touch;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search for a slack's local minima. */
class SearchTest {

  /** The nearest point of the simplex, to a point inside it and then ever further outside. */
  @ParameterizedTest
  @CsvSource({
    "0.1 0.2 0.3 0.15, 0.1 0.2 0.3 0.15",
    "0.2 0.3 0.4 0.5, 0.1 0.2 0.3 0.4",
    "-1 0.4 0.5 0.7, 0 0.2 0.3 0.5",
    "-1 0.9 -1 0.7, 0 0.6 0 0.4",
    "0 3 0 0, 0 1 0 0"
  })
  void findsAMinimumOnAFaceOfEachDimension(String centre, String nearest) {
    Expr distance = squaredDistance(numbers(centre));
    List<Site> minima = below(curve(simplex(4), distance), distance.at(numbers(nearest)) + 1e-9);
    assertThat(minima).hasSize(1);
    assertNear(Values.of(minima.get(0).at()), numbers(nearest));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void partsTwoMinimaInOneCell() {
    Expr twins = U.minus(0.31).times(U.minus(0.33)).pow(2).plus(V.minus(U).pow(2));
    assertThat(below(curve(cube(2, 0, 1), twins), 1e-13)).hasSize(2);
  }

  /** The two dips on the edge v = 0 are less than a cell apart. */
  @Test
  void partsTwoMinimaOnAnEdge() {
    for (double first = 0.3; first < 0.5; first += 0.03) {
      Expr twins = U.minus(first).times(U.minus(first + 0.04)).pow(2).plus(V);
      assertThat(below(curve(cube(2, 0, 1), twins), 1e-13)).hasSize(2);
    }
  }

  /** The slack rises from the edge v = 0, and is zero again before the first row of nodes. */
  @Test
  void findsAMinimumJustInsideOneOnAnEdge() {
    Expr twins = V.times(V.minus(0.002).pow(2)).plus(U.minus(0.4).pow(2).times(1e-3));
    assertThat(below(curve(cube(2, 0, 1), twins), 1e-13)).hasSize(2);
  }

  @Test
  void followsACurvedValleyToItsLowestPoint() {
    Expr rosenbrock = V.minus(U.pow(2)).pow(2).times(1e4).plus(U.minus(1).pow(2));
    List<Site> minima = below(curve(cube(2, -2, 2), rosenbrock), 0.01);
    assertThat(minima).hasSize(1);
    assertThat(minima.get(0).at()).containsExactly(point(1, 1), within(1e-3));
  }

  /** In polar coordinates a whole edge is one point, and the slope off it depends on the angle. */
  @Test
  void findsADipBesideALevelEdge() {
    Expr tilted = U.sin().times(V.minus(2.9).cos()).times(-0.01).minus(U.cos());
    SlackFunction z = curve(Polytope.box(point(0, 0), point(3, 6)), tilted);
    List<Site> minima = below(z, -1 - 1e-9);
    assertThat(minima).hasSize(1);
    assertThat(minima.get(0).at()).containsExactly(point(Math.atan(0.01), 2.9), within(1e-5));
  }

  /** The edge v = 0 is lowest at its ends, but the slack dips just inside its middle. */
  @Test
  void findsADipBetweenAnEdgeAndTheFirstNodes() {
    Expr arch = U.times(ONE.minus(U));
    Expr valley =
        V.minus(arch.times(0.012)).pow(2).minus(arch.pow(2).times(1.44e-4)).plus(arch.times(3e-5));
    List<Site> minima = below(curve(cube(2, 0, 1), valley), -1e-9);
    assertThat(minima).hasSize(1);
    assertThat(minima.get(0).at()).containsExactly(point(0.5, 0.003), within(1e-3));
  }

  /** Both sides of the band are lower than its middle, and they are 1e-8 apart. */
  @Test
  void partsTheSidesOfAThinBand() {
    Polytope band = cube(2, 0, 1).where(point(-1, 1), 0).where(point(1, -1), 1e-8);
    Expr across = U.minus(V).times(1e8);
    Expr arch = across.times(ONE.minus(across)).plus(U.minus(0.4).pow(2));
    assertThat(below(curve(band, arch), 1e-6)).hasSize(2);
  }

  /** Nothing can look inside a lambda, so the first mesh misses both spikes. */
  @Test
  void refiningAtAPointShowsTheDipThereAndOneBesideIt() {
    Expr near = squaredDistance(0.3137, 0.7211).times(-1e12).exp();
    Expr beside = squaredDistance(0.3187, 0.7161).times(-5e5).exp();
    SlackFunction z =
        curve(cube(2, 0, 1), Expr.ofPoint(s -> 1 - 50 * near.at(s) - 2 * beside.at(s)));
    assertThat(below(z, 0)).isEmpty();

    Search finer = z.search().refinedAt(point(0.3137, 0.7211));
    SlackFunction seen = new SlackFunction(finer, z.weights(), 0);
    assertThat(below(seen, 0)).hasSize(2);

    assertThat(finer.columnSizes()[0]).isGreaterThan(48);
  }

  /** Along the crease u = 1/2 the start is lowest, but the slack falls on one side of it. */
  @Test
  void leavesACreaseThatIsNoMinimum() {
    Expr kinked = U.minus(0.5).abs().times(0.1).plus(squaredDistance(0.8, 0.5));
    SlackFunction z = curve(cube(2, 0, 1), kinked);
    Site start = siteAt(z, 0.5, 0.5);
    assertNear(Values.of(z.search().descend(z, start).at()), 0.75, 0.5);
  }

  /** On the unit circle, u + v is least at 225 degrees, and the slack rises steeply off it. */
  @Test
  void followsACurvedCrease() {
    Expr kinked = squaredDistance(0, 0).minus(1).abs().times(5).plus(linear(1, 1));
    SlackFunction z = curve(cube(2, -2, 2), kinked);
    Site least = below(z, -1.4).get(0);

    assertThat(least.at()).containsExactly(point(-Math.sqrt(0.5), -Math.sqrt(0.5)), within(1e-7));
    assertThat(z.search().tangents(z, least)).hasSize(1);
    double[] moved = z.search().shifted(least, point(0.01, -0.01)).at();
    assertThat(Math.hypot(moved[0], moved[1])).isCloseTo(1, within(1e-14));
  }

  /** The crease is the slanted edge itself, so it does not hold a point of that edge in place. */
  @Test
  void aCreaseAlongAFaceDoesNotCutIt() {
    Polytope triangle = cube(2, 0, 1).where(point(0.3, 0.7), 0.21);
    for (double t = 0.1; t < 0.95; t += 0.05) {
      Expr kinked =
          linear(0.3, 0.7).minus(0.21).abs().plus(squaredDistance(0.7 * t, 0.3 * (1 - t)));
      SlackFunction z = curve(triangle, kinked);
      assertThat(z.search().tangents(z, below(z, 1e-12).get(0))).hasSize(1);
    }
  }

  /** The slack rises on the normal to the edge v = 0, and falls along the crease that meets it. */
  @Test
  void leavesAFaceAlongACrease() {
    SlackFunction z =
        curve(cube(2, 0, 1), linear(5, -5).minus(1.5).abs().plus(V.minus(0.2).pow(2)));
    Site start = siteAt(z, 0.3, 0);

    assertNear(Values.of(z.search().descend(z, start).at()), 0.5, 0.2);
  }

  /** Besides the slope along the edge, the first three derivatives off it vanish. */
  @Test
  void aContactHasARowForEachDerivativeThatVanishesOffItsFace() {
    SlackFunction z = curve(cube(2, 0, 1), U.minus(0.5).pow(2).plus(V.pow(4)));
    Site onEdge = siteAt(z, 0.5, 0);

    assertThat(z.search().zeroAt(z, onEdge, 1e-11).derivatives())
        .extracting(Site.Derivative::order)
        .containsExactly(1, 1, 2, 3);
  }

  /** The start is a saddle, where there is no slope to follow. */
  @Test
  void leavesASaddle() {
    SlackFunction z = curve(cube(2, -1, 1), U.pow(2).plus(V.pow(2).minus(0.25).pow(2)));
    Site start = siteAt(z, 0, 0);

    assertThat(z.at(z.search().descend(z, start))).isCloseTo(0, within(1e-14));
  }

  /** Its value is lost in rounding 1e-4 from the minimum, but its slope is not. */
  @Test
  void placesAFlatMinimumBetterThanItsValuesCan() {
    SlackFunction z = curve(cube(2, 0, 1), U.minus(0.3).pow(4).plus(V.minus(0.5).pow(2)).plus(1));

    assertThat(z.search().descend(z, below(z, 1.5).get(0)).at()[0]).isCloseTo(0.3, within(3e-5));
  }

  /** The minimum lies a hair inside the edge v = 0, where the slack is as low but for rounding. */
  @Test
  void aContactBesideAFaceIsPutOnIt() {
    SlackFunction z = curve(cube(2, 0, 1), squaredDistance(0.4, 1e-6));
    Site inside = siteAt(z, 0.4, 1e-6);
    Search.ContactSite contact = z.search().zeroAt(z, inside, 1e-11);

    assertThat(contact.site().at()[1]).isZero();
    assertThat(contact.kind()).isEqualTo(Touch.Kind.UNCERTAIN);
  }

  /** The zeros leave the edge v = 0 on a slant, though the slack curves up along both axes. */
  @Test
  void aLineOfZerosThatMeetsAnEdgeIsNoIsolatedContactThere() {
    SlackFunction z = curve(cube(2, 0, 1), linear(1, -0.5).minus(0.3).pow(2), U, V);
    Site onEdge = siteAt(z, 0.3, 0);
    Search.ContactSite contact = z.search().zeroAt(z, onEdge, 1e-11);

    assertThat(contact.kind()).isEqualTo(Touch.Kind.CONTINUUM);
    assertThat(contact.others()).isNotEmpty();
  }

  /** Rounding hides the place of the minimum, so descents end up to 1e-4 apart. */
  @Test
  void aFlatBottomIsOneMinimum() {
    Expr flat = linear(1, 1).minus(1).pow(4).plus(linear(1, -1).pow(2).times(30)).plus(1);
    assertThat(below(curve(cube(2, 0, 1), flat), 1 + 1e-9)).hasSize(1);
  }

  /** The second zero lies one cell from the first, in the direction in which the slack is flat. */
  @Test
  void twoFlatZerosSideBySideAreNoCurveOfZeros() {
    Expr twins = U.minus(0.42).times(U.minus(0.56)).pow(4).plus(V.minus(0.5).pow(2).times(1e-3));
    SlackFunction z = curve(cube(2, 0, 1), twins);
    assertThat(z.search().zeros(z, 1e-11))
        .hasSize(2)
        .noneMatch(zero -> zero.kind() == Touch.Kind.CONTINUUM);
  }

  /** The slope off the edge is 1 - 2t after a step t, which is all that ends the step. */
  @Test
  void findsTheStepAtWhichAContactWouldLeaveItsFace() {
    SlackFunction z = curve(cube(2, 0, 1), U.minus(0.5).pow(2).plus(V).plus(V.pow(2)), V);
    SlackFunction direction = new SlackFunction(z.search(), point(0, -2, 0), 0);
    Site contact = below(z, 1e-12).get(0);
    assertThat(z.search().rise(z, direction, contact, 1).orElseThrow().step())
        .isCloseTo(0.5, within(1e-14));
  }

  /** Without the second-order correction or the stop on earlier paths, it takes over 650. */
  @Test
  void aCurvedValleyTakesFewEvaluations() {
    Expr valley = V.minus(U.pow(2)).pow(2).times(1e6).plus(U.minus(1).pow(4));
    assertThat(expansionsToSearch(valley, 1)).isLessThan(550);
  }

  /** Steps that did not stop on the crease would zigzag across it. */
  @Test
  void aCreaseTakesFewEvaluations() {
    Expr kinked = linear(1, -0.7).minus(0.3).abs().plus(squaredDistance(0.2, 0.1));
    assertThat(expansionsToSearch(kinked, 1)).isLessThan(30);
  }

  /** Descents to the last digit would take over a third more. */
  @Test
  void minimaFarBelowTheLevelTakeFewEvaluations() {
    Expr waves = Expr.chebyshev(9, U.times(0.5)).times(Expr.chebyshev(6, V.times(0.5)));
    assertThat(expansionsToSearch(waves, 0)).isLessThan(280);
  }

  /** How many Taylor series the search for the minima below a level asks for. */
  private static int expansionsToSearch(Expr function, double level) {
    Tape tape = Tape.compile(List.of(function, ONE), 2, point(-2, -2), point(2, 2));
    AtomicInteger count = new AtomicInteger();
    Columns counted =
        new Columns() {
          @Override
          public int size() {
            return 2;
          }

          @Override
          public int dimension() {
            return 2;
          }

          @Override
          public void values(double[] s, double[] out) {
            tape.values(s, out);
          }

          @Override
          public double[][] taylor(double[] s, double[] direction, int order) {
            count.incrementAndGet();
            return tape.taylor(s, direction, order);
          }
        };
    FaceLattice lattice = ((PolytopeShape) cube(2, -2, 2).shape()).lattice();
    Search search = FacialReduction.unreduced(MeshedColumns.of(tape, lattice, -1).with(counted));
    assertThat(search.minima(new SlackFunction(search, point(1, 0), 0), level)).isNotEmpty();
    return count.get();
  }
}
