package io.github.extremal.sip.internal.interval;

import io.github.extremal.Tolerances;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.hipparchus.special.BesselJ;

/**
 * The ranges of the error, gamma and Bessel functions. Their values come from libraries that state
 * no error bounds, so each is allowed about four times the worst error that tests have seen.
 */
public final class Special {
  /** The largest argument for which the library computes a Bessel function. */
  public static final double BESSEL_REACH = 1e4;

  private static final int ERF_ULPS = 6;
  private static final int ERFC_ULPS = 16;
  private static final int GAMMA_ULPS = 12;

  /** Below 0 and above this, the gamma function comes from reflections and long products. */
  private static final double GAMMA_NEAR = 4;

  private static final int FAR_GAMMA_ULPS = 48;

  /** The error of J_n is this, plus n, in rounding units of its amplitude. */
  private static final int BESSEL_ULPS = 32;

  /** From here on, the terms of the Euler-Maclaurin formula fall below rounding. */
  private static final double ASYMPTOTIC = 16;

  /** Below this the gamma function underflows, and no recurrence is run to reach it. */
  private static final double LEAST_GAMMA = -200;

  /** The Bernoulli numbers B_2 to B_18, as numerators and denominators. */
  private static final int[][] BERNOULLI = {
    {1, 6}, {-1, 30}, {1, 42}, {-1, 30}, {5, 66}, {-691, 2730}, {7, 6}, {-3617, 510}, {43867, 798}
  };

  private Special() {}

  /** Encloses a library's value, which may have underflowed. */
  private static Range result(double value, int ulps) {
    return Elementary.result(value, ulps, false).plus(Range.around(0, Rounding.TINY));
  }

  public static Range erf(Range x) {
    Range atLo = x.lo() == 0 ? Range.ZERO : result(Erf.value(x.lo()), ERF_ULPS);
    Range atHi = x.hi() == 0 ? Range.ZERO : result(Erf.value(x.hi()), ERF_ULPS);
    return atLo.hull(atHi).clampedTo(Range.UNIT);
  }

  public static Range erfc(Range x) {
    Range ends = result(Erfc.value(x.lo()), ERFC_ULPS).hull(result(Erfc.value(x.hi()), ERFC_ULPS));
    return x.is(0) ? Range.ONE : ends.clampedTo(new Range(0, 2));
  }

  /** Between two poles log |gamma| is convex, and its slope is the digamma function. */
  public static Range gamma(Range x) {
    Range ends = gamma(x.lo()).hull(gamma(x.hi()));
    Range slope = x.lo() == x.hi() ? Range.ZERO : polygamma(0, x, 1, 0)[0];
    if (!slope.isBounded()) {
      return Range.WHOLE;
    }
    if (!slope.straddlesZero()) {
      return ends;
    }
    Range inside =
        gamma(x.middle()).times(Elementary.exp(slope.times(Range.around(0, x.radius()))));
    return inside.clampedTo(ends.hull(Range.ZERO));
  }

  private static Range gamma(double x) {
    if (x == 1 || x == 2) {
      return Range.ONE;
    }
    return result(Gamma.value(x), 0 < x && x <= GAMMA_NEAR ? GAMMA_ULPS : FAR_GAMMA_ULPS);
  }

  /**
   * The Taylor coefficients in u of the polygamma function of order m at x + step u. Coefficient k
   * is a multiple of Hurwitz's zeta function, the sum over j of (x + j)^-(m + k + 1).
   */
  public static Range[] polygamma(int m, Range x, double step, int order) {
    Range[] sums = new Range[order + 1];
    Arrays.fill(sums, x.lo() < LEAST_GAMMA ? Range.WHOLE : Range.ZERO);
    int shift = x.lo() < LEAST_GAMMA ? 0 : (int) Math.max(0, Math.ceil(ASYMPTOTIC - x.lo()));
    for (int j = shift; j >= 0; j--) {
      Range y = x.plus(Range.of(j));
      Range term = Elementary.power(y, -m - 1.0);
      Range ratio = Range.of(step).dividedBy(y);
      for (int k = 0; k <= order; k++) {
        sums[k] = sums[k].plus(j < shift ? term : zetaTail(m + k + 1, y, term));
        term = term.times(ratio);
      }
    }
    Range factor = Range.of(-1);
    for (int i = 1; i <= m; i++) {
      factor = factor.times(-i);
    }
    for (int k = 0; k <= order; k++) {
      sums[k] = sums[k].times(factor);
      factor = factor.times(-m - k - 1.0).dividedBy(k + 1);
    }
    return sums;
  }

