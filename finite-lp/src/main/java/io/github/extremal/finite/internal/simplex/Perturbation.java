package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.sparse.SparseVector;
import java.util.SplittableRandom;

/**
 * Wolfe's remedy for stalling. At a degenerate vertex each basic quantity on a bound is given an
 * imaginary distance from it, and ties in the ratio test go to the first that an imaginary step
 * reaches. That is a perturbation of infinitesimal size: the real point never feels it.
 */
final class Perturbation {
  /** A pivot must be at least this share of the largest among the ties. */
  private static final double SHARE = 1e-2;

  private final Basis basis;
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] offset;
  private final long[] vertexOf;
  private long vertex = 1;
  private double step;

  Perturbation(Basis basis) {
    this.basis = basis;
    offset = new double[basis.form.size];
    vertexOf = new long[basis.form.size];
  }

  /** Forgets the offsets, as the real point has moved. */
  void leaveVertex() {
    vertex++;
  }

  /** The blocker that leaves, among those within the tolerance of their bounds. */
  int choose(Blockers ties, int fastest, double sign, double tolerance) {
    int best = fastest;
    step = Double.POSITIVE_INFINITY;
    for (int k = 0; k < ties.count; k++) {
      if (ties.room[k] <= tolerance && ties.speed[k] >= SHARE * ties.speed[fastest]) {
        double length = room(ties.slot[k], sign) / ties.speed[k];
        if (length < step || (length == step && ties.speed[k] > ties.speed[best])) {
          step = length;
          best = k;
        }
      }
    }
    return best;
  }

  /** Takes the imaginary step that the last choice allows. */
  void follow(int entering, double sign) {
    SparseVector column = basis.column;
    for (int k = 0; k < column.count; k++) {
      int slot = column.index[k];
      offset[basis.head[slot]] -= sign * step * column.value[slot];
    }
    offset[entering] = sign * step;
    vertexOf[entering] = vertex;
  }

  /** A fixed quantity has no room, so it leaves first, and for good. */
  private double room(int slot, double sign) {
    int j = basis.head[slot];
    if (basis.form.isFixed(j)) {
      return 0;
    }
    double away = Math.signum(sign * basis.column.value[slot]);
    if (vertexOf[j] != vertex || !(away * offset[j] > 0)) {
      vertexOf[j] = vertex;
      offset[j] = away * (1 + random.nextDouble());
    }
    return away * offset[j];
  }
}
