package io.github.extremal.interval.internal;

import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.sip.internal.function.Columns;
import io.github.extremal.sip.internal.search.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Columns with a shared zero t divided out: f less its Taylor polynomial at t, over |s - t| at an
 * end or (s - t)^2 inside. Where the equations at t hold, a combination of them is the slack over
 * that factor. The last column, the unit, stays 1.
 */
final class Quotient implements Columns {
  /** The terms of the series that stands in for the quotient near t, where that is 0/0. */
  private static final int TERMS = 20;

  private static final double[] FORWARD = {1};

  private final Columns base;
  private final double zero;
  private final int power;
  private final double sign;
  private final double[][] series;
  private final double radius;

  /** The columns of whose series nothing is left. */
  private final int[] exhausted;

  private final List<Values> equations = new ArrayList<>();

  private Quotient(Span span, Site site, int power) {
    this.base = span.columns();
    this.zero = site.at()[0];
    this.power = power;
    this.sign = span.inward(zero) < 0 ? -1 : 1;
    this.series = site.series(power + TERMS);
    this.radius = radius(span);
    this.exhausted =
        IntStream.range(0, base.size())
            .filter(j -> Arrays.stream(series).skip(power).allMatch(terms -> terms[j] == 0))
            .toArray();
    for (int k = 0; k < power; k++) {
      equations.add(Values.of(Jet.derivative(span, site, k).values()));
    }
  }

  /** The quotient; empty at an infinite slope, or once the span has had more zeros than it can. */
  static Optional<Quotient> of(Span span, Site site) {
    int power = span.inward(site.at()[0]) == 0 ? 2 : 1;
    boolean smooth =
        Arrays.stream(site.series(power + TERMS))
            .flatMapToDouble(Arrays::stream)
            .allMatch(Double::isFinite);
    return smooth && span.length() > 0 && span.divisions() <= span.columns().size()
        ? Optional.of(new Quotient(span, site, power))
        : Optional.empty();
  }

  /** How far the last terms of the series stay below the rounding error of the earlier ones. */
  private double radius(Span span) {
    for (double r = span.length(); ; r /= 2) {
      boolean converged = true;
      for (int j = 0; j < size(); j++) {
        double sum = 0;
        double last = 0;
        for (int k = power; k <= power + TERMS; k++) {
          double term = Math.abs(series[k][j]) * Math.pow(r, k - power);
          sum += term;
          last += k >= power + TERMS - 1 ? term : 0;
        }
        converged &= last <= Tolerances.EPSILON * sum;
      }
      if (converged || r < Tolerances.EPSILON * span.length()) {
        return Math.min(r, span.length() / 4);
      }
    }
  }

  /** The rows that vanish at the shared zero. */
  List<Values> equations() {
    return equations;
  }

  @Override
  public int size() {
    return base.size();
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public void values(double[] s, double[] out) {
    System.arraycopy(taylor(s, FORWARD, 0)[0], 0, out, 0, out.length);
  }

  @Override
  public double[][] taylor(double[] s, double[] direction, int order) {
    double h = s[0] - zero;
    double[][] result = Math.abs(h) <= radius ? near(s, h, order) : far(s, h, order);
    for (int k = 0; k <= order; k++) {
      result[k] = Vectors.scale(sign * Math.pow(direction[0], k), result[k]);
      result[k][size() - 1] = k == 0 ? 1 : 0;
    }
    return result;
  }

  /** The series at t without its first terms, expanded about s by Horner's scheme. */
  private double[][] near(double[] s, double h, int order) {
    double[][] terms = h == 0 && order > TERMS ? base.taylor(s, FORWARD, order + power) : series;
    double[][] result = new double[Math.max(order, TERMS) + 1][];
    Arrays.setAll(
        result, k -> k + power < terms.length ? terms[k + power].clone() : new double[size()]);
    for (int k = 0; k <= order; k++) {
      for (int i = TERMS - 1; i >= k; i--) {
        Vectors.addTo(result[i], h, result[i + 1]);
      }
    }
    return Arrays.copyOf(result, order + 1);
  }

  /** Takes the value at t away and divides by h + step, once for each power. */
  private double[][] far(double[] s, double h, int order) {
    double[][] result = base.taylor(s, FORWARD, order);
    for (int pass = 0; pass < power; pass++) {
      for (int k = 0; k <= order; k++) {
        result[k] =
            Vectors.combine(1 / h, result[k], -1 / h, k == 0 ? series[pass] : result[k - 1]);
      }
    }
    for (int j : exhausted) {
      // What is left of a line is rounding error, which no mesh could resolve.
      double terms = Math.abs(series[0][j]) + Math.abs(h * series[1][j]);
      if (Math.abs(result[0][j] * Math.pow(h, power)) <= Tolerances.ROUNDING * terms) {
        for (double[] coefficients : result) {
          coefficients[j] = 0;
        }
      }
    }
    return result;
  }
}
