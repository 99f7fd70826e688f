package io.github.extremal.report.internal.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
}
