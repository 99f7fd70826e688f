package io.github.extremal.continuous.internal.model;

import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * The data of a {@link SeparatedForm} between two neighbouring breaks of the data. Hot loops read
 * the arrays, which nobody changes once the form is made.
 */
public final class Epoch {
  public final int index;
  public final double start;
  public final double end;

  /** For each row, the rates in it. Row i is the quantity {@code rates + i}. */
  public final int[][] rates;

  /** For each row, the coefficients of those rates. */
  public final double[][] factors;

  /** The bounds of each quantity. For a level they are those of the level itself, at the start. */
  public final double[] lower;

  public final double[] upper;

  /** How fast the bounds change. Only a level's do. */
  public final double[] lowerSlope;

  public final double[] upperSlope;

  /** The cost of each rate at the start, and how fast it changes. */
  public final double[] cost;

  public final double[] costSlope;

  Epoch(int index, double start, double end, int rateCount, int rowCount) {
    this.index = index;
    this.start = start;
    this.end = end;
    rates = new int[rowCount][];
    factors = new double[rowCount][];
    Arrays.fill(rates, new int[0]);
    Arrays.fill(factors, new double[0]);
    lower = new double[rateCount + rowCount];
    upper = new double[lower.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    lowerSlope = new double[lower.length];
    upperSlope = new double[lower.length];
    cost = new double[rateCount];
    costSlope = new double[rateCount];
  }

  public double lowerAt(int quantity, double time) {
    return Sums.net(lower[quantity], lowerSlope[quantity] * (time - start));
  }

  public double upperAt(int quantity, double time) {
    return Sums.net(upper[quantity], upperSlope[quantity] * (time - start));
  }

  public double costAt(int rate, double time) {
    return Sums.net(cost[rate], costSlope[rate] * (time - start));
  }

  /** Adds to a rate's cost at the start, and to its slope. */
  void charge(int rate, double first, double slope) {
    cost[rate] = Sums.net(cost[rate], first);
    costSlope[rate] = Sums.net(costSlope[rate], slope);
  }

  /** The cost of these rates for each unit of time, at one time. */
  public double costOf(double[] values, double time) {
    return Vectors.dot(cost, values, cost.length) + (time - start) * driftOf(values);
  }

  /** How fast that cost changes. In an optimum it never rises from one piece to the next. */
  public double driftOf(double[] values) {
    return Vectors.dot(costSlope, values, cost.length);
  }

  /** The value of a row at these rates. */
  public double row(int row, double[] values) {
    double sum = 0;
    for (int k = 0; k < rates[row].length; k++) {
      sum += factors[row][k] * values[rates[row][k]];
    }
    return sum;
  }

  /** All quantities, from the rates that an array begins with. */
  public double[] complete(double[] values) {
    double[] all = Arrays.copyOf(values, lower.length);
    for (int row = 0; row < rates.length; row++) {
      all[cost.length + row] = row(row, values);
    }
    return all;
  }
}
