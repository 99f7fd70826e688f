package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallMath;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import java.util.Arrays;

/**
 * A Taylor series in one or more variables, cut off at an order, whose coefficients are balls. If
 * the constant term is a wide ball, the series holds the coefficients at all its points. Where a
 * function is not smooth, its higher coefficients are unknown. Immutable.
 *
 * <p>Functions follow from their differential equations, one degree at a time. In several variables
 * the derivative is Euler's operator, which multiplies each term by its degree.
 */
public final class BallSeries {
  private final Monomials basis;
  private final int order;
  private final Ball[] terms;

  private BallSeries(Monomials basis, int order, Ball[] terms) {
    this.basis = basis;
    this.order = order;
    this.terms = terms;
  }

  /** The variable centre + step t, where t is the given axis. */
  public static BallSeries variable(int dimension, int order, int axis, Ball centre, Ball step) {
    BallSeries series = constant(dimension, order, centre);
    if (order > 0) {
      series.terms[1 + axis] = step;
    }
    return series;
  }

  public static BallSeries constant(int dimension, int order, Ball value) {
    Monomials basis = Monomials.of(dimension, Math.max(2, order));
    Ball[] terms = BallVector.zeros(basis.count(order));
    terms[0] = value;
    return new BallSeries(basis, order, terms);
  }

  /** A constant of this one's order. */
  public BallSeries constant(Ball value) {
    Ball[] only = BallVector.zeros(terms.length);
    only[0] = value;
    return new BallSeries(basis, order, only);
  }

  /** A function of this one's order, of which only the value is known. */
  BallSeries notSmooth(Ball value) {
    Ball[] unknown = new Ball[terms.length];
    Arrays.fill(unknown, Ball.UNKNOWN);
    unknown[0] = value;
    return new BallSeries(basis, order, unknown);
  }

  public Monomials basis() {
    return basis;
  }

  public int order() {
    return order;
  }

  /** The number of coefficients. */
  public int size() {
    return terms.length;
  }

  public Ball term(int monomial) {
    return terms[monomial];
  }

  public Ball value() {
    return terms[0];
  }

  public boolean isBounded() {
    for (Ball term : terms) {
      if (!term.isBounded()) {
        return false;
      }
    }
    return true;
  }

  /** How many coefficients are not known to be zero. */
  int nonzeros() {
    int count = 0;
    for (Ball term : terms) {
      count += term.isZero() ? 0 : 1;
    }
    return count;
  }

  /** This to no more than an order. */
  public BallSeries truncated(int most) {
    return most >= order
        ? this
        : new BallSeries(basis, most, Arrays.copyOf(terms, basis.count(most)));
  }

  /** How many of the first coefficients are exactly zero. */
  public int leadingZeros() {
    int count = 0;
    while (count < terms.length && terms[count].isZero()) {
      count++;
    }
    return count;
  }

  /** In one variable, the series without its first k terms, divided by t^k. */
  public BallSeries shifted(int k) {
    return new BallSeries(basis, order - k, Arrays.copyOfRange(terms, k, terms.length));
  }

  /** This with another constant term. */
  public BallSeries withValue(Ball value) {
    BallSeries copy = new BallSeries(basis, order, terms.clone());
    copy.terms[0] = value;
    return copy;
  }

  /** This with the terms of the other's highest degree, which becomes the order. */
  public BallSeries withLastOf(BallSeries other) {
    Ball[] joined = other.terms.clone();
    System.arraycopy(terms, 0, joined, 0, first(other.order));
    return new BallSeries(other.basis, other.order, joined);
  }

  /** This with the first terms of the other, which is of a lower order. */
  public BallSeries withFirstOf(BallSeries other) {
    Ball[] joined = terms.clone();
    System.arraycopy(other.terms, 0, joined, 0, other.terms.length);
    return new BallSeries(basis, order, joined);
  }

