package io.github.extremal.sip.internal.precision.bound;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;

/** Encloses a sum of products, in twice the precision of a double. */
final class EnclosedSum {
  private double high;
  private double low;
  private double error;

  void add(double factor, Range term) {
    double middle = term.middle();
    double product = factor * middle;
    double sum = high + product;
    double rest = Math.fma(factor, middle, -product) + Rounding.sumResidual(high, product, sum);
    high = sum;
    low += rest;
    error +=
        Rounding.errorProduct(Math.abs(factor), term.radius())
            + Rounding.underflow(factor, middle, product)
            + Rounding.errorProduct(Tolerances.EPSILON, Math.abs(rest) + Math.abs(low));
  }

  Range total() {
    return Range.of(high).plus(Range.around(low, Rounding.inflate(error)));
  }
}
