package io.github.extremal.measure;

import static io.github.extremal.measure.Moments.SOLVER;
import static io.github.extremal.measure.Moments.atoms;
import static io.github.extremal.measure.Moments.chance;
import static io.github.extremal.measure.Moments.mean;
import static io.github.extremal.measure.Moments.on;
import static io.github.extremal.measure.Moments.optimal;
import static io.github.extremal.measure.Moments.pair;
import static io.github.extremal.measure.Moments.square;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.extremal.Options;
import io.github.extremal.Result;
import io.github.extremal.Status;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Small problems, each of which goes wrong without one safeguard of the method. */
class SafeguardTest {
  private static final Expr S = Expr.S;

  /** It is 1 at 0.3, and 0 at every sample. */
  private static final Expr SPIKE = S.minus(0.3).times(1e7).pow(2).negate().exp();

  @Test
  void rowsOfBothSignsGiveTheSizeOfAMass() {
    for (int k = 0; k < 6; k++) {
      MeasureBuilder builder =
          on(0, 7)
              .equal("x", mean(S.cos()), 1e-20 * Math.cos(k))
              .equal("y", mean(S.sin()), 1e-20 * Math.sin(k));
      assertThat(optimal(builder.minimize(MeasureExpr.mass("p")), 1e-20).boundProved()).isTrue();
    }
  }

  @Test
  void aTinyCostThatIsZeroOnTheBulkIsNotRoundingError() {
    optimal(on(0, 100, 1, 1).maximize(chance(50, 100).times(1e-20)), 2e-22);
    optimal(
        on(-100, 100, 1, 0, 1).maximize(mean(S.minus(20).max(Expr.constant(0))).times(1e-20)),
        1e-20 / (Math.sqrt(401) + 20) / 2);
  }

  @Test
  void aRowThatNoSampleSeesStillCounts() {

    optimal(on(0, 1, 1).equal("spike", mean(SPIKE), 0).maximize(mean(SPIKE.times(2).plus(S))), 1);
  }

  @Test
  void theLiftLeavesAFreeVariableAlone() {
    MeasureExpr defined = mean(S).minus(MeasureExpr.variable("m"));
    optimal(on(0, 2, 1).variable("m").equal("m", defined, 0).maximize(mean(S.sin())), 1);
  }

  @Test
  void theMiddleNodeOfGaussRuleIsExactlyZero() {
    Result result = optimal(on(-1, 1.3, 1, 0, 1 / 3.0, 0, 0.2, 0).minimize(mean(S.pow(6))), 0.12);
    assertThat(atoms(result).get(1).at().get(0)).isZero();
  }

  @Test
  void aWarmStartThatMissesTheRowsLendsItsPlaces() {
    MeasureExpr cost = mean(S.minus(0.5).abs().minus(0.2).abs().plus(1));
    Result earlier = optimal(on(0, 1, 1, 0.5).minimize(cost), 1);
    Result result =
        SOLVER.solve(
            on(0, 1, 1, 0.45).minimize(cost).build(), Options.defaults().withWarmStart(earlier));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.iterations()).isZero();
  }

  /** Merging only near atoms, or asking only the middle between two, takes 90 steps here. */
  @Test
  void distantAtomsMergeIfTheReducedCostDipsAllTheWay() {
    MeasureBuilder builder = on(-1, 1).maximize(mean(S.times(9).sin()));
    for (int k = 0; k < 23; k++) {
      builder.equal("T" + k, mean(Expr.chebyshev(k, S)), k % 2 == 0 ? 2.0 / (1 - k * k) : 0);
    }
    Result result = SOLVER.solve(builder.build());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.iterations()).isLessThan(50);
  }

  /** Scarf's bound for u + v, whose variance is 3. Without the second try it takes 57 steps. */
  @Test
  void newtonsMethodIsTriedAgainWithoutFadedAtoms() {
    Expr basket = S.plus(Expr.index(1)).minus(1).max(Expr.constant(0));
    assertThat(optimal(pair(10, 0.5).maximize(mean(basket)), 0.5).iterations()).isLessThan(30);
  }

  @Test
  void theLiftGrowsUntilAWideSquareIsProved() {
    Polytope beyond = square(1e6).where(new double[] {-1, -1}, -3);
    optimal(pair(1e6, 0.5).maximize(MeasureExpr.mass("p", beyond)), 0.25);
  }

  @Test
  void anAtomBesideASlantedOpenFaceIsALimit() {
    Polytope near = square(10).where(new double[] {1, 1}, 3);
    MeasureExpr open =
        new MeasureExpr(
            List.of(new MeasureExpr.Term("p", Optional.empty(), List.of(near), Expr.constant(1))),
            Map.of());
    Result result = SOLVER.solve(pair(10, 0.5).maximize(open).build());
    assertThat(result.notes().get(0)).contains("one side");
    assertThat(result.iterations()).isLessThan(60);
  }
}