  /**
   * The sum over j of (y + j)^-p by the Euler-Maclaurin formula, scaled as its first term is. For p
   * = 1 it is minus the digamma function. The error is less than the first term left out.
   */
  private static Range zetaTail(int p, Range y, Range first) {
    Range inverse = Range.ONE.dividedBy(y);
    Range sum = Range.of(0.5);
    Range term = inverse.times(p).dividedBy(2);
    for (int i = 1; i <= BERNOULLI.length; i++) {
      Range next = term.times(BERNOULLI[i - 1][0]).dividedBy(BERNOULLI[i - 1][1]);
      sum = sum.plus(i < BERNOULLI.length ? next : next.hull(Range.ZERO));
      term = term.times(inverse).times(inverse).times((p + 2.0 * i - 1) * (p + 2 * i));
      term = term.dividedBy((2.0 * i + 1) * (2 * i + 2));
    }
    Range integral = p == 1 ? Elementary.log(y).negate() : first.times(y).dividedBy(p - 1);
    return integral.plus(first.times(sum));
  }

  /** The Bessel function J_n, for n >= 0. It is NaN beyond {@link #BESSEL_REACH}. */
  public static double besselJ(int n, double x) {
    if (!(Math.abs(x) <= BESSEL_REACH)) {
      return Double.NaN;
    }
    double value = BesselJ.rjBesl(Math.abs(x), 0, n + 1).getVals()[n];
    return x < 0 && n % 2 == 1 ? -value : value;
  }

  /**
   * The Taylor coefficients in u of J_n(x + step u), for n >= 0. They follow from 2 J_m' = J_(m-1)
   * - J_(m+1).
   */
  public static Range[] besselJ(int n, Range x, double step, int order) {
    Range[] table = besselTable(n + order, x);
    Range[] row = new Range[2 * order + 1];
    for (int i = 0; i < row.length; i++) {
      int m = n - order + i;
      row[i] = m < 0 && m % 2 != 0 ? table[-m].negate() : table[Math.abs(m)];
    }
    Range[] series = new Range[order + 1];
    for (int k = 0; k <= order; k++) {
      series[k] = row[order - k];
      for (int i = 0; i < 2 * (order - k) - 1; i++) {
        row[i] = row[i].minus(row[i + 2]).times(step).dividedBy(2.0 * (k + 1));
      }
    }
    return series;
  }

  /** Encloses J_0 to J_top, from their values at the middle and |J_m(x)| <= |x/2|^m / m!. */
  private static Range[] besselTable(int top, Range x) {
    double[] size = new double[top + 2];
    double bound = 1;
    for (int m = 0; m < size.length; m++) {
      size[m] = Math.min(1, bound);
      bound = Rounding.divideUp(Rounding.multiplyUp(bound, x.magnitude()), 2.0 * (m + 1));
    }
    Range[] table = new Range[top + 1];
    Arrays.setAll(table, m -> Range.around(0, size[m]));
    double middle = Math.abs(x.middle());
    if (middle <= BESSEL_REACH) {
      BesselJ.BesselJResult library = BesselJ.rjBesl(middle, 0, top + 1);
      double[] values = library.getVals();
      for (int m = 0; m < Math.min(table.length, library.getnVals()); m++) {
        double amplitude = m < middle ? Math.min(1, 1 / Math.sqrt(middle)) : 0;
        double ulp = Tolerances.EPSILON * Math.max(amplitude, Math.abs(values[m]));
        double error = middle == 0 ? 0 : (BESSEL_ULPS + m) * ulp + Rounding.TINY;
        double slope = (size[Math.abs(m - 1)] + size[m + 1]) / 2;
        double value = x.middle() < 0 && m % 2 == 1 ? -values[m] : values[m];
        double radius = Rounding.inflate(error + Rounding.errorProduct(slope, x.radius()));
        table[m] = Range.around(value, radius).clampedTo(table[m]);
      }
    }
    return table;
  }
}
