package io.github.extremal.plugin;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The moment at which a solve must stop: its time limit, its cancellation, or an interrupt of its
 * thread. Every loop that can run for long, in a plug-in too, calls {@link #poll()}.
 *
 * <p>A solve's deadline belongs to the solving thread while the solve runs, so no method has to
 * pass it on. Work that goes to another thread takes it along with {@link #during}.
 */
public final class Deadline {
  /** Unwinds the work in hand. The solver catches it, and answers with its best point. */
  public static final class Passed extends RuntimeException {
    private Passed(String reason) {
      super(reason, null, false, false);
    }

    /** Which limit it was, as a sentence. */
    public String reason() {
      return String.valueOf(getMessage());
    }
  }

  /** The grace for work that is nearly always short, and without which a result has no point. */
  public static final Duration MOMENT = Duration.ofMillis(500);

  /** How long the check of an answer may go on after the limit. */
  private static final Duration CHECK = Duration.ofMillis(2500);

  private static final Deadline NONE = of(Optional::empty);
  private static final ThreadLocal<Deadline> CURRENT = ThreadLocal.withInitial(() -> NONE);

  private final Supplier<Optional<String>> interruption;
  private volatile Optional<String> reason = Optional.empty();
  private volatile long noticed;
  private final Deadline limit;

  private Deadline(Supplier<Optional<String>> interruption, @Nullable Deadline limit) {
    this.limit = limit == null ? this : limit;
    this.interruption = interruption;
  }

  /** A deadline that passes when the supplier first gives a reason. */
  public static Deadline of(Supplier<Optional<String>> interruption) {
    return new Deadline(interruption, null);
  }

  /** The deadline of this thread's solve. Outside a solve it never passes. */
  public static Deadline current() {
    return CURRENT.get();
  }

  /**
   * Returns at once while there is time. It costs about as much as reading the clock.
   *
   * @throws Passed if this thread's deadline has passed
   */
  public static void poll() {
    Optional<String> reason = current().reason();
    if (reason.isPresent()) {
      throw new Passed(reason.get());
    }
  }

  /** Why the work must stop; empty while there is time. A loop that can end early asks this. */
  public Optional<String> reason() {
    if (reason.isEmpty()) {
      Optional<String> found = interruption.get();
      if (found.isPresent()) {
        noticed = System.nanoTime();
        reason = found;
      }
    }
    return reason;
  }

  /** The deadline for checking an answer, which passes 2.5 seconds after this one. */
  public Deadline withGrace() {
    return withGrace(CHECK);
  }

  /** The deadline that passes so long after the solve's own limit, whatever grace this one has. */
  public Deadline withGrace(Duration grace) {
    long nanos = grace.toNanos();
    return new Deadline(
        () -> limit.reason().filter(why -> System.nanoTime() - limit.noticed > nanos), limit);
  }

  /** Does some work on this thread under this deadline. */
  public <T> T during(Supplier<T> work) {
    Deadline outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
