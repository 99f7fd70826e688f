package io.github.extremal.sip.internal.interval;

import static io.github.extremal.sip.internal.interval.Rounding.addUp;
import static io.github.extremal.sip.internal.interval.Rounding.errorProduct;
import static io.github.extremal.sip.internal.interval.Rounding.inflate;
import static io.github.extremal.sip.internal.interval.Rounding.multiplyUp;
import static io.github.extremal.sip.internal.interval.Rounding.productError;
import static io.github.extremal.sip.internal.interval.Rounding.sumResidual;

import io.github.extremal.Tolerances;
import java.util.Arrays;

/**
 * A function on the box [-1, 1]^p, as a polynomial and a bound on its distance from it. The bound
 * counts the rounding errors that really occur, so it stays zero while the arithmetic is exact.
 *
 * <p>Sums keep the constant term to twice the working precision, so that 1 - u - v is known to a
 * fraction of its own size near its zeros. They also pass an error on without padding it, so that
 * an enclosure which is sharp on one side stays so.
 */
public final class TaylorModel {
  /** Stands for no axis. */
  public static final int NONE = -1;

  /** Terms this much smaller than an error that is already there are moved into it. */
  private static final double NEGLIGIBLE = 0x1p-7;

  final Monomials basis;
  final double[] terms;
  private final double error;

  /** What rounding took from the constant term, and the error that is left once it is put back. */
  final double low;

  final double rest;
  private final int culprit;

  /**
   * Takes over an array of coefficients, which must end with the last monomial of some degree.
   *
   * @param culprit the axis whose width is the main cause of the error, or {@link #NONE}
   */
  public TaylorModel(Monomials basis, double[] terms, double error, int culprit) {
    this(basis, terms, 0, error, culprit);
  }

  TaylorModel(Monomials basis, double[] terms, double low, double rest, int culprit) {
    boolean known = rest >= 0 && Double.isFinite(low);
    this.basis = basis;
    this.terms = terms;
    this.low = known ? low : 0;
    this.rest = known ? rest : Double.POSITIVE_INFINITY;
    this.error = this.low == 0 ? this.rest : addUp(rest, Math.abs(low));
    this.culprit = culprit;
  }

  /** Any function with values in the interval. */
  public static TaylorModel within(Monomials basis, Range range, int culprit) {
    return range.isBounded()
        ? new TaylorModel(basis, new double[] {range.middle()}, range.radius(), culprit)
        : new TaylorModel(basis, new double[1], Double.POSITIVE_INFINITY, culprit);
  }

  public static TaylorModel constant(Monomials basis, double value) {
    return within(basis, Range.of(value), NONE);
  }

  /** The function that runs over an interval along one axis, and past it by rounding at most. */
  public static TaylorModel coordinate(Monomials basis, int axis, Range range) {
    double[] terms = new double[basis.count(1)];
    terms[0] = range.middle();
    terms[1 + axis] = range.radius();
    return new TaylorModel(basis, terms, 0, NONE);
  }

  public Monomials basis() {
    return basis;
  }

  /** The coefficients, in a new array that reaches at least the given degree. */
  public double[] terms(int degree) {
    return Arrays.copyOf(terms, Math.max(terms.length, basis.count(degree)));
  }

  public double term(int monomial) {
    return monomial < terms.length ? terms[monomial] : 0;
  }

  public int degree() {
    return basis.degrees[terms.length - 1];
  }

  public double error() {
    return error;
  }

  /** A bound on the distance of the polynomial from its constant term. */
  public double variation() {
    return inflate(norm(1, terms.length));
  }

  private double norm(int from, int to) {
    double sum = 0;
    for (int m = from; m < to; m++) {
      sum += Math.abs(terms[m]);
    }
    return sum;
  }

  /** Encloses the values, term by term. */
  public Range range() {
    double down = error;
    double up = error;
    double lost = 0;
    for (int m = 1; m < terms.length; m++) {
      double size = Math.abs(terms[m]);
      double fall = basis.oddAxes[m] == 0 && terms[m] > 0 ? 0 : size;
      double rise = basis.oddAxes[m] == 0 && terms[m] < 0 ? 0 : size;
      lost += Math.abs(sumResidual(down, fall, down + fall));
      lost += Math.abs(sumResidual(up, rise, up + rise));
      down += fall;
      up += rise;
    }
    return Range.of(terms[0]).plus(new Range(-down, up)).plus(Range.around(0, inflate(lost)));
  }

