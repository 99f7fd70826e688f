package io.github.extremal.measure.internal.route;

import io.github.extremal.Feasibility;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Problem;
import io.github.extremal.Status;
import io.github.extremal.internal.Words;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.Descriptions;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Multipliers;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.measure.internal.simplex.AtomGeometry;
import io.github.extremal.measure.internal.simplex.ForcedPlane;
import io.github.extremal.measure.internal.simplex.MeasureProgram;
import io.github.extremal.measure.internal.simplex.Priced;
import io.github.extremal.measure.internal.verdict.ForcedSupport;
import io.github.extremal.measure.internal.verdict.MeasureBound;
import io.github.extremal.measure.internal.verdict.MeasureVerifier;
import io.github.extremal.plugin.Answer;
import io.github.extremal.plugin.Deadline;
import io.github.extremal.plugin.Ending;
import io.github.extremal.plugin.Route;
import io.github.extremal.plugin.Stage;
import io.github.extremal.plugin.Supplement;
import io.github.extremal.theory.Functional;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stages of a solve: phase 1, then the user's program. If its optimum needs a limit, both run
 * once more on the zeros of the reduced cost that are no limits. A stage is taken up again when the
 * proof finds a dip that the search missed. If the rows confine a measure to a hyperplane, all of
 * it runs again there.
 */
public final class MeasureRoute implements Route<Atoms> {
  /** An optimum that needs a limit, while one without is sought. */
  private record Unattained(JudgedPoint judged, String reason) {}

  /** A descent that stalled, while the problem is solved on a hyperplane. */
  private record Confined(JudgedPoint stalled, String measure, MeasureRoute route) {}

  private static final String ON_PLANE =
      "The rows are met, to within rounding, only if %s lies on a hyperplane. The reduced cost is checked"
          + " there alone, since no multipliers were found that make it positive elsewhere.";

  private static final String NO_RAY =
      "A step had no end, but its direction does not keep every row to within rounding.";

  /** The most dips that may go back into one solve. */
  private static final int MOST_DIPS = 64;

  private final Problem<Atoms> problem;
  private final Options options;
  private final MeasureProgram program;
  private final MeasureVerifier verifier;
  private @Nullable PhaseOneStart phaseOne;
  private @Nullable Unattained unattained;
  private @Nullable Confined confined;
  private int dips;
  private Duration proofTime = Duration.ZERO;
  private @Nullable Answer answer;
  private Supplement<Atoms> supplement = Supplement.none();

  public MeasureRoute(Problem<Atoms> problem, StandardForm form, Options options) {
    this.problem = problem;
    this.options = options;
    this.program = new MeasureProgram(form, options.tolerances());
    this.verifier = new MeasureVerifier(form, options.tolerances());
  }

  @Override
  public Optional<Stage<Atoms>> first() {
    // Values for the ordinary variables alone are no point to start from.
    Optional<Atoms> start =
        options
            .startPoint()
            .filter(point -> options.startMustBeFeasible() || !point.measures().isEmpty())
            .map(point -> Descriptions.read(program.form(), point));
    if (start.isEmpty()) {
      return beginPhaseOne(program, List.of());
    }
    List<String> faults = new ArrayList<>(program.unmetEquations(start.get()));
    for (Functional<Atoms> f :
        program.cone().violated(start.get(), options.tolerances().contact())) {
      faults.add(
          Words.place(f.constraint(), f.at()) + " is off by " + Words.number(f.apply(start.get())));
    }
    if (faults.isEmpty()) {
      return descend(program.geometryAt(start.get()));
    }
    if (options.startMustBeFeasible()) {
      throw new InputException("the start is not feasible: " + faults.get(0));
    }
    return beginPhaseOne(program, program.masses(start.get()).keySet());
  }

  @Override
  public Optional<Stage<Atoms>> after(Ending<Atoms> ending) {
    if (confined != null) {
      return onPlane(confined, confined.route.after(ending));
    }
    AtomGeometry here = (AtomGeometry) ending.at();
    if (unattained != null && (ending.limit().isPresent() || !isPhaseOne(here))) {
      return attained(unattained, here);
    }
    try {
      return Deadline.current()
          .withGrace()
          .during(
              () -> isPhaseOne(here) ? afterPhaseOne(ending, here) : afterDescent(ending, here));
    } catch (Deadline.Passed passed) {
      Outcome limit = new Outcome.Limit(passed.reason());
      return isPhaseOne(here) ? finish(limit) : finish(unchecked(here), limit);
    }
  }

