package io.github.extremal.slack.internal;

import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Stage;
import io.github.extremal.plugin.Stage.Purpose;
import io.github.extremal.slack.Point;
import io.github.extremal.slack.SlackForm;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The stages of a solve: phase 1 and the user's program; both again on a smaller face if no point
 * is strictly feasible, with a finer search if the proof finds a violation, or rescaled if rounding
 * keeps the gap open; and a search for a ray.
 */
final class SlackRoute<Z> implements Route<Point<Z>> {
  /** How often the form may be reduced or corrected. Each time is meant to be the last. */
  private static final int RESTARTS = 200;

  /**
   * How often the form may be rescaled. The first point may be a poor guide to the optimum's terms.
   */
  private static final int RESCALINGS = 3;

  /**
   * From a start this many times the size of the data, phase 1 would find a poor interior point.
   */
  private static final double FAR = 64;

  /** A program as it was before a reduction, and the search that found a feasible point of it. */
  private record Fallback<Z>(SlackProgram<Z> program, PhaseOne<Z> search) {}

  private final Deque<Fallback<Z>> unreduced = new ArrayDeque<>();
  private final SlackProgram.Context<Z> context;
  private final Options options;
  private final Verdict<Z> verdict = new Verdict<>();
  private SlackProgram<Z> program;
  private Function<Ending<Point<Z>>, Optional<Stage<Point<Z>>>> next = ending -> Optional.empty();
  private double @Nullable [] feasible;
  private Optional<double[]> interior = Optional.empty();
  private @Nullable Answer answer;
  private int restarts;
  private int rescalings;
  private boolean corrected;

  SlackRoute(SlackProgram.Context<Z> context, SlackForm<Z> form) {
    this.context = context;
    this.options = context.run().options();
    this.program = pose(form);
  }

  private SlackProgram<Z> pose(SlackForm<Z> form) {
    return new SlackProgram<>(context, form, Frame.of(form));
  }

  @Override
  public Optional<Stage<Point<Z>>> first() {
    Optional<double[]> start = options.start().map(Values::toDoubleArray);
    if (start.isPresent()) {
      Optional<InputException> fault = fault(start.get());
      if (fault.isEmpty()) {
        feasible = start.get();
      } else if (options.startMustBeFeasible()) {
        throw fault.get();
      }
    }
    return seekInterior(
        start
            .filter(x -> program.frame().length(x) <= FAR * program.dataSize())
            .orElse(new double[program.costVector().length]));
  }

  @Override
  public Optional<Stage<Point<Z>>> after(Ending<Point<Z>> ending) {
    return next.apply(ending);
  }

  @Override
  public Answer answer() {
    return Objects.requireNonNull(answer);
  }

  /** Why a start is not feasible. */
  private Optional<InputException> fault(double[] x) {
    Point<Z> point = program.point(x);
    List<String> unmet = program.unmetEquations(point);
    if (!unmet.isEmpty()) {
      String reason = "the start is not feasible: " + unmet.get(0);
      return program.missed(point, 1).stream()
          .findFirst()
          .map(equality -> InputException.inConstraint(equality.constraint(), reason))
          .or(() -> Optional.of(new InputException(reason)));
    }
    return program.cone().violated(point, options.tolerances().contact()).stream()
        .min(Comparator.comparingDouble(functional -> functional.apply(point)))
        .map(
            worst ->
                InputException.inConstraint(
                    worst.constraint(),
                    "the start is not feasible: the slack is "
                        + Words.place(Words.number(worst.apply(point)), worst.at())
                            .replace(" at ", " at s = ")));
  }

  private Optional<Stage<Point<Z>>> seekInterior(double[] from) {
    double[] origin = Equations.meet(program, from);
    Optional<Outcome> contradiction = Equations.contradiction(program, origin);
    if (contradiction.isPresent()) {
      return giveUp(contradiction.get());
    }
    interior = Optional.empty();
    PhaseOne<Z> search = new PhaseOne<>(program, origin);
    // After a correction the trace must call the steps so far phase 1, so the stage is not skipped.
    boolean found = search.guess();
    if (found && !corrected) {
      interior = Optional.of(search.point());
      return descend(search);
    }
    PhaseOne<Z> staged = found ? new PhaseOne<>(program, search.point()) : search;
    next = ending -> afterPhaseOne(staged, ending);
    return Optional.of(staged.stage(feasible == null ? Purpose.FEASIBILITY : Purpose.EVIDENCE));
  }

  private Optional<Stage<Point<Z>>> afterPhaseOne(PhaseOne<Z> search, Ending<Point<Z>> ending) {
    PhaseOne.Finding finding = search.conclude(ending);
    if (finding == PhaseOne.Finding.INTERIOR) {
      interior = Optional.of(search.point());
      return descend(search);
    }
    if (finding == PhaseOne.Finding.INFEASIBLE && feasible == null) {
      return giveUp(new Outcome.Infeasible(search.measure().contacts()));
    }

    if (finding == PhaseOne.Finding.BOUNDARY && restarts++ < RESTARTS) {
      Optional<SlackForm<Z>> reduced = search.reduce(program.form());
      if (reduced.isPresent()) {
        verdict.keepUnreduced(program);
        if (search.isCredible() && fault(search.point()).isEmpty()) {
          unreduced.push(new Fallback<>(program, search));
        }
        program = pose(reduced.get());
        feasible = feasible != null && fault(feasible).isEmpty() ? feasible : null;
        return seekInterior(search.restart());
      }
    }
    if (feasible != null || (search.isCredible() && fault(search.point()).isEmpty())) {
      return descend(search);
    }
    return giveUp(
        ending
            .limit()
            .<Outcome>map(Outcome.Limit::new)
            .orElse(
                new Outcome.Stalled(
                    "Phase 1 found neither a feasible point nor a proof that there is none.")));
  }

