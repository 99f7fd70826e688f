package io.github.extremal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** An immutable vector of doubles, stored without boxing. */
public final class Values extends AbstractList<Double> implements RandomAccess {
  private final int size;
  private final double[] values;

  /** Where the values stand, in increasing order. Null if they fill the vector. */
  private final int @Nullable [] positions;

  private Values(int size, int @Nullable [] positions, double[] values) {
    this.size = size;
    this.positions = positions;
    this.values = values;
  }

  /** A copy of the given numbers. */
  public static Values of(double... values) {
    return new Values(values.length, null, values.clone());
  }

  /**
   * A vector that is zero except at the given positions, and that stores only those.
   *
   * @param positions in increasing order, one for each value
   */
  public static Values sparse(int size, int[] positions, double[] values) {
    boolean valid = positions.length == values.length;
    for (int k = 0; k < positions.length; k++) {
      valid &= positions[k] > (k == 0 ? -1 : positions[k - 1]) && positions[k] < size;
    }
    if (!valid) {
      throw new IllegalArgumentException(
          "each value needs a position below " + size + ", in increasing order");
    }
    return new Values(size, positions.length == size ? null : positions.clone(), values.clone());
  }

  @Override
  public Double get(int index) {
    if (positions == null) {
      return values[index];
    }
    int k = Arrays.binarySearch(positions, Objects.checkIndex(index, size));
    return k < 0 ? 0 : values[k];
  }

  @Override
  public int size() {
    return size;
  }

  /** The positions of the nonzeros, in increasing order. It visits only what is stored. */
  public int[] support() {
    int[] support = new int[values.length];
    int count = 0;
    for (int k = 0; k < values.length; k++) {
      if (values[k] != 0) {
        support[count++] = positions == null ? k : positions[k];
      }
    }
    return Arrays.copyOf(support, count);
  }

  /** The numbers in a new array. */
  public double[] toDoubleArray() {
    if (positions == null) {
      return values.clone();
    }
    double[] dense = new double[size];
    for (int k = 0; k < positions.length; k++) {
      dense[positions[k]] = values[k];
    }
    return dense;
  }
}
