package io.github.extremal.finite.internal.simplex;

/** Basic quantities that a step drives towards a bound. */
final class Blockers {
  final int[] slot;

  /** How far each is from the bound; negative if it has overshot. */
  final double[] room;

  /** How fast each approaches it. */
  final double[] speed;

  int count;

  Blockers(int capacity) {
    slot = new int[capacity];
    room = new double[capacity];
    speed = new double[capacity];
  }

  void add(int at, double distance, double rate) {
    slot[count] = at;
    room[count] = distance;
    speed[count++] = rate;
  }

  /** The length of step at which one reaches its bound. */
  double step(int k) {
    return room[k] > 0 ? room[k] / speed[k] : 0;
  }

  /** Keeps those that a step of this length reaches. */
  void keepWithin(double length) {
    int all = count;
    count = 0;
    for (int k = 0; k < all; k++) {
      if (room[k] <= length * speed[k]) {
        add(slot[k], room[k], speed[k]);
      }
    }
  }

  /** The fastest, or -1 if there is none. */
  int fastest() {
    int best = -1;
    for (int k = 0; k < count; k++) {
      if (best < 0 || speed[k] > speed[best]) {
        best = k;
      }
    }
    return best;
  }

  /** Arranges the first {@code size} as a heap, below place k, with the nearest on top. */
  void sift(int k, int size) {
    int parent = k;
    for (int child = 2 * k + 1; child < size; child = 2 * parent + 1) {
      int nearer = child + 1 < size && isNearer(child + 1, child) ? child + 1 : child;
      if (!isNearer(nearer, parent)) {
        return;
      }
      swap(parent, nearer);
      parent = nearer;
    }
  }

  void swap(int one, int other) {
    int at = slot[one];
    double distance = room[one];
    double rate = speed[one];
    slot[one] = slot[other];
    room[one] = room[other];
    speed[one] = speed[other];
    slot[other] = at;
    room[other] = distance;
    speed[other] = rate;
  }

  private boolean isNearer(int one, int other) {
    return room[one] * speed[other] < room[other] * speed[one];
  }
}
