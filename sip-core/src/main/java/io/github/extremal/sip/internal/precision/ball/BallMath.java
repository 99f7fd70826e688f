package io.github.extremal.sip.internal.precision.ball;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * Encloses transcendental functions of balls. Each starts from the {@link FunctionTable} or from a
 * guess in doubles, goes the rest of the way by a power series in balls, and adds a bound on that
 * series' tail.
 */
public final class BallMath {
  /** Extra bits inside a function, for the rounding of its series and of its reduction. */
  private static final int GUARD = 16;

  /** A radius above this, beside the function's own scale, calls for the values at both ends. */
  private static final double WIDE = 0x1p-12;

  /** Beyond this the exponential leaves the range of a radius. */
  private static final double LARGEST_EXPONENT = 690;

  /** Beyond this a double cannot count the quarter turns in an angle. */
  private static final double LARGEST_ANGLE = 0x1p50;

  private static final Map<Integer, Ball> ERF_SLOPES = new ConcurrentHashMap<>();

  private BallMath() {}

  public static Ball pi(int bits) {
    return FunctionTable.PI.at(Ball.ZERO, bits);
  }

  public static Ball exp(Ball x) {
    if (x.radius() > WIDE) {
      return betweenEnds(x, BallMath::exp);
    } else if (Math.abs(x.value()) > LARGEST_EXPONENT) {
      return x.signum() > 0 ? Ball.UNKNOWN : Ball.ZERO.widened(Math.exp(1 - LARGEST_EXPONENT));
    }
    Ball node = FunctionTable.nodeNear(x);
    Ball whole = Ball.of(Math.rint(node.value()));
    int length = x.bits() + GUARD;
    Ball[] parts = oddAndEvenParts(x.withBits(length).minus(node), 1);
    // With the whole part apart, a wide range of arguments needs few entries of the table.
    Ball near =
        FunctionTable.EXP.at(whole, length).times(FunctionTable.EXP.at(node.minus(whole), length));
    return near.times(parts[0].plus(parts[1])).withBits(x.bits());
  }

  /** The logarithm, which is unknown unless all members are positive. */
  public static Ball log(Ball x) {
    if (!x.isPositive()) {
      return Ball.UNKNOWN;
    } else if (x.radius() > WIDE * x.value()) {
      return betweenEnds(x, BallMath::log);
    }
    Ball guess = Ball.of(Math.log(x.value()), x.bits() + GUARD);
    Ball nearOne = guess.signum() > 0 ? x.dividedBy(exp(guess)) : x.times(exp(guess.negate()));
    Ball rest = arc(nearOne.plus(-1).dividedBy(nearOne.plus(1)), 1);
    return guess.plus(rest.scalb(1)).withBits(x.bits());
  }

  /** The members that are not negative, to a power. */
  public static Ball power(Ball x, Ball exponent) {
    if (x.isPositive()) {
      return exp(log(x).times(exponent));
    } else if (!x.isBounded() || x.isNegative() || !exponent.isPositive()) {
      return Ball.UNKNOWN;
    }
    Ball top = x.upperEnd();
    return top.signum() <= 0 ? Ball.ZERO : Ball.hull(Ball.ZERO, power(top, exponent));
  }

  /** The sine, then the cosine. */
  public static Ball[] sinCos(Ball x) {
    if (x.radius() >= 2 || Math.abs(x.value()) > LARGEST_ANGLE) {
      Ball unit = Ball.ZERO.widened(1);
      return new Ball[] {unit, unit};
    } else if (x.radius() > WIDE) {
      Ball[] middle = sinCos(x.middle().withBits(Ball.FEWEST_BITS + Math.max(0, x.log2())));
      Ball step = Ball.ZERO.widened(x.radius());
      Ball bend = Ball.hull(Ball.ONE, Ball.ONE.minus(Ball.of(x.radius()).times(x.radius() / 2)));
      return new Ball[] {
        middle[0].times(bend).plusProduct(middle[1], step).withBits(x.bits()),
        middle[1].times(bend).plusProduct(middle[0], step).withBits(x.bits())
      };
    }
    int length = x.bits() + 2 * GUARD + Math.max(0, x.log2());
    long turns = Math.round(x.value() / (Math.PI / 2));
    Ball angle = x.withBits(length);
    Ball[] pair = smallSinCos(turns == 0 ? angle : angle.minus(pi(length).times(turns / 2.0)));
    Ball sin = pair[0].withBits(x.bits());
    Ball cos = pair[1].withBits(x.bits());
    return switch ((int) (turns & 3)) {
      case 0 -> new Ball[] {sin, cos};
      case 1 -> new Ball[] {cos, sin.negate()};
      case 2 -> new Ball[] {sin.negate(), cos.negate()};
      default -> new Ball[] {cos.negate(), sin};
    };
  }

  private static Ball[] smallSinCos(Ball x) {
    Ball node = FunctionTable.nodeNear(x);
    Ball[] rest = oddAndEvenParts(x.minus(node), -1);
    Ball sin = FunctionTable.SIN.at(node, x.bits());
    Ball cos = FunctionTable.COS.at(node, x.bits());
    return new Ball[] {
      sin.times(rest[1]).plusProduct(cos, rest[0]), cos.times(rest[1]).minus(sin.times(rest[0]))
    };
  }

