package io.github.extremal.sip.internal.program;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.Wide;
import java.util.Arrays;
import java.util.List;

/**
 * Powers, Chebyshev or Legendre polynomials of one operand, by p[k+1] = alpha[k] x p[k] - beta[k]
 * p[k-1]. The rounding errors are carried through the same recurrence and added back.
 */
public final class Recurrence implements Family {
  private final Op op;
  private final int highest;

  /** The slot of the member of each degree, or -1. */
  private final int[] slot;

  /** Legendre's beta[k] = k / (k + 1), in two parts. For both kinds alpha = 1 + beta. */
  private final double[] beta;

  private final double[] betaLow;

  private Recurrence(Op op, int highest) {
    this.op = op;
    this.highest = highest;
    slot = new int[highest + 1];
    Arrays.fill(slot, -1);
    beta = new double[op == Op.LEGENDRE ? highest : 0];
    betaLow = new double[beta.length];
    for (int k = 1; k < beta.length; k++) {
      Wide ratio = Wide.of(k).dividedBy(k + 1);
      beta[k] = ratio.high();
      betaLow[k] = ratio.low();
    }
  }

  static Recurrence of(List<Instruction> members) {
    int highest = 0;
    for (Instruction member : members) {
      highest = Math.max(highest, (int) member.number);
    }
    Recurrence family = new Recurrence(members.get(0).op, highest);
    for (Instruction member : members) {
      family.slot[(int) member.number] = member.slot;
    }
    return family;
  }

  @Override
  public int tableSize() {
    return 0;
  }

  @Override
  public void evaluate(double x, double[] work, int table, int slopes) {
    switch (op) {
      case POWER -> powers(x, work);
      case CHEBYSHEV -> chebyshev(x, work);
      default -> legendre(x, work);
    }
  }

  private void store(int degree, double value, double error, double[] work) {
    if (slot[degree] >= 0) {
      work[slot[degree]] = Double.isFinite(error) ? value + error : value;
    }
  }

  private void powers(double x, double[] work) {
    double value = x;
    double error = 0;
    for (int k = 2; k <= highest; k++) {
      double next = value * x;
      error = Math.fma(error, x, Math.fma(value, x, -next));
      value = next;
      store(k, value, error, work);
    }
  }

  private void chebyshev(double x, double[] work) {
    double twice = 2 * x;
    double before = 1;
    double value = x;
    double errorBefore = 0;
    double error = 0;
    for (int k = 2; k <= highest; k++) {
      double product = twice * value;
      double next = product - before;
      double lost = Math.fma(twice, value, -product) + Rounding.sumResidual(product, -before, next);
      double nextError = Math.fma(twice, error, lost - errorBefore);
      before = value;
      value = next;
      errorBefore = error;
      error = nextError;
      store(k, value, error, work);
    }
  }

  private void legendre(double x, double[] work) {
    double before = 1;
    double value = x;
    double errorBefore = 0;
    double error = 0;
    for (int k = 1; k < highest; k++) {
      double product = x * value;
      double productError = Math.fma(x, error, Math.fma(x, value, -product));
      double gap = product - before;
      double gapError = productError - errorBefore + Rounding.sumResidual(product, -before, gap);
      double step = beta[k] * gap;
      double stepError = Math.fma(beta[k], gap, -step) + betaLow[k] * gap + beta[k] * gapError;
      before = value;
      value = product + step;
      errorBefore = error;
      error = productError + stepError + Rounding.sumResidual(product, step, value);
      store(k + 1, value, error, work);
    }
  }

  /**
   * Writes the members' Taylor coefficients of order 1 and more.
   *
   * @param x the operand's series, which has no terms above the given degree
   * @param series coefficients by order, then by slot
   */
  public void expand(double[] x, int degree, double[][] series) {
    int order = series.length - 1;
    double[] before = new double[order + 1];
    double[] current = x.clone();
    before[0] = 1;
    for (int k = 1; k < highest; k++) {
      double b = op == Op.POWER ? 0 : op == Op.CHEBYSHEV ? 1 : beta[k];
      int target = slot[k + 1];
      for (int n = 0; n <= order; n++) {
        double product = 0;
        for (int i = Math.min(n, degree); i >= 0; i--) {
          product += x[i] * current[n - i];
        }
        before[n] = b == 0 ? product : product + b * (product - before[n]);
        if (target >= 0 && n > 0) {
          series[n][target] = before[n];
        }
      }
      double[] next = before;
      before = current;
      current = next;
    }
  }
}
