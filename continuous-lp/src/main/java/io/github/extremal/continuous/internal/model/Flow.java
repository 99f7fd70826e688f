package io.github.extremal.continuous.internal.model;

import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.continuous.Trajectory;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * A vector of the space X: every quantity of a {@link SeparatedForm} as a piecewise constant
 * function. The rates and the rows are independent here; Ax = b ties them together. Nobody changes
 * the arrays.
 */
public final class Flow implements Trajectory {
  /**
   * The factor on all bounds: 1 at a point of the problem, and 0 in a direction. With it the bounds
   * make a cone.
   */
  public final double weight;

  /** The ends of the pieces, which include those of the epochs. */
  public final double[] breaks;

  /** For each piece, its quantities. */
  public final double[][] values;

  public Flow(double weight, double[] breaks, double[][] values) {
    this.weight = weight;
    this.breaks = breaks;
    this.values = values;
  }

  /** The vector behind a trajectory. */
  public static Flow of(Trajectory trajectory) {
    if (trajectory instanceof Flow flow) {
      return flow;
    }
    throw new InputException("this trajectory was not made by a problem or by its solver");
  }

  @Override
  public List<Double> times() {
    return Values.of(breaks);
  }

  /** The largest of its numbers. */
  public double norm() {
    return Arrays.stream(values).mapToDouble(Vectors::maxAbs).reduce(Math.abs(weight), Math::max);
  }

  /** The same functions on more pieces. */
  public Flow refined(double[] more) {
    double[] all = Times.union(breaks, more);
    double[][] copies = new double[all.length - 1][];
    Arrays.setAll(copies, n -> values[Times.pieceAt(breaks, all[n])]);
    return new Flow(weight, all, copies);
  }

  /** The combination a x + b y. */
  public static Flow combine(double a, Flow x, double b, Flow y) {
    Flow first = x.refined(y.breaks);
    Flow second = y.refined(x.breaks);
    double[][] sum = new double[first.values.length][];
    Arrays.setAll(sum, n -> Vectors.combine(a, first.values[n], b, second.values[n]));
    return new Flow(a * x.weight + b * y.weight, first.breaks, sum);
  }

  /** At each break, the integral of each quantity from the start. For a slope that is its level. */
  public double[][] integrals() {
    double[][] sums = new double[breaks.length][];
    sums[0] = new double[values[0].length];
    for (int n = 0; n < values.length; n++) {
      sums[n + 1] = Vectors.combine(1, sums[n], breaks[n + 1] - breaks[n], values[n]);
    }
    return sums;
  }

  /** For each quantity, the size of the terms of that integral, with one natural unit. */
  public double[] throughputs() {
    double[] sums = new double[values[0].length];
    Arrays.fill(sums, Math.abs(weight) * (breaks[values.length] - breaks[0]));
    for (int n = 0; n < values.length; n++) {
      for (int q = 0; q < sums.length; q++) {
        sums[q] += Math.abs(values[n][q]) * (breaks[n + 1] - breaks[n]);
      }
    }
    return sums;
  }

  /** The cost that is minimised, in the user's units. */
  public double cost(SeparatedForm form) {
    double sum = 0;
    for (int n = 0; n < values.length; n++) {
      sum +=
          (breaks[n + 1] - breaks[n])
              * form.epochAt(breaks[n]).costOf(values[n], Times.middle(breaks, n));
    }
    return weight * form.fixedCost() + form.costUnit() * sum;
  }
}