  /** Of a small number, sinh and cosh for the sign 1, or sin and cos for -1. */
  private static Ball[] oddAndEvenParts(Ball x, int sign) {
    Ball[] sums = {x, Ball.of(1, x.bits())};
    Ball term = x.times(x).scalb(-1).times(sign);
    for (int k = 3; matters(term, x); k++) {
      sums[k & 1] = sums[k & 1].plus(term);
      term = term.times(x).dividedBy((k & 1) == 0 ? sign * k : k);
    }
    return new Ball[] {
      sums[0].widened(2 * term.magnitude()), sums[1].widened(2 * term.magnitude())
    };
  }

  public static Ball atan(Ball x) {
    if (x.radius() > WIDE) {
      return betweenEnds(x, BallMath::atan);
    }
    Ball guess = Ball.of(Math.atan(x.value()), x.bits() + GUARD);
    Ball[] pair = sinCos(guess);
    Ball rest = x.times(pair[1]).minus(pair[0]).dividedBy(pair[1].plusProduct(x, pair[0]));
    return guess.plus(arc(rest, -1)).withBits(x.bits());
  }

  public static Ball tanh(Ball x) {
    if (x.radius() > WIDE) {
      return betweenEnds(x, BallMath::tanh);
    }
    Ball decay = exp(x.scalb(1).times(-Math.copySign(1, x.value())));
    Ball size = Ball.ONE.minus(decay).dividedBy(decay.plus(1)).withBits(x.bits());
    return size.times(Math.copySign(1, x.value()));
  }

  /** The slope of erf at zero. */
  public static Ball erfSlope(int bits) {
    return ERF_SLOPES.computeIfAbsent(
        bits, length -> Ball.of(2).dividedBy(power(pi(length), Ball.of(0.5))));
  }

  public static Ball erf(Ball x) {
    if (x.radius() > WIDE) {
      return betweenEnds(x, BallMath::erf);
    }
    Ball square = x.withBits(x.bits() + GUARD).times(x);
    Ball bell = exp(square.negate());
    if (square.value() > Math.log(2) * Math.min(x.bits(), Ball.MOST_BITS)) {
      return Ball.of(x.signum(), x.bits()).widened(bell.magnitude());
    }
    // The terms 2^k x^(2k+1) / (2k+1)!! have one sign, and at least halve once k passes 2 x^2.
    Ball sum = Ball.ZERO;
    Ball term = x;
    for (int k = 1; k <= 2 * square.magnitude() + 1 || matters(term, sum); k++) {
      sum = sum.plus(term);
      term = term.times(square).scalb(1).dividedBy(2 * k + 1);
    }
    Ball scale = bell.times(erfSlope(square.bits()));
    return sum.widened(2 * term.magnitude()).times(scale).withBits(x.bits());
  }

  /** Bessel's function of the first kind, of any whole order. */
  public static Ball besselJ(int order, Ball x) {
    if (order < 0) {
      return (order & 1) == 0 ? besselJ(-order, x) : besselJ(-order, x).negate();
    } else if (x.magnitude() > LARGEST_EXPONENT) {
      return x.isBounded() ? Ball.ZERO.widened(1) : Ball.UNKNOWN;
    }
    // The terms alternate, and grow to exp |x| before they fall.
    int length = x.bits() + GUARD + (int) (x.magnitude() / Math.log(2));
    Ball half = x.middle().withBits(length).scalb(-1);
    Ball square = half.times(half);
    Ball term = Ball.of(1, length);
    for (int k = 1; k <= order; k++) {
      term = term.times(half).dividedBy(k);
    }
    Ball sum = Ball.ZERO;
    for (int k = 1; k <= x.magnitude() + 1 || matters(term, sum); k++) {
      sum = sum.plus(term);
      term = term.times(square).dividedBy(Ball.of(-(double) k * (k + order)));
    }
    // No slope is steeper than 1.
    return sum.widened(2 * term.magnitude()).widened(x.radius()).withBits(x.bits());
  }

  /** Sums x + sign x^3/3 + x^5/5 + ..., which is atanh for the sign 1 and atan for -1. */
  private static Ball arc(Ball x, int sign) {
    if (x.magnitude() > 0.5) {
      return Ball.UNKNOWN;
    }
    Ball ratio = x.times(x).times(sign);
    Ball sum = x;
    Ball power = x.times(ratio);
    for (int k = 3; matters(power, sum); k += 2) {
      sum = sum.plus(power.dividedBy(k));
      power = power.times(ratio);
    }
    return sum.widened(power.magnitude());
  }

  /** Whether a term stands above the last bit of a sum, and above both their errors. */
  private static boolean matters(Ball term, Ball sum) {
    return !term.mayBeZero()
        && term.log2() > sum.log2() - sum.bits()
        && Math.abs(term.value()) > sum.radius() / 4;
  }

  /** A monotone function of a wide ball, in no more bits than the width deserves. */
  private static Ball betweenEnds(Ball x, UnaryOperator<Ball> function) {
    if (!x.isBounded()) {
      return Ball.UNKNOWN;
    }
    int length = Ball.FEWEST_BITS + Math.max(0, x.log2());
    Ball lower = function.apply(x.lowerEnd().floor(x.lowerEnd().log2() - length).withBits(length));
    Ball top = x.upperEnd().negate();
    Ball upper = function.apply(top.floor(top.log2() - length).negate().withBits(length));
    return Ball.hull(lower, upper).withBits(x.bits());
  }
}
