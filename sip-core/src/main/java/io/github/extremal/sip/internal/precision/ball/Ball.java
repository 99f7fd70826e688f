package io.github.extremal.sip.internal.precision.ball;

import io.github.extremal.sip.internal.interval.Range;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/**
 * The real numbers within a radius of a middle, which is a binary floating-point number of any
 * length. The result of an operation holds the exact result for all members of its operands, and
 * has radius zero if nothing was rounded. It is as long as the longer operand. Immutable.
 *
 * <p>The radius is a double. So no error bound is below 1e-301, and nothing is known of an inexact
 * number above 1e308.
 */
public final class Ball {
  /** The most bits that are worth having, given the least radius. */
  public static final int MOST_BITS = 960;

  /** The length of a number that has no need of more than a double's. */
  public static final int FEWEST_BITS = 64;

  /** Covers underflow in the arithmetic on radii. */
  private static final double TINY = 0x1p-1000;

  /** Covers the rounding of the few operations on doubles that make one radius. */
  private static final double UP = 1 + 0x1p-49;

  /** The bits of a double's mantissa. A middle keeps this many below its radius, and no more. */
  private static final int DOUBLE_BITS = 53;

  /** A number beyond 2^65536, or its inverse, is given up, so that no exponent overflows. */
  private static final int FARTHEST = 1 << 16;

  public static final Ball ZERO = of(0);
  public static final Ball ONE = of(1);

  /** The whole line: the result of an operation that is undefined, or has no bound. */
  public static final Ball UNKNOWN =
      new Ball(BigInteger.ZERO, 0, Double.POSITIVE_INFINITY, FEWEST_BITS);

  private final BigInteger mantissa;
  private final int exponent;
  private final double radius;
  private final int bits;

  /** The middle, rounded to the nearest double. */
  private final double value;

  private Ball(BigInteger mantissa, int exponent, double radius, int bits) {
    this(mantissa, exponent, radius, bits, nearest(mantissa, exponent));
  }

  private Ball(BigInteger mantissa, int exponent, double radius, int bits, double value) {
    this.mantissa = mantissa;
    this.exponent = exponent;
    this.radius = radius;
    this.bits = bits;
    this.value = value;
  }

  private static double nearest(BigInteger mantissa, int exponent) {
    int excess = mantissa.bitLength() - Double.MAX_EXPONENT;
    return excess <= 0
        ? scaled(mantissa.doubleValue(), exponent)
        : scaled(mantissa.shiftRight(excess).doubleValue(), exponent + excess);
  }

  /** As {@link Math#scalb}, which takes several times as long. */
  private static double scaled(double value, int k) {
    return Math.abs(k) < Double.MAX_EXPONENT
        ? value * Double.longBitsToDouble((long) (k + Double.MAX_EXPONENT) << (DOUBLE_BITS - 1))
        : Math.scalb(value, k);
  }

  /** A double, exactly. */
  public static Ball of(double value) {
    return of(value, FEWEST_BITS);
  }

  /** A double, exactly, whose arithmetic goes on in this many bits. */
  public static Ball of(double value, int bits) {
    if (!Double.isFinite(value)) {
      return UNKNOWN;
    }
    int exponent = Math.getExponent(value) - DOUBLE_BITS;
    long whole = (long) scaled(value, -exponent);
    int zeros = whole == 0 ? -exponent : Long.numberOfTrailingZeros(whole);
    return new Ball(BigInteger.valueOf(whole >> zeros), exponent + zeros, 0, bits, value + 0.0);
  }

  public static Ball of(BigDecimal value, int bits) {
    long size = (long) value.precision() - value.scale();
    if (value.signum() == 0 || Math.abs(size) > FARTHEST / 4) {
      return value.signum() == 0 ? of(0, bits) : size > 0 ? UNKNOWN : of(0, bits).widened(TINY);
    }
    BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() <= 0
        ? rounded(value.unscaledValue().multiply(power), 0, 0, bits)
        : ratio(value.unscaledValue(), power, bits);
  }

