package io.github.extremal.interval.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;

/** The polynomial through values at the Chebyshev points -cos(k pi / DEGREE) of [-1, 1]. */
final class Chebyshev {
  static final int DEGREE = 32;
  static final int POINTS = DEGREE + 1;

  /** The angle between neighbouring points. */
  static final double SPACING = Math.PI / DEGREE;

  /** The polynomial is at most this many times as large as its values at the points. */
  private static final double LEBESGUE = 1 + 2 / Math.PI * Math.log(POINTS);

  private static final double[] NODES = new double[POINTS];

  /** [k][i]: what value i adds to coefficient k. */
  private static final double[][] ANALYSIS = new double[POINTS][POINTS];

  /** [i][k]: what coefficient k adds to the derivative in the angle at point i. */
  private static final double[][] TURNING = new double[POINTS][POINTS];

  static {
    double[] cosines = new double[2 * DEGREE];
    Arrays.setAll(cosines, i -> cosine(i));
    for (int i = 0; i < POINTS; i++) {
      NODES[i] = -cosines[i];
      for (int k = 0; k < POINTS; k++) {
        double sign = k % 2 == 0 ? 1 : -1;
        double halves = (i % DEGREE == 0 ? 0.5 : 1) * (k % DEGREE == 0 ? 0.5 : 1);
        ANALYSIS[k][i] = sign * halves * cosines[i * k % cosines.length] * 2 / DEGREE;
        TURNING[i][k] = sign * k * cosines[(i * k + DEGREE / 2) % cosines.length];
      }
    }
  }

  private final double[] coefficients = new double[POINTS];
  private final int degree;
  private double value;
  private double slope;
  private double curvature;

  /**
   * The polynomial through POINTS values, from the given one on.
   *
   * @param negligible trailing coefficients this small are dropped
   */
  Chebyshev(double[] values, int first, double negligible) {
    // The points are symmetric. Their differences give the odd coefficients, and their sums pose
    // the same problem at half the size.
    double[] sums = Arrays.copyOfRange(values, first, first + POINTS);
    double[] differences = new double[DEGREE / 2];
    for (int stride = 1, half = DEGREE / 2; half > 0; stride *= 2, half /= 2) {
      for (int i = 0; i < half; i++) {
        differences[i] = sums[i] - sums[2 * half - i];
        sums[i] += sums[2 * half - i];
      }
      sums[half] *= 2;
      for (int k = stride; k <= DEGREE; k += 2 * stride) {
        coefficients[k] = Vectors.dot(ANALYSIS[k], differences, half);
      }
    }
    coefficients[0] = ANALYSIS[0][0] * (sums[0] + sums[1]);
    coefficients[DEGREE] = ANALYSIS[DEGREE][0] * (sums[0] - sums[1]);
    int last = DEGREE;
    while (last > 0 && !(Math.abs(coefficients[last]) > negligible)) {
      last--;
    }
    degree = last;
  }

  /** cos(i pi / DEGREE), exactly symmetric, and exactly zero where it should be. */
  private static double cosine(int i) {
    int folded = i > DEGREE ? 2 * DEGREE - i : i;
    return Math.sin(SPACING * (0.5 * DEGREE - folded));
  }

  /** A lower bound on the polynomial through POINTS values, without its coefficients. */
  static double floor(double[] values, int first) {
    double low = values[first];
    double high = low;
    for (int i = first + 1; i < first + POINTS; i++) {
      low = values[i] < low ? values[i] : low;
      high = values[i] > high ? values[i] : high;
    }
    return (low + high) / 2 - LEBESGUE * (high - low) / 2;
  }

  static double node(int i) {
    return NODES[i];
  }

  /** The k-th coefficient of each of some functions, from their values at each point. */
  static double[] coefficients(double[][] values, int k) {
    return Vectors.combination(ANALYSIS[k], values);
  }

  /** A lower bound on the whole of [-1, 1]. */
  double floor() {
    double floor = coefficients[0];
    for (int k = 1; k <= degree; k++) {
      floor -= Math.abs(coefficients[k]);
    }
    return floor;
  }

  /** A bound on the second derivative in the angle. */
  double bend() {
    double sum = 0;
    for (int k = 1; k <= degree; k++) {
      sum += Math.abs(coefficients[k]) * (k * k);
    }
    return sum;
  }

  /** A bound on the fourth derivative in the angle. */
  double roughness() {
    double sum = 0;
    for (int k = 1; k <= degree; k++) {
      sum += Math.abs(coefficients[k]) * (k * k * k * k);
    }
    return sum;
  }

  /** The derivative in the angle at one of the points. */
  double turn(int i) {
    return Vectors.dot(TURNING[i], coefficients, degree + 1);
  }

  /** Evaluates by Clenshaw's recurrence, for {@link #value}, {@link #slope} and the curvature. */
  void evaluate(double x) {
    double b1 = 0;
    double b2 = 0;
    double d1 = 0;
    double d2 = 0;
    double e1 = 0;
    double e2 = 0;
    double twice = 2 * x;
    for (int k = degree; k >= 1; k--) {
      double e = twice * e1 + (4 * d1 - e2);
      double d = twice * d1 + (2 * b1 - d2);
      double b = twice * b1 + (coefficients[k] - b2);
      e2 = e1;
      e1 = e;
      d2 = d1;
      d1 = d;
      b2 = b1;
      b1 = b;
    }
    value = coefficients[0] + x * b1 - b2;
    slope = b1 + x * d1 - d2;
    curvature = 2 * d1 + x * e1 - e2;
  }

  double value() {
    return value;
  }

  double slope() {
    return slope;
  }

  /** The minimum that Newton's method finds within a small part of a cell; NaN if it strays. */
  double minimumNear(double start) {
    double x = start;
    double allowed = Math.sqrt(1 - x * x) * SPACING / 2;
    while (true) {
      evaluate(x);
      double step = -slope / curvature;
      if (!(curvature > 0 && Math.abs(step) < allowed && Math.abs(x + step) < 1)) {
        return Double.NaN;
      }
      x += step;
      if (step * step <= Tolerances.EPSILON / (DEGREE * DEGREE)) {
        return x;
      }
      allowed = Math.abs(step) / 4;
    }
  }

  /** A minimum between a point where the slope is negative and one where it is positive. */
  double minimum(double left, double right, double guess) {
    double low = left;
    double high = right;
    double x = guess;
    for (int i = 0; i < 2 * DEGREE && high - low > Tolerances.EPSILON; i++) {
      evaluate(x);
      low = slope < 0 ? x : low;
      high = slope < 0 ? high : x;
      double next = x - slope / curvature;
      boolean newton = curvature > 0 && next >= low && next <= high;
      if (newton && (next - x) * (next - x) <= Tolerances.EPSILON / (DEGREE * DEGREE)) {
        return next;
      }
      x = newton ? next : (low + high) / 2;
    }
    return x;
  }
}
