package io.github.extremal.slack.internal.stage;

import io.github.extremal.Rule;
import io.github.extremal.Values;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Run;
import io.github.extremal.plugin.Stage;
import io.github.extremal.plugin.Stage.Purpose;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackForm;
import io.github.extremal.slack.internal.geometry.DualMeasure;
import io.github.extremal.slack.internal.geometry.SlackProgram;
import io.github.extremal.slack.internal.step.Descent;
import io.github.extremal.slack.internal.step.Iterate;
import io.github.extremal.theory.Functional;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What happens next in a solve. Phase 1 leads to the descent, or to phase 1 on a smaller face if no
 * point is strictly feasible. The descent leads to a search for a ray if it found no bound. After
 * the verdict a solve may start again: with a finer search, rescaled, or without a reduction.
 */
public final class Transitions<Z> {

  /**
   * Each reduction adds an equation, so only rounding can make more than this for each variable.
   */
  private static final int REDUCTIONS = 4;

  /** How often the proof may refine the search. Each time is meant to be the last. */
  private static final int CORRECTIONS = 200;

  /**
   * The same after a reduction. Violations that keep coming there are due to a zero that is shared
   * only to rounding, and no finer search removes them.
   */
  private static final int CORRECTIONS_ON_A_FACE = 4;

  /**
   * How often the form may be rescaled. The first point may be a poor guide to the optimum's terms.
   */
  private static final int RESCALINGS = 3;

  /** Variables this many times those of the first interior point have run away. */
  private static final double RUNAWAY = 1e3;

  private final SlackProgram<Z> stated;
  private final Run run;
  private final Referee<Z> referee;

  /** The contacts of a warm start on the stated program, with their masses. */
  private final Map<Functional<Z>, Double> warmContacts;

  private int reductions;
  private int corrections;
  private int rescalings;

  /** The first descent's typical length in the frame, and the size of its variables. */
  private double firstScale;

  private double firstSize;

  /** The transitions of one solve of the program that the user stated. */
  public Transitions(
      SlackProgram<Z> stated,
      Run run,
      Referee<Z> referee,
      Map<Functional<Z>, Double> warmContacts) {
    this.warmContacts = warmContacts;
    this.stated = stated;
    this.run = run;
    this.referee = referee;
  }

  /** The first state of an attempt, whose search for an interior point begins near this point. */
  private State<Z> begin(Attempt<Z> attempt, Optional<double[]> near) {
    SlackProgram<Z> program = attempt.program();
    double[] origin =
        Equalities.meet(program, near.orElse(new double[program.costVector().length]));
    List<DualMeasure.Atom<Z>> conflict = Equalities.conflict(program, origin);
    if (!conflict.isEmpty()) {
      return withoutPoint(attempt, conflict, origin, Optional.empty());
    }
    PhaseOne<Z> search = new PhaseOne<>(program, origin, run, referee);
    Optional<double[]> guess = search.guess();
    // After a correction the earlier points are known to be infeasible. Only a stage of phase 1
    // has the trace relabel them, so it is run even if the guess is inside.
    if (guess.isPresent() && !attempt.corrected()) {
      return descend(attempt, guess.get(), true, search.scale());
    }
    PhaseOne<Z> staged = guess.map(x -> new PhaseOne<>(program, x, run, referee)).orElse(search);
    Purpose purpose = attempt.start().isEmpty() ? Purpose.FEASIBILITY : Purpose.EVIDENCE;
    return new State.SeekingInterior<>(attempt, staged.stage(purpose), staged);
  }

  /** The first state of a solve, from the user's start if there is one. */
  public State<Z> first() {
    Optional<double[]> start = run.options().start().map(Values::toDoubleArray);
    Optional<Values> feasible =
        run.options().start().filter(x -> StartCheck.accepts(stated, x, run.options()));
    return begin(new Attempt<>(stated, feasible, List.of(), false), start);
  }

