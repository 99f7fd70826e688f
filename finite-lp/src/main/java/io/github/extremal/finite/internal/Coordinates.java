package io.github.extremal.finite.internal;

import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.theory.VectorSpace;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** The space of real vectors of one length, with the maximum norm. */
record Coordinates(int dimension) implements VectorSpace<List<Double>> {
  @Override
  public Values combine(double a, List<Double> x, double b, List<Double> y) {
    return Values.of(Vectors.combine(a, array(x), b, array(y)));
  }

  @Override
  public List<Double> scale(double a, List<Double> x) {
    return x instanceof LazyVector deferred ? deferred.times(a) : combine(a, x, 0, x);
  }

  @Override
  public double norm(List<Double> x) {
    return Vectors.maxAbs(array(x));
  }

  @Override
  public Values sample(RandomGenerator random) {
    double[] point = new double[dimension];
    Arrays.setAll(point, k -> random.nextGaussian());
    return Values.of(point);
  }

  /** The entries of a vector, in a new array. */
  static double[] array(List<Double> x) {
    return x instanceof Values values
        ? values.toDoubleArray()
        : x.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** A coordinate vector. */
  List<Double> unit(int coordinate) {
    double[] point = new double[dimension];
    point[coordinate] = 1;
    return Values.of(point);
  }
}