  /** Encloses the polynomial's derivative along an axis. */
  public Range slope(int axis) {
    double bend = 0;
    for (int m = basis.count(1); m < terms.length; m++) {
      bend += Math.abs(terms[m]) * basis.exponents[m][axis];
    }
    return Range.around(term(1 + axis), inflate(bend));
  }

  /** The axis along which the terms of at least this degree vary most, or {@link #NONE}. */
  public int heaviestAxis(int degree) {
    int heaviest = NONE;
    double most = 0;
    for (int axis = 0; axis < basis.dimension(); axis++) {
      double weight = 0;
      for (int m = basis.count(degree - 1); m < terms.length; m++) {
        weight += Math.abs(terms[m]) * basis.exponents[m][axis];
      }
      if (weight > most) {
        most = weight;
        heaviest = axis;
      }
    }
    return heaviest;
  }

  /** The axis to halve to shrink the error, or {@link #NONE} if that is not known. */
  public int culprit() {
    return culprit;
  }

  /** The axis to halve to shrink the range, or {@link #NONE}. */
  public int widestCause() {
    return error < variation() ? heaviestAxis(1) : culprit;
  }

  /** The polynomial alone. */
  public TaylorModel polynomial() {
    return new TaylorModel(basis, terms, 0, NONE);
  }

  /** This without the highest degrees, as far as they are small beside the error. */
  public TaylorModel trimmed() {
    return trimmed(NEGLIGIBLE * error);
  }

  /** This without the highest degrees, as far as that adds no more than an amount to the error. */
  public TaylorModel trimmed(double allowed) {
    int degree = degree();
    double dropped = 0;
    for (; degree > 0; degree--) {
      double more = dropped + norm(basis.count(degree - 1), basis.count(degree));
      if (!(more <= allowed)) {
        break;
      }
      dropped = more;
    }
    if (degree == degree()) {
      return this;
    }
    return new TaylorModel(
        basis, Arrays.copyOf(terms, basis.count(degree)), addUp(error, inflate(dropped)), culprit);
  }

  /** This plus any function with values in the interval, whose width is due to the given axis. */
  public TaylorModel plus(Range offset, int cause) {
    return plus(1, within(basis, offset, cause));
  }

  /** This plus a multiple of another. */
  public TaylorModel plus(double factor, TaylorModel other) {
    double[] sum = Arrays.copyOf(terms, Math.max(terms.length, other.terms.length));
    double product = factor * other.terms[0];
    double high = terms[0] + product;
    double ofProduct = Math.fma(factor, other.terms[0], -product);
    double ofSum = sumResidual(terms[0], product, high);
    double lows = ofProduct + ofSum + low + factor * other.low;
    double lowSize =
        Math.abs(ofProduct)
            + Math.abs(ofSum)
            + Math.abs(low)
            + errorProduct(Math.abs(factor), Math.abs(other.low));
    sum[0] = high + lows;
    double lost =
        errorProduct(Tolerances.ROUNDING, lowSize)
            + Rounding.underflow(factor, other.terms[0], product);
    for (int m = 1; m < other.terms.length; m++) {
      lost += addProduct(sum, m, factor, other.terms[m]);
    }
    double inherited = multiplyUp(Math.abs(factor), other.rest);
    return new TaylorModel(
        basis,
        sum,
        sumResidual(high, lows, sum[0]),
        addUp(addUp(rest, inherited), inflate(lost)),
        rest >= inherited ? culprit : other.culprit);
  }

  /** The quotient by a constant. */
  public TaylorModel dividedBy(double divisor) {
    Wide inverse = Wide.of(1).dividedBy(divisor);
    TaylorModel quotient = times(inverse.high()).plus(inverse.low(), this);
    double doubt = Wide.ERROR * Math.abs(inverse.high()) + Rounding.TINY;
    double size = norm(0, terms.length) + error;
    return quotient.plus(Range.around(0, inflate(errorProduct(doubt, size))), culprit);
  }

  public TaylorModel times(double factor) {
    return new TaylorModel(basis, new double[1], 0, NONE).plus(factor, this);
  }

