package io.github.extremal.measure;

import static io.github.extremal.measure.Moments.mean;
import static io.github.extremal.measure.Moments.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.Wall;
import io.github.extremal.measure.internal.verdict.ForcedSupport;
import io.github.extremal.measure.internal.verdict.MeasureBound;
import io.github.extremal.measure.internal.verdict.MeasureVerifier;
import io.github.extremal.sip.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The check, handed forged evidence of each kind. */
class MeasureVerifierTest {
  /** Minimise E[s^2] where the mean is 1/2. The reduced cost at the optimum is (s - 1/2)^2. */
  private final MeasureProblem problem = on(0, 1, 1, 0.5).minimize(mean(Expr.S.pow(2))).build();

  private final MeasureVerifier check = new MeasureVerifier(problem.form(), Tolerances.DEFAULT);

  private static Atoms atoms(double... placesAndMasses) {
    Map<Atoms.Location, Double> masses = new LinkedHashMap<>();
    for (int k = 0; k < placesAndMasses.length; k += 2) {
      masses.put(new Atoms.Location(0, Values.of(placesAndMasses[k])), placesAndMasses[k + 1]);
    }
    return new Atoms(masses);
  }

  private MeasureBound bound(boolean costed, double... y) {
    return check.bound(new Prices(y, costed), atoms(0.5, 1), 0, Map.of(), true);
  }

  @Test
  void aPointMustBePositiveInItsSetAndMeetEachRow() {
    assertThat(check.isFeasible(atoms(0, 0.5, 1, 0.5))).isTrue();
    assertThat(check.isFeasible(atoms(0, 0.5, 1, 0.5 + 1e-8))).isFalse();
    assertThat(check.isFeasible(atoms(0.75, 2, 1, -1))).isFalse();
    assertThat(check.isFeasible(atoms(-1, 0.5, 2, 0.5))).isFalse();
  }

  @Test
  void aReducedCostThatDipsGivesNoBound() {
    assertThat(bound(true, -0.25 - 1e-12, 1).value().orElseThrow()).isBetween(0.25 - 2e-12, 0.25);
    MeasureBound forged = bound(true, -0.25 + 1e-12, 1);
    assertThat(forged.value()).isEmpty();
    assertThat(forged.lowest().orElseThrow().at()[0]).isCloseTo(0.5, within(1e-5));
  }

  @Test
  void feasibleRowsHaveNoFarkasMultipliers() {
    assertThat(check.showsInfeasible(bound(false, -0.4, 1))).isFalse();
    assertThat(check.showsInfeasible(bound(false, -2, 1))).isFalse();
  }

  @Test
  void aRayMustKeepTheRows() {
    assertThat(check.isRay(atoms(0.5, 1))).isFalse();
    assertThat(check.isRay(atoms(0, -1, 0.5, 2, 1, -1))).isFalse();
  }

  @Test
  void aSupportIsNotForcedByAFunctionWhoseIntegralIsPositive() {
    Cell cell = problem.form().cells().get(0);
    ForcedSupport.Pin pin =
        new ForcedSupport.Pin(
            cell.columnNear(new double[] {0}), Wall.box(new double[] {-1e-6}, new double[] {1e-6}));
    Prices z = new Prices(new double[] {0, -1}, false);
    assertThat(ForcedSupport.confines(cell, z, List.of(pin))).isTrue();
    assertThat(check.isForced(new ForcedSupport(z, Map.of(cell, List.of(pin))), atoms(0.5, 1)))
        .isFalse();
  }
}
