package io.github.extremal.sip.internal.precision.ball;

import io.github.extremal.plugin.Deadline;

/**
 * Counts multiplications of balls against a limit. A count, unlike a clock, ends a solve at the
 * same place on every machine. It also polls the solve's deadline.
 */
public final class Work {
  /** Unwinds the work in hand when the limit is reached. */
  public static final class Exhausted extends RuntimeException {
    private Exhausted() {
      super("the work in more digits reached its limit", null, false, false);
    }
  }

  /** About a millisecond's worth. */
  private static final long BETWEEN_POLLS = 5_000;

  private final long limit;
  private long spent;
  private long nextPoll;

  public Work(long limit) {
    this.limit = limit;
  }

  /**
   * Counts some multiplications.
   *
   * @throws Exhausted if they pass the limit
   */
  public void spend(long operations) {
    spent += operations;
    if (spent > limit) {
      throw new Exhausted();
    } else if (spent > nextPoll) {
      nextPoll = spent + BETWEEN_POLLS;
      Deadline.poll();
    }
  }
}
