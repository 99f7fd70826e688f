package io.github.extremal.sip.internal.interval;

import io.github.extremal.Tolerances;
import java.util.function.DoubleFunction;

/**
 * The ranges of the elementary functions, on the part of an interval that is in their domains. They
 * rest on the error bounds in the specification of {@link Math}.
 */
public final class Elementary {
  private static final Range NON_NEGATIVE = new Range(0, Double.POSITIVE_INFINITY);

  /** Math allows the hyperbolic functions 2.5 ulps, and all others here 1. */
  private static final int HYPERBOLIC_ULPS = 3;

  /** Whole powers up to this one are multiplied out, which keeps exact ones exact. */
  private static final int MULTIPLIED_POWER = 64;

  /** Beside an operand of this size 1 is lost, and its square is far from overflow. */
  private static final double HUGE = 0x1p100;

  private static final Range LOG_TWO = log(Range.of(2));

  private Elementary() {}

  /** A bound on one ulp of a number of which this is an approximation to a few ulps. */
  public static double ulp(double value) {
    return Math.ulp(value * (1 + 4 * Tolerances.EPSILON));
  }

  /** Encloses a library's result, unless it is a special case that is specified to be exact. */
  static Range result(double value, int ulps, boolean exact) {
    if (Double.isInfinite(value)) {
      return value > 0
          ? new Range(Double.MAX_VALUE / 2, value)
          : new Range(value, -Double.MAX_VALUE / 2);
    }
    return Range.around(value, exact ? 0 : ulps * ulp(value));
  }

  /** The range of a monotone function that is exact at one operand. */
  private static Range monotone(Range x, double atLo, double atHi, int ulps, double exactAt) {
    return result(atLo, ulps, x.lo() == exactAt).hull(result(atHi, ulps, x.hi() == exactAt));
  }

  public static Range exp(Range x) {
    return monotone(x, Math.exp(x.lo()), Math.exp(x.hi()), 1, 0).clampedTo(NON_NEGATIVE);
  }

  public static Range expm1(Range x) {
    return monotone(x, Math.expm1(x.lo()), Math.expm1(x.hi()), 1, 0)
        .clampedTo(new Range(-1, Double.POSITIVE_INFINITY));
  }

  public static Range log(Range operand) {
    Range x = operand.clampedTo(NON_NEGATIVE);
    return monotone(x, Math.log(x.lo()), Math.log(x.hi()), 1, 1);
  }

  public static Range log10(Range operand) {
    Range x = operand.clampedTo(NON_NEGATIVE);
    return x.hi() == 0 ? Range.WHOLE : monotone(x, Math.log10(x.lo()), Math.log10(x.hi()), 1, 1);
  }

  public static Range log1p(Range operand) {
    Range x = operand.clampedTo(new Range(-1, Double.POSITIVE_INFINITY));
    return x.hi() == -1 ? Range.WHOLE : monotone(x, Math.log1p(x.lo()), Math.log1p(x.hi()), 1, 0);
  }

  /** It is exact at powers of two. */
  public static Range log2(Range operand) {
    return increasing(
        operand.clampedTo(NON_NEGATIVE),
        x -> {
          int exponent = x == 0 ? 0 : Math.getExponent(x * Math.sqrt(2));
          Range rest = log(Range.of(Math.scalb(x, -exponent)));
          return rest.dividedBy(LOG_TWO).plus(Range.of(exponent));
        });
  }

  public static Range cbrt(Range x) {
    return monotone(x, Math.cbrt(x.lo()), Math.cbrt(x.hi()), 1, 0);
  }

  public static Range asinh(Range operand) {
    return increasing(operand, x -> x < 0 ? asinh(-x).negate() : asinh(x));
  }

  private static Range asinh(double x) {
    Range square = power(x, 2);
    Range rest = square.dividedBy(Range.ONE.plus(sqrt(Range.ONE.plus(square))));
    return x > HUGE ? logOfTwice(x) : log1p(rest.plus(Range.of(x)));
  }

  public static Range acosh(Range operand) {
    return increasing(
        operand.clampedTo(new Range(1, Double.POSITIVE_INFINITY)),
        x -> {
          Range t = Range.of(x).minus(Range.ONE);
          return x > HUGE ? logOfTwice(x) : log1p(t.plus(sqrt(t.times(t.plus(Range.of(2))))));
        });
  }

  /** Encloses asinh and acosh of a huge operand, which are within 1/x^2 of log(2x). */
  private static Range logOfTwice(double x) {
    return log(Range.of(x)).plus(LOG_TWO).plus(Range.around(0, 1 / HUGE));
  }

  public static Range atanh(Range operand) {
    return increasing(
        operand.clampedTo(Range.UNIT),
        x -> log1p(Range.of(x)).minus(log1p(Range.of(-x))).times(0.5));
  }

  /** The range of an increasing function, from enclosures at single points. */
  private static Range increasing(Range x, DoubleFunction<Range> function) {
    Range atLo = function.apply(x.lo());
    return x.lo() == x.hi() ? atLo : new Range(atLo.lo(), function.apply(x.hi()).hi());
  }