  public static Ball ratio(BigInteger numerator, BigInteger denominator, int bits) {
    return quotient(numerator, denominator, 0, bits);
  }

  /** A ball that holds two others, and all between them. */
  public static Ball hull(Ball a, Ball b) {
    if (!a.isBounded() || !b.isBounded()) {
      return UNKNOWN;
    }
    Ball lower = least(a.lowerEnd(), b.lowerEnd());
    Ball upper = greatest(a.upperEnd(), b.upperEnd());
    return lower.plus(upper).scalb(-1).widened(upper.minus(lower).scalb(-1).magnitude());
  }

  /** The one with the lesser middle. */
  public static Ball least(Ball a, Ball b) {
    return a.compareMiddles(b) <= 0 ? a : b;
  }

  /** The one with the greater middle. */
  public static Ball greatest(Ball a, Ball b) {
    return a.compareMiddles(b) >= 0 ? a : b;
  }

  /** Cuts a mantissa down to its length, and adds what that loses to the radius. */
  private static Ball rounded(BigInteger mantissa, int exponent, double radius, int bits) {
    if (!(radius < Double.POSITIVE_INFINITY)) {
      return UNKNOWN;
    }
    if (Math.abs(exponent) > FARTHEST) {
      boolean zero = mantissa.signum() == 0;
      return zero || exponent < 0
          ? new Ball(BigInteger.ZERO, 0, zero ? radius : sum(radius, TINY), bits)
          : UNKNOWN;
    }
    int shift = mantissa.bitLength() - bits;
    if (radius > 0) {
      shift = Math.max(shift, Math.getExponent(radius) - DOUBLE_BITS - exponent);
    }
    if (shift <= 0 || mantissa.signum() == 0) {
      return new Ball(mantissa, exponent, radius, bits);
    }
    double total =
        mantissa.getLowestSetBit() >= shift ? radius : sum(radius, unit(exponent + shift));
    return total < Double.POSITIVE_INFINITY
        ? new Ball(mantissa.shiftRight(shift), exponent + shift, total, bits)
        : UNKNOWN;
  }

  private static Ball quotient(BigInteger top, BigInteger bottom, int exponent, int bits) {
    int shift = Math.max(0, bits + bottom.bitLength() - top.bitLength());
    BigInteger[] parts = top.shiftLeft(shift).divideAndRemainder(bottom);
    if (parts[1].signum() != 0) {
      return rounded(parts[0], exponent - shift, unit(exponent - shift), bits);
    }
    int zeros = Math.max(0, parts[0].getLowestSetBit());
    return rounded(parts[0].shiftRight(zeros), exponent - shift + zeros, 0, bits);
  }

  private static double unit(int exponent) {
    return Math.max(TINY, scaled(1, exponent));
  }

  /** An upper bound on the sum of two bounds. */
  private static double sum(double a, double b) {
    return a == 0 || b == 0 ? a + b : (a + b) * UP;
  }

