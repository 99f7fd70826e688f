package io.github.extremal.finite.internal.warm;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** The variables or the rows of an LP that grows: their bounds, costs and sides in the basis. */
final class BoundedItems {
  double[] lower = new double[1];
  double[] upper = new double[1];
  double[] cost = new double[1];
  byte[] side = new byte[1];
  int count;

  int add(double least, double most, double price, int firstSide) {
    if (count == lower.length) {
      lower = Arrays.copyOf(lower, 2 * count);
      upper = Arrays.copyOf(upper, 2 * count);
      cost = Arrays.copyOf(cost, 2 * count);
      side = Arrays.copyOf(side, 2 * count);
    }
    setBounds(count, least, most);
    cost[count] = price;
    side[count] = (byte) firstSide;
    return count++;
  }

  void setBounds(int k, double least, double most) {
    if (!(least <= most)) {
      throw new IllegalArgumentException("no value lies between " + least + " and " + most);
    }
    lower[k] = least;
    upper[k] = most;
  }

  /** Closes up, and returns each old index's new one, or -1. */
  int[] drop(IntPredicate dropped) {
    int[] renumbered = new int[count];
    int kept = 0;
    for (int k = 0; k < count; k++) {
      renumbered[k] = dropped.test(k) ? -1 : kept;
      if (renumbered[k] >= 0) {
        setBounds(kept, lower[k], upper[k]);
        cost[kept] = cost[k];
        side[kept++] = side[k];
      }
    }
    count = kept;
    return renumbered;
  }
}