  /** The state after the driver has run a stage. */
  public State<Z> next(State.Running<Z> state, Ending<Point<Z>> ending) {
    if (state instanceof State.SeekingInterior<Z> seeking) {
      return afterPhaseOne(seeking.attempt(), seeking.search(), ending);
    }
    if (state instanceof State.SeekingRay<Z> seeking) {
      return afterRaySearch(seeking, ending);
    }
    return afterDescent(state.attempt(), ending);
  }

  /** A new start with a finer search, after the proof has found a violation that it missed. */
  public Optional<State<Z>> corrected(State.AtPoint<Z> end, SlackForm<Z> finer) {
    int most = end.attempt().reductions().isEmpty() ? CORRECTIONS : CORRECTIONS_ON_A_FACE;
    if (run.interruption().isPresent() || corrections++ >= most) {
      return Optional.empty();
    }
    Attempt<Z> attempt = end.attempt().on(finer, Optional.empty(), true);
    run.options().start().ifPresent(x -> StartCheck.accepts(attempt.program(), x, run.options()));
    return Optional.of(begin(attempt, Optional.of(end.last().x())));
  }

  /** A new start from x with constraints of an even size, after rounding has kept the gap open. */
  public Optional<State<Z>> rescaled(
      State.AtPoint<Z> end, Values x, Supplier<Optional<SlackForm<Z>>> evened) {
    // If the variables run away even when rescaled, more precision only lets them run further.
    if (rescalings >= RESCALINGS
        || (rescalings > 0 && hasRunAway(x))
        || run.options().rule() != Rule.AUTO) {
      return Optional.empty();
    }
    rescalings++;
    return evened
        .get()
        .map(even -> end.attempt().on(even, Optional.of(x), end.attempt().corrected()))
        .map(attempt -> begin(attempt, Optional.of(x.toDoubleArray())));
  }

  /** Whether the variables, and the slacks with them, are far beyond the problem's own scale. */
  public boolean hasRunAway(Values x) {
    return stated.frame().length(x.toDoubleArray()) > RUNAWAY * firstScale
        && Vectors.maxAbs(x.toDoubleArray()) > RUNAWAY * firstSize;
  }

  /**
   * The descent on the program as it was before its last reduction, if that had a feasible point.
   */
  public Optional<State<Z>> withoutReduction(Attempt<Z> attempt) {
    for (int k = attempt.reductions().size() - 1; k >= 0; k--) {
      Attempt.Reduction<Z> before = attempt.reductions().get(k);
      PhaseOne<Z> search = before.search();
      if (search.isFeasible()) {
        Attempt<Z> earlier =
            new Attempt<>(
                before.program(),
                Optional.empty(),
                attempt.reductions().subList(0, k),
                attempt.corrected());
        return Optional.of(descend(earlier, search.point(), false, search.scale()));
      }
    }
    return Optional.empty();
  }

  private State<Z> afterPhaseOne(Attempt<Z> attempt, PhaseOne<Z> search, Ending<Point<Z>> ending) {
    PhaseOne.Finding finding = search.conclude(ending);
    if (finding == PhaseOne.Finding.INTERIOR) {
      return descend(attempt, search.point(), true, search.scale());
    }
    if (finding == PhaseOne.Finding.INFEASIBLE && attempt.start().isEmpty()) {
      return withoutPoint(attempt, search.masses(), search.point(), ending.limit());
    }
    Optional<SlackForm<Z>> face =
        finding == PhaseOne.Finding.BOUNDARY && mayReduce(attempt.program().form())
            ? search.reduce(attempt.program().form())
            : Optional.empty();
    if (face.isPresent()) {
      return begin(attempt.reducedTo(face.get(), search), Optional.of(search.point()));
    }
    if (attempt.start().isPresent() || search.isFeasible()) {
      return descend(
          attempt,
          attempt.start().map(Values::toDoubleArray).orElse(search.point()),
          false,
          search.scale());
    }
    return withoutPoint(attempt, List.of(), search.point(), ending.limit());
  }