  /** This polynomial of u, where t = offset + scale u on each axis, in no more than some bits. */
  public BallSeries moved(Ball[] offset, Ball[] scale, int bits) {
    Ball[] moved = new Ball[terms.length];
    Arrays.setAll(moved, m -> terms[m].withBits(bits));
    for (int axis = 0; axis < offset.length; axis++) {
      Ball shift = offset[axis].withBits(bits);
      Ball stretch = scale[axis].withBits(bits);
      // Horner's rule, once for each power of u.
      for (int pass = 1; pass <= order && !shift.isZero(); pass++) {
        for (int m = moved.length - 1; m >= first(pass); m--) {
          if (basis.exponent(m, axis) >= pass) {
            int lower = basis.quotient(m, axis);
            moved[lower] = moved[lower].plusProduct(shift, moved[m]);
          }
        }
      }
      Ball[] powers = new Ball[order + 1];
      powers[0] = Ball.ONE;
      for (int m = 1; m < moved.length; m++) {
        int k = basis.exponent(m, axis);
        powers[k] = powers[k] == null ? powers[k - 1].times(stretch) : powers[k];
        moved[m] = moved[m].times(powers[k]);
      }
    }
    return new BallSeries(basis, order, moved);
  }

  public BallSeries plus(BallSeries other) {
    BallSeries sum = zeroLike(other);
    Arrays.setAll(sum.terms, m -> terms[m].plus(other.terms[m]));
    return sum;
  }

  public BallSeries minus(BallSeries other) {
    BallSeries difference = zeroLike(other);
    Arrays.setAll(difference.terms, m -> terms[m].minus(other.terms[m]));
    return difference;
  }

  /** This plus a multiple of another. */
  public BallSeries plus(Ball factor, BallSeries other) {
    BallSeries sum = zeroLike(other);
    for (int m = 0; m < sum.terms.length; m++) {
      sum.terms[m] =
          other.terms[m].isZero() ? terms[m] : terms[m].plusProduct(factor, other.terms[m]);
    }
    return sum;
  }

  public BallSeries times(Ball factor) {
    return constant(Ball.ZERO).plus(factor, this);
  }

  public BallSeries times(BallSeries other) {
    BallSeries product = zeroLike(other);
    for (int m = 0; m < product.terms.length; m++) {
      if (!terms[m].isZero()) {
        product.add(m, terms[m], other, 0, basis.count(product.order - basis.degree(m)));
      }
    }
    return product;
  }

  public BallSeries dividedBy(BallSeries divisor) {
    BallSeries quotient = zeroLike(divisor);
    System.arraycopy(terms, 0, quotient.terms, 0, quotient.terms.length);
    for (int m = 0; m < quotient.terms.length; m++) {
      Ball term = quotient.terms[m].dividedBy(divisor.value());
      quotient.terms[m] = term;
      if (!term.isZero()) {
        quotient.add(m, term.negate(), divisor, 1, basis.count(quotient.order - basis.degree(m)));
      }
    }
    return quotient;
  }

  public BallSeries exp() {
    BallSeries y = constant(BallMath.exp(value()));
    BallSeries slope = derivative();
    for (int k = 1; k <= order; k++) {
      y.integrateDegree(k, slope, y);
    }
    return y;
  }

  public BallSeries log() {
    return derivative().dividedBy(this).integral(BallMath.log(value()));
  }

  /** The sine, then the cosine. */
  public BallSeries[] sinCos() {
    Ball[] pair = BallMath.sinCos(value());
    BallSeries sin = constant(pair[0]);
    BallSeries cos = constant(pair[1]);
    BallSeries slope = derivative();
    BallSeries opposite = slope.times(Ball.of(-1));
    for (int k = 1; k <= order; k++) {
      sin.integrateDegree(k, slope, cos);
      cos.integrateDegree(k, opposite, sin);
    }
    return new BallSeries[] {sin, cos};
  }

  public BallSeries atan() {
    return derivative()
        .dividedBy(times(this).plus(constant(Ball.ONE)))
        .integral(BallMath.atan(value()));
  }

