package io.github.extremal.continuous.internal;

import io.github.extremal.continuous.Trajectory;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.continuous.internal.model.Times;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.theory.Subspace;
import io.github.extremal.theory.VectorSpace;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The space X of piecewise constant quantities, and the subspace N(A) in which they fit together.
 */
record FlowSpace(SeparatedForm form, double tolerance) implements VectorSpace<Trajectory> {
  /** A random vector has this many breaks besides those of the data. */
  private static final int RANDOM_BREAKS = 3;

  @Override
  public Flow combine(double a, Trajectory x, double b, Trajectory y) {
    return Flow.combine(a, Flow.of(x), b, Flow.of(y));
  }

  /** A mean over time, so that points whose breakpoints are close are close. */
  @Override
  public double norm(Trajectory x) {
    Flow flow = Flow.of(x);
    double mean = 0;
    for (int n = 0; n < flow.values.length; n++) {
      mean += Vectors.maxAbs(flow.values[n]) * (flow.breaks[n + 1] - flow.breaks[n]) / form.span();
    }
    return Math.max(Math.abs(flow.weight), mean);
  }

  @Override
  public Flow sample(RandomGenerator random) {
    double[] breaks =
        Times.union(
            form.times,
            random.doubles(RANDOM_BREAKS, form.times[0], form.times[0] + form.span()).toArray());
    double[][] values = new double[breaks.length - 1][];
    Arrays.setAll(
        values, n -> DoubleStream.generate(random::nextGaussian).limit(form.size).toArray());
    return new Flow(random.nextGaussian(), breaks, values);
  }

  /** The loads and slopes of a vector that are not those of its rates, by name. */
  List<String> misfits(Flow x) {
    double allowed = tolerance * x.norm();
    double[][] fitted = fitted(x).values;
    return IntStream.range(form.rates, form.size)
        .filter(
            q ->
                IntStream.range(0, fitted.length)
                    .anyMatch(n -> !(Math.abs(fitted[n][q] - x.values[n][q]) <= allowed)))
        .mapToObj(form.names::get)
        .toList();
  }

  /** N(A): any rates, with their own loads and levels, and no weight on the bounds. */
  Subspace<Trajectory> nullSpace() {
    return new Subspace<>() {
      @Override
      public boolean contains(Trajectory x) {
        return Math.abs(Flow.of(x).weight) <= tolerance * norm(x) && misfits(Flow.of(x)).isEmpty();
      }

      @Override
      public Optional<Trajectory> sample(RandomGenerator random) {
        return Optional.of(fitted(FlowSpace.this.sample(random)));
      }
    };
  }

  private Flow fitted(Flow x) {
    double[][] values = new double[x.values.length][];
    Arrays.setAll(values, n -> form.epochAt(x.breaks[n]).complete(x.values[n]));
    return new Flow(0, x.breaks, values);
  }
}