  public static Range sqrt(Range operand) {
    Range x = operand.clampedTo(NON_NEGATIVE);
    double lo = Math.sqrt(x.lo());
    double hi = Math.sqrt(x.hi());
    return new Range(
        Rounding.multiplyUp(lo, lo) <= x.lo() ? lo : Math.nextDown(lo),
        Rounding.multiplyDown(hi, hi) >= x.hi() ? hi : Math.nextUp(hi));
  }

  public static Range sinh(Range x) {
    return monotone(x, Math.sinh(x.lo()), Math.sinh(x.hi()), HYPERBOLIC_ULPS, 0);
  }

  public static Range cosh(Range operand) {
    Range x = operand.abs();
    return monotone(x, Math.cosh(x.lo()), Math.cosh(x.hi()), HYPERBOLIC_ULPS, 0)
        .clampedTo(new Range(1, Double.POSITIVE_INFINITY));
  }

  public static Range tanh(Range x) {
    return monotone(x, Math.tanh(x.lo()), Math.tanh(x.hi()), HYPERBOLIC_ULPS, 0)
        .clampedTo(Range.UNIT);
  }

  public static Range asin(Range operand) {
    Range x = operand.clampedTo(Range.UNIT);
    return monotone(x, Math.asin(x.lo()), Math.asin(x.hi()), 1, 0);
  }

  public static Range acos(Range operand) {
    Range x = operand.clampedTo(Range.UNIT);
    return monotone(x, Math.acos(x.lo()), Math.acos(x.hi()), 1, 1);
  }

  public static Range atan(Range x) {
    return monotone(x, Math.atan(x.lo()), Math.atan(x.hi()), 1, 0);
  }

  public static Range tan(Range x) {
    if (x.lo() < x.hi() && mayReach(x, 0.5, 1)) {
      return Range.WHOLE;
    }
    return monotone(x, Math.tan(x.lo()), Math.tan(x.hi()), 1, 0);
  }

  public static Range sin(Range x) {
    return wave(x, monotone(x, Math.sin(x.lo()), Math.sin(x.hi()), 1, 0), 0.5);
  }

  public static Range cos(Range x) {
    return wave(x, monotone(x, Math.cos(x.lo()), Math.cos(x.hi()), 1, 0), 0);
  }

  private static Range wave(Range x, Range ends, double crest) {
    return new Range(
        mayReach(x, crest + 1, 2) ? -1 : Math.max(-1, ends.lo()),
        mayReach(x, crest, 2) ? 1 : Math.min(1, ends.hi()));
  }

  /** Whether x may contain pi (offset + k period) for a whole k. */
  private static boolean mayReach(Range x, double offset, double period) {
    double from = (x.lo() / Math.PI - offset) / period;
    double to = (x.hi() / Math.PI - offset) / period;
    double doubt = 4 * Tolerances.EPSILON * (Math.max(Math.abs(from), Math.abs(to)) + 1);
    return !(Math.ceil(from - doubt) > to + doubt);
  }

  /** The power with a constant exponent. A whole exponent takes negative bases too. */
  public static Range power(Range x, double exponent) {
    if (exponent != Math.rint(exponent) || exponent % 2 == 0) {
      Range base = exponent % 2 == 0 ? x.abs() : x.clampedTo(NON_NEGATIVE);
      return power(base.lo(), exponent).hull(power(base.hi(), exponent)).clampedTo(NON_NEGATIVE);
    }
    if (exponent < 0 && x.lo() < 0) {
      return x.hi() > 0 ? Range.WHOLE : power(x.negate(), exponent).negate();
    }
    return oddPower(x.lo(), exponent).hull(oddPower(x.hi(), exponent));
  }

  /** The power with a varying exponent, of the non-negative part of the base. */
  public static Range power(Range base, Range y) {
    Range x = base.clampedTo(NON_NEGATIVE);
    Range atLo = power(x.lo(), y.lo()).hull(power(x.lo(), y.hi()));
    return atLo.hull(power(x.hi(), y.lo())).hull(power(x.hi(), y.hi())).clampedTo(NON_NEGATIVE);
  }

  /** The range of x^x, which falls from 1 at 0 to its least value at 1/e and then rises. */
  public static Range selfPower(Range operand) {
    Range x = operand.clampedTo(NON_NEGATIVE);
    Range ends = power(x.lo(), x.lo()).hull(power(x.hi(), x.hi()));
    Range turn = exp(Range.of(-1));
    return x.hi() < turn.lo() || x.lo() > turn.hi() ? ends : ends.hull(exp(turn.negate()));
  }

  private static Range oddPower(double x, double exponent) {
    Range size = power(Math.abs(x), exponent).clampedTo(NON_NEGATIVE);
    return x < 0 ? size.negate() : size;
  }

  private static Range power(double x, double exponent) {
    if (exponent == 2) {
      return new Range(Rounding.multiplyDown(x, x), Rounding.multiplyUp(x, x));
    }
    if (exponent > 0 && exponent <= MULTIPLIED_POWER && exponent == Math.rint(exponent)) {
      double product = x;
      int done = 1;
      for (; done < exponent && Rounding.productError(product, x, product * x) == 0; done++) {
        product *= x;
      }
      if (done == exponent && Double.isFinite(product)) {
        return Range.of(product);
      }
    }
    return x == 1 ? Range.ONE : result(Math.pow(x + 0.0, exponent), 1, x == 0 || exponent == 0);
  }
}
