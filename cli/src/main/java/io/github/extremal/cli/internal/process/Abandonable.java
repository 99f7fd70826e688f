package io.github.extremal.cli.internal.process;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.github.extremal.plugin.Deadline;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Work that changes nothing, such as reading a file, and so can be given up at a deadline even if
 * it never looks at the clock. A plug-in's reader may not, and a read from a pipe cannot.
 */
public final class Abandonable {
  /** Short beside the second within which a limit must be heard. */
  private static final long POLL_MILLIS = 50;

  private Abandonable() {}

  /**
   * Does the work on a thread of its own, and waits for it.
   *
   * @throws Deadline.Passed if this thread's deadline passes first
   */
  public static <T> T call(Supplier<T> work) {
    Deadline deadline = Deadline.current();
    FutureTask<T> task = new FutureTask<>(() -> deadline.during(work));
    Thread thread = new Thread(task, "extremal-abandonable");
    thread.setDaemon(true);
    thread.start();
    while (true) {
      try {
        return Uninterruptibles.getUninterruptibly(task, POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        Deadline.poll();
      } catch (ExecutionException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        Throwables.throwIfUnchecked(cause);
        throw new IllegalStateException(cause);
      }
    }
  }
}
