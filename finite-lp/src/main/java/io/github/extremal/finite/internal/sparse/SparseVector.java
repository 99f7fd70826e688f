package io.github.extremal.finite.internal.sparse;

/** A dense array with a list of the places that may not be zero. Hot loops read its fields. */
public final class SparseVector {
  public final double[] value;
  public final int[] index;
  public int count;

  public SparseVector(int size) {
    value = new double[size];
    index = new int[size + 1];
  }

  public void clear() {
    for (int k = 0; k < count; k++) {
      value[index[k]] = 0;
    }
    count = 0;
  }

  /** Sets a place that is not yet listed. */
  public void put(int place, double entry) {
    value[place] = entry;
    index[count++] = place;
  }
}
