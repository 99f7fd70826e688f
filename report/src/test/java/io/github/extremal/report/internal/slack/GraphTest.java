package io.github.extremal.report.internal.slack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Base64;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Where a slack's graph spends its samples. */
class GraphTest {
  private static int samples(DoubleUnaryOperator slack, int mesh, double noise) {
    double[] places = IntStream.range(0, mesh).mapToDouble(i -> (double) i / mesh).toArray();
    return Base64.getDecoder()
            .decode(Graph.of("s", 0, 1, slack, places, noise, List.of()).values())
            .length
        / Float.BYTES;
  }

  @Test
  void aFineMeshAndManyMinimaTakeBoundedRoom() {
    assertThat(samples(s -> 1 + s, 20_000, 0)).isLessThan(1700);
    assertThat(samples(s -> Math.abs(Math.sin(314 * s)), 0, 1e-15)).isLessThan(1500);
  }

  @Test
  void aMinimumThatIsFarFromZeroNeedsNoMoreSamples() {
    assertThat(samples(s -> 1 + Math.pow(s - 0.3141, 2), 0, 0)).isEqualTo(301);
  }

  @Test
  void roundingErrorDoesNotTakeTheSamplesOfATrueMinimum() {
    DoubleUnaryOperator exact = s -> s < 0.8 ? 0 : Math.abs(s - 0.9031);
    assertThat(samples(s -> exact.applyAsDouble(s) + 1e-16 * Math.sin(1e6 * s), 0, 1e-15))
        .isCloseTo(samples(exact, 0, 1e-15), within(4));
  }

  @Test
  void roundingErrorDoesNotLeadTheSamplesAwayFromAFlatContact() {
    DoubleUnaryOperator flat = s -> Math.pow(Math.max(0, Math.abs(s - 0.5) - 0.002), 2);
    DoubleUnaryOperator noisy = s -> flat.applyAsDouble(s) - 1e-16 * Math.abs(s - 0.5);
    assertThat(Graph.of("s", 0, 1, noisy, new double[0], 1e-15, List.of()).places())
        .isEqualTo(Graph.of("s", 0, 1, flat, new double[0], 1e-15, List.of()).places());
  }

  @Test
  void aZeroIsNotPursuedOnceThereIsNoRoomForItsSamples() {
    int[] calls = new int[1];
    DoubleUnaryOperator zeros =
        s -> {
          calls[0]++;
          return Math.abs(Math.sin(100 * Math.PI * s));
        };
    samples(zeros, 0, 1e-12);
    assertThat(calls[0]).isLessThan(2000);
  }
}
