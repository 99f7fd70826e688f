package io.github.extremal.finite.internal;

import io.github.extremal.Values;
import io.github.extremal.theory.VectorSpace;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The space of real vectors of one length, with the maximum norm. */
record Coordinates(int dimension) implements VectorSpace<Values> {
  @Override
  public Values combine(double a, Values x, double b, Values y) {
    double[] sum = x.toDoubleArray();
    double[] other = y.toDoubleArray();
    Arrays.setAll(sum, k -> a * sum[k] + b * other[k]);
    return Values.of(sum);
  }

  @Override
  public double norm(Values x) {
    return Arrays.stream(x.toDoubleArray()).map(Math::abs).max().orElse(0);
  }

  @Override
  public Values sample(RandomGenerator random) {
    double[] point = new double[dimension];
    Arrays.setAll(point, k -> random.nextGaussian());
    return Values.of(point);
  }

  /** A coordinate vector. */
  Values unit(int coordinate) {
    double[] point = new double[dimension];
    point[coordinate] = 1;
    return Values.of(point);
  }
}
