package io.github.extremal.sip;

import static io.github.extremal.sip.Expr.S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.extremal.InputException;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExprTest {
  private static final Expr V = Expr.index(1);

  @Test
  void constantsAreFoldedInDoublePrecision() {
    assertThat(Expr.constant(0.1).plus(0.2).constantValue()).hasValue(0.1 + 0.2);
    assertThat(Expr.constant(1).atan().times(4).constantValue()).hasValue(Math.PI);
    assertThat(Expr.legendre(2, Expr.constant(0.5)).constantValue()).hasValue(-0.125);
    assertThat(Expr.sum(List.of()).constantValue()).hasValue(0);
  }

  @Test
  void factorsOfAFunctionMergeOnlyWhereNothingIsRounded() {
    assertThat(S.times(3).times(0.5)).isEqualTo(S.times(1.5));
    assertThat(S.dividedBy(4)).isEqualTo(S.times(0.25));
    assertThat(S.times(0.1).times(3)).isNotEqualTo(S.times(0.1 * 3));
    assertThat(S.dividedBy(3)).isNotEqualTo(S.times(1.0 / 3));
  }

  @Test
  void simplifyingHidesNoPointOutsideADomain() {
    assertThat(S.sin().minus(S.sin()).constantValue()).hasValue(0);
    assertThat(S.pow(0).at(0)).isEqualTo(1);
    assertThat(S.log().minus(S.log()).at(-1)).isNaN();
    assertThat(S.log().times(0).at(-1)).isNaN();
    assertThat(S.log().pow(0).at(-1)).isNaN();
    assertThat(S.pow(2).sqrt().at(-3)).isEqualTo(3);
  }

  @Test
  void printsAsAModelFileWrites() {
    assertThat(S.pow(2).plus(1).log()).hasToString("log(s^2 + 1)");
    assertThat(S.minus(V.minus(1)).dividedBy(S.times(V))).hasToString("(s - (s[1] - 1))/(s*s[1])");
    assertThat(Expr.chebyshev(3, S.negate()).max(S.pow(-1)))
        .hasToString("max(chebyshev(3, -s), s^(-1))");
  }

  @Test
  void substitutesIntoExpressionsAndLambdas() {
    Expr f = S.times(V).plus(Expr.ofPoint(s -> s[0] - s[1]));
    assertThat(f.substitute(List.of(S.plus(1), Expr.constant(2))).at(4)).isEqualTo(5 * 2 + 5 - 2);
    assertThatThrownBy(() -> f.substitute(List.of(S)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("index variable 1");
  }

  @Test
  void depthNeedsNoStackAndSharingNoExponentialTime() {
    Expr deep = S;
    Expr twin = S;
    for (int i = 0; i < 30_000; i++) {
      deep = deep.max(deep).plus(1);
      twin = twin.max(twin).plus(1);
    }
    assertThat(deep.at(0.5)).isEqualTo(30_000.5);
    assertThat(deep).isEqualTo(twin).hasSameHashCodeAs(twin);
    assertThat(deep.substitute(List.of(Expr.constant(1))).constantValue()).hasValue(30_001);
    assertThat(deep.toString()).endsWith("...");
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatThrownBy(() -> Expr.index(-1)).hasMessageContaining("counted from 0");
    assertThatThrownBy(() -> Expr.chebyshev(-1, S)).hasMessageContaining("degree of chebyshev");
    assertThatThrownBy(() -> V.at(1)).hasMessageContaining("uses 2 index variables");
  }

  @Test
  void aRoundedConstantKeepsItsDefinition() {
    Expr third = Expr.constant(1).dividedBy(3);
    assertThat(third.constantValue()).hasValue(1.0 / 3);
    assertThat(third).isEqualTo(Expr.constant(1).dividedBy(3)).isNotEqualTo(Expr.constant(1.0 / 3));
    assertThat(Expr.constant(3).dividedBy(4)).isEqualTo(Expr.constant(new BigDecimal("0.75")));
    Node scaled = Nodes.treeOf(Expr.S.times(Expr.PI).substitute(List.of(Expr.index(1))));
    assertThat(scaled.parameter().isPi()).isTrue();
    assertThat(Expr.S.times(third.times(3))).isNotEqualTo(Expr.S);
  }
}
