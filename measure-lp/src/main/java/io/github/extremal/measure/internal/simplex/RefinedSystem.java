package io.github.extremal.measure.internal.simplex;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.DenseLu;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Square equations whose solution must meet each one to within rounding of that equation's own
 * terms, although the unknowns may differ by a hundred orders of magnitude.
 *
 * <p>A step of iterative refinement usually achieves that. Where it does not, the equations are
 * scaled by their terms and factorised again, which makes partial pivoting stable in this sense
 * (Skeel, 1979).
 */
@SuppressWarnings("ArrayRecordComponent") // Never written to.
record RefinedSystem(double[][] rows, double[] right) {
  /**
   * An equation without terms is scaled as if it had these, whose reciprocal is far from overflow.
   */
  private static final double LEAST_TERMS = 1e-140;

  /** A solver by LU, after each row is divided by its size, which decides the pivots. */
  static UnaryOperator<double[]> factorise(double[][] rows, double[] sizes) {
    if (rows.length == 0) {
      return UnaryOperator.identity();
    }
    double[][] scaled = new double[rows.length][];
    Arrays.setAll(scaled, i -> Vectors.scale(1 / sizes[i], rows[i]));
    DenseLu lu = new DenseLu(scaled);
    return right -> {
      double[] divided = new double[right.length];
      Arrays.setAll(divided, i -> right[i] / sizes[i]);
      return lu.solve(divided);
    };
  }

  /** The solution, given an approximate solver of the same equations. */
  double[] solve(UnaryOperator<double[]> solver) {
    double[] x = refined(solver);
    double[] terms = terms(right, x);
    if (Vectors.isWithin(residual(x), Vectors.scale(2 * Tolerances.EPSILON, terms))) {
      return x;
    }
    Arrays.setAll(terms, i -> Math.max(terms[i], LEAST_TERMS * Vectors.maxAbs(rows[i])));
    double[] rescaled = refined(factorise(rows, terms));
    return Double.isFinite(Vectors.maxAbs(rescaled)) ? rescaled : x;
  }

  private double[] refined(UnaryOperator<double[]> solver) {
    double[] x = solver.apply(right);
    return Vectors.combine(1, x, 1, solver.apply(residual(x)));
  }

  /** The right-hand sides less the products, added up in twice the working precision. */
  double[] residual(double[] x) {
    double[] residual = new double[right.length];
    Arrays.setAll(residual, i -> -Vectors.accurateDot(-right[i], rows[i], x));
    return residual;
  }

  /** For each equation, the sum of the sizes of its terms, given those of its right-hand side. */
  double[] terms(double[] rightTerms, double[] x) {
    double[] terms = new double[right.length];
    Arrays.setAll(terms, i -> Math.abs(rightTerms[i]) + Vectors.absDot(rows[i], x));
    return terms;
  }
}
