package io.github.extremal.sip.internal.interval;

import org.jspecify.annotations.Nullable;

/**
 * A Taylor model written as centre + radius u, with u in [-1, 1], ready to be put into a function
 * that has been expanded in u.
 */
public final class Operand {
  private final TaylorModel model;
  private final double radius;

  /** The axis that u is, if it is exactly one of the variables. */
  private final int axis;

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
    double reach = Rounding.inflate(model.variation() + model.error());
    if (axis != TaylorModel.NONE) {
      radius = model.terms[1 + axis];
    } else {
      radius = keepExact && reach > 0 ? Math.scalb(2.0, Math.getExponent(reach)) : reach;
    }
  }

  private static int soleAxis(TaylorModel model) {
    if (model.error() > 0 || model.degree() != 1) {
      return TaylorModel.NONE;
    }
    int found = TaylorModel.NONE;
    for (int m = 1; m < model.terms.length; m++) {
      if (model.terms[m] != 0) {
        if (found != TaylorModel.NONE || !(model.terms[m] > 0)) {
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
    Monomials basis = model.basis;
    int degree = coefficients.length - 1;
    if (axis != TaylorModel.NONE && basis.dimension() == 1) {
      return new TaylorModel(basis, coefficients, error, axis);
    }
    if (axis != TaylorModel.NONE) {
      double[] terms = new double[basis.count(degree)];
      for (int k = 0; k <= degree; k++) {
        terms[basis.lines[axis][0][k]] = coefficients[k];
      }
      return new TaylorModel(basis, terms, error, axis);
    }
    TaylorModel sum = TaylorModel.constant(basis, coefficients[radius == 0 ? 0 : degree]);
    for (int k = degree - 1; k >= 0 && radius != 0; k--) {
      sum = sum.times(unit()).plus(Interval.of(coefficients[k]), TaylorModel.NONE);
    }
    return sum.plus(Interval.around(0, error), model.widestCause());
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
