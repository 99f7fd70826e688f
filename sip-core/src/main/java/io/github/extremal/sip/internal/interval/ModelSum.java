package io.github.extremal.sip.internal.interval;

import io.github.extremal.Tolerances;

/** A weighted sum of Taylor models, added up in twice the working precision. */
public final class ModelSum {
  private final Monomials basis;
  private final double[] high;
  private final double[] low;
  private int length = 1;
  private int count;
  private double lowSize;
  private double inherited;
  private double error;
  private double worst;
  private int culprit = TaylorModel.NONE;

  public ModelSum(Monomials basis) {
    this.basis = basis;
    high = new double[basis.count(basis.order())];
    low = new double[high.length];
  }

  /** Adds a model times a weight that is known to within the given error. */
  public void add(Wide weight, double weightError, TaylorModel model) {
    double[] terms = model.terms;
    double w = weight.high();
    double norm = 0;
    double residuals = 0;
    double lost = 0;
    for (int m = 0; m < terms.length; m++) {
      double product = w * terms[m];
      double sum = high[m] + product;
      double ofProduct = Math.fma(w, terms[m], -product);
      double ofSum = Rounding.sumResidual(high[m], product, sum);
      high[m] = sum;
      low[m] += ofProduct + ofSum + weight.low() * terms[m];
      residuals += Math.abs(ofProduct) + Math.abs(ofSum);
      lost += Rounding.underflow(w, terms[m], product);
      norm += Math.abs(terms[m]);
    }
    low[0] += w * model.low;
    double lowWeight = Math.abs(weight.low());
    double share = Rounding.multiplyUp(Math.abs(w), model.rest);
    if (share > worst) {
      worst = share;
      culprit = model.culprit();
    }
    inherited = Rounding.addUp(inherited, share);
    error += lost + Rounding.errorProduct(weightError, norm);
    error += Rounding.errorProduct(lowWeight + weightError, model.error());
    lowSize += residuals + Rounding.errorProduct(lowWeight, norm);
    lowSize += Rounding.errorProduct(Math.abs(w), Math.abs(model.low));
    length = Math.max(length, terms.length);
    count++;
  }

  public TaylorModel total() {
    double[] terms = new double[length];
    double lost = Rounding.errorProduct((count + 4) * Tolerances.EPSILON, lowSize);
    for (int m = 0; m < length; m++) {
      terms[m] = high[m] + low[m];
      lost += Math.abs(Rounding.sumResidual(high[m], low[m], terms[m]));
    }
    return new TaylorModel(
        basis, terms, Rounding.addUp(inherited, Rounding.inflate(error + lost)), culprit);
  }
}
