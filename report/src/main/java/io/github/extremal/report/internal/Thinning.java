package io.github.extremal.report.internal;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The order in which steps get room on a page that cannot hold them all. */
final class Thinning {
  /** So many steps at each end come first. */
  private static final int ENDS = 3;

  private Thinning() {}

  /**
   * Every index of the steps once: the two ends, the first of each kind, and then the rest so that
   * those taken so far are always spread evenly.
   */
  static List<Integer> order(List<String> kinds) {
    int count = kinds.size();
    Set<Integer> order = new LinkedHashSet<>();
    for (int i = 0; i < Math.min(ENDS, count); i++) {
      order.addAll(List.of(i, count - 1 - i));
    }
    Set<String> seen = new HashSet<>();
    IntStream.range(0, count).filter(i -> seen.add(kinds.get(i))).forEach(order::add);
    for (long parts = 2; parts < 2L * count; parts *= 2) {
      int bits = Long.numberOfTrailingZeros(parts);
      for (long k = parts / 2; k < parts; k++) {
        order.add((int) ((Long.reverse(k) >>> (Long.SIZE - bits)) * count / parts));
      }
    }
    return List.copyOf(order);
  }
}
