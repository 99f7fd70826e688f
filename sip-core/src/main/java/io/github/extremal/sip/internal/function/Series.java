package io.github.extremal.sip.internal.function;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.expression.RangeSeries;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.program.Instruction;
import java.util.Arrays;

/** Arithmetic on Taylor series in floating point. Each result's term of order 0 is given. */
final class Series {
  private Series() {}

  /** The product, where the factors have no terms above the given degrees. */
  static void multiply(double[] x, int xDegree, double[] y, int yDegree, double[] out) {
    for (int k = 1; k < out.length; k++) {
      double sum = 0;
      for (int i = Math.max(0, k - yDegree); i <= Math.min(k, xDegree); i++) {
        sum += x[i] * y[k - i];
      }
      out[k] = sum;
    }
  }

  static void divide(double[] x, double[] y, int yDegree, double[] out) {
    for (int k = 1; k < out.length; k++) {
      double sum = x[k];
      for (int i = Math.min(k, yDegree); i >= 1; i--) {
        sum -= y[i] * out[k - i];
      }
      out[k] = sum / y[0];
    }
  }

  /** Term k of f, where f' = slope x'. */
  private static double chain(double[] x, int degree, double[] slope, int k) {
    double sum = 0;
    for (int i = Math.min(k, degree); i >= 1; i--) {
      sum += i * x[i] * slope[k - i];
    }
    return sum / k;
  }

  static void exp(double[] x, int degree, double[] out) {
    for (int k = 1; k < out.length; k++) {
      out[k] = chain(x, degree, out, k);
    }
  }

  /** Solves f' = rate g x' and g' = sign rate f x', for the circular and hyperbolic functions. */
  static void pair(double[] x, int degree, double rate, double sign, double slope, double[] out) {
    double[] partner = new double[out.length];
    partner[0] = slope;
    for (int k = 1; k < out.length; k++) {
      out[k] = rate * chain(x, degree, partner, k);
      partner[k] = sign * rate * chain(x, degree, out, k);
    }
  }

  /** Solves f' = (1 + sign f^2) x', for tan and tanh. */
  static void tangent(double[] x, int degree, double sign, double[] out) {
    double[] slope = new double[out.length];
    slope[0] = sign > 0 ? 1 + out[0] * out[0] : Math.pow(Math.cosh(x[0]), -2);
    for (int k = 1; k < out.length; k++) {
      out[k] = chain(x, degree, slope, k);
      for (int i = 0; i <= k; i++) {
        slope[k] += sign * out[i] * out[k - i];
      }
    }
  }

  /** Solves f' = factor x' / x. */
  static void log(double[] x, int degree, double factor, double[] out) {
    for (int k = 1; k < out.length; k++) {
      double sum = factor * k * x[k];
      for (int i = Math.min(k - 1, degree); i >= 1; i--) {
        sum -= x[i] * (k - i) * out[k - i];
      }
      out[k] = sum / (k * x[0]);
    }
  }

  /** Solves f' = factor (1 + sign x^2)^exponent x', for the inverse circular functions. */
  static void arc(
      double[] x, int degree, double factor, double sign, double exponent, double[] out) {
    double[] base = new double[out.length];
    multiply(x, degree, x, degree, base);
    for (int k = 1; k < base.length; k++) {
      base[k] *= sign;
    }
    base[0] = Math.max(0, Math.fma(sign * x[0], x[0], 1));
    double[] slope = new double[out.length];
    slope[0] = Math.pow(base[0], exponent);
    power(base, 2 * degree, exponent, slope);
    for (int k = 1; k < out.length; k++) {
      out[k] = factor * chain(x, degree, slope, k);
    }
  }

  static void power(double[] x, int degree, double exponent, double[] out) {
    if (x[0] == 0 || (x[0] < 0 && exponent != Math.rint(exponent))) {
      powerAtZero(x, exponent, out);
      return;
    }
    for (int k = 1; k < out.length; k++) {
      double sum = 0;
      for (int i = Math.min(k, degree); i >= 1; i--) {
        sum += (exponent * i - (k - i)) * x[i] * out[k - i];
      }
      out[k] = sum / (k * x[0]);
    }
  }

  /** The terms below the order at which the power vanishes are zero, and the next is infinite. */
  private static void powerAtZero(double[] x, double exponent, double[] out) {
    int first = 1;
    while (first < x.length && x[first] == 0) {
      first++;
    }
    Arrays.fill(out, 1, out.length, Double.NaN);
    boolean known = first == x.length || Double.isFinite(x[first]);
    for (int k = 1; k < out.length && known; k++) {
      if (k >= exponent * first) {
        boolean steep = first < x.length && k > exponent * first;
        out[k] = steep ? x[first] * Double.POSITIVE_INFINITY : Double.NaN;
        return;
      }
      out[k] = 0;
    }
  }

  /** A function of x, given its own coefficients at x[0]. */
  static void compose(double[] f, double[] x, int degree, double[] out) {
    double[] sum = new double[out.length];
    for (int k = out.length - 1; k >= 0; k--) {
      // The k factors that are still to come raise every order by k.
      for (int n = out.length - 1 - k; n >= 1; n--) {
        sum[n] = 0;
        for (int i = Math.min(n, degree); i >= 1; i--) {
          sum[n] += x[i] * sum[n - i];
        }
      }
      sum[0] = f[k];
    }
    System.arraycopy(sum, 1, out, 1, out.length - 1);
  }

  /**
   * The Taylor coefficients of a special function at a point, or of a deflated one near its zero.
   * They are NaN where it has none.
   */
  static double[] ofSpecial(Instruction step, double x, int order) {
    Range[] series =
        step.op == Op.DEFLATED
            ? step.source.deflation().near(Range.of(x), 1, order)
            : RangeSeries.ofOperation(step.source, Range.of(x), 1, order);
    double[] f = new double[order + 1];
    Arrays.setAll(f, k -> k < series.length ? series[k].middle() : 0);
    return f;
  }

  /** x to the power y, as exp(y log x). */
  static void raise(double[] x, int xDegree, double[] y, int yDegree, double[] out) {
    int order = out.length - 1;
    double[] log = new double[out.length];
    log[0] = Math.log(x[0]);
    log(x, xDegree, 1, log);
    double[] product = new double[out.length];
    multiply(log, order, y, yDegree, product);
    exp(product, order, out);
  }
}
