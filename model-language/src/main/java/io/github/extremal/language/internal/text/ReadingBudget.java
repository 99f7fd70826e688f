package io.github.extremal.language.internal.text;

import io.github.extremal.InputException;
import io.github.extremal.io.Limits;
import io.github.extremal.io.Source;

/** Counts the work of one reading, and watches the heap, so that a huge model is refused early. */
public final class ReadingBudget {
  /** Tokens read, operations evaluated and members visited, in all. */
  public static final long STEPS = 2L * Limits.TERMS;

  /** Few enough that the steps between two looks at the heap cannot fill it. */
  private static final int STEPS_PER_LOOK = 1 << 13;

  /** The share of the heap in use, garbage included, at which the live part is measured. */
  private static final double CROWDED = 0.8;

  /** The share of the heap that may be live, which leaves room to build the problem. */
  private static final double FULL = 0.6;

  private long steps;
  private long nextLook = STEPS_PER_LOOK;

  /** Records work done for the text at an offset. */
  public void spend(long amount, Source source, int at) {
    steps += amount;
    if (steps < nextLook) {
      return;
    }
    nextLook = steps + STEPS_PER_LOOK;
    if (steps > STEPS) {
      throw source.error(
          at, "the model takes more than the limit of " + STEPS + " steps to expand");
    }
    if (heapShare() > CROWDED) {
      System.gc();
      if (heapShare() > FULL) {
        throw tooLargeForHeap(source, at);
      }
    }
  }

  public long steps() {
    return steps;
  }

  /** Whether the limit on steps has been passed. */
  public boolean isSpent() {
    return nextLook > STEPS + STEPS_PER_LOOK;
  }

  /** Starts the count again, for another pass over the model. */
  public void renew() {
    steps = 0;
    nextLook = STEPS_PER_LOOK;
  }

  /** Refuses a number of things that is past its limit. */
  public static void require(double count, int limit, String things, Source source, int at) {
    if (count > limit) {
      throw source.error(
          at, "too many " + things + ": " + Symbols.text(count) + " is past the limit of " + limit);
    }
  }

  public static InputException tooLargeForHeap(Source source, int at) {
    long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
    return source.error(
        at,
        "the model is too large for the Java heap's limit of "
            + mebibytes
            + " MiB (-Xmx raises it)");
  }

  private static double heapShare() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
