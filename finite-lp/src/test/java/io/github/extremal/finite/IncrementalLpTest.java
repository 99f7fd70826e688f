package io.github.extremal.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.Status;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.model.Units;
import io.github.extremal.finite.internal.presolve.Presolve;
import io.github.extremal.finite.internal.warm.IncrementalLp;
import io.github.extremal.finite.internal.warm.IncrementalLp.Finding;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The LP that other solvers change and solve again, against enumeration and planted optima. */
class IncrementalLpTest {
  private static final int CASES = Integer.getInteger("extremal.cases", 300);

  @Test
  void coldAndRowByRowItAgreesWithEnumeration() {
    for (int seed = 0; seed < CASES; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      SmallLp exact = new SmallLp(random, 4, 6);
      FiniteLp given = exact.scaled(random, seed % 4, 1);
      for (boolean rowByRow : new boolean[] {false, true}) {
        IncrementalLp lp = copy(given, rowByRow);
        Finding finding = lp.solve();
        assertThat(finding.name()).as("seed %d", seed).isEqualTo(exact.status().name());
        if (exact.status() == Status.OPTIMAL) {
          assertThat(given.objective(lp.x()))
              .isCloseTo(exact.optimum().orElseThrow(), within(1e-9));
          assertThat(dualValue(given, lp)).isCloseTo(given.objective(lp.x()), within(1e-9));
        } else if (exact.status() == Status.INFEASIBLE) {
          assertThat(dualValue(given, lp)).as("seed %d", seed).isPositive();
        } else {
          assertThat(given.objective(lp.ray())).isNegative();
        }
      }
    }
  }

  @Test
  void droppingBasicRowsCostsNoPivotAndAChangedBoundCostsFew() {
    PlantedLp planted = PlantedLp.general(1, 300, 500, 2);
    IncrementalLp lp = copy(planted.lp(), false);
    assertThat(lp.solve()).isEqualTo(Finding.OPTIMAL);
    assertThat(planted.lp().objective(lp.x())).isCloseTo(planted.optimum(), within(1e-8));
    long cold = lp.pivots();
    BitSet basic = new BitSet();
    IntStream.range(0, 300).filter(i -> lp.rowSide(i) == IncrementalLp.BASIC).forEach(basic::set);
    lp.dropRows(basic);
    assertThat(lp.rows()).isLessThan(300);
    assertThat(lp.solve()).isEqualTo(Finding.OPTIMAL);
    assertThat(lp.pivots()).isEqualTo(cold);
    lp.setBounds(7, planted.point().get(7), planted.point().get(7));
    assertThat(lp.solve()).isEqualTo(Finding.OPTIMAL);
    assertThat(planted.lp().objective(lp.x())).isCloseTo(planted.optimum(), within(1e-8));
    assertThat(lp.pivots() - cold).isLessThan(cold / 10);
  }

  @Test
  void aBasisOfTheWrongSizeIsMended() {
    for (int side : new int[] {IncrementalLp.BASIC, IncrementalLp.LOWER}) {
      IncrementalLp lp = new IncrementalLp();
      int[] both = {lp.addVariable(0, 10, 3), lp.addVariable(0, 10, 1)};
      lp.setRowSide(lp.addRow(both, new double[] {1, 2}, 2, 5), side);
      lp.setSide(both[1], side);

      assertThat(lp.solve()).isEqualTo(Finding.OPTIMAL);
      assertThat(lp.x()).containsExactly(0, 1);
      assertThat(lp.duals()).containsExactly(0.5);
      assertThat(lp.reducedCosts()).containsExactly(2.5, 0);
    }
  }

  @Test
  void aPresolvedBasisIsCarriedBackToAnOptimalOneWithFewPivots() {
    for (int seed = 0; seed < 20; seed++) {
      PlantedLp planted = PlantedLp.general(seed, 150, 60 + 10 * seed, 2);
      LpModel model = planted.lp().model();
      Presolve presolve = new Presolve(model, new Units(model));
      IncrementalLp reduced = presolve.reduced();
      assertThat(reduced.rows()).isLessThan(model.m);
      assertThat(reduced.solve()).isEqualTo(Finding.OPTIMAL);
      byte[] sides = presolve.basis(reduced);
      assertThat(IntStream.range(0, sides.length).filter(j -> sides[j] == 0)).hasSize(model.m);
      IncrementalLp whole = copy(planted.lp(), false);
      IntStream.range(0, model.n).forEach(j -> whole.setSide(j, sides[j]));
      IntStream.range(0, model.m).forEach(i -> whole.setRowSide(i, sides[model.n + i]));
      assertThat(whole.solve()).isEqualTo(Finding.OPTIMAL);
      assertThat(planted.lp().objective(whole.x())).isCloseTo(planted.optimum(), within(1e-8));
      assertThat(whole.pivots()).isLessThan(model.m / 4);
    }
  }

  @Test
  void aLargeWideProblemStartsAtTheDualMethodsBasis() {
    PlantedLp planted = PlantedLp.network(1, 600, 6000, 2);
    Result result = Solver.create().solve(planted.lp());
    new Certificates(planted.lp()).verify(result);
    assertThat(result.objective().orElseThrow()).isCloseTo(planted.optimum(), within(1e-7));
    assertThat(result.rounds()).isOne();
    assertThat(result.iterations()).isLessThan(60);
  }

  private static IncrementalLp copy(FiniteLp given, boolean solving) {
    IncrementalLp lp = new IncrementalLp();
    for (int j = 0; j < given.variables().size(); j++) {
      lp.addVariable(given.lower(j), given.upper(j), given.cost(j));
    }
    for (FiniteLp.Row row : given.rows()) {
      if (solving) {
        lp.solve();
      }
      int[] variables = row.variables().stream().mapToInt(j -> j).toArray();
      lp.addRow(variables, row.coefficients().toDoubleArray(), row.lower(), row.upper());
    }
    return lp;
  }

  /** The multipliers times the bounds that their signs name. */
  private static double dualValue(FiniteLp given, IncrementalLp lp) {
    double sum = 0;
    for (int i = 0; i < lp.rows(); i++) {
      sum += term(lp.duals()[i], given.rows().get(i).lower(), given.rows().get(i).upper());
    }
    for (int j = 0; j < lp.variables(); j++) {
      sum += term(lp.reducedCosts()[j], given.lower(j), given.upper(j));
    }
    return sum;
  }

  private static double term(double multiplier, double lower, double upper) {
    double bound = multiplier > 0 ? lower : upper;
    return Double.isInfinite(bound) && Math.abs(multiplier) < 1e-11 ? 0 : multiplier * bound;
  }
}
