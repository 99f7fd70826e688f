package io.github.extremal.cli.internal.process;

import io.github.extremal.Progress;
import io.github.extremal.cli.internal.output.Numbers;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One line on the screen that follows long work, and is wiped when the work ends. A timer draws it,
 * so its clock runs during a long step too. Where standard error is no screen, it is a plain line
 * every few seconds.
 */
public final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  /** The time between two drawings on a screen, and before the first. */
  private static final long PERIOD_MILLIS = 500;

  /** The same in a log, which keeps every line. A short run writes none. */
  private static final long LOG_PERIOD_MILLIS = 5000;

  private static final String WIPE = "\r\033[K";

  private final Terminal terminal;
  private final long began = System.nanoTime();
  private final Timer timer = new Timer("extremal-progress", true);
  private volatile String state;
  private boolean shown;
  private boolean closed;

  ProgressLine(Terminal terminal, String activity) {
    this.terminal = terminal;
    this.state = activity;
    TimerTask drawing =
        new TimerTask() {
          @Override
          public void run() {
            draw(Duration.ofNanos(System.nanoTime() - began));
          }
        };
    long period = terminal.interactive() ? PERIOD_MILLIS : LOG_PERIOD_MILLIS;
    timer.schedule(drawing, period, period);
  }

  /** Follows an activity, such as "reading". The work may report its progress to the line. */
  public static <T> T during(Terminal terminal, String activity, Function<ProgressLine, T> work) {
    try (ProgressLine line = new ProgressLine(terminal, activity)) {
      return work.apply(line);
    }
  }

  @Override
  public void accept(Progress progress) {
    String line = "iteration " + progress.iterations();
    if (progress.objective().isPresent()) {
      double objective = progress.objective().getAsDouble();
      line += ", objective " + Numbers.medium(objective);
      if (progress.bound().isPresent()) {
        line += ", gap " + Numbers.rough(Math.abs(objective - progress.bound().getAsDouble()));
      }
    } else if (progress.bound().isPresent()) {
      line += ", bound " + Numbers.medium(progress.bound().getAsDouble()) + ", not yet feasible";
    } else {
      line += ", seeking a feasible point";
    }
    state = line;
  }

  synchronized void draw(Duration elapsed) {
    if (!closed) {
      shown = terminal.interactive();
      String line = elapsed.toSeconds() + " s, " + state;
      terminal.err().append(shown ? WIPE + line : "extremal: " + line + "\n").flush();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    if (shown) {
      terminal.err().append(WIPE).flush();
    }
  }
}
