package io.github.extremal.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.InputException;
import io.github.extremal.sip.internal.expression.Op;
import java.util.List;
import java.util.Random;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Symbolic derivatives against Hipparchus's automatic ones. */
class DerivativeTest {
  private static final Expr S = Expr.S;

  @ParameterizedTest
  @FieldSource("io.github.extremal.sip.Formula#OPERATIONS")
  void everyOperationHasItsNestedDerivatives(Op op) {
    Random random = new Random(op.name().hashCode());
    DSFactory factory = new DSFactory(2, 2);
    for (int done = 0; done < 8; ) {
      Formula formula = Formula.random(random, op, 2, 1 + done % 2);
      double[] s = random.doubles(2, -1.5, 1.5).toArray();
      if (formula.isTame(s)) {
        DerivativeStructure exact =
            formula.at(List.of(factory.variable(0, s[0]), factory.variable(1, s[1])));
        Expr first = formula.expr().derivative(0);
        assertClose(first.at(s), exact.getPartialDerivative(1, 0));
        assertClose(first.derivative(0).at(s), exact.getPartialDerivative(2, 0));
        assertClose(first.derivative(1).at(s), exact.getPartialDerivative(1, 1));
        done++;
      }
    }
  }

  private static void assertClose(double value, double exact) {
    assertThat(value).isCloseTo(exact, within(1e-10 * (1 + Math.abs(exact))));
  }

  @Test
  void anAffineFunctionHasAConstantSlope() {
    Expr affine = S.times(3).minus(Expr.index(1)).plus(1).dividedBy(5);
    assertThat(affine.derivative(1).constantValue()).hasValue(-0.2);
    assertThat(affine.derivative(2).constantValue()).hasValue(0);
  }

  @Test
  void aChebyshevPolynomialHasItsSlopesAtTheEnd() {
    Expr slope = Expr.chebyshev(300, S).derivative(0);
    assertThat(slope.at(1)).isEqualTo(300.0 * 300);
    assertThat(slope.derivative(0).at(1)).isEqualTo(300.0 * 300 * (300 * 300 - 1) / 3);
  }

  @Test
  void aSplineHasNoQuotientInItsSlope() {
    Expr ramp = S.minus(1).max(Expr.constant(0));
    assertThat(ramp.pow(3).derivative(0).derivative(0)).isEqualTo(ramp.times(6));
    assertThat(S.abs().pow(3).derivative(0)).isEqualTo(S.times(S.abs()).times(3));
  }

  @Test
  void aLambdaIsRefused() {
    assertThatThrownBy(() -> Expr.of(Math::sin).derivative(0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("lambda");
  }
}
