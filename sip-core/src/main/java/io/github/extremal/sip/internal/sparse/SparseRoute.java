package io.github.extremal.sip.internal.sparse;

import io.github.extremal.Outcome;
import io.github.extremal.Status;
import io.github.extremal.Values;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Run;
import io.github.extremal.plugin.Stage;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.Slack;
import io.github.extremal.sip.internal.cone.CompiledProblem;
import io.github.extremal.sip.internal.pool.PoolSolver;
import io.github.extremal.sip.internal.search.SearchMethod;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.internal.verdict.Verdict;
import io.github.extremal.theory.LinearProgram;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A solve on the sparse path: rounds of cuts find the first point, the driver descends from it, and
 * the verifier judges the end. A violation that the proof finds sends the solve back to the rounds.
 */
public final class SparseRoute implements Route<Point<Slack>> {
  /** Each return mends every constraint at once, so few are ever needed. */
  private static final int CORRECTIONS = 20;

  private static final String NO_INTERIOR =
      "The masses are so large that a violation within"
          + " rounding error could change the objective by more than the gap tolerance.";

  private final SparseModel model;
  private final Run run;
  private final Supplier<LinearProgram<Point<Slack>>> dense;
  private final SparseEvidence evidence;
  private final Restriction rounds;

  /** The points from which the driver set out, the latest first. They have the most room. */
  private final Deque<SparsePoint> starts = new ArrayDeque<>();

  private Duration proofTime = Duration.ZERO;
  private int corrections;
  private @Nullable Answer answer;

  /**
   * Builds the meshes and the first pool.
   *
   * @param dense gives the problem's program on the dense engine, for whoever asks a point for it
   */
  public SparseRoute(
      SipProblem problem,
      SearchMethod searches,
      PoolSolver.Provider solvers,
      Run run,
      Supplier<LinearProgram<Point<Slack>>> dense) {
    this.run = run;
    this.dense = dense;
    model =
        new SparseModel(
            CompiledProblem.of(problem), problem.sense().sign() * problem.constant(), searches);
    evidence = new SparseEvidence(model, solvers, run.options());
    rounds = new Restriction(model, solvers, run, evidence::isRay);
  }

  @Override
  public Optional<Stage<Point<Slack>>> first() {
    return setOut(
        run.options().start().flatMap(start -> SparseStart.take(start, rounds, run.options())));
  }

  @Override
  public Optional<Stage<Point<Slack>>> after(Ending<Point<Slack>> ending) {
    // A descent rule of another module may have moved the point.
    SparsePoint last =
        ending.at() instanceof SparseIterate own
            ? own.at
            : SparsePoint.given(ending.at().variables().toDoubleArray(), model);
    if (!(ending.at() instanceof SparseIterate) && ending.limit().isEmpty()) {
      return Optional.of(stageFrom(last));
    }
    long began = System.nanoTime();
    try {
      List<SparseCut> missed = inGrace(() -> evidence.missed(last.x(), rounds::isUnlifted));
      if (!missed.isEmpty() && ending.limit().isEmpty() && corrections++ < CORRECTIONS) {
        proofTime = proofTime.plusNanos(System.nanoTime() - began);
        rounds.resume(missed);
        return setOut(Optional.empty());
      }
      List<SparsePoint> points =
          Stream.concat(Stream.of(last), starts.stream()).distinct().toList();
      Verdict verdict = inGrace(() -> evidence.judge(points, rounds, ending.limit()));
      proofTime = proofTime.plusNanos(System.nanoTime() - began);
      answer =
          present(
              verdict,
              Optional.of(last).filter(p -> verdict.point().equals(Optional.of(Values.of(p.x())))));
    } catch (Deadline.Passed passed) {
      answer =
          present(
              Verdict.unchecked(Optional.of(Values.of(last.x())), passed.reason()),
              Optional.empty());
    }
    return Optional.empty();
  }

  @Override
  public Answer answer() {
    return Objects.requireNonNull(answer);
  }

  private Optional<Stage<Point<Slack>>> setOut(Optional<SparsePoint> start) {
    Optional<String> limit = Optional.empty();
    try {
      Optional<SparsePoint> first = start.or(() -> rounds.improve(Optional.empty()));
      if (first.isPresent()) {
        starts.push(first.get());
        return Optional.of(stageFrom(first.get()));
      }
    } catch (Deadline.Passed passed) {
      limit = Optional.of(passed.reason());
    }
    Optional<String> reached = limit;
    answer =
        present(
            inGrace(() -> evidence.judge(List.copyOf(starts), rounds, reached)), Optional.empty());
    return Optional.empty();
  }

  private Stage<Point<Slack>> stageFrom(SparsePoint point) {
    return new Stage<>(
        Stage.Purpose.OPTIMALITY,
        new SparseIterate(point, rounds, dense),
        here -> !(here instanceof SparseIterate) || (rounds.hasEnded() && !here.meetsBound()));
  }

  private Answer present(Verdict verdict, Optional<SparsePoint> point) {
    boolean optimal = verdict.outcome().status() == Status.OPTIMAL;
    Optional<Boolean> extreme =
        point
            .filter(any -> optimal)
            .flatMap(p -> inGrace(() -> p.isExtreme(model, run.options().tolerances().contact())));
    List<String> notes = new ArrayList<>(verdict.notes());
    if (point.isPresent() && rounds.hasNoRoom()) {
      notes.add("No strictly feasible point was found, so some slacks have no margin.");
    }
    if (optimal && extreme.isEmpty()) {
      notes.add("The sparse path does not purify its answer, so Lemma 1 is undecided here.");
    }
    return new Answer(
        optimal && rounds.isTooSensitive() ? new Outcome.Stalled(NO_INTERIOR) : verdict.outcome(),
        verdict.point(),
        verdict.bound(),
        point.map(p -> p.contacts(model)).orElse(List.of()),
        extreme,
        Optional.empty(),
        verdict.feasibility(),
        notes,
        proofTime);
  }

  private static <T> T inGrace(Supplier<T> check) {
    return Deadline.current().withGrace().during(check);
  }
}
