package io.github.extremal.internal.algebra;

/** Sums of products, kept in twice the working precision (Ogita, Rump and Oishi's Dot2). */
public final class CompensatedSums {
  private final double[] high;
  private final double[] low;

  /** So many sums, all zero. */
  public CompensatedSums(int count) {
    high = new double[count];
    low = new double[count];
  }

  /** Sums that begin at these values. */
  public CompensatedSums(double[] start) {
    high = start.clone();
    low = new double[start.length];
  }

  /** Adds a multiple of a row, one entry to each sum. */
  public void addMultiple(double factor, double[] row) {
    for (int j = 0; j < high.length; j++) {
      addProduct(j, factor, row[j]);
    }
  }

  /** Adds a times b to one of the sums. */
  public void addProduct(int index, double a, double b) {
    double product = a * b;
    double sum = high[index] + product;
    double taken = sum - high[index];
    low[index] += (high[index] - (sum - taken)) + (product - taken) + Math.fma(a, b, -product);
    high[index] = sum;
  }

  /** One of the sums, rounded. */
  public double get(int index) {
    return high[index] + low[index];
  }

  /** All the sums, rounded. */
  public double[] toArray() {
    return Vectors.combine(1, high, 1, low);
  }
}
