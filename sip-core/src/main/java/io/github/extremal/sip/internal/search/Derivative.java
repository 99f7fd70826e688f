package io.github.extremal.sip.internal.search;

/**
 * A derivative of every column at some site, along a direction. Its arrays are not to be changed.
 */
public final class Derivative {
  private final double[] direction;
  private final int order;
  private final double[] values;

  /**
   * A derivative.
   *
   * @param values the derivatives themselves, not Taylor coefficients. An entry that is zero but
   *     for rounding must be zero, or the row would pass for a new direction.
   */
  public Derivative(double[] direction, int order, double[] values) {
    this.direction = direction;
    this.order = order;
    this.values = values;
  }

  public double[] direction() {
    return direction;
  }

  public int order() {
    return order;
  }

  public double[] values() {
    return values;
  }
}
