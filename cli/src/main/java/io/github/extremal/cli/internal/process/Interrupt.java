package io.github.extremal.cli.internal.process;

import io.github.extremal.plugin.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Turns Ctrl-C, or a request to terminate, into the cancellation of a solve. */
public final class Interrupt {
  private static final long POLL_MILLIS = 200;

  /** A step or a proof that lasts this long after a signal is abandoned. */
  private static final Duration GRACE = Duration.ofSeconds(60);

  private final Thread command = Thread.currentThread();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean requested;
  private volatile boolean deferred;
  private volatile int status;

  /** One that no signal reaches. */
  public Interrupt() {}

  /** One that the process's signals reach. */
  public static Interrupt ofProcess() {
    Interrupt interrupt = new Interrupt();
    Runtime.getRuntime().addShutdownHook(new Thread(interrupt::onShutdown, "extremal-interrupt"));
    return interrupt;
  }

  /** Ends the process with this status, even if a signal has begun to end it. */
  public void exit(int exitStatus) {
    status = exitStatus;
    finished.countDown();
    System.exit(exitStatus);
  }

  /** Whether a signal has come. */
  public boolean isRequested() {
    return requested;
  }

  /**
   * A deadline for what follows a solve. A signal that stopped the solve does not pass it, since
   * the user then wants the best point, but the first signal from now on does.
   */
  public Deadline nextSignal() {
    boolean before = requested;
    return Deadline.of(
        () -> Optional.of("the run was interrupted").filter(why -> requested && !before));
  }

  /** From now on there is something to lose, so a signal waits for the command to finish. */
  public void defer() {
    deferred = true;
  }

  private void onShutdown() {
    if (!deferred || finished.getCount() == 0) {
      return;
    }
    requested = true;
    letNextSignalKill();
    try {
      if (awaitCommand()) {
        Runtime.getRuntime().halt(status);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Whether the command finished in time. */
  private boolean awaitCommand() throws InterruptedException {
    long deadline = System.nanoTime() + GRACE.toNanos();
    while (!finished.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      if (isGone()) {
        return finished.getCount() == 0;
      } else if (System.nanoTime() - deadline > 0) {
        System.err.println("extremal: the solve did not stop in " + GRACE.toSeconds() + " s");
        return false;
      }
    }
    return true;
  }

  /** Whether the command will never finish: it died, or a plug-in called {@code System.exit}. */
  private boolean isGone() {
    return !command.isAlive()
        || Stream.of(command.getStackTrace())
            .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"));
  }

  /** A JVM that is shutting down ignores signals, and only an unsupported API changes that. */
  private static void letNextSignalKill() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      for (String name : List.of("INT", "TERM")) {
        signal
            .getMethod("handle", signal, handler)
            .invoke(
                null,
                signal.getConstructor(String.class).newInstance(name),
                handler.getField("SIG_DFL").get(null));
      }
    } catch (ReflectiveOperationException e) {
      // The solve has been cancelled all the same, and the process ends when it has printed.
    }
  }
}
