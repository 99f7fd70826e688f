package io.github.extremal.sip.internal.enclosure;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.internal.expression.Deflation;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.expression.RangeSeries;
import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Operand;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.interval.Wide;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Wave;
import java.util.Arrays;

/** Taylor models of the elementary functions of a model, from their series at its centre. */
public final class FunctionModels {
  /** A term this small beside the first two is not worth keeping. */
  private static final double NEGLIGIBLE = 0x1p-60;

  /** Nor is one that cannot be told from the allowance for underflow. */
  private static final double UNDERFLOW = 4 * Rounding.TINY;

  private static final double UNIT_ROUNDOFF = Tolerances.EPSILON / 2;

  private FunctionModels() {}

  /**
   * The model of a function of one operand. Its error is infinite near a singularity.
   *
   * @param exponent that of a power
   */
  static TaylorModel of(Op op, double exponent, TaylorModel operand) {
    Operand x = new Operand(operand, false);
    if (!(x.radius() < EnclosedSeries.reach(op, exponent, x.centre()))) {
      return TaylorModel.within(operand.basis(), Range.WHOLE, operand.widestCause());
    }
    EnclosedSeries series = new EnclosedSeries(op, exponent, x.centre(), x.radius(), x.order());
    double[] coefficients = new double[x.order() + 1];
    double error = 0;
    int k = 0;
    while (true) {
      coefficients[k] = series.last().middle();
      error += series.last().radius();
      double size = Math.abs(coefficients[0]) + Math.abs(coefficients[1]);
      if (++k == coefficients.length || series.tail() <= NEGLIGIBLE * size + UNDERFLOW) {
        return x.into(Arrays.copyOf(coefficients, k), Rounding.inflate(error + series.tail()));
      }
      series.advance();
    }
  }

  /** The model of the root of p^2 + q^2. Near a zero it is no more than a range. */
  public static TaylorModel ofModulus(TaylorModel p, TaylorModel q) {
    TaylorModel square = p.times(p).plus(1, q.times(q));
    TaylorModel root = of(Op.SQRT, 0, square);
    double most = Math.nextUp(Math.sqrt(square.range().magnitude()));
    return root.error() < most / 2
        ? root
        : TaylorModel.within(p.basis(), new Range(0, most), square.widestCause());
  }

  /** The model of a special function: its series at the centre, with Lagrange's remainder. */
  static TaylorModel ofSpecial(Instruction step, TaylorModel operand) {
    Operand x = new Operand(operand, false);
    Range reach = Range.around(x.centre(), x.radius());
    Range[] remainders = RangeSeries.ofOperation(step.source, reach, x.radius(), x.order() + 1);
    if (!reach.isBounded() || !remainders[1].isBounded()) {
      return TaylorModel.within(operand.basis(), Range.WHOLE, operand.widestCause());
    }
    int degree = 0;
    double enough = NEGLIGIBLE * remainders[0].magnitude() + UNDERFLOW;
    while (degree < x.order() && remainders[degree + 1].magnitude() > enough) {
      degree++;
    }
    Range[] series = RangeSeries.ofOperation(step.source, Range.of(x.centre()), x.radius(), degree);
    return ofSeries(x, series, remainders[degree + 1].magnitude());
  }

  /** The model of f / d^m, from those of d and f. Near the zero it is that of the series. */
  static TaylorModel ofDeflated(Deflation deflation, TaylorModel distance, TaylorModel f) {
    Operand x = new Operand(distance, false);
    return deflation.isNear(Range.around(x.centre(), x.radius()))
        ? ofSeries(x, deflation.near(Range.of(x.centre()), x.radius(), Integer.MAX_VALUE), 0)
        : f.times(of(Op.POWER, -deflation.order(), distance));
  }

  /** The model of a function that is within an error of a polynomial with uncertain terms. */
  private static TaylorModel ofSeries(Operand x, Range[] series, double remainder) {
    double[] coefficients = new double[Math.min(series.length, x.order() + 1)];
    double error = remainder;
    for (int k = 0; k < series.length; k++) {
      boolean kept = k < coefficients.length && series[k].isBounded();
      error += kept ? series[k].radius() : series[k].magnitude();
      if (kept) {
        coefficients[k] = series[k].middle();
      }
    }
    return x.into(coefficients, Rounding.inflate(error));
  }

  /**
   * The model of a sine or cosine. There may be hundreds, so their errors are bounded beforehand:
   * term k has come through at most 4 k + 1 roundings.
   */
  static TaylorModel ofWave(Instruction step, Operand x) {
    Wave wave = step.wave();
    Wide angle = wave.angle(x.centre());
    double cos = Math.cos(angle.high());
    double sin = Math.sin(angle.high());
    double main = step.op == Op.SIN ? sin : cos;
    double partner = step.op == Op.SIN ? cos : -sin;
    double value = Math.fma(angle.low(), partner, main);
    double slope = Math.fma(-angle.low(), main, partner);
    double angleSize = Math.abs(wave.frequency().high() * x.centre()) + wave.phaseSize();
    double ofAngle =
        Math.abs(angle.low()) * (Math.abs(angle.low()) + Tolerances.EPSILON)
            + Wave.ERROR * angleSize
            + Rounding.TINY;
    double valueError = Elementary.ulp(main) + Math.ulp(value) / 2 + ofAngle;
    double slopeError = Elementary.ulp(partner) + Math.ulp(slope) / 2 + ofAngle;
    double rate = wave.frequency().high() * x.radius();
    double enough = NEGLIGIBLE * (Math.abs(value) + Math.min(1, Math.abs(slope * rate)));
    double[] coefficients = new double[x.order() + 1];
    coefficients[0] = value;
    double error = valueError;
    double factor = rate;
    int k = 1;
    for (; k < coefficients.length && Math.abs(factor) > enough; k++) {
      boolean odd = (k & 1) != 0;
      coefficients[k] = factor * (odd ? slope : value);
      error += Math.abs(factor) * (odd ? slopeError : valueError);
      error += (4 * k + 1) * UNIT_ROUNDOFF * Math.abs(coefficients[k]);
      factor *= (odd ? -rate : rate) / (k + 1);
    }
    return x.into(
        k == coefficients.length ? coefficients : Arrays.copyOf(coefficients, k),
        Rounding.inflate(error + Math.abs(factor)));
  }
}