  public BallSeries tanh() {
    BallSeries y = constant(BallMath.tanh(value()));
    BallSeries slope = derivative();
    BallSeries rate = constant(Ball.ONE);
    for (int k = 1; k <= order; k++) {
      rate.addDegree(k - 1, y.times(Ball.of(-1)), y);
      y.integrateDegree(k, slope, rate);
    }
    return y;
  }

  public BallSeries erf() {
    if (order == 0) {
      return constant(BallMath.erf(value()));
    }
    Ball scale = BallMath.erfSlope(value().bits());
    BallSeries bell = times(this).times(Ball.of(-1)).exp().times(scale);
    return derivative().times(bell).integral(BallMath.erf(value()));
  }

  /** This, which is not negative, to a constant power. It solves x y' = p y x'. */
  public BallSeries power(Ball exponent) {
    BallSeries y = constant(BallMath.power(value(), exponent));
    for (int k = 1; k <= order; k++) {
      for (int m = 1; m < basis.count(k); m++) {
        if (!terms[m].isZero()) {
          int rest = k - basis.degree(m);
          Ball factor = exponent.times(basis.degree(m)).plus(-rest).times(terms[m]);
          y.add(m, factor, y, first(rest), basis.count(rest));
        }
      }
      for (int m = first(k); m < basis.count(k); m++) {
        y.terms[m] = y.terms[m].dividedBy(value().times(k));
      }
    }
    return y;
  }

  /** The function with these Taylor coefficients at this one's constant term, of this. */
  BallSeries composed(BallSeries function) {
    BallSeries step = withValue(Ball.ZERO);
    BallSeries sum = constant(function.term(order));
    for (int k = order - 1; k >= 0; k--) {
      sum = step.times(sum).withValue(function.term(k));
    }
    return sum;
  }

  /** The series in one variable with these coefficients. */
  static BallSeries of(Ball[] coefficients) {
    int order = coefficients.length - 1;
    return new BallSeries(Monomials.of(1, Math.max(2, order)), order, coefficients);
  }

  /** Each term times its degree. */
  BallSeries derivative() {
    BallSeries slope = constant(Ball.ZERO);
    for (int m = 1; m < terms.length; m++) {
      slope.terms[m] = terms[m].isZero() ? Ball.ZERO : terms[m].times(basis.degree(m));
    }
    return slope;
  }

  /** Undoes {@link #derivative}. */
  private BallSeries integral(Ball value) {
    BallSeries integral = constant(value);
    for (int m = 1; m < terms.length; m++) {
      integral.terms[m] = terms[m].dividedBy(basis.degree(m));
    }
    return integral;
  }

  /** Sets the terms of one degree from: the derivative of this is slope times rate. */
  private void integrateDegree(int degree, BallSeries slope, BallSeries rate) {
    addDegree(degree, slope, rate);
    for (int m = first(degree); m < basis.count(degree); m++) {
      terms[m] = terms[m].dividedBy(degree);
    }
  }

  /** Adds the terms of one degree in a product. */
  private void addDegree(int degree, BallSeries a, BallSeries b) {
    for (int m = 0; m < basis.count(degree); m++) {
      if (!a.terms[m].isZero()) {
        int rest = degree - basis.degree(m);
        add(m, a.terms[m], b, first(rest), basis.count(rest));
      }
    }
  }

  /** Adds a multiple of a monomial times a run of another series' terms. */
  private void add(int monomial, Ball factor, BallSeries other, int from, int to) {
    for (int n = from; n < to; n++) {
      if (!other.terms[n].isZero()) {
        int target = basis.product(monomial, n);
        terms[target] = terms[target].plusProduct(factor, other.terms[n]);
      }
    }
  }

  /** The first monomial of a degree. */
  private int first(int degree) {
    return degree == 0 ? 0 : basis.count(degree - 1);
  }

  /** Zero, to the lower of two orders. */
  private BallSeries zeroLike(BallSeries other) {
    return (order <= other.order ? this : other).constant(Ball.ZERO);
  }
}
