package io.github.extremal.internal.algebra;

import java.util.Arrays;

/**
 * The span of some independent rows and its orthogonal complement, as a QR factorisation that is
 * updated in O(n^2) when a row comes or goes. ojAlgo's decompositions cannot be updated.
 */
public final class RowSpace {
  /**
   * An orthonormal basis: the first {@code rank} vectors span the rows, the rest the null space.
   */
  private final double[][] q;

  /** Row k is the sum over i <= k of r[k][i] q[i]. */
  private final double[][] r;

  private int rank;

  /** No rows yet, in R^n. */
  public RowSpace(int n) {
    q = Vectors.identity(n);
    r = Vectors.matrix(n, n);
  }

  public int rank() {
    return rank;
  }

  /** The dimension of the null space. */
  public int nullity() {
    return q.length - rank;
  }

  /** One of the orthonormal vectors that span the null space. It changes with the rows. */
  public double[] nullVector(int index) {
    return q[rank + index];
  }

  /** A vector's coordinates in the basis: first along the rows, then in the null space. */
  public double[] rotate(double[] v) {
    return Vectors.products(q, v);
  }

  /** The distance of a rotated vector from the span of the rows. */
  public double distance(double[] rotated) {
    double sum = 0;
    for (int i = rank; i < q.length; i++) {
      sum += rotated[i] * rotated[i];
    }
    return Math.sqrt(sum);
  }

  /** The projection of a rotated vector on the null space, in the original coordinates. */
  public double[] nullPart(double[] rotated) {
    return sum(rotated, rank, q.length);
  }

  /** The combination of the rows that is nearest to a rotated vector. */
  public double[] weights(double[] rotated) {
    double[] weights = Arrays.copyOf(rotated, rank);
    for (int k = rank - 1; k >= 0; k--) {
      double[] row = r[k];
      double weight = weights[k] / row[k];
      weights[k] = weight;
      for (int i = 0; i < k; i++) {
        weights[i] -= weight * row[i];
      }
    }
    return weights;
  }

  /** The shortest vector whose products with the rows are the given values. */
  public double[] solve(double[] values) {
    return rowPart(solveRotated(values));
  }

  /** The projection of a rotated vector on the span of the rows, in the original coordinates. */
  public double[] rowPart(double[] rotated) {
    return sum(rotated, 0, rank);
  }

  /** As {@link #solve}, rotated. */
  public double[] solveRotated(double[] values) {
    double[] rotated = new double[q.length];
    for (int k = 0; k < rank; k++) {
      rotated[k] = (values[k] - Vectors.dot(r[k], rotated, k)) / r[k][k];
    }
    return rotated;
  }

  /** Adds a row, unless it lies within the given distance of the span. */
  public boolean add(double[] row, double tolerance) {
    return nullity() > 0 && addRotated(rotate(row), tolerance);
  }

  /** As {@link #add}, for a row that is already rotated. */
  public boolean addRotated(double[] rotated, double tolerance) {
    double distance = distance(rotated);
    if (!(distance > tolerance)) {
      return false;
    }
    // One reflection of the null space turns its first vector to the new row.
    double diagonal = -Math.copySign(distance, rotated[rank]);
    double[] mirror = rotated.clone();
    mirror[rank] -= diagonal;
    double[] image = sum(mirror, rank, q.length);
    double factor = 1 / (diagonal * mirror[rank]);
    for (int i = rank; i < q.length; i++) {
      Vectors.addTo(q[i], factor * mirror[i], image);
    }
    System.arraycopy(rotated, 0, r[rank], 0, rank);
    r[rank][rank] = diagonal;
    rank++;
    return true;
  }

  /**
   * Removes a row; those after it move up.
   *
   * @param follower a rotated vector, which is kept in step with the basis
   */
  public void remove(int index, double[] follower) {
    double[] spare = r[index];
    rank--;
    System.arraycopy(r, index + 1, r, index, rank - index);
    r[rank] = spare;
    for (int k = index; k < rank; k++) {
      double length = Math.sqrt(r[k][k] * r[k][k] + r[k][k + 1] * r[k][k + 1]);
      double cos = r[k][k] / length;
      double sin = r[k][k + 1] / length;
      for (int later = k; later < rank; later++) {
        turn(r[later], k, cos, sin);
      }
      turn(follower, k, cos, sin);
      turn(q[k], q[k + 1], cos, sin);
    }
  }

  private double[] sum(double[] coordinates, int from, int to) {
    double[] sum = new double[q.length];
    Vectors.addCombination(sum, coordinates, q, from, to);
    return sum;
  }

  private static void turn(double[] v, int k, double cos, double sin) {
    double first = v[k];
    v[k] = cos * first + sin * v[k + 1];
    v[k + 1] = cos * v[k + 1] - sin * first;
  }

  private static void turn(double[] u, double[] v, double cos, double sin) {
    for (int i = 0; i < u.length; i++) {
      double first = u[i];
      double second = v[i];
      u[i] = cos * first + sin * second;
      v[i] = cos * second - sin * first;
    }
  }
}