  /** An upper bound on the product of two bounds, which is zero only if one of them is. */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b * UP + TINY;
  }

  public int bits() {
    return bits;
  }

  public double radius() {
    return radius;
  }

  /** The middle, rounded to the nearest double. */
  public double value() {
    return value;
  }

  /** The sign of the middle. */
  public int signum() {
    return mantissa.signum();
  }

  /** The least k such that the middle is at most 2^k in size; very negative for zero. */
  public int log2() {
    return signum() == 0 ? Integer.MIN_VALUE / 4 : exponent + mantissa.bitLength();
  }

  public boolean isBounded() {
    return radius < Double.POSITIVE_INFINITY;
  }

  /** Whether zero is the only member. */
  public boolean isZero() {
    return radius == 0 && signum() == 0;
  }

  /** Whether every member is positive. */
  public boolean isPositive() {
    return signum() > 0 && (radius == 0 || value > radius * UP);
  }

  /** Whether every member is negative. */
  public boolean isNegative() {
    return signum() < 0 && (radius == 0 || -value > radius * UP);
  }

  /** Whether no member is negative. */
  public boolean isNonNegative() {
    return isZero() || isPositive();
  }

  public boolean mayBeZero() {
    return !isPositive() && !isNegative();
  }

  /** An upper bound on the size of every member. */
  public double magnitude() {
    return sum(middleSize(), radius);
  }

  private double middleSize() {
    double size = Math.abs(value);
    boolean exact = signum() == 0 || (size >= TINY && mantissa.bitLength() < DOUBLE_BITS);
    return exact ? size : size * UP + TINY;
  }

  public int compareMiddles(Ball other) {
    if (value != other.value) {
      return value < other.value ? -1 : 1;
    }
    int shift = exponent - other.exponent;
    return mantissa
        .shiftLeft(Math.max(0, shift))
        .compareTo(other.mantissa.shiftLeft(Math.max(0, -shift)));
  }

  /** The middle alone. */
  public Ball middle() {
    return radius == 0 ? this : new Ball(mantissa, exponent, 0, bits, value);
  }

  /** An exact number that no member of this bounded ball is below. */
  public Ball lowerEnd() {
    if (radius == 0 || !isBounded()) {
      return this;
    }
    Ball reach = of(radius);
    int low = Math.min(exponent, reach.exponent);
    BigInteger end =
        mantissa.shiftLeft(exponent - low).subtract(reach.mantissa.shiftLeft(reach.exponent - low));
    int shift = Math.max(0, end.bitLength() - bits);
    return new Ball(end.shiftRight(shift), low + shift, 0, bits);
  }

  /** An exact number that no member of this bounded ball is above. */
  public Ball upperEnd() {
    return negate().lowerEnd().negate();
  }

  /** The middle, rounded down to a multiple of 2^k. */
  public Ball floor(int k) {
    return k <= exponent ? middle() : new Ball(mantissa.shiftRight(k - exponent), k, 0, bits);
  }

  /** The middle, exactly. */
  public BigDecimal toBigDecimal() {
    return exponent >= 0
        ? new BigDecimal(mantissa.shiftLeft(exponent))
        : new BigDecimal(mantissa.multiply(BigInteger.valueOf(5).pow(-exponent)), -exponent);
  }

  /** A double that no member is below. */
  public double doubleBelow() {
    if (!isBounded()) {
      return Double.NEGATIVE_INFINITY;
    }
    Ball end = lowerEnd();
    double near = Math.min(end.value, Double.MAX_VALUE);
    return Double.isInfinite(near) || of(near).compareMiddles(end) <= 0
        ? near
        : Math.nextDown(near);
  }

  /** A double that no member is above. */
  public double doubleAbove() {
    return 0 - negate().doubleBelow();
  }

  /** An interval of doubles that holds every member. */
  public Range range() {
    return new Range(doubleBelow(), doubleAbove());
  }

  /** This in another length. */
  public Ball withBits(int length) {
    return length == bits ? this : rounded(mantissa, exponent, radius, length);
  }

  /** This with a radius that is larger by the given amount. */
  public Ball widened(double error) {
    return error == 0
        ? this
        : rounded(mantissa, exponent, sum(radius, Math.max(TINY, error)), bits);
  }

  public Ball negate() {
    return signum() == 0 ? this : new Ball(mantissa.negate(), exponent, radius, bits, -value);
  }

  /** The ball of the same radius about the size of the middle, which holds each member's size. */
  public Ball abs() {
    return signum() < 0 ? negate() : this;
  }

  /** This times 2^k. */
  public Ball scalb(int k) {
    double scaled = radius == 0 ? 0 : Math.max(TINY, Math.scalb(radius, k));
    return rounded(mantissa, exponent + k, scaled, bits);
  }

  public Ball plus(Ball other) {
    return add(other.mantissa, other.exponent, other.radius, other.bits);
  }

  public Ball plus(double other) {
    return other == 0 ? this : plus(of(other));
  }

  public Ball minus(Ball other) {
    return add(other.mantissa.negate(), other.exponent, other.radius, other.bits);
  }

  public Ball times(Ball other) {
    return ZERO.plusProduct(this, other);
  }

  public Ball times(double other) {
    return times(of(other));
  }

  /** This plus a b, with one rounding. */
  public Ball plusProduct(Ball a, Ball b) {
    double spread = 0;
    if (a.radius != 0 || b.radius != 0) {
      spread = sum(product(a.magnitude(), b.radius), product(b.middleSize(), a.radius));
    }
    return add(
        a.mantissa.multiply(b.mantissa), a.exponent + b.exponent, spread, Math.max(a.bits, b.bits));
  }

  private Ball add(BigInteger term, int termExponent, double termRadius, int termBits) {
    int length = Math.max(bits, termBits);
    double spread = sum(radius, termRadius);
    if (term.signum() == 0) {
      return spread == radius && length == bits
          ? this
          : rounded(mantissa, exponent, spread, length);
    } else if (signum() == 0) {
      return rounded(term, termExponent, spread, length);
    }
    // A term far below the other's last bit joins the radius, so that no shift is huge.
    int termLog = termExponent + term.bitLength();
    if (termLog < log2() - 2 * length) {
      return rounded(mantissa, exponent, sum(spread, unit(termLog)), length);
    } else if (log2() < termLog - 2 * length) {
      return rounded(term, termExponent, sum(spread, unit(log2())), length);
    }
    return exponent >= termExponent
        ? rounded(
            mantissa.shiftLeft(exponent - termExponent).add(term), termExponent, spread, length)
        : rounded(term.shiftLeft(termExponent - exponent).add(mantissa), exponent, spread, length);
  }

  /** The quotient, which is unknown if the divisor may be zero. */
  public Ball dividedBy(Ball other) {
    if (other.mayBeZero() || !isBounded()) {
      return UNKNOWN;
    }
    int length = Math.max(bits, other.bits);
    Ball middle = quotient(mantissa, other.mantissa, exponent - other.exponent, length);
    if (radius == 0 && other.radius == 0) {
      return middle;
    }
    double least = Math.min(Double.MAX_VALUE, Math.abs(other.value)) / UP - other.radius;
    double spread = sum(radius, product(middle.magnitude(), other.radius));
    return spread == 0
        ? middle
        : least > TINY ? middle.widened(spread / least * UP + TINY) : UNKNOWN;
  }

  public Ball dividedBy(int other) {
    return dividedBy(of(other));
  }

  /**
   * This minus a b, as plain floating point: the result has no radius, and is zero where all but
   * the last fifth of the bits cancel. That keeps rounding error from passing for a pivot.
   */
  public Ball lessProduct(Ball a, Ball b) {
    if (a.signum() == 0 || b.signum() == 0) {
      return this;
    }
    int length = Math.max(bits, Math.max(a.bits, b.bits));
    BigInteger term = a.mantissa.multiply(b.mantissa);
    int termExponent = a.exponent + b.exponent;
    int top = Math.max(log2(), termExponent + term.bitLength());
    int last = top - length;
    BigInteger own = signum() == 0 ? mantissa : mantissa.shiftLeft(exponent - last);
    BigInteger difference = own.subtract(term.shiftLeft(termExponent - last));
    return difference.bitLength() < length / 5 ? ZERO : new Ball(difference, last, 0, length);
  }

  /** The quotient of the middles, as plain floating point. */
  public Ball over(Ball other) {
    int length = Math.max(bits, other.bits);
    int shift = Math.max(0, length + other.mantissa.bitLength() - mantissa.bitLength());
    return new Ball(
        mantissa.shiftLeft(shift).divide(other.mantissa),
        signum() == 0 ? 0 : exponent - other.exponent - shift,
        0,
        length);
  }

  @Override
  public String toString() {
    return toBigDecimal().round(MathContext.DECIMAL128) + " +- " + radius;
  }
}
