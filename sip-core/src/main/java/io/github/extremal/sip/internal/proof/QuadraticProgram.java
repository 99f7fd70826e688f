package io.github.extremal.sip.internal.proof;

import java.util.Arrays;

/**
 * Minimises g.d + d'Hd / 2 subject to rows[j].d + slacks[j] >= 0, in a few variables, by the dual
 * method of Goldfarb and Idnani. H is shifted until it is positive definite, and the work is done
 * in the coordinates in which it is the identity. A proof solves many thousands of these.
 */
final class QuadraticProgram {
  /** The least shift of H, as a fraction of the problem's size. */
  private static final double LEAST_SHIFT = 0x1p-20;

  /** A row counts as violated below minus this. */
  private static final double VIOLATED = 0x1p-46;

  /** A row depends on the active ones if this fraction of its squared length is outside them. */
  private static final double DEPENDENT = 0x1p-66;

  /** A dependent row that is violated by less than this is rounding, as in a flat polytope. */
  private static final double CONSISTENT = 0x1p-26;

  private static final int MAX_SHIFTS = 16;

  private final int p;
  private final double[][] factor;
  private final double[][] rows;
  private final double[] slacks;
  private final double[] x;
  private final double[] multipliers;
  private final int[] active;
  private final boolean[] settled;
  private int count;

  QuadraticProgram(double[][] hessian, double[] gradient, double[][] rows, double[] slacks) {
    p = gradient.length;
    this.slacks = slacks;
    factor = new double[p][p];
    double size = 0;
    for (int i = 0; i < p; i++) {
      size += Math.abs(gradient[i]) + Math.sqrt(dot(hessian[i], hessian[i]));
    }
    double shift = size > 0 ? LEAST_SHIFT * size : 1;
    for (int i = 0; i < MAX_SHIFTS && !factorise(hessian, shift); i++) {
      shift *= 16;
    }
    this.rows = new double[rows.length][];
    for (int j = 0; j < rows.length; j++) {
      this.rows[j] = whiten(rows[j], 1);
    }
    x = whiten(gradient, -1);
    multipliers = new double[rows.length];
    active = new int[p];
    settled = new boolean[rows.length];
  }

  private boolean factorise(double[][] hessian, double shift) {
    for (int i = 0; i < p; i++) {
      for (int k = 0; k <= i; k++) {
        double sum = hessian[i][k] + (i == k ? shift : 0);
        for (int l = 0; l < k; l++) {
          sum -= factor[i][l] * factor[k][l];
        }
        if (i == k && !(sum > shift / 2)) {
          return false;
        }
        factor[i][k] = i == k ? Math.sqrt(sum) : sum / factor[k][k];
      }
    }
    return true;
  }

  private double[] whiten(double[] vector, double sign) {
    double[] result = new double[p];
    for (int i = 0; i < p; i++) {
      result[i] = (sign * vector[i] - dot(factor[i], result)) / factor[i][i];
    }
    return result;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void addMultiple(double[] to, double factor, double[] vector) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * vector[i];
    }
  }

  /** Whether a solution was found. If not, the multipliers probably show how the rows conflict. */
  boolean solve() {
    for (int round = 0; round < 4 * rows.length; round++) {
      int worst = -1;
      double least = -VIOLATED;
      for (int j = 0; j < rows.length; j++) {
        double slack = dot(rows[j], x) + slacks[j];
        if (!settled[j] && slack < least) {
          least = slack;
          worst = j;
        }
      }
      if (worst < 0) {
        return Double.isFinite(dot(x, x)) && Double.isFinite(dot(multipliers, multipliers));
      }
      if (!enforce(worst)) {
        return false;
      }
    }
    return false;
  }

  /** Moves until a row holds, releasing the rows whose multipliers fall to zero on the way. */
  private boolean enforce(int row) {
    while (true) {
      double[] outside = rows[row].clone();
      double[] shares = project(outside);
      double length = dot(outside, outside);
      double violation = -(dot(rows[row], x) + slacks[row]);
      boolean dependent = count == p || !(length > DEPENDENT * dot(rows[row], rows[row]));
      if (dependent && violation < CONSISTENT) {
        settled[row] = true;
        return true;
      }
      double step = dependent ? Double.POSITIVE_INFINITY : Math.max(0, violation / length);
      int leaving = -1;
      for (int k = 0; k < count; k++) {
        if (shares[k] > 0 && multipliers[active[k]] / shares[k] < step) {
          step = multipliers[active[k]] / shares[k];
          leaving = k;
        }
      }
      if (!Double.isFinite(step)) {
        Arrays.fill(multipliers, 0);
        multipliers[row] = 1;
        for (int k = 0; k < count; k++) {
          multipliers[active[k]] = -shares[k];
        }
        return false;
      }
      addMultiple(x, dependent ? 0 : step, outside);
      multipliers[row] += step;
      for (int k = 0; k < count; k++) {
        multipliers[active[k]] = Math.max(0, multipliers[active[k]] - step * shares[k]);
      }
      if (leaving < 0) {
        active[count++] = row;
        settled[row] = true;
        return true;
      }
      release(leaving);
    }
  }

  private void release(int position) {
    multipliers[active[position]] = 0;
    active[position] = active[--count];
    Arrays.fill(settled, false);
    for (int k = 0; k < count; k++) {
      settled[active[k]] = true;
    }
  }

  /**
   * Takes from a vector its part in the span of the active rows, and returns that part's weights.
   */
  private double[] project(double[] vector) {
    double[][] orthogonal = new double[count][];
    double[][] mixture = new double[count][count];
    double[] shares = new double[count];
    for (int k = 0; k < count; k++) {
      orthogonal[k] = rows[active[k]].clone();
      mixture[k][k] = 1;
      for (int l = 0; l < k; l++) {
        double share = dot(orthogonal[k], orthogonal[l]) / dot(orthogonal[l], orthogonal[l]);
        addMultiple(orthogonal[k], -share, orthogonal[l]);
        addMultiple(mixture[k], -share, mixture[l]);
      }
      double share = dot(vector, orthogonal[k]) / dot(orthogonal[k], orthogonal[k]);
      addMultiple(vector, -share, orthogonal[k]);
      addMultiple(shares, share, mixture[k]);
    }
    return shares;
  }

  double[] step() {
    double[] step = x.clone();
    for (int i = p - 1; i >= 0; i--) {
      for (int k = i + 1; k < p; k++) {
        step[i] -= factor[k][i] * step[k];
      }
      step[i] /= factor[i][i];
    }
    return step;
  }

  double[] multipliers() {
    return multipliers;
  }
}
