package io.github.extremal.sip.internal.function;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Interval;
import io.github.extremal.sip.internal.interval.Operand;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.interval.Wide;
import java.util.Arrays;

/** Taylor models of the elementary functions of a model, with Lagrange's remainder. */
final class FunctionModels {
  /** A term this small beside the first two is not worth keeping. */
  private static final double NEGLIGIBLE = 0x1p-60;

  private static final double UNIT_ROUNDOFF = Tolerances.EPSILON / 2;
  private static final Interval LOG_TEN = Elementary.log(Interval.of(10));

  private FunctionModels() {}

  /**
   * The model of a function of one operand. Its error is infinite near a singularity.
   *
   * @param exponent that of a power
   */
  static TaylorModel of(Op op, double exponent, TaylorModel operand) {
    Operand x = new Operand(operand, false);
    int order = x.radius() == 0 ? 0 : x.order();
    Interval range = Interval.around(x.centre(), x.radius());
    if (!isAnalytic(op, exponent, range)) {
      return TaylorModel.within(operand.basis(), Interval.WHOLE, operand.widestCause());
    }
    Interval[] anywhere = series(op, exponent, range, x.radius(), order + 1);
    double size = anywhere[0].abs().lo() + anywhere[1].abs().lo();
    int degree = 0;
    while (degree < order && !(anywhere[degree + 1].magnitude() <= NEGLIGIBLE * size)) {
      degree++;
    }
    Interval[] atCentre = series(op, exponent, Interval.of(x.centre()), x.radius(), degree + 1);
    double[] coefficients = new double[degree + 1];
    double error = anywhere[degree + 1].magnitude();
    for (int k = 0; k <= degree; k++) {
      coefficients[k] = atCentre[k].middle();
      error += atCentre[k].radius();
    }
    return x.into(coefficients, Rounding.inflate(error));
  }

  private static boolean isAnalytic(Op op, double exponent, Interval x) {
    return x.isBounded()
        && switch (op) {
          case LOG, LOG10, SQRT -> x.lo() > 0;
          case POWER -> x.lo() > 0 || (x.hi() < 0 && exponent == Math.rint(exponent));
          case ASIN, ACOS -> x.magnitude() < 1;
          case TAN -> Elementary.tan(x).isBounded();
          default -> true;
        };
  }

  /**
   * Encloses the coefficients of f(x + r u) in u, up to an order of at least 1, for all x given.
   */
  private static Interval[] series(Op op, double exponent, Interval x, double r, int order) {
    Interval[] c = new Interval[order + 1];
    switch (op) {
      case EXP -> hyperbolic(Elementary.exp(x), Elementary.exp(x), r, c);
      case SINH -> hyperbolic(Elementary.sinh(x), Elementary.cosh(x), r, c);
      case COSH -> hyperbolic(Elementary.cosh(x), Elementary.sinh(x), r, c);
      case LOG -> binomial(Elementary.log(x), Interval.ONE, 0, x, r, c);
      case LOG10 -> binomial(Elementary.log10(x), Interval.ONE.dividedBy(LOG_TEN), 0, x, r, c);
      case SQRT -> binomial(Elementary.sqrt(x), Elementary.sqrt(x).times(0.5), 0.5, x, r, c);
      case POWER -> {
        Interval value = exponent == -1 ? Interval.ONE.dividedBy(x) : Elementary.power(x, exponent);
        binomial(value, value.times(exponent), exponent, x, r, c);
      }
      case TAN -> tangent(Elementary.tan(x), 1, r, c);
      case TANH -> tangent(Elementary.tanh(x), -1, r, c);
      case ASIN, ACOS, ATAN -> arc(op, x, r, c);
      default -> throw new IllegalArgumentException(op + " is not an elementary function");
    }
    return c;
  }

  /** Solves f'' = f. */
  private static void hyperbolic(Interval value, Interval slope, double r, Interval[] c) {
    c[0] = value;
    c[1] = slope.times(r);
    Interval square = Interval.of(r).times(r);
    for (int k = 2; k < c.length; k++) {
      c[k] = square.times(c[k - 2]).dividedBy(k * (k - 1));
    }
  }

  /** Solves x f'' = (exponent - 1) f', given f and x f'. */
  private static void binomial(
      Interval value, Interval scaledSlope, double exponent, Interval x, double r, Interval[] c) {
    Interval ratio = Interval.of(r).dividedBy(x);
    c[0] = value;
    c[1] = ratio.times(scaledSlope);
    for (int k = 2; k < c.length; k++) {
      Interval factor = Interval.of(exponent).minus(Interval.of(k - 1));
      c[k] = ratio.times(c[k - 1]).times(factor).dividedBy(k);
    }
  }

  /** Solves f' = 1 + sign f^2. */
  private static void tangent(Interval value, double sign, double r, Interval[] c) {
    c[0] = value;
    for (int k = 0; k + 1 < c.length; k++) {
      Interval sum = Interval.ZERO;
      for (int i = 0; 2 * i < k; i++) {
        sum = sum.plus(c[i].times(c[k - i]));
      }
      sum = sum.times(2).plus(k % 2 == 0 ? Elementary.power(c[k / 2], 2) : Interval.ZERO);
      c[k + 1] = sum.times(sign).plus(Interval.of(k == 0 ? 1 : 0)).times(r).dividedBy(k + 1);
    }
  }

  /** Solves (1 + x^2) f'' = -2 x f' for atan, and (1 - x^2) f'' = x f' for asin and acos. */
  private static void arc(Op op, Interval x, double r, Interval[] c) {
    boolean atan = op == Op.ATAN;
    int m = atan ? 2 : 1;
    Interval base = Interval.ONE.plus(Elementary.power(x, 2).times(atan ? 1 : -1));
    c[0] = atan ? Elementary.atan(x) : op == Op.ASIN ? Elementary.asin(x) : Elementary.acos(x);
    c[1] = Interval.of(op == Op.ACOS ? -r : r).dividedBy(atan ? base : Elementary.sqrt(base));
    Interval factor = Interval.of(atan ? -r : r).dividedBy(base);
    for (int k = 0; k + 2 < c.length; k++) {
      Interval first = x.times(c[k + 1]).times((k + 1) * (2 * k + m));
      Interval second = c[k].times(r).times(k * (k - 1 + m));
      c[k + 2] = factor.times(first.plus(second)).dividedBy((k + 2) * (k + 1));
    }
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
