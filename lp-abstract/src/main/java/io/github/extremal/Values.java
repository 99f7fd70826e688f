package io.github.extremal;

import java.util.AbstractList;
import java.util.RandomAccess;

/** An immutable vector of doubles, stored without boxing. */
public final class Values extends AbstractList<Double> implements RandomAccess {
  private final double[] values;

  private Values(double[] values) {
    this.values = values;
  }

  /** A copy of the given numbers. */
  public static Values of(double... values) {
    return new Values(values.clone());
  }

  @Override
  public Double get(int index) {
    return values[index];
  }

  @Override
  public int size() {
    return values.length;
  }

  /** The numbers in a new array. */
  public double[] toDoubleArray() {
    return values.clone();
  }
}