  private State<Z> descend(Attempt<Z> attempt, double[] anchor, boolean strict, double scale) {
    Descent<Z> descent =
        new Descent<>(
            attempt.program(),
            run,
            anchor,
            strict,
            scale,
            Double.NEGATIVE_INFINITY,
            measure -> referee.isBound(attempt.program(), measure));
    if (firstScale == 0) {
      firstScale = descent.scale();
      firstSize = Math.max(1, Vectors.maxAbs(anchor));
    }
    Map<Functional<Z>, Double> earlier = attempt.program().equals(stated) ? warmContacts : Map.of();
    run.options()
        .start()
        .ifPresent(x -> descent.lookAhead().warmStartAt(x.toDoubleArray(), earlier));
    Iterate<Z> here =
        Iterate.of(
            strict && attempt.start().isEmpty()
                ? descent.geometryAt(anchor, List.of())
                : descent.geometryAt(
                    descent.point(attempt.start().map(Values::toDoubleArray).orElse(anchor))));
    for (double[] line : RaySearch.slopingLines(descent)) {
      Optional<Values> ray = RaySearch.near(line, referee);
      if (ray.isPresent()) {
        return new State.AtPoint<>(attempt, here, ray, Optional.empty());
      }
    }
    return new State.Descending<>(attempt, Stage.of(Purpose.OPTIMALITY, here));
  }

  private State<Z> afterDescent(Attempt<Z> attempt, Ending<Point<Z>> ending) {
    Iterate<Z> last = Iterate.of(ending.at());
    if (ending.limit().isPresent()
        || ending.cause() == Ending.Cause.POSITIVE
        || last.program().gap().bound().isPresent()) {
      return new State.AtPoint<>(attempt, last, Optional.empty(), ending.limit());
    }
    Optional<Values> ray =
        ending.ray().flatMap(way -> RaySearch.near(way.variables().toDoubleArray(), referee));
    return ray.isPresent()
        ? new State.AtPoint<>(attempt, last, ray, Optional.empty())
        : seekRay(attempt, last, attempt.program().form());
  }

  private State<Z> seekRay(Attempt<Z> attempt, Iterate<Z> last, SlackForm<Z> form) {
    SlackProgram<Z> recession = RaySearch.recession(attempt.program(), form);
    double[] origin = Equalities.meet(recession, new double[last.x().length]);
    PhaseOne<Z> search = new PhaseOne<>(recession, origin, run, referee);
    return new State.SeekingRay<>(attempt, search.stage(Purpose.EVIDENCE), search, last, form);
  }

  private State<Z> afterRaySearch(State.SeekingRay<Z> state, Ending<Point<Z>> ending) {
    boolean flat = state.search().conclude(ending) == PhaseOne.Finding.BOUNDARY;
    Optional<Values> ray = RaySearch.near(state.search().pointOnEquations(), referee);
    Optional<SlackForm<Z>> face =
        ray.isEmpty() && flat && mayReduce(state.form())
            ? state.search().reduce(state.form())
            : Optional.empty();
    return face.isPresent()
        ? seekRay(state.attempt(), state.last(), face.get())
        : new State.AtPoint<>(state.attempt(), state.last(), ray, ending.limit());
  }

  private boolean mayReduce(SlackForm<Z> form) {
    return reductions++ < REDUCTIONS * (form.cost().length + 1);
  }

  /** The end, unless a reduction has misplaced a shared zero and so lost a feasible point. */
  private State<Z> withoutPoint(
      Attempt<Z> attempt, List<DualMeasure.Atom<Z>> farkas, double[] near, Optional<String> limit) {
    return withoutReduction(attempt)
        .orElseGet(() -> new State.WithoutPoint<>(attempt, farkas, Values.of(near), limit));
  }
}
