package io.github.extremal.sip.internal.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.sip.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The gradient and Hessian of one sweep, against Taylor series along lines. */
class ParaboloidTest {
  private static final Expr U = Expr.index(0);
  private static final Expr V = Expr.index(1);

  static Stream<Expr> functions() {
    Expr x = U.times(V).plus(U.times(0.5));
    return Stream.of(
        x.pow(5).minus(x.pow(2)),
        x.pow(-1.5),
        x.pow(V),
        V.dividedBy(x),
        U.pow(3)
            .times(U.exp())
            .dividedBy(U.plus(2))
            .pow(U)
            .times(V.sin())
            .plus(U.times(V).times(x)),
        Expr.chebyshev(7, x).times(Expr.legendre(4, V)),
        x.times(3).sin().times(V.times(-2).plus(1).cos()),
        U.cos().plus(U.times(2).cos()).plus(U.times(3).sin()),
        x.tan().plus(x.atan()),
        x.asin().times(V.acos()),
        x.sinh().times(V.cosh()).plus(x.tanh()),
        x.exp().times(x.log()).plus(x.log10()).plus(x.sqrt()),
        x.minus(1).abs().times(x.min(V)).times(x.max(V.pow(2))));
  }

  private static Tape tapeOf(Expr function) {
    return Tape.compile(List.of(U.times(V), function), 2, new double[2], new double[] {1, 1});
  }

  @ParameterizedTest
  @MethodSource("functions")
  void agreesWithTheTaylorSeries(Expr function) {
    Tape tape = tapeOf(function);
    double[] s = {0.3, 0.6};
    double[] sum = tape.paraboloid(s, new double[] {2, -3});
    for (double[] way : new double[][] {{1, 0}, {0, 1}, {0.7, -1.3}}) {
      double[][] series = tape.taylor(s, way, 2);
      double[] terms = {sum[0], 0, 0};
      for (int i = 0; i < 2; i++) {
        terms[1] += sum[1 + i] * way[i];
        terms[2] += way[i] * (sum[3 + 2 * i] * way[0] + sum[4 + 2 * i] * way[1]) / 2;
      }
      for (int k = 0; k < terms.length; k++) {
        double expected = 2 * series[k][0] - 3 * series[k][1];
        assertThat(terms[k]).isCloseTo(expected, within(1e-12 * (1 + Math.abs(expected))));
      }
    }
  }

  @Test
  void saysWhereItHasNoDerivatives() {

    assertThat(isFinite(U.sqrt(), 1)).isFalse();
    assertThat(isFinite(U.sqrt(), 0)).isTrue();
    assertThat(isFinite(Expr.ofPoint(t -> t[1]), 1)).isFalse();
  }

  private static boolean isFinite(Expr function, double weight) {
    double[] sum = tapeOf(function).paraboloid(new double[] {0, 0.5}, new double[] {1, weight});
    return Arrays.stream(sum).allMatch(Double::isFinite);
  }
}
