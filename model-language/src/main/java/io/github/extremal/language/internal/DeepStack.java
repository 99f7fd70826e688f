package io.github.extremal.language.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs a reading on a thread whose stack holds the stated depths, whatever the caller's is. */
public final class DeepStack {
  /** Address space only: a page is committed when it is first touched. */
  private static final long BYTES = 256L << 20;

  private DeepStack() {}

  public static <T> T call(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(work, DeepStack::start).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : e;
    }
  }

  private static void start(Runnable task) {
    Thread thread = new Thread(null, task, "extremal-reader", BYTES);
    thread.setDaemon(true);
    thread.start();
  }
}
