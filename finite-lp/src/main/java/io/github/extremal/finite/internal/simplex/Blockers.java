package io.github.extremal.finite.internal.simplex;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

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

  /** Their places, to be taken with the nearest first. */
  PriorityQueue<Integer> nearestFirst() {
    PriorityQueue<Integer> queue =
        new PriorityQueue<>(Comparator.comparingDouble(k -> room[k] / speed[k]));
    IntStream.range(0, count).forEach(queue::add);
    return queue;
  }
}
