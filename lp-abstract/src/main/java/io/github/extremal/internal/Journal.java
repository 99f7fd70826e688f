package io.github.extremal.internal;

import io.github.extremal.Criterion;
import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.Listener;
import io.github.extremal.Options;
import io.github.extremal.Problem;
import io.github.extremal.Progress;
import io.github.extremal.Round;
import io.github.extremal.Step;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.plugin.Ending;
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

/** Keeps the books of one solve: its clock, its limits, its counts, its trace and its listeners. */
public final class Journal<X> implements Run {
  private static final long PROGRESS_NANOS = Duration.ofMillis(200).toNanos();

  private final Problem<X> problem;
  private final Options options;
  private final List<Listener> listeners;
  private final Trace trace = new Trace(Trace.BUDGET);
  private final Thread solving = Thread.currentThread();
  private final long began = System.nanoTime();
  private final Deadline deadline = Deadline.of(this::limitReached);
  private final List<Round> tracedRounds = new ArrayList<>();
  private long lastProgress = began;
  private OptionalDouble lastObjective = OptionalDouble.empty();
  private OptionalDouble lastBound = OptionalDouble.empty();
  private long iterations;
  private long rounds;
  private Purpose purpose = Purpose.EVIDENCE;
  private boolean seeking;
  private Optional<Criterion> criterion = Optional.empty();
  private Optional<Step> start = Optional.empty();
  private Optional<Description> startPoint = Optional.empty();

  public Journal(Problem<X> problem, Options options, List<Listener> bound) {
    this.problem = problem;
    this.options = options;
    this.listeners = new ArrayList<>(bound);
    listeners.addAll(options.listeners());
  }

  @Override
  public Options options() {
    return options;
  }

  public Deadline deadline() {
    return deadline;
  }

  @Override
  public Optional<String> interruption() {
    return deadline.reason();
  }

  /** Being asked often, it also repeats the last progress report during a long step. */
  private Optional<String> limitReached() {
    if (isProgressDue() && Thread.currentThread().equals(solving)) {
      reportProgress(lastObjective, lastBound);
    }
    if (options.cancellation().getAsBoolean() || solving.isInterrupted()) {
      return Optional.of("The solve was cancelled.");
    }
    Optional<Duration> limit = options.timeLimit();
    return limit.isPresent() && elapsed().compareTo(limit.get()) >= 0
        ? Optional.of("The time limit was reached.")
        : Optional.empty();
  }

  @Override
  public void round(int cuts, OptionalDouble cost, OptionalDouble bound) {
    rounds++;
    lastObjective = inUserSense(cost);
    lastBound = inUserSense(bound);
    if (options.trace()) {
      tracedRounds.add(new Round(trace.size(), cuts, inUserSense(cost), inUserSense(bound)));
    }
    if (isProgressDue()) {
      reportProgress(inUserSense(cost), inUserSense(bound));
    }
  }

  boolean isOutOfIterations() {
    return purpose != Purpose.EVIDENCE && iterations >= options.maxIterations();
  }

  void begin(Stage<X> stage) {
    purpose = stage.purpose();
    if (purpose == Purpose.EVIDENCE || !isWatched()) {
      return;
    }
    LocalGeometry<X> here = stage.start();
    if (start.isEmpty() && options.trace()) {
      Description point = describe(here);
      startPoint = Optional.of(point);
      start = Optional.of(step("start", "The starting point.", OptionalInt.empty(), here, point));
    }
    if (purpose == Purpose.FEASIBILITY) {
      trace.relabel(Journal::asPhase1);
    } else if (seeking) {
      tell(Move.to(Step.PHASE1, here, () -> "Phase 1 has found a feasible point."));
    }
    seeking = purpose == Purpose.FEASIBILITY;
  }

  void record(Move<X> move, boolean descent) {
    if (purpose == Purpose.EVIDENCE) {
      return;
    }
    if (descent) {
      iterations++;
    }
    if (isWatched()) {
      tell(move);
    }
    if (isProgressDue()) {
      LocalGeometry<X> here = move.arrival();
      OptionalDouble cost =
          purpose == Purpose.OPTIMALITY ? OptionalDouble.of(here.cost()) : OptionalDouble.empty();
      reportProgress(inUserSense(cost), bound(here));
    }
  }

  void end(Ending<X> ending) {
    if (purpose == Purpose.OPTIMALITY) {
      criterion =
          switch (ending.cause()) {
            case POSITIVE -> Optional.of(Criterion.REDUCED_COST);
            case BOUND -> Optional.of(Criterion.BOUND);
            default -> Optional.empty();
          };
    }
  }

  /** Turns a value of the cost into one of the user's objective. */
  public OptionalDouble inUserSense(OptionalDouble cost) {
    return cost.isEmpty()
        ? cost
        : OptionalDouble.of(problem.sense().sign() * cost.getAsDouble() + problem.constant());
  }

  public long iterations() {
    return iterations;
  }

  public long rounds() {
    return rounds;
  }

  public List<Round> tracedRounds() {
    return List.copyOf(tracedRounds);
  }

  /** The test that ended the last descent on the user's problem, if one did. */
  public Optional<Criterion> criterion() {
    return criterion;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  public List<Step> steps() {
    return trace.steps();
  }

  /** The point of each step, unless the trace has dropped it. */
  public List<Optional<Description>> stepPoints() {
    return trace.points();
  }

  /** A sentence if the trace was thinned. */
  public Optional<String> traceNote() {
    return trace.note();
  }

  public Optional<Step> start() {
    return start;
  }

  public Optional<Description> startPoint() {
    return startPoint;
  }

  private boolean isWatched() {
    return options.trace() || !listeners.isEmpty();
  }

  private boolean isProgressDue() {
    return options.progress().isPresent() && System.nanoTime() - lastProgress >= PROGRESS_NANOS;
  }

  private void reportProgress(OptionalDouble objective, OptionalDouble bound) {
    lastProgress = System.nanoTime();
    lastObjective = objective;
    lastBound = bound;
    options.progress().orElseThrow().accept(new Progress(elapsed(), iterations, objective, bound));
  }

  private void tell(Move<X> move) {
    Description point = describe(move.arrival());
    Step own = step(move.kind(), move.reason().get(), move.offending(), move.arrival(), point);
    Step step = purpose == Purpose.FEASIBILITY ? asPhase1(own) : own;
    listeners.forEach(listener -> listener.onStep(step, point));
    if (options.trace()) {
      trace.add(step, point);
    }
  }

  private Description describe(LocalGeometry<X> here) {
    return problem instanceof InfiniteProblem<X> infinite
        ? infinite.describe(here.point())
        : Description.of(here.variables());
  }

  private Step step(
      String kind, String reason, OptionalInt offending, LocalGeometry<X> here, Description point) {
    double objective =
        problem instanceof InfiniteProblem<X> infinite
            ? infinite.objectiveAt(here.point())
            : problem.objective(point.variables().toDoubleArray());
    return new Step(
        kind, reason, offending, objective, bound(here), point.variables(), here.contacts());
  }

  private OptionalDouble bound(LocalGeometry<X> here) {
    return purpose == Purpose.OPTIMALITY ? inUserSense(here.bound()) : OptionalDouble.empty();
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
