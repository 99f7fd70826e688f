package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.sparse.SparseVector;

/**
 * The dual simplex method's ratio test, with bound flipping (Fourer, 1994) and Harris's tolerance.
 *
 * <p>As the dual step grows, reduced costs pass through zero. A quantity with two bounds may then
 * flip to its other one, as long as the flips do not use up the leaving quantity's violation.
 */
final class DualRatioTest {
  /** The way of a nonbasic quantity that may move up or down. */
  static final byte EITHER = 2;

  /** A reduced cost may get the wrong sign by this much, so that there is a choice of pivots. */
  private static final double OVERSHOOT = 1e-9;

  /** The first sift widens its reach by this factor, so it needs few passes over a long row. */
  private static final double WIDENING = 10;

  /** The candidates. After {@link #run}, the first {@link #flips} of them are to be flipped. */
  final int[] quantity;

  int flips;

  private final Basis basis;
  private final double[] reduced;
  private final byte[] way;
  private final double[] rate;

  /** Reads the reduced costs and the ways in which nonbasic quantities may move, as they change. */
  DualRatioTest(Basis basis, double[] reduced, byte[] way) {
    this.basis = basis;
    this.reduced = reduced;
    this.way = way;
    quantity = new int[way.length];
    rate = new double[way.length];
  }

  /**
   * The quantity that enters in the loaded row, or -1 if none can lessen the violation.
   *
   * @param violation of the leaving quantity: positive above its bounds, negative below
   */
  int run(double violation) {
    int count = sift(gather(Math.signum(violation)), Math.abs(violation));

    int passed = 0;
    for (double left = Math.abs(violation); left > 0 && passed < count; ) {
      flips = passed;
      int end = bringForward(passed, count, reach(passed, count));
      left -= relief(passed, end);
      passed = Math.max(end, passed + 1);
    }
    return passed == 0 ? -1 : quantity[largest(flips, passed)];
  }

  /** Lists the quantities that help, up to the first one that cannot flip. */
  private int gather(double sign) {
    SparseVector row = basis.row;
    int count = 0;
    double wall = Double.POSITIVE_INFINITY;
    for (int k = 0; k < row.count; k++) {
      int j = row.index[k];
      double entry = row.value[j];
      double helps = way[j] == EITHER ? Math.abs(entry) : sign * way[j] * entry;
      if (helps > Basis.DEPENDENT && room(j) <= wall * helps) {
        quantity[count] = j;
        rate[count++] = helps;
        if (room(j) + OVERSHOOT < wall * helps && Double.isInfinite(range(j))) {
          wall = (room(j) + OVERSHOOT) / helps;
        }
      }
    }
    return bringForward(0, count, wall);
  }

  /** Brings forward enough candidates, nearest first, to use up the violation; returns how many. */
  private int sift(int count, double violation) {
    int kept = 0;
    double left = violation;
    double step = reach(0, count);
    while (left > 0 && kept < count && step < Double.POSITIVE_INFINITY) {
      int end = bringForward(kept, count, step);
      left -= relief(kept, end);
      kept = end;
      step *= WIDENING;
    }
    return kept;
  }

  /** The longest step that leaves each of these candidates within the overshoot. */
  private double reach(int from, int to) {
    double step = Double.POSITIVE_INFINITY;
    for (int k = from; k < to; k++) {
      double room = room(quantity[k]) + OVERSHOOT;
      if (room < step * rate[k]) {
        step = room / rate[k];
      }
    }
    return step;
  }

  /** Moves to the front the candidates that a step passes, and returns where they end. */
  private int bringForward(int from, int to, double step) {
    int end = from;
    for (int k = from; k < to; k++) {
      int j = quantity[k];
      double own = rate[k];
      if (room(j) <= step * own) {
        quantity[k] = quantity[end];
        rate[k] = rate[end];
        quantity[end] = j;
        rate[end++] = own;
      }
    }
    return end;
  }

  /** How much of the violation goes if these candidates flip. */
  private double relief(int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += rate[k] * range(quantity[k]);
    }
    return sum;
  }

  private double range(int j) {
    double far = way[j] > 0 ? basis.form.upper[j] : basis.form.lower[j];
    return way[j] == EITHER ? Double.POSITIVE_INFINITY : Math.abs(far - basis.value[j]);
  }

  private double room(int j) {
    double room = way[j] == EITHER ? 0 : way[j] * reduced[j];
    return room > 0 ? room : 0;
  }

  private int largest(int from, int to) {
    int best = from;
    for (int k = from + 1; k < to; k++) {
      best = rate[k] > rate[best] ? k : best;
    }
    return best;
  }
}
