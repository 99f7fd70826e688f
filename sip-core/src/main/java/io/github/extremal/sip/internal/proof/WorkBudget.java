package io.github.extremal.sip.internal.proof;

import io.github.extremal.plugin.Deadline;

/**
 * A count of arithmetic operations, which ends a proof at the same place on every machine, unless
 * the deadline of the thread that made it passes first.
 */
final class WorkBudget {
  /** Some tens of seconds of work, at most. */
  static final long OPERATIONS = 5_000_000_000L;

  /** What any step costs besides its arithmetic. */
  private static final long OVERHEAD = 200;

  private final Deadline deadline = Deadline.current();
  private long left;

  WorkBudget(long operations) {
    left = operations;
  }

  /** A budget of its own for one of several parts of the work that is left. */
  WorkBudget share(int parts) {
    return new WorkBudget(left / parts + 1);
  }

  long left() {
    return left;
  }

  void spend(long operations) {
    left -= operations + OVERHEAD;
  }

  boolean isSpent() {
    return left <= 0 || deadline.reason().isPresent();
  }
}
