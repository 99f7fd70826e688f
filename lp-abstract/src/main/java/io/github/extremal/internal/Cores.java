package io.github.extremal.internal;

import io.github.extremal.plugin.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Shares independent tasks among the cores, under the caller's deadline. Results keep their order,
 * so no bit of them depends on the number of cores.
 */
public final class Cores {
  /** Below this many multiplications, waking another thread costs more than it saves. */
  private static final long WORTHWHILE = 1 << 20;

  private Cores() {}

  /**
   * The results of tasks 0 to count - 1.
   *
   * @param work about how many multiplications they take in all; 0 keeps them on this thread
   */
  public static <T> List<T> map(int count, long work, IntFunction<T> task) {
    if (count > 1 && work >= WORTHWHILE) {
      Deadline deadline = Deadline.current();
      return IntStream.range(0, count)
          .parallel()
          .mapToObj(i -> deadline.during(() -> polled(task, i)))
          .toList();
    }
    List<T> results = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      results.add(polled(task, i));
    }
    return results;
  }

  private static <T> T polled(IntFunction<T> task, int index) {
    Deadline.poll();
    return task.apply(index);
  }
}
