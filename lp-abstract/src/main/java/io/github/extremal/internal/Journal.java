package io.github.extremal.internal;

import io.github.extremal.Listener;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Progress;
import io.github.extremal.Step;
import io.github.extremal.Values;
import io.github.extremal.plugin.Run;
import io.github.extremal.plugin.Stage;
import io.github.extremal.plugin.Stage.Purpose;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.Move;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Keeps the books of one solve: its clock, its limits, its trace and its listeners. */
public final class Journal implements Run {
  private static final long PROGRESS_NANOS = Duration.ofMillis(200).toNanos();

  private final Problem<?> problem;
  private final Options options;
  private final List<Listener> listeners;
  private final Trace trace = new Trace(Trace.BUDGET);
  private final long began = System.nanoTime();
  private long lastProgress = began;
  private long iterations;
  private Purpose purpose = Purpose.EVIDENCE;
  private boolean seeking;
  private @Nullable Step start;

  public Journal(Problem<?> problem, Options options, List<Listener> bound) {
    this.problem = problem;
    this.options = options;
    this.listeners = new ArrayList<>(bound);
    listeners.addAll(options.listeners());
    if (options.trace()) {
      listeners.add(trace::add);
    }
  }

  @Override
  public Options options() {
    return options;
  }

  @Override
  public Optional<String> interruption() {
    if (options.cancellation().getAsBoolean() || Thread.currentThread().isInterrupted()) {
      return Optional.of("The solve was cancelled.");
    }
    Optional<Duration> limit = options.timeLimit();
    return limit.isPresent() && elapsed().compareTo(limit.get()) >= 0
        ? Optional.of("The time limit was reached.")
        : Optional.empty();
  }

  Optional<String> iterationLimit() {
    return purpose != Purpose.EVIDENCE && iterations >= options.maxIterations()
        ? Optional.of("The iteration limit was reached.")
        : Optional.empty();
  }

  void begin(Stage<?> stage) {
    purpose = stage.purpose();
    if (purpose == Purpose.EVIDENCE || listeners.isEmpty()) {
      return;
    }
    if (start == null) {
      start = describe("start", "The starting point.", OptionalInt.empty(), stage.start());
    }
    if (purpose == Purpose.FEASIBILITY) {
      trace.relabel(Journal::asPhase1);
    } else if (seeking) {
      String reason = "Phase 1 has found a feasible point.";
      tell(describe(Step.PHASE1, reason, OptionalInt.empty(), stage.start()));
    }
    seeking = purpose == Purpose.FEASIBILITY;
  }

  void record(Move<?> move, boolean descent) {
    if (purpose == Purpose.EVIDENCE) {
      return;
    }
    if (descent) {
      iterations++;
    }
    if (!listeners.isEmpty()) {
      Step step = describe(move.kind(), move.reason().get(), move.offending(), move.arrival());
      tell(purpose == Purpose.FEASIBILITY ? asPhase1(step) : step);
    }
    if (options.progress().isPresent() && System.nanoTime() - lastProgress >= PROGRESS_NANOS) {
      lastProgress = System.nanoTime();
      LocalGeometry<?> here = move.arrival();
      OptionalDouble objective =
          purpose == Purpose.OPTIMALITY
              ? inUserSense(OptionalDouble.of(here.cost()))
              : OptionalDouble.empty();
      options.progress().get().accept(new Progress(elapsed(), iterations, objective, bound(here)));
    }
  }

  /** Turns a value of the cost into one of the user's objective. */
  public OptionalDouble inUserSense(OptionalDouble cost) {
    return cost.stream().map(c -> problem.sense().sign() * c + problem.constant()).findAny();
  }

  public long iterations() {
    return iterations;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  public List<Step> steps() {
    return trace.steps();
  }

  /** A sentence if the trace was thinned. */
  public Optional<String> traceNote() {
    return trace.note();
  }

  public Optional<Step> start() {
    return options.trace() ? Optional.ofNullable(start) : Optional.empty();
  }

  private void tell(Step step) {
    listeners.forEach(listener -> listener.onStep(step));
  }

  private Step describe(String kind, String reason, OptionalInt offending, LocalGeometry<?> here) {
    Values variables = here.variables();
    double objective = problem.objective(variables.toDoubleArray());
    return new Step(kind, reason, offending, objective, bound(here), variables, here.contacts());
  }

  private OptionalDouble bound(LocalGeometry<?> here) {
    return purpose == Purpose.OPTIMALITY
        ? inUserSense(here.reducedCost().bound())
        : OptionalDouble.empty();
  }

  private static Step asPhase1(Step step) {
    return new Step(
        Step.PHASE1,
        step.reason(),
        step.offending(),
        step.objective(),
        OptionalDouble.empty(),
        step.variables(),
        step.contacts());
  }
}