  private Optional<Stage<Atoms>> beginPhaseOne(
      MeasureProgram target, Collection<MassColumn> preferred) {
    PhaseOneStart start = new PhaseOneStart(target, List.copyOf(preferred));
    phaseOne = start;
    return unlessInfeasible(
        start.contradictions(), start.signedPoint(), () -> descend(start.first()));
  }

  /** The next stage, unless one of some candidates for Farkas's multipliers passes the check. */
  private Optional<Stage<Atoms>> unlessInfeasible(
      List<Prices> candidates, Atoms point, Supplier<Optional<Stage<Atoms>>> next) {
    for (Prices y : unattained == null ? candidates : List.<Prices>of()) {
      DualLift lift = new DualLift(program, y, point);
      MeasureBound bound = timed(() -> lift.check(Map.of(), true));
      if (verifier.showsInfeasible(bound)) {
        return finish(new Outcome.Infeasible(Multipliers.measure(program.form(), bound.prices())));
      }
      if (marksDip(lift, bound)) {
        return beginPhaseOne(program, program.masses(point).keySet());
      }
    }
    return next.get();
  }

  private Optional<Stage<Atoms>> descend(AtomGeometry start) {
    Stage.Purpose own = isPhaseOne(start) ? Stage.Purpose.FEASIBILITY : Stage.Purpose.OPTIMALITY;
    Stage.Purpose purpose = unattained == null ? own : Stage.Purpose.EVIDENCE;
    return Optional.of(
        isPhaseOne(start)
            ? new Stage<>(purpose, start, PhaseOneStart::isInside)
            : Stage.of(purpose, start));
  }

  private Optional<Stage<Atoms>> afterPhaseOne(Ending<Atoms> ending, AtomGeometry here) {
    if (ending.limit().isPresent()) {
      return finish(new Outcome.Limit(ending.limit().get()));
    }
    boolean outside = ending.ray().isEmpty() && here.cost() > 0;
    List<Prices> candidates = outside ? List.of(here.pricing().prices()) : List.of();
    return unlessInfeasible(candidates, here.point(), () -> leavePhaseOne(ending));
  }

  private Optional<Stage<Atoms>> leavePhaseOne(Ending<Atoms> ending) {
    AtomGeometry start = Objects.requireNonNull(phaseOne).feasible(ending);
    if (verifier.isFeasible(start.point())) {
      return descend(start);
    }
    return unattained != null
        ? attained(unattained, start)
        : finish(
            new Outcome.Stalled(
                "Phase 1 found neither a feasible point nor multipliers that show there is none."));
  }

  private Optional<Stage<Atoms>> afterDescent(Ending<Atoms> ending, AtomGeometry here) {
    Optional<Atoms> ray =
        ending.ray().map(d -> program.space().scale(1 / program.space().norm(d), d));
    if (ray.filter(verifier::isRay).isPresent() && unchecked(here).isFeasible()) {
      finish(unchecked(here), new Outcome.Unbounded(program.variables(ray.get())));
      supplement = supplement.withRay(ray.get());
      return Optional.empty();
    }
    Priced pricing =
        ending.limit().isPresent() ? new Priced.Open(program.prices(here.basis())) : here.pricing();
    if (!Double.isFinite(here.activity().terms(pricing.prices()))) {
      return finish(unchecked(here), unchecked(here).outcome());
    }
    Optional<ForcedSupport> forced =
        pricing instanceof Priced.Positive positive
            ? positive
                .forced()
                .filter(support -> timed(() -> verifier.isForced(support, here.point())))
            : Optional.empty();
    DualLift lift = new DualLift(program, pricing.prices(), here.point());
    Map<Cell, List<MassColumn>> pinned = forced.map(ForcedSupport::places).orElse(Map.of());
    MeasureBound bound = timed(() -> lift.check(pinned, options.proof()));
    JudgedPoint judged =
        new JudgedPoint(
            problem,
            here,
            Optional.of(lift.prices()),
            Optional.of(bound).filter(checked -> checked.value().isPresent()),
            forced);
    if (ending.limit().isPresent()) {
      return finish(judged, new Outcome.Limit(ending.limit().get()));
    }
    if (marksDip(lift, bound)) {
      return descend(program.geometryAt(here.masses(), here.basis()));
    }
    if (judged.isClosed()) {
      Attainment attainment =
          new Attainment(program.pinnedTo(pinned), pricing.prices(), here.activity());
      Optional<String> limit = attainment.limitIn(here.activity());
      if (limit.isPresent()) {
        unattained = new Unattained(judged, limit.get());
        return beginPhaseOne(program.pinnedTo(attainment.zeros()), List.of());
      }
    } else if (judged.isFeasible()) {
      Optional<ForcedPlane> plane =
          ForcedPlane.at(here)
              .filter(found -> timed(() -> verifier.isForced(found.evidence(), here.point())));
      if (plane.isPresent()) {
        MeasureRoute route = new MeasureRoute(problem, plane.get().restricted(), options);
        confined = new Confined(judged, plane.get().measure(), route);
        return onPlane(confined, route.beginPhaseOne(route.program, List.of()));
      }
    }
    return finish(
        judged,
        ray.isPresent() && !judged.isClosed() ? new Outcome.Stalled(NO_RAY) : judged.outcome());
  }

