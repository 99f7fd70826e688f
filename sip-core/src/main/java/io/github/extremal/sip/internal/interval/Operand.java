package io.github.extremal.sip.internal.interval;

import io.github.extremal.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * A Taylor model written as centre + radius u, with u in [-1, 1], ready to be put into a function
 * that has been expanded in u.
 */
public final class Operand {
  private final TaylorModel model;
  private final double radius;

  /** The axis that u is, up to its sign and rounding, if it is one of the variables. */
  private final int axis;

  /** How far u may be from that variable. */
  private final double drift;

  private @Nullable TaylorModel unit;

  /**
   * Splits a model.
   *
   * @param keepExact whether to round the radius up to a power of two, so as to divide by it
   *     exactly
   */
  public Operand(TaylorModel model, boolean keepExact) {
    this.model = model;
    axis = soleAxis(model);
    if (axis != TaylorModel.NONE) {
      double slope = Math.abs(model.terms[1 + axis]);
      radius = Rounding.addUp(slope, model.error());
      drift =
          Rounding.divideUp(Rounding.addUp(Rounding.addUp(radius, -slope), model.error()), radius);
    } else {
      double reach = Rounding.inflate(model.variation() + model.error());
      radius = keepExact && reach > 0 ? Math.scalb(2.0, Math.getExponent(reach)) : reach;
      drift = 0;
    }
  }

  private static int soleAxis(TaylorModel model) {
    if (model.degree() != 1) {
      return TaylorModel.NONE;
    }
    int found = TaylorModel.NONE;
    for (int m = 1; m < model.terms.length; m++) {
      if (model.terms[m] != 0) {
        double size = Math.abs(model.terms[0]) + Math.abs(model.terms[m]);
        if (found != TaylorModel.NONE || !(model.error() <= Tolerances.ROUNDING * size)) {
          return TaylorModel.NONE;
        }
        found = m - 1;
      }
    }
    return found;
  }

  public double centre() {
    return model.terms[0];
  }

  public double radius() {
    return radius;
  }

  public int order() {
    return model.basis.order();
  }

  /**
   * The model of a function that is within the error of a polynomial in u. Takes the array over.
   */
  public TaylorModel into(double[] coefficients, double error) {
    return into(coefficients, 0, error);
  }

  /** The same, for a polynomial whose constant term has a low part. */
  public TaylorModel into(double[] coefficients, double low, double error) {
    if (axis != TaylorModel.NONE) {
      return alongAxis(coefficients, low, error);
    }
    int degree = radius == 0 ? 0 : coefficients.length - 1;
    TaylorModel sum = TaylorModel.constant(model.basis, coefficients[degree]);
    for (int k = degree - 1; k >= 0; k--) {
      // The k factors that are still to come raise every degree by k at least.
      sum = sum.times(unit(), order() - k).plus(Range.of(coefficients[k]), TaylorModel.NONE);
    }
    return sum.plus(Range.around(low, error), model.widestCause());
  }

  /** The drift moves the polynomial by no more than its steepest slope allows. */
  private TaylorModel alongAxis(double[] coefficients, double low, double error) {
    Monomials basis = model.basis;
    int degree = coefficients.length - 1;
    double[] terms = basis.dimension() == 1 ? coefficients : new double[basis.count(degree)];
    int[] powers = basis.lines[axis][0];
    boolean falling = model.terms[1 + axis] < 0;
    double steepest = 0;
    for (int k = 0; k <= degree; k++) {
      terms[powers[k]] = falling && k % 2 == 1 ? -coefficients[k] : coefficients[k];
      steepest += k * Math.abs(coefficients[k]);
    }
    double moved = Rounding.inflate(Rounding.errorProduct(drift, steepest));
    return new TaylorModel(basis, terms, low, Rounding.addUp(error, moved), axis);
  }

  private TaylorModel unit() {
    if (unit == null) {
      double[] terms = model.terms.clone();
      terms[0] = 0;
      double lost = Rounding.divideUp(model.error(), radius);
      for (int m = 1; m < terms.length; m++) {
        lost += Rounding.divideUp(terms[m], radius) - Rounding.divideDown(terms[m], radius);
        terms[m] /= radius;
      }
      unit = new TaylorModel(model.basis, terms, Rounding.inflate(lost), model.culprit());
    }
    return unit;
  }
}
