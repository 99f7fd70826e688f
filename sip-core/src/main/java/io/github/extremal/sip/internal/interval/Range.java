package io.github.extremal.sip.internal.interval;

import static io.github.extremal.sip.internal.interval.Rounding.addDown;
import static io.github.extremal.sip.internal.interval.Rounding.addUp;
import static io.github.extremal.sip.internal.interval.Rounding.divideDown;
import static io.github.extremal.sip.internal.interval.Rounding.divideUp;
import static io.github.extremal.sip.internal.interval.Rounding.multiplyDown;
import static io.github.extremal.sip.internal.interval.Rounding.multiplyUp;

/** A closed interval of real numbers. Operations round outwards, and only when they are inexact. */
public record Range(double lo, double hi) {
  public static final Range WHOLE = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Range ZERO = of(0);
  public static final Range ONE = of(1);
  public static final Range UNIT = new Range(-1, 1);

  /** An end that is NaN is unknown, and so infinite. */
  public Range {
    lo = lo <= Double.MAX_VALUE ? lo : Double.NEGATIVE_INFINITY;
    hi = hi >= -Double.MAX_VALUE ? hi : Double.POSITIVE_INFINITY;
  }

  public static Range of(double value) {
    return new Range(value, value);
  }

  public static Range around(double centre, double radius) {
    return new Range(addDown(centre, -radius), addUp(centre, radius));
  }

  /** Whether the number is the only member. */
  public boolean is(double value) {
    return lo == value && hi == value;
  }

  public boolean isBounded() {
    return Double.isFinite(lo) && Double.isFinite(hi);
  }

  /** Whether there are both negative and positive members. */
  public boolean straddlesZero() {
    return lo < 0 && hi > 0;
  }

  /** Whether 0 is a member. */
  public boolean holdsZero() {
    return lo <= 0 && hi >= 0;
  }

  public double middle() {
    return lo == hi ? lo : lo / 2 + hi / 2;
  }

  /** An upper bound on the distance of a member from {@link #middle()}. */
  public double radius() {
    double middle = middle();
    return Math.max(addUp(hi, -middle), addUp(middle, -lo));
  }

  /** The largest absolute value. */
  public double magnitude() {
    return Math.max(-lo, hi);
  }

  /** Each member moved to the nearest one of the other: their intersection, if they meet. */
  public Range clampedTo(Range other) {
    return new Range(
        Math.min(other.hi, Math.max(other.lo, lo)), Math.max(other.lo, Math.min(other.hi, hi)));
  }

  public Range hull(Range other) {
    return new Range(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  public Range negate() {
    return new Range(-hi, -lo);
  }

  public Range abs() {
    return new Range(Math.max(0, Math.max(lo, -hi)), magnitude());
  }

  public Range plus(Range other) {
    return new Range(addDown(lo, other.lo), addUp(hi, other.hi));
  }

  public Range minus(Range other) {
    return new Range(addDown(lo, -other.hi), addUp(hi, -other.lo));
  }

  public Range times(double factor) {
    return new Range(
        multiplyDown(factor >= 0 ? lo : hi, factor), multiplyUp(factor >= 0 ? hi : lo, factor));
  }

  public Range times(Range other) {
    if (lo >= 0) {
      return new Range(
          multiplyDown(other.lo >= 0 ? lo : hi, other.lo),
          multiplyUp(other.hi >= 0 ? hi : lo, other.hi));
    }
    return other.times(lo).hull(other.times(hi));
  }

  /** The quotient by a positive number. */
  public Range dividedBy(double divisor) {
    return new Range(divideDown(lo, divisor), divideUp(hi, divisor));
  }

  /** The quotient, which is the whole line if the divisor may be zero. */
  public Range dividedBy(Range other) {
    if (other.lo > 0) {
      return new Range(
          divideDown(lo, lo >= 0 ? other.hi : other.lo),
          divideUp(hi, hi >= 0 ? other.lo : other.hi));
    }
    return other.hi < 0 ? negate().dividedBy(other.negate()) : WHOLE;
  }
}