  /**
   * The next stage on the hyperplane. When there is none, its optimum is taken, and no other
   * verdict.
   */
  private Optional<Stage<Atoms>> onPlane(Confined solve, Optional<Stage<Atoms>> next) {
    if (next.isPresent()) {
      return next;
    }
    Answer found = solve.route.answer();
    Optional<Atoms> point = solve.route.supplement.point().filter(verifier::isFeasible);
    if (found.outcome().status() != Status.OPTIMAL || point.isEmpty()) {
      return finish(
          solve.stalled,
          found.outcome() instanceof Outcome.Limit ? found.outcome() : solve.stalled.outcome());
    }
    List<String> notes = new ArrayList<>(found.notes());
    notes.add(ON_PLANE.formatted(solve.measure));
    answer =
        new Answer(
            found.outcome(),
            found.point(),
            found.bound(),
            found.contacts(),
            found.extreme(),
            found.degenerate().map(onlyThere -> true),
            Feasibility.UNKNOWN,
            notes,
            proofTime.plus(found.proofTime()));
    supplement = Supplement.<Atoms>none().withPoint(point.get());
    return Optional.empty();
  }

  /** The optimum without limits if the last stage found one, and otherwise the one with them. */
  private Optional<Stage<Atoms>> attained(Unattained first, AtomGeometry here) {
    if (!isPhaseOne(here) && first.judged.at(here).isClosed()) {
      // Only a basis of all columns tells whether the point is degenerate.
      JudgedPoint second =
          first.judged.at(program.geometryAt(here.masses(), first.judged.end().basis()));
      return finish(second, second.outcome());
    }
    return finish(
        first.judged,
        new Outcome.Stalled(
            "The bound is met only in a limit: "
                + first.reason
                + ". No measure was found that attains it. The one given is within rounding of that limit."));
  }

  /** Shows the search a dip that it missed and the proof found, and says whether there was one. */
  private boolean marksDip(DualLift lift, MeasureBound bound) {
    Optional<MassColumn> dip = lift.missed(bound).filter(any -> dips++ < MOST_DIPS);
    dip.ifPresent(place -> program.search(place.cell().orElseThrow()).mark(place));
    return dip.isPresent();
  }

  private JudgedPoint unchecked(AtomGeometry here) {
    return new JudgedPoint(problem, here, Optional.empty(), Optional.empty(), Optional.empty());
  }

  private Optional<Stage<Atoms>> finish(JudgedPoint judged, Outcome outcome) {
    answer = judged.answer(outcome, proofTime);
    supplement = judged.supplement();
    return Optional.empty();
  }

  private Optional<Stage<Atoms>> finish(Outcome withoutPoint) {
    answer =
        new Answer(
            withoutPoint,
            Optional.empty(),
            OptionalDouble.empty(),
            List.of(),
            Optional.empty(),
            Optional.empty(),
            Feasibility.UNKNOWN,
            List.of(),
            proofTime);
    return Optional.empty();
  }

  private <T> T timed(Supplier<T> proof) {
    long began = System.nanoTime();
    T result = proof.get();
    proofTime = proofTime.plusNanos(System.nanoTime() - began);
    return result;
  }

  private static boolean isPhaseOne(AtomGeometry here) {
    return here.program().artificial().isPresent();
  }

  @Override
  public Answer answer() {
    return Objects.requireNonNull(answer);
  }

  @Override
  public Supplement<Atoms> supplement() {
    return supplement;
  }
}
