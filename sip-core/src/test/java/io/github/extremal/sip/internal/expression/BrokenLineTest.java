package io.github.extremal.sip.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.extremal.sip.Expr;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Rounding must not tilt a level piece, miss a zero or leave a sliver, since each changes the class
 * of a model.
 */
class BrokenLineTest {
  private static final Expr S = Expr.S;

  /** A function on [0, 4], and its values at its breaks. */
  static Stream<Arguments> lines() {
    return Stream.of(
        arguments(Expr.constant(1.7).minus(S.times(0.7)).abs(), new double[] {1.7, 0, 1.1}),
        arguments(S.times(1.1).minus(S).min(Expr.constant(0.4)), new double[] {0, 0.4}),
        arguments(
            Expr.constant(1.8).min(S.times(1.2)).minus(S.times(1.2)), new double[] {0, 0, -3}),
        arguments(S.times(0.9).minus(S).plus(0.4), new double[] {0.4, 0}),
        arguments(S.minus(1.7).minus(S), new double[] {-1.7, -1.7}),
        arguments(Expr.constant(1).min(S.times(1.9)), new double[] {0, 1, 1}));
  }

  @ParameterizedTest
  @MethodSource("lines")
  void zerosAndLevelPiecesAreExact(Expr function, double[] values) {
    BrokenLine line = BrokenLine.of(function, 0, 0, 4).orElseThrow();
    assertThat(line.starts()).hasSize(values.length - 1);
    for (int k = 0; k + 1 < values.length; k++) {
      assertThat(line.starts()[k]).isCloseTo(values[k], within(1e-14 * Math.abs(values[k])));
      assertThat(line.ends()[k]).isCloseTo(values[k + 1], within(1e-14 * Math.abs(values[k + 1])));
      assertThat(line.starts()[k] == line.ends()[k]).isEqualTo(values[k] == values[k + 1]);
    }
  }
}
