package io.github.extremal.sip.internal.proof;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Operand;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.interval.Wide;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Wave;
import java.util.Arrays;

/**
 * A weighted sum of sines and cosines of multiples of one operand, as in a long filter. Its Taylor
 * model is formed in one pass over plain arrays, with the rounding errors bounded beforehand.
 * Immutable.
 */
final class WaveSum {
  private static final double UNIT_ROUNDOFF = Tolerances.EPSILON / 2;

  /** A term this small beside the amplitudes is not worth keeping. */
  private static final double NEGLIGIBLE = 0x1p-60;

  private final Instruction[] waves;
  private final double[] weights;

  /** What each weight lacks, and a bound on the error that is left when that is added. */
  private final double[] lows;

  private final double[] errors;

  WaveSum(Instruction[] waves, double[] weights, double[] lows, double[] errors) {
    this.waves = waves;
    this.weights = weights;
    this.lows = lows;
    this.errors = errors;
  }

  /** The slot of the operand. */
  int operand() {
    return waves[0].left;
  }

  int size() {
    return waves.length;
  }

  /** The model of the sum, given that of the operand. */
  TaylorModel model(TaylorModel operand) {
    Operand x = new Operand(operand, false);
    int n = waves.length;
    // For each wave: its value, its slope by the angle, and the angle's change on half the box.
    double[] values = new double[n];
    double[] slopes = new double[n];
    double[] rates = new double[n];
    double[] factors = new double[n];
    Wide constant = Wide.of(0);
    double amplitude = 0;
    double error = 0;
    double doubt = 0;
    for (int i = 0; i < n; i++) {
      double size = Math.abs(weights[i]);
      double rate = waves[i].wave().frequency().high() * x.radius();
      error += errors[i] + Math.abs(lows[i]) + Rounding.TINY;
      amplitude += size;

      Wave wave = waves[i].wave();
      Wide angle = wave.angle(x.centre());
      double cos = Math.cos(angle.high());
      double sin = Math.sin(angle.high());
      double main = waves[i].op == Op.SIN ? sin : cos;
      double partner = waves[i].op == Op.SIN ? cos : -sin;
      values[i] = Math.fma(angle.low(), partner, main);
      slopes[i] = Math.fma(-angle.low(), main, partner);
      rates[i] = rate;
      factors[i] = weights[i];
      double ofAngle =
          Math.abs(angle.low()) * (Math.abs(angle.low()) + Tolerances.EPSILON)
              + Wave.ERROR * (Math.abs(wave.frequency().high() * x.centre()) + wave.phaseSize());
      doubt = Math.max(doubt, ofAngle);
      error += size * (Elementary.ulp(main) + Math.ulp(values[i]) / 2 + ofAngle);
      constant = constant.plus(Wide.of(values[i]).times(weights[i]));
    }
    error += 2 * (n + 1) * Wide.ERROR * amplitude;

    double[] coefficients = new double[x.order() + 1];
    coefficients[0] = constant.high();
    double[] terms = new double[n];
    // A value or a slope is at most 1 + doubt, and errs by at most 3 roundings of 1 and the doubt.
    int roundings = 3 + 1 + Integer.SIZE - Integer.numberOfLeadingZeros(n);
    int k = 1;
    double tail = advance(factors, rates, k);
    for (;
        k < coefficients.length && tail > NEGLIGIBLE * amplitude;
        tail = advance(factors, rates, ++k)) {
      double[] parts = k % 2 == 1 ? slopes : values;
      for (int i = 0; i < n; i++) {
        terms[i] = factors[i] * parts[i];
      }
      coefficients[k] = pairwiseSum(terms);
      // Factor k has come through 5 k roundings: two in the rate, and three in each step.
      error += tail * ((5 * k + roundings) * UNIT_ROUNDOFF * (1 + doubt) + doubt);
    }
    return x.into(Arrays.copyOf(coefficients, k), constant.low(), Rounding.inflate(error + tail));
  }

  /**
   * Makes each factor weight * rate^k / k!, with the sign of the k-th derivative of a wave. The sum
   * of their sizes, which is returned, bounds the remainder after the terms before k.
   */
  private static double advance(double[] factors, double[] rates, int k) {
    double step = (k % 2 == 0 ? -1.0 : 1.0) / k;
    for (int i = 0; i < factors.length; i++) {
      factors[i] *= rates[i] * step;
    }
    double sum = 0;
    for (double factor : factors) {
      sum += Math.abs(factor);
    }
    return sum;
  }

  /** Overwrites its argument. No term goes through more additions than the length has bits. */
  private static double pairwiseSum(double[] terms) {
    for (int length = terms.length; length > 1; ) {
      int half = (length + 1) / 2;
      for (int i = half; i < length; i++) {
        terms[i - half] += terms[i];
      }
      length = half;
    }
    return terms[0];
  }
}
