package io.github.extremal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.InputException;
import io.github.extremal.Result;
import io.github.extremal.Solver;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.LinearExpr;
import io.github.extremal.sip.SipBuilder;
import io.github.extremal.sip.SipProblem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Problems written with variables and sums. */
class LinearExprTest {
  private static final Interval UNIT = Interval.of(0, 1);
  private final SipBuilder builder = SipProblem.builder();

  @Test
  void theBestCubicForAQuarticLeavesChebyshevsPolynomial() {
    List<LinearExpr> c = builder.addVariables("c", 4);
    LinearExpr error = LinearExpr.sum(4, k -> c.get(k).times(Expr.S.pow(k))).minus(Expr.S.pow(4));
    LinearExpr e = builder.addVariable("e");
    builder.minimize(e.plus(1)).absAtMost("fit", Interval.of(-1, 1), error, e);

    Result result = Solver.create().solve(builder.build());

    assertThat(result.objective().orElseThrow()).isCloseTo(1.125, within(1e-10));
    assertThat(result.value("c[2]")).isCloseTo(1, within(1e-8));
    assertThat(error.evaluate(result.point().orElseThrow()).at(1)).isCloseTo(-0.125, within(1e-8));
  }

  @Test
  void aRowMovesItsConstantToTheBoundsAndAddsRepeatedVariables() {
    LinearExpr x = builder.addVariable("x");
    builder.atLeast("floor", UNIT, x, 2);
    LinearExpr y = builder.addVariable("y");
    SipProblem problem = builder.row("r", y.times(Expr.S).at(3).plus(y).plus(1), 2, 5).build();

    SipProblem.Row row = problem.rows().get(0);
    assertThat(row.coefficients()).containsExactly(0.0, 4.0);
    assertThat(row.coefficients().support()).containsExactly(1);
    assertThat(List.of(row.lower(), row.upper())).containsExactly(1.0, 4.0);
    assertThat(problem.constraints().get(0).coefficients())
        .containsExactly(Expr.constant(1), Expr.constant(0));
  }

  @Test
  void sparseCoefficientsActAsTheDenseList() {
    List<LinearExpr> x = builder.addVariables("x", 100);
    builder.atMost("c", UNIT, x.get(70).times(Expr.S).minus(x.get(3)), x.get(12));
    SipProblem.Constraint constraint = builder.build().constraints().get(0);

    List<Expr> dense = new ArrayList<>(constraint.coefficients());
    assertThat(constraint.support()).containsExactly(3, 12, 70);
    assertThat(constraint.coefficients()).isEqualTo(dense).hasSameHashCodeAs(dense).hasSize(100);
  }

  @Test
  void rowsCostOnlyTheirNonzeros() {
    // Dense rows would take 20 GB.
    int n = 50_000;
    List<LinearExpr> x = builder.addVariables("x", n + 1);
    for (int k = 0; k < n; k++) {
      builder.row("rise" + k, x.get(k + 1).minus(x.get(k)), 0, Double.POSITIVE_INFINITY);
    }
    SipProblem problem = builder.atLeast("start", UNIT, x.get(0), Expr.S).build();
    assertThat(problem.rows().get(n - 1).coefficients().support()).containsExactly(n - 1, n);
  }

  @Test
  void faultsNameTheirPlace() {
    LinearExpr x = builder.addVariable("x");
    assertThatThrownBy(() -> builder.atLeast("above", UNIT, j -> null, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("above", "coefficient of x is null");
    assertThatThrownBy(() -> builder.minimize(x.times(Expr.S)))
        .hasMessageContainingAll("objective", "depends on an index");
    LinearExpr foreign = SipProblem.builder().addVariables("y", 2).get(1);
    assertThatThrownBy(() -> builder.atLeast("above", UNIT, foreign, 0))
        .hasMessageContainingAll("above", "not declared");
  }
}
