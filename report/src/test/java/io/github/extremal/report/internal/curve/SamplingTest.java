package io.github.extremal.report.internal.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.interval.Interval;
import io.github.extremal.sip.Curve;
import io.github.extremal.sip.Expr;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
  /** At 400 and 800 periods, the first grid sees the same value everywhere. */
  @ParameterizedTest
  @ValueSource(ints = {3, 400, 777, 800})
  void linesBetweenTheSamplesFollowATinyRippleOnALargeStep(int periods) {
    DoubleUnaryOperator f = s -> (s < 0.1 ? 1 : 0) + 1e-7 * Math.cos(2 * Math.PI * periods * s);
    NavigableMap<Double, Double> samples = Sampling.of(f, 0, 1, List.of(), Sampling.MOST);
    new Random(1)
        .doubles(500, 0.11, 1)
        .forEach(
            s -> {
              Map.Entry<Double, Double> left = samples.floorEntry(s);
              Map.Entry<Double, Double> right = samples.higherEntry(s);
              double share = (s - left.getKey()) / (right.getKey() - left.getKey());
              double line = left.getValue() + share * (right.getValue() - left.getValue());
              assertThat(line).isCloseTo(f.applyAsDouble(s), within(5e-9));
            });
    assertThat(samples.lowerKey(0.1)).isCloseTo(0.1, within(1e-8));
  }

  @Test
  void aStraightLineTakesOnlyTheFirstGridAndTheGivenPlaces() {
    assertThat(Sampling.of(s -> 2 * s, 0, 1, List.of(0.1234), Sampling.MOST))
        .hasSize(402)
        .containsEntry(0.1234, 0.2468);
  }

  @Test
  void neitherAKinkNorRoundingErrorRefinesTheWholeGrid() {
    assertThat(Sampling.of(s -> Math.abs(s - 0.0163), 0, 1, List.of(), Sampling.MOST))
        .hasSizeLessThan(420);
    assertThat(Sampling.of(s -> Math.exp(s) * Math.exp(-s), 0, 1, List.of(), Sampling.MOST))
        .hasSize(401);
  }

  @Test
  void aJumpIsUprightEvenWhereRipplesTakeAllTheCells() {
    DoubleUnaryOperator f = s -> (s < 0.1 ? 1 : 0) + 1e-7 * Math.cos(1e4 * s);
    assertThat(Sampling.of(f, 0, 1, List.of(), 800).lowerKey(0.1)).isCloseTo(0.1, within(1e-8));
  }

  @Test
  void anAtomThatStandsForInfinityDoesNotStretchTheRange() {
    assertThat(DrawnRange.of(Interval.of(0, Double.POSITIVE_INFINITY), List.of(3.0, 1e30)).upper())
        .containsExactly(6.0);
  }

  @Test
  void eachOfVeryManyPiecesStillShowsItsShape() {
    Curve cubic = new Curve("p", Interval.of(0, 1), Expr.S.pow(3));
    assertThat(new Tabulation(List.of()).ofFamily(List.of(cubic), 1).get(0).knots())
        .hasSizeGreaterThan(6);
  }
}
