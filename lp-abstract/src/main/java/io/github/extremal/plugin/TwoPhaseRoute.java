package io.github.extremal.plugin;

import io.github.extremal.Contact;
import io.github.extremal.Feasibility;
import io.github.extremal.InputException;
import io.github.extremal.Options;
import io.github.extremal.Outcome;
import io.github.extremal.Problem;
import io.github.extremal.internal.Costs;
import io.github.extremal.internal.Points;
import io.github.extremal.internal.Words;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The usual route: phase 1, unless the user's start is feasible, and then the user's program.
 *
 * <p>It judges each ending by the program's own cone, equations and cost, and by the geometry's
 * bound. So {@code optimal} needs a feasible point whose cost meets a bound, {@code infeasible} a
 * positive bound in phase 1, and {@code unbounded} a ray. The weights of the last point's contacts
 * are reported as the evidence.
 *
 * @param <X> the points of the space
 */
public final class TwoPhaseRoute<X> implements Route<X> {
  private final Problem<X> problem;
  private final LinearProgram<X> program;
  private final Options options;
  private final LocalGeometry<X> phaseOne;
  private final UnaryOperator<X> restriction;
  private final Costs<X> costs;
  private boolean seeking;
  private @Nullable Answer answer;
  private Supplement<X> supplement = Supplement.none();

  /**
   * A route for one solve.
   *
   * @param program the user's program
   * @param phaseOne a feasible point of a program whose least cost is zero if the user's is
   *     feasible, and positive if it is not
   * @param restriction the point of the user's program that one of phase 1 stands for
   */
  public TwoPhaseRoute(
      Problem<X> problem,
      LinearProgram<X> program,
      Run run,
      LocalGeometry<X> phaseOne,
      UnaryOperator<X> restriction) {
    this.problem = problem;
    this.program = program;
    this.options = run.options();
    this.phaseOne = phaseOne;
    this.restriction = restriction;
    this.costs = new Costs<>(program, options.tolerances());
  }

  @Override
  public Optional<Stage<X>> first() {
    Optional<X> start = options.startPoint().map(point -> Points.read(problem, program, point));
    if (start.filter(costs::isFeasible).isPresent()) {
      return descentFrom(start.get());
    }
    if (start.isPresent() && options.startMustBeFeasible()) {
      throw new InputException("the start is not feasible");
    }
    seeking = true;
    return Optional.of(
        new Stage<>(
            Stage.Purpose.FEASIBILITY,
            phaseOne,
            here -> costs.isFeasible(restriction.apply(here.point())) || hasPositiveBound(here)));
  }

  private Optional<Stage<X>> descentFrom(X point) {
    seeking = false;
    return Optional.of(Stage.of(Stage.Purpose.OPTIMALITY, program.geometryAt(point)));
  }

  private boolean hasPositiveBound(LocalGeometry<X> here) {
    return here.bound().orElse(0)
        > new Costs<>(here.program(), options.tolerances()).margin(here.point());
  }

  @Override
  public Optional<Stage<X>> after(Ending<X> ending) {
    LocalGeometry<X> here = ending.at();
    X point = seeking ? restriction.apply(here.point()) : here.point();
    boolean feasible = costs.isFeasible(point);
    if (feasible && seeking) {
      return descentFrom(point);
    }
    answer = feasible ? withPoint(ending) : Answer.withoutPoint(withoutPoint(ending), List.of());
    return Optional.empty();
  }

  private Outcome withoutPoint(Ending<X> ending) {
    if (ending.limit().isPresent()) {
      return new Outcome.Limit(ending.limit().get());
    }
    if (!seeking) {
      return new Outcome.Stalled("The descent ended at a point that is not feasible.");
    }
    return hasPositiveBound(ending.at())
        ? new Outcome.Infeasible(weighted(ending.at().contacts()))
        : new Outcome.Stalled(
            "Phase 1 found neither a feasible point nor a bound that shows there is none.");
  }

  private Answer withPoint(Ending<X> ending) {
    LocalGeometry<X> here = ending.at();
    supplement = supplement.withPoint(here.point());
    // After a limit, or on a ray, the geometry is asked nothing that may take a search.
    boolean settled = ending.limit().isEmpty() && ending.ray().isEmpty();
    OptionalDouble bound = settled ? here.bound() : OptionalDouble.empty();
    List<Contact> contacts = settled ? here.contacts() : List.of();
    Optional<Boolean> extreme = Optional.of(here.isExtreme()).filter(any -> here.isDecided());
    return new Answer(
        outcome(ending, bound, contacts),
        Optional.of(here.variables()),
        bound,
        contacts,
        extreme,
        extreme.filter(is -> is).map(is -> here.isDegenerate()),
        Feasibility.UNKNOWN,
        List.of(),
        Duration.ZERO);
  }

  private Outcome outcome(Ending<X> ending, OptionalDouble bound, List<Contact> contacts) {
    if (ending.limit().isPresent()) {
      return new Outcome.Limit(ending.limit().get());
    }
    if (ending.ray().isPresent()) {
      X ray = ending.ray().get();
      if (program.cost(ray) >= -costs.margin(ray)
          || !program.nullSpace().contains(ray)
          || !program.cone().contains(ray, 0)) {
        return new Outcome.Stalled("A step had no end, but its direction is not a ray downhill.");
      }
      supplement = supplement.withRay(ray);
      return new Outcome.Unbounded(program.variables(ray));
    }
    if (bound.isEmpty()) {
      return new Outcome.Stalled("The descent ended without a bound on the cost.");
    }
    double gap = Math.abs(ending.at().cost() - bound.getAsDouble());
    return gap <= costs.margin(ending.at().point())
        ? new Outcome.Optimal(weighted(contacts))
        : new Outcome.Stalled("The descent ended with a gap of " + Words.number(gap) + ".");
  }

  private static List<Contact> weighted(List<Contact> contacts) {
    return contacts.stream().filter(contact -> contact.weight().orElse(0) != 0).toList();
  }

  @Override
  public Answer answer() {
    return Objects.requireNonNull(answer);
  }

  @Override
  public Supplement<X> supplement() {
    return supplement;
  }
}
