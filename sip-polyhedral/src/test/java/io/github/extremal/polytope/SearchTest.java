package io.github.extremal.polytope;

import static io.github.extremal.polytope.Problems.ONE;
import static io.github.extremal.polytope.Problems.U;
import static io.github.extremal.polytope.Problems.V;
import static io.github.extremal.polytope.Problems.assertNear;
import static io.github.extremal.polytope.Problems.cube;
import static io.github.extremal.polytope.Problems.linear;
import static io.github.extremal.polytope.Problems.point;
import static io.github.extremal.polytope.Problems.simplex;
import static io.github.extremal.polytope.Problems.squaredDistance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Values;
import io.github.extremal.polytope.internal.PolytopeShape;
import io.github.extremal.polytope.internal.contact.PolytopeSearch;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search for a slack's local minima. */
class SearchTest {
  /** A function, on a mesh that also serves some others. */
  private static SlackFunction curve(Polytope set, Expr... functions) {
    List<Expr> columns = new ArrayList<>(List.of(functions));
    columns.add(ONE);
    double[] weights = new double[columns.size()];
    weights[0] = 1;
    double[] lower = set.lower().toDoubleArray();
    Tape tape = Tape.compile(columns, lower.length, lower, set.upper().toDoubleArray());
    return new SlackFunction(((PolytopeShape) set.shape()).meshSearch(tape), weights, 0);
  }

  private static List<Site> below(SlackFunction z, double level) {
    return z.search().minima(z, level).stream().filter(site -> z.at(site) <= level).toList();
  }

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

  /** T_m(u) T_n(v) is -1 at half of its (m + 1)(n + 1) extrema. */
  @Test
  void findsEveryMinimumOfAChebyshevProduct() {
    SlackFunction z = curve(cube(2, -1, 1), Expr.chebyshev(9, U).times(Expr.chebyshev(6, V)));
    assertThat(below(z, -1 + 1e-9)).hasSize(35);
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
    assertThat(below(new SlackFunction(finer, z.weights(), 0), 0)).hasSize(2);
    assertThat(finer.columnSizes()[0]).isGreaterThan(48);
  }

  /** Along the crease u = 1/2 the start is lowest, but the slack falls on one side of it. */
  @Test
  void leavesACreaseThatIsNoMinimum() {
    Expr kinked = U.minus(0.5).abs().times(0.1).plus(squaredDistance(0.8, 0.5));
    SlackFunction z = curve(cube(2, 0, 1), kinked);
    Site start = ((PolytopeSearch) z.search()).meshed().site(point(0.5, 0.5));
    assertNear(Values.of(z.search().descend(z, start).at()), 0.75, 0.5);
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

  @Test
  void theMeshIsNoFineGrid() {
    SlackFunction z = curve(cube(4, 0, 1), linear(1, 2, -1, 1).sin());
    assertThat(z.samples().length).isLessThan(10 * 10 * 10 * 10);
  }
}
