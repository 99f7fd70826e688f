package io.github.extremal.polytope.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Shares independent tasks among the cores. Results keep their order, so no bit depends on it. */
final class Cores {
  /** Below this many multiplications, waking another thread costs more than it saves. */
  private static final long WORTHWHILE = 1 << 20;

  private Cores() {}

  /** The results of tasks 0 to count - 1, which take about so many multiplications in all. */
  static <T> List<T> map(int count, long work, IntFunction<T> task) {
    if (count > 1 && work >= WORTHWHILE) {
      return IntStream.range(0, count).parallel().mapToObj(task).toList();
    }
    List<T> results = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      results.add(task.apply(i));
    }
    return results;
  }
}