  private Optional<Stage<Point<Z>>> descend(PhaseOne<Z> search) {
    double[] start = feasible == null ? search.point() : feasible;
    program.setInterior(interior);
    verdict.measureBy(program.frame(), search.scale());
    program.lookAheadFrom(interior.orElse(start), search.scale(), Double.NEGATIVE_INFINITY);
    ContactGeometry<Z> here = program.geometryAt(program.point(start));
    RaySearch<Z> rays = new RaySearch<>(program);
    for (double[] line : rays.slopingLines()) {
      Optional<Values> ray = rays.prove(line);
      if (ray.isPresent()) {
        return conclude(here, Optional.of(new Outcome.Unbounded(ray.get())));
      }
    }
    next = ending -> afterDescent(ending);
    return Optional.of(Stage.of(Purpose.OPTIMALITY, here));
  }

  private Optional<Stage<Point<Z>>> afterDescent(Ending<Point<Z>> ending) {
    ContactGeometry<Z> here = ContactGeometry.of(ending.at());
    if (ending.limit().isPresent()) {
      program.lookAhead().orElseThrow().boundQuickly(here.x());
    }
    if (ending.limit().isPresent() || here.reducedCost().bound().isPresent()) {
      return conclude(here, ending.limit().map(Outcome.Limit::new));
    }
    RaySearch<Z> rays = new RaySearch<>(program);
    Optional<Values> ray = ending.ray().flatMap(r -> rays.prove(r.variables().toDoubleArray()));
    if (ray.isPresent()) {
      return conclude(here, Optional.of(new Outcome.Unbounded(ray.get())));
    }
    return seekRay(program.form(), here);
  }

  /** Phase 1 on the recession cone of a form, and again on a smaller face if it has no interior. */
  private Optional<Stage<Point<Z>>> seekRay(SlackForm<Z> form, ContactGeometry<Z> here) {
    RaySearch<Z> rays = new RaySearch<>(program);
    PhaseOne<Z> deeper = rays.search(form);
    next =
        end -> {
          boolean flat = deeper.conclude(end) == PhaseOne.Finding.BOUNDARY;
          Optional<Outcome> unbounded = rays.prove(deeper.point()).map(Outcome.Unbounded::new);
          if (unbounded.isEmpty() && flat && restarts++ < RESTARTS) {
            Optional<SlackForm<Z>> reduced = deeper.reduce(form);
            if (reduced.isPresent()) {
              return seekRay(reduced.get(), here);
            }
          }
          return conclude(here, unbounded.or(() -> end.limit().map(Outcome.Limit::new)));
        };
    return Optional.of(deeper.stage(Purpose.EVIDENCE));
  }

  /** Certifies the last point, and starts again if it proves infeasible. */
  private Optional<Stage<Point<Z>>> conclude(ContactGeometry<Z> here, Optional<Outcome> claim) {
    Finish<Z> finish = verdict.certify(here, claim.isEmpty());
    SlackForm.Certificate<Z> certificate = finish.certificate();
    if (!verdict.meetsUnreduced(certificate.point())) {
      return giveUp(
          new Outcome.Stalled("The reduced problem's point is not feasible for the original."));
    }
    if (certificate.corrected().isEmpty()) {
      boolean better = offer(verdict.answer(finish, claim));
      // If the variables run away even when rescaled, more precision only lets them run further.
      boolean runaway = rescalings > 0 && verdict.isRunaway(finish.x());
      return better && claim.isEmpty() && !runaway ? rescale(finish.x()) : Optional.empty();
    }
    if (restarts++ >= RESTARTS || (corrected && !unreduced.isEmpty())) {
      return giveUp(
          new Outcome.Stalled("The proof keeps finding violations that the search missed."));
    }
    program = pose(certificate.corrected().get());
    if (feasible != null && options.startMustBeFeasible()) {
      fault(feasible)
          .ifPresent(
              fault -> {
                throw fault;
              });
    }
    feasible = null;
    corrected = true;
    return seekInterior(here.x());
  }

  /** Goes on from an answer with constraints of an even size, if rounding has kept its gap open. */
  private Optional<Stage<Point<Z>>> rescale(double[] x) {
    Optional<SlackForm<Z>> even =
        rescalings++ < RESCALINGS ? Rescale.of(program, x) : Optional.empty();
    if (even.isEmpty()) {
      return Optional.empty();
    }
    unreduced.clear();
    program = pose(even.get());
    feasible = x;
    return seekInterior(x);
  }

  /** Takes an answer, unless the one from before a rescaling is better. */
  private boolean offer(Answer other) {
    boolean better = answer == null || Ranking.prefers(other, answer, program.costVector());
    answer = better ? other : answer;
    return better;
  }

  /**
   * Ends without a point, unless one was feasible before a reduction. Then the reduction misplaced
   * a shared zero, and the descent does without it.
   */
  private Optional<Stage<Point<Z>>> giveUp(Outcome outcome) {
    if (!unreduced.isEmpty()) {
      Fallback<Z> fallback = unreduced.pop();
      program = fallback.program();
      feasible = null;
      interior = Optional.empty();
      return descend(fallback.search());
    }
    offer(Answer.withoutPoint(outcome, program.form().notes()));
    return Optional.empty();
  }
}
