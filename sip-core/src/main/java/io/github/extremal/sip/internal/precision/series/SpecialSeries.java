package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallMath;
import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The series of the cube root, of gamma and the derivatives of its logarithm, and of Bessel's J.
 */
final class SpecialSeries {
  /** Stirling's coefficients, by their length in bits. */
  private static final Map<Integer, Ball[]> STIRLING = new ConcurrentHashMap<>();

  /** Gamma has left the range of doubles beyond this, on either side. */
  private static final double LARGEST_ARGUMENT = 200;

  /**
   * Gamma(x) as exp(logarithm) / product.
   *
   * @param product of the factors x + i that take x to where Stirling's series is accurate, scaled
   */
  private record Parts(BallSeries logarithm, BallSeries product) {}

  private SpecialSeries() {}

  static BallSeries cubeRoot(BallSeries x) {
    Ball third = Ball.of(1, x.value().bits()).dividedBy(3);
    if (x.value().mayBeZero()) {
      Ball above = BallMath.power(Ball.greatest(x.value().upperEnd(), Ball.ZERO), third);
      Ball below = BallMath.power(Ball.least(x.value().lowerEnd(), Ball.ZERO).negate(), third);
      return x.notSmooth(x.value().isBounded() ? Ball.hull(below.negate(), above) : Ball.UNKNOWN);
    }
    Ball sign = Ball.of(x.value().signum());
    return x.times(sign).power(third).times(sign);
  }

  static BallSeries gamma(BallSeries x) {
    if (x.value().magnitude() > LARGEST_ARGUMENT) {
      return x.notSmooth(Ball.UNKNOWN);
    }
    Parts parts = parts(x.value(), x.order());
    return x.composed(parts.logarithm.exp().dividedBy(parts.product));
  }

  /** Derivative n + 1 of the logarithm of gamma. */
  static BallSeries polygamma(int n, BallSeries x) {
    if (x.value().magnitude() > LARGEST_ARGUMENT) {
      return x.notSmooth(Ball.UNKNOWN);
    }
    Parts parts = parts(x.value(), x.order() + n + 1);
    BallSeries slope =
        parts.logarithm.derivative().minus(parts.product.derivative().dividedBy(parts.product));
    Ball[] terms = new Ball[x.order() + 1];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = slope.term(k + n + 1);
      for (int i = k + 1; i <= k + n; i++) {
        terms[k] = terms[k].times(i);
      }
    }
    return x.composed(BallSeries.of(terms));
  }

  /** Differentiates by the rule 2 J_n' = J_(n-1) - J_(n+1). */
  static BallSeries besselJ(int n, BallSeries x) {
    int order = x.order();
    Ball[] row = new Ball[2 * order + 1];
    for (int i = 0; i < row.length; i++) {
      row[i] = BallMath.besselJ(n - order + i, x.value());
    }
    Ball[] terms = new Ball[order + 1];
    for (int k = 0; k <= order; k++) {
      terms[k] = row[order - k];
      for (int i = 0; i < 2 * (order - k) - 1; i++) {
        row[i] = row[i].minus(row[i + 2]).dividedBy(2 * (k + 1));
      }
    }
    return x.composed(BallSeries.of(terms));
  }

  /**
   * Stirling's series. By Binet's integral, each derivative of its error is smaller than that of
   * the first term left out.
   */
  private static Parts parts(Ball centre, int order) {
    int bits = centre.bits();
    // At y = bits / 4, the series gains more than four bits for each unit of y.
    int far = bits / 4 + 8;
    int shift = Math.max(0, far - (int) Math.floor(centre.value()));
    BallSeries x = BallSeries.variable(1, order, 0, centre, Ball.ONE);
    Ball scale = Ball.of(1, bits).dividedBy(far);
    BallSeries product = x.constant(Ball.ONE);
    for (int i = 0; i < shift; i++) {
      product = x.withValue(centre.plus(i)).times(scale).times(product);
    }
    BallSeries y = x.withValue(centre.plus(shift));
    Ball[] coefficients = STIRLING.computeIfAbsent(bits, unused -> stirling(far / 2 + 2, bits));
    int last = coefficients.length - 1;
    BallSeries sum = x.constant(Ball.ZERO.widened(coefficients[last].magnitude())).dividedBy(y);
    for (int j = last - 1; j >= 0; j--) {
      sum = sum.dividedBy(y).plus(x.constant(coefficients[j])).dividedBy(y);
    }
    Ball constant =
        BallMath.log(BallMath.pi(bits).scalb(1)).scalb(-1).plus(BallMath.log(scale).times(shift));
    BallSeries logarithm = y.withValue(y.value().plus(-0.5)).times(y.log()).minus(y).plus(sum);
    return new Parts(logarithm.plus(x.constant(constant)), product);
  }

  /** B_2j / (2j (2j - 1)) from j = 1 on, by Brent and Harvey's recurrence for tangent numbers. */
  private static Ball[] stirling(int count, int bits) {
    BigInteger[] tangent = new BigInteger[count];
    tangent[0] = BigInteger.ONE;
    for (int k = 1; k < count; k++) {
      tangent[k] = tangent[k - 1].multiply(BigInteger.valueOf(k));
    }
    for (int k = 1; k < count; k++) {
      for (int j = k; j < count; j++) {
        tangent[j] =
            tangent[j - 1]
                .multiply(BigInteger.valueOf(j - k))
                .add(tangent[j].multiply(BigInteger.valueOf(j - k + 2L)));
      }
    }
    Ball[] coefficients = new Ball[count];
    for (int j = 1; j <= count; j++) {
      BigInteger power = BigInteger.ONE.shiftLeft(2 * j);
      BigInteger divisor =
          power.multiply(power.subtract(BigInteger.ONE)).multiply(BigInteger.valueOf(2L * j - 1));
      coefficients[j - 1] =
          Ball.ratio(tangent[j - 1], j % 2 == 1 ? divisor : divisor.negate(), bits);
    }
    return coefficients;
  }
}
