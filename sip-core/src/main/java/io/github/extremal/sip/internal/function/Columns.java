package io.github.extremal.sip.internal.function;

/** The functions f_j of the index point that make up one constraint, with their derivatives. */
public interface Columns {
  /** The number of functions. */
  int size();

  /** The number p of index variables. */
  int dimension();

  /** Writes f_j(s) to out[j]. */
  void values(double[] s, double[] out);

  /**
   * Entry [k][j] is the coefficient of t^k in f_j(s + t direction), for k up to the order. It is
   * NaN or infinite where there is none. At a kink it is that of t > 0.
   */
  double[][] taylor(double[] s, double[] direction, int order);

  /** Entry [i][j] is the derivative of f_j by s_i. */
  default double[][] gradients(double[] s) {
    double[][] gradients = new double[dimension()][];
    for (int i = 0; i < gradients.length; i++) {
      double[] axis = new double[gradients.length];
      axis[i] = 1;
      gradients[i] = taylor(s, axis, 1)[1];
    }
    return gradients;
  }

  /** The Hessian of the sum of weights[j] f_j. A column of weight zero is left out. */
  default double[][] hessian(double[] s, double[] weights) {
    int p = dimension();
    double[][] hessian = new double[p][p];
    for (int i = 0; i < p; i++) {
      for (int k = i; k >= 0; k--) {
        double[] direction = new double[p];
        direction[i] = 1;
        direction[k] = 1;
        double[] second = taylor(s, direction, 2)[2];
        double sum = 0;
        for (int j = 0; j < second.length; j++) {
          sum += weights[j] == 0 ? 0 : weights[j] * second[j];
        }
        hessian[i][k] = k == i ? 2 * sum : sum - (hessian[i][i] + hessian[k][k]) / 2;
        hessian[k][i] = hessian[i][k];
      }
    }
    return hessian;
  }
}
