package io.github.extremal.measure.internal.simplex;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.DenseLu;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Square equations whose solution must meet each one to within rounding of that equation's own
 * terms, although the unknowns may differ by a hundred orders of magnitude.
 *
 * <p>Iterative refinement usually achieves that. Where it does not, the equations are scaled by
 * their terms and factorised again, which makes partial pivoting stable in this sense (Skeel,
 * 1979).
 */
final class RefinedSystem {
  /** Each refinement gains as many digits as the first solve had. */
  private static final int REFINEMENTS = 2;

  /** Each rescaling brings into view unknowns that are smaller by another factor of 1e32 or so. */
  private static final int RESCALINGS = 4;

  /**
   * An equation without terms is scaled as if it had these, whose reciprocal is far from overflow.
   */
  private static final double LEAST_TERMS = 1e-140;

  private RefinedSystem() {}

  /**
   * The x whose product with each row is that row's right-hand side.
   *
   * @param solver an approximate solver of the same equations
   */
  static double[] solve(double[][] rows, double[] right, UnaryOperator<double[]> solver) {
    double[] x = refined(rows, right, solver);
    for (int pass = 0; pass < RESCALINGS; pass++) {
      double[] terms = terms(rows, right, x);
      double[] residual = residual(rows, right, x);
      if (IntStream.range(0, x.length)
          .noneMatch(i -> Math.abs(residual[i]) > 2 * Tolerances.EPSILON * terms[i])) {
        break;
      }
      Arrays.setAll(terms, i -> Math.max(terms[i], LEAST_TERMS * Vectors.maxAbs(rows[i])));
      double[][] scaled = new double[x.length][];
      Arrays.setAll(scaled, i -> Vectors.scale(1 / terms[i], rows[i]));
      DenseLu lu = new DenseLu(scaled);
      double[] next = refined(rows, right, b -> lu.solve(divided(b, terms)));
      if (!Double.isFinite(Vectors.maxAbs(next))) {
        break;
      }
      x = next;
    }
    return x;
  }

  private static double[] refined(double[][] rows, double[] right, UnaryOperator<double[]> solver) {
    double[] x = solver.apply(right);
    for (int pass = 0; pass < REFINEMENTS; pass++) {
      Vectors.addTo(x, 1, solver.apply(residual(rows, right, x)));
    }
    return x;
  }

  /** The right-hand sides less the products, added up in twice the working precision. */
  static double[] residual(double[][] rows, double[] right, double[] x) {
    double[] residual = new double[right.length];
    Arrays.setAll(residual, i -> -Vectors.accurateDot(-right[i], rows[i], x));
    return residual;
  }

  /** For each equation, the sum of the sizes of its terms. */
  static double[] terms(double[][] rows, double[] right, double[] x) {
    double[] terms = new double[right.length];
    Arrays.setAll(terms, i -> Math.abs(right[i]) + Vectors.absDot(rows[i], x));
    return terms;
  }

  static double[] divided(double[] values, double[] by) {
    double[] quotients = new double[values.length];
    Arrays.setAll(quotients, i -> values[i] / by[i]);
    return quotients;
  }
}
