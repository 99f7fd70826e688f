package io.github.extremal.cli.internal.command;

import io.github.extremal.Progress;
import io.github.extremal.cli.internal.output.Numbers;
import java.time.Duration;
import java.util.function.Consumer;

/** One line on the screen that follows a long solve, and is wiped when the solve ends. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  /** A shorter solve shows nothing. */
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private static final String WIPE = "\r\033[K";

  private final Terminal terminal;
  private boolean shown;

  ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void accept(Progress progress) {
    if (progress.elapsed().compareTo(PATIENCE) >= 0) {
      shown = true;
      terminal.err().append(WIPE).append(describe(progress)).flush();
    }
  }

  @Override
  public void close() {
    if (shown) {
      terminal.err().append(WIPE).flush();
    }
  }

  private static String describe(Progress progress) {
    String line = progress.elapsed().toSeconds() + " s, iteration " + progress.iterations();
    if (progress.objective().isEmpty()) {
      return line + ", seeking a feasible point";
    }
    double objective = progress.objective().getAsDouble();
    line += ", objective " + Numbers.medium(objective);
    return progress.bound().isEmpty()
        ? line
        : line + ", gap " + Numbers.rough(Math.abs(objective - progress.bound().getAsDouble()));
  }
}