  /** Adds a b to an entry, and returns a bound on the rounding error. */
  private static double addProduct(double[] sum, int at, double a, double b) {
    double product = a * b;
    double before = sum[at];
    sum[at] = before + product;
    return productError(a, b, product) + Math.abs(sumResidual(before, product, sum[at]));
  }

  public TaylorModel times(TaylorModel other) {
    return times(other, basis.order());
  }

  /** The product, with the terms above an order moved into the error. */
  TaylorModel times(TaylorModel other, int order) {
    double[] product = new double[basis.count(Math.min(order, degree() + other.degree()))];
    double lost = 0;
    double cut = 0;
    double tail = 0;
    int kept = other.terms.length;
    for (int m = 0; m < terms.length; m++) {
      int[] targets = basis.products[m];
      int room = basis.degrees[m] > order ? 0 : basis.count(order - basis.degrees[m]);
      if (room < kept) {
        tail += other.norm(room, kept);
        kept = room;
      }
      if (terms[m] != 0) {
        cut += errorProduct(Math.abs(terms[m]), tail);
        for (int n = 0; n < kept; n++) {
          if (other.terms[n] != 0) {
            lost += addProduct(product, targets[n], terms[m], other.terms[n]);
          }
        }
      }
    }
    double mine = errorProduct(error, other.norm(0, other.terms.length) + other.error);
    double theirs = errorProduct(other.error, norm(0, terms.length));
    int cause = mine >= theirs ? culprit : other.culprit;
    if (cut > Math.max(mine, theirs)) {
      cause = new TaylorModel(basis, product, 0, NONE).heaviestAxis(order);
    }
    return new TaylorModel(basis, product, inflate(lost + cut + mine + theirs), cause);
  }

  /**
   * This as a function of y, where t = shift + scale y on one axis. It holds wherever both t and y
   * lie in [-1, 1].
   */
  public TaylorModel substitute(int axis, double shift, double scale) {
    double[] result = terms.clone();
    int degree = degree();
    double lost = 0;
    for (int[] line : basis.lines[axis]) {
      int top = degree - basis.degrees[line[0]];
      double power = 1;
      double powerError = 0;
      for (int pass = 0; pass <= top; pass++) {
        double inPass = 0;
        for (int e = top - 1; e >= pass && shift != 0; e--) {
          inPass += addProduct(result, line[e], shift, result[line[e + 1]]);
        }
        double term = result[line[pass]];
        result[line[pass]] = term * power;
        lost += errorProduct(inPass, power + powerError) + errorProduct(Math.abs(term), powerError);
        lost += productError(term, power, term * power);
        powerError = powerError * scale + productError(power, scale, power * scale);
        power *= scale;
      }
    }
    return new TaylorModel(basis, result, inflate(error + lost), culprit);
  }

  /**
   * The quotient by an affine function, in floating point. The remainder is free of one variable,
   * which the divisor must have.
   */
  public TaylorModel quotient(TaylorModel affine, int axis) {
    double[] remainder = terms(1);
    double[] quotient = new double[basis.count(Math.max(0, degree() - 1))];
    for (int power = degree(); power > 0; power--) {
      for (int[] line : basis.lines[axis]) {
        if (power < line.length && line[power] < remainder.length) {
          int m = line[power - 1];
          quotient[m] = remainder[line[power]] / affine.terms[1 + axis];
          for (int n = 0; n < affine.terms.length; n++) {
            remainder[basis.products[m][n]] -= quotient[m] * affine.terms[n];
          }
        }
      }
    }
    return new TaylorModel(basis, quotient, 0, NONE);
  }

  /** The polynomial's Taylor coefficients at a point up to degree 2, in floating point. */
  public double[] quadraticAt(double[] t) {
    double[] result = terms(2);
    int degree = degree();
    for (int axis = 0; axis < t.length; axis++) {
      for (int[] line : basis.lines[axis]) {
        int top = t[axis] == 0 ? 0 : degree - basis.degrees[line[0]];
        for (int pass = 0; pass <= 2 && pass < top; pass++) {
          double sum = result[line[top]];
          for (int e = top - 1; e >= pass; e--) {
            sum = Math.fma(sum, t[axis], result[line[e]]);
            result[line[e]] = sum;
          }
        }
      }
    }
    return result;
  }
}
