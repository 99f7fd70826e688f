package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;
import java.math.BigDecimal;
import java.util.List;

/** A point in the numbers of an answer. */
public final class RoundedPoint {
  public final List<BigDecimal> variables;

  /** Whether it was given room, so that its slacks should not be negative. */
  public final boolean inside;

  private final Ball[] balls;
  private final double[] spacings;

  RoundedPoint(List<BigDecimal> variables, int bits, double[] spacings, boolean inside) {
    this.variables = List.copyOf(variables);
    this.inside = inside;
    this.balls = variables.stream().map(value -> Ball.of(value, bits)).toArray(Ball[]::new);
    this.spacings = spacings.clone();
  }

  /** Balls that hold the variables. */
  public Ball[] balls() {
    return balls.clone();
  }

  /** For each variable, twice the most that rounding has moved it. */
  public double[] spacings() {
    return spacings.clone();
  }
}
