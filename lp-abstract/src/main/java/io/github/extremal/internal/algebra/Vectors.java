package io.github.extremal.internal.algebra;

/** Dense kernels on plain arrays, shaped for the JIT. */
public final class Vectors {
  private Vectors() {}

  /** A matrix of zeros. Row by row, it is made several times as fast as by {@code new}. */
  public static double[][] matrix(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  public static double[][] identity(int n) {
    double[][] identity = matrix(n, n);
    for (int i = 0; i < n; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** The inner product over the length of the first array. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** The inner product of the first n entries. */
  public static double dot(double[] a, double[] b, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < n - 7; i += 8) {
      s0 += a[i] * b[i] + a[i + 4] * b[i + 4];
      s1 += a[i + 1] * b[i + 1] + a[i + 5] * b[i + 5];
      s2 += a[i + 2] * b[i + 2] + a[i + 6] * b[i + 6];
      s3 += a[i + 3] * b[i + 3] + a[i + 7] * b[i + 7];
    }
    for (; i < n; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The inner product of each row with v. Four at a time, so that v is read less often. */
  public static double[] products(double[][] rows, double[] v) {
    double[] products = new double[rows.length];
    int i = 0;
    for (; i + 3 < rows.length; i += 4) {
      multiplyFour(rows, i, v, products);
    }
    for (; i < rows.length; i++) {
      products[i] = dot(rows[i], v);
    }
    return products;
  }

  private static void multiplyFour(double[][] rows, int i, double[] v, double[] products) {
    double[] r0 = rows[i];
    double[] r1 = rows[i + 1];
    double[] r2 = rows[i + 2];
    double[] r3 = rows[i + 3];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int j = 0; j < r0.length; j++) {
      double entry = v[j];
      s0 += r0[j] * entry;
      s1 += r1[j] * entry;
      s2 += r2[j] * entry;
      s3 += r3[j] * entry;
    }
    products[i] = s0;
    products[i + 1] = s1;
    products[i + 2] = s2;
    products[i + 3] = s3;
  }

  /** The sum of the sizes of the terms of {@link #dot(double[], double[])}. */
  public static double absDot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] * b[i]);
    }
    return sum;
  }

  /** The sum start + a.b, computed in twice the working precision. */
  public static double accurateDot(double start, double[] a, double[] b) {
    CompensatedSums sum = new CompensatedSums(1);
    sum.addProduct(0, 1, start);
    for (int i = 0; i < a.length; i++) {
      sum.addProduct(0, a[i], b[i]);
    }
    return sum.get(0);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double maxAbs(double[] a) {
    double max = 0;
    for (double value : a) {
      max = Math.max(max, Math.abs(value));
    }
    return max;
  }

  /** Whether no entry is larger in size than its bound, and the bounds are finite. */
  public static boolean isWithin(double[] a, double[] bounds) {
    for (int i = 0; i < a.length; i++) {
      if (!(Math.abs(a[i]) <= bounds[i] && Double.isFinite(bounds[i]))) {
        return false;
      }
    }
    return true;
  }

  /** Raises each entry of y to the size of that of x, if that is larger. */
  public static void keepLargest(double[] y, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] = Math.max(y[i], Math.abs(x[i]));
    }
  }

  /** Adds t x to y, over the length of y. */
  public static void addTo(double[] y, double t, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] += t * x[i];
    }
  }

  /** Adds the sizes of the entries of t x to y, over the length of y. */
  public static void addSizes(double[] y, double t, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] += Math.abs(t * x[i]);
    }
  }

  /** The new vector a x + b y. */
  public static double[] combine(double a, double[] x, double b, double[] y) {
    double[] sum = new double[x.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a * x[i] + b * y[i];
    }
    return sum;
  }

  /**
   * The sum of weights[j] times vectors[j], while both last. Four at a time, so that the sum stays
   * in registers.
   */
  public static double[] combination(double[] weights, double[][] vectors) {
    double[] sum = new double[vectors[0].length];
    addCombination(sum, weights, vectors, 0, Math.min(weights.length, vectors.length));
    return sum;
  }

  /** Adds weights[j] times vectors[j] to a sum, for j from one index up to another. */
  static void addCombination(double[] sum, double[] weights, double[][] vectors, int from, int to) {
    int j = from;
    for (; j + 3 < to; j += 4) {
      addFour(sum, weights, vectors, j);
    }
    for (; j < to; j++) {
      addTo(sum, weights[j], vectors[j]);
    }
  }

  private static void addFour(double[] sum, double[] weights, double[][] vectors, int j) {
    double w0 = weights[j];
    double w1 = weights[j + 1];
    double w2 = weights[j + 2];
    double w3 = weights[j + 3];
    double[] v0 = vectors[j];
    double[] v1 = vectors[j + 1];
    double[] v2 = vectors[j + 2];
    double[] v3 = vectors[j + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (w0 * v0[i] + w1 * v1[i]) + (w2 * v2[i] + w3 * v3[i]);
    }
  }

  /** The new vector a x. */
  public static double[] scale(double a, double[] x) {
    double[] scaled = new double[x.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = a * x[i];
    }
    return scaled;
  }
}
