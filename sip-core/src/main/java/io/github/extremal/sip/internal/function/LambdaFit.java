package io.github.extremal.sip.internal.function;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.internal.program.Instruction;
import java.util.Arrays;

/**
 * The derivatives of a lambda, from its Chebyshev interpolant on a window of a line. The window is
 * the widest inside the box on which the interpolant has converged, since rounding errors in
 * derivatives grow as it narrows.
 */
final class LambdaFit {
  private static final int DEGREE = 20;
  private static final int MAX_WINDOWS = 16;
  private static final double SHRINKAGE = 0.35;

  /** Coefficients this small, relative to the values, are rounding noise. */
  private static final double NOISE = 2 * Tolerances.EPSILON;

  /** A tail this small that a narrower window does not shrink is the lambda's own noise. */
  private static final double PLATEAU = 1e-9;

  /** A chord this short, as a fraction of the box, is too short to fit on. */
  private static final double SHORT_CHORD = 1e-3;

  /** The highest order found along a line that only grazes the box. */
  private static final int GRAZING_ORDER = 4;

  private static final double[] COSINES = new double[2 * DEGREE];

  static {
    for (int i = 0; i < COSINES.length; i++) {
      COSINES[i] = Math.sin(Math.PI * (DEGREE - 2 * Math.min(i, 2 * DEGREE - i)) / (2 * DEGREE));
    }
  }

  /** An interpolant on from <= t <= to, with the sizes of its values and its last coefficients. */
  private static final class Window {
    double from;
    double to;
    double size;
    double tail;
    final double[] coefficients = new double[DEGREE + 1];
  }

  private final Instruction lambda;
  private final double[] lower;
  private final double[] upper;
  private final double[] s;

  LambdaFit(Instruction lambda, double[] lower, double[] upper, double[] s) {
    this.lambda = lambda;
    this.lower = lower;
    this.upper = upper;
    this.s = s;
  }

  /** Writes the Taylor coefficients of order 1 and more along a direction. */
  void expand(double[] direction, double[] out) {
    double back = Double.NEGATIVE_INFINITY;
    double ahead = Double.POSITIVE_INFINITY;
    double span = Double.POSITIVE_INFINITY;
    for (int i = 0; i < s.length; i++) {
      if (direction[i] != 0 && upper[i] > lower[i]) {
        double a = (lower[i] - s[i]) / direction[i];
        double b = (upper[i] - s[i]) / direction[i];
        back = Math.max(back, Math.min(a, b));
        ahead = Math.min(ahead, Math.max(a, b));
        span = Math.min(span, Math.abs(b - a));
      }
    }
    if (span == Double.POSITIVE_INFINITY) {
      Arrays.fill(out, 1, out.length, 0);
    } else if (ahead - back < SHORT_CHORD * span) {
      extrapolate(direction, out);
    } else {
      Window window = converge(direction, back, ahead);
      // On a slanted face the lambda may be undefined on one side of the point.
      if (Double.isNaN(window.tail) && ahead > 0) {
        window = converge(direction, 0, ahead);
      }
      if (Double.isNaN(window.tail) && back < 0) {
        window = converge(direction, back, 0);
      }
      differentiate(window, out);
    }
  }

  /**
   * At a corner the line may leave the box both ways. A coefficient of order k is a polynomial of
   * degree k in the direction, so it follows from directions that are turned inwards.
   */
  private void extrapolate(double[] direction, double[] out) {
    int order = Math.min(out.length - 1, GRAZING_ORDER);
    Arrays.fill(out, 1, out.length, Double.NaN);
    Arrays.fill(out, 1, order + 1, 0);
    double[] turned = new double[s.length];
    double[] part = new double[order + 1];
    double weight = -1;
    for (int step = 1; step <= order + 1; step++) {
      for (int i = 0; i < s.length; i++) {
        double inwards = s[i] - lower[i] < upper[i] - s[i] ? 1 : -1;
        boolean blocked = direction[i] * inwards < 0;
        turned[i] = blocked ? direction[i] * (1 - step) : direction[i];
      }
      expand(turned, part);
      weight *= -(order + 2.0 - step) / step;
      for (int k = 1; k <= order; k++) {
        out[k] += weight * part[k];
      }
    }
  }

  private Window converge(double[] direction, double back, double ahead) {
    Window best = fit(direction, back, ahead);
    double width = ahead - back;
    for (int i = 1; i < MAX_WINDOWS && !(best.tail <= NOISE * best.size); i++) {
      width *= SHRINKAGE;
      double from = Math.max(back, Math.min(-width / 2, ahead - width));
      Window next = fit(direction, from, from + width);
      if (best.tail <= PLATEAU * best.size && next.tail > SHRINKAGE * SHRINKAGE * best.tail) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Window fit(double[] direction, double from, double to) {
    Window window = new Window();
    window.from = from;
    window.to = to;
    double[] values = new double[DEGREE + 1];
    double[] point = new double[s.length];
    for (int j = 0; j <= DEGREE; j++) {
      double t = (from + to) / 2 + (to - from) / 2 * COSINES[j];
      for (int i = 0; i < s.length; i++) {
        point[i] = Math.max(lower[i], Math.min(upper[i], s[i] + t * direction[i]));
      }
      values[j] = lambda.callLambda(point);
      window.size = Math.max(window.size, Math.abs(values[j]));
    }
    // A large constant term would leave its rounding error in every coefficient.
    double middle = values[DEGREE / 2];
    for (int k = 1; k <= DEGREE; k++) {
      double sum = (values[0] - middle + (k % 2 == 0 ? 1 : -1) * (values[DEGREE] - middle)) / 2;
      for (int j = 1; j < DEGREE; j++) {
        sum += (values[j] - middle) * COSINES[j * k % COSINES.length];
      }
      window.coefficients[k] = sum * (k == DEGREE ? 1 : 2) / DEGREE;
    }
    for (int k = DEGREE - 2; k <= DEGREE; k++) {
      window.tail = Math.max(window.tail, Math.abs(window.coefficients[k]));
    }
    window.tail = Double.isFinite(window.size) ? window.tail : Double.NaN;
    return window;
  }

  private static void differentiate(Window window, double[] out) {
    double[] c = window.coefficients;
    int degree = DEGREE;
    double noise = Math.max(NOISE * window.size / 2, 2 * window.tail);
    while (degree > 0 && Math.abs(c[degree]) <= noise) {
      degree--;
    }
    double radius = (window.to - window.from) / 2;
    double x = -(window.from + window.to) / 2 / radius;
    for (int k = 1; k < out.length; k++, degree--) {
      double next = 0;
      double afterNext = 0;
      double[] derivative = new double[DEGREE + 2];
      for (int j = degree; j >= 1; j--) {
        derivative[j - 1] = derivative[j + 1] + 2 * j * c[j] / (radius * k);
      }
      c = derivative;
      for (int j = degree - 1; j >= 1; j--) {
        double term = c[j] + 2 * x * next - afterNext;
        afterNext = next;
        next = term;
      }
      out[k] = Double.isNaN(window.tail) ? Double.NaN : c[0] / 2 + x * next - afterNext;
    }
  }
}
