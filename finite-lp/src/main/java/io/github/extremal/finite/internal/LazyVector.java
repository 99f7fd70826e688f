package io.github.extremal.finite.internal;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A vector of X whose entries are computed when they are first read. The driver hands a free
 * direction back unread, so a purification step costs no more than a pivot.
 */
final class LazyVector extends AbstractList<Double> implements RandomAccess {
  private final Supplier<List<Double>> source;
  private final double factor;
  private @Nullable List<Double> entries;

  LazyVector(Supplier<List<Double>> source) {
    this(source, 1);
  }

  private LazyVector(Supplier<List<Double>> source, double factor) {
    this.source = source;
    this.factor = factor;
  }

  /** 1 if one vector is the other, -1 if it is its opposite, and otherwise 0. */
  static double alignment(List<Double> one, List<Double> other) {
    if (one instanceof LazyVector a && other instanceof LazyVector b && a.source == b.source) {
      return Math.signum(a.factor * b.factor);
    }
    double[] x = Coordinates.array(one);
    double[] y = Coordinates.array(other);
    if (IntStream.range(0, y.length).allMatch(k -> x[k] == y[k])) {
      return 1;
    }
    return IntStream.range(0, y.length).allMatch(k -> x[k] == -y[k]) ? -1 : 0;
  }

  LazyVector times(double a) {
    return new LazyVector(source, a * factor);
  }

  @Override
  public Double get(int index) {
    return factor * entries().get(index);
  }

  @Override
  public int size() {
    return entries().size();
  }

  private List<Double> entries() {
    if (entries == null) {
      entries = source.get();
    }
    return entries;
  }
}
