package io.github.extremal.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.extremal.Description;
import io.github.extremal.Result;
import io.github.extremal.Status;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Small problems with answers in closed form, and a way to compare functions. */
final class Schedules {
  static final double NONE = Double.POSITIVE_INFINITY;

  private Schedules() {}

  /**
   * One server for two queues. With a first cost of 3 it empties the first by 4, the second by 7.
   */
  static ContinuousLp twoQueues(double firstCost, double firstLength) {
    ContinuousLp.Builder builder = ContinuousLp.builder(0, 10);
    int u1 = builder.function("u1", 0, NONE);
    int u2 = builder.function("u2", 0, NONE);
    int x1 = builder.function("x1", 0, NONE);
    int x2 = builder.function("x2", 0, NONE);
    return builder
        .equal("first", new Terms().value(x1, 1).integral(u1, 1), Profile.constant(firstLength))
        .equal("second", new Terms().value(x2, 1).integral(u2, 1), Profile.constant(6))
        .atMost("server", new Terms().value(u1, 1).value(u2, 0.5), Profile.constant(1))
        .minimize(new Terms().integral(x1, firstCost).integral(x2, 1))
        .build();
  }

  /** A stock that a rate fills, as functions 1 and 0. It stands at the given profile when idle. */
  static ContinuousLp.Builder stock(double horizon, double fastest, Profile idle) {
    ContinuousLp.Builder builder = ContinuousLp.builder(0, horizon);
    int make = builder.function("make", 0, fastest);
    int stock = builder.function("stock", 0, NONE);
    return builder.equal("balance", new Terms().value(stock, 1).integral(make, -1), idle);
  }

  /** Asserts a function's pieces, each given as its first value, its last value and its end. */
  static void assertPieces(Optional<Description> point, String name, double... expected) {
    Description.Pieces pieces = point.orElseThrow().functions().get(name);
    double[] actual =
        IntStream.range(0, pieces.start().size())
            .mapToObj(
                k ->
                    DoubleStream.of(
                        pieces.start().get(k), pieces.end().get(k), pieces.breaks().get(k + 1)))
            .flatMapToDouble(each -> each)
            .toArray();
    assertThat(actual).as(name).containsExactly(expected, within(1e-12));
  }

  static void assertOptimum(Result result, double objective) {
    assertThat(result.status()).as("%s", result.notes()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(objective, within(1e-12));
    assertThat(result.bound().orElseThrow()).isCloseTo(objective, within(1e-11));
    assertThat(result.extreme()).contains(true);
  }
}
