package io.github.extremal.continuous.internal;

import static com.google.common.base.Suppliers.memoize;

import io.github.extremal.Contact;
import io.github.extremal.Tolerances;
import io.github.extremal.Values;
import io.github.extremal.continuous.Trajectory;
import io.github.extremal.continuous.internal.descent.MixtureParting;
import io.github.extremal.continuous.internal.descent.Schedule;
import io.github.extremal.continuous.internal.evidence.PrimalCheck;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;
import io.github.extremal.continuous.internal.model.Times;
import io.github.extremal.theory.LinearProgram;
import io.github.extremal.theory.LocalGeometry;
import io.github.extremal.theory.ReducedCost;
import io.github.extremal.theory.Subspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The feasible set around a schedule.
 *
 * <p>B(xi) holds the vectors that are zero wherever xi is at a bound. Lemma 1 is then a rank test
 * on each piece (Anderson, Nash and Perold, 1983). The reduced cost is a function of time for each
 * rate, and Lemma 2 asks for prices under which it has the right sign at all times.
 */
final class ScheduleGeometry implements LocalGeometry<Trajectory> {
  /**
   * After this many steps in a row that gain nothing that doubles can show, no more are taken. A
   * few are needed, since the cost is flat to first order at the best breakpoints.
   */
  private static final int IDLE_STEPS = 12;

  /**
   * The share of the natural cost that a gain must have at a point with an impulse. What the
   * ceiling on rates loses is a thousand times more.
   */
  private static final double NEAR_IMPULSE = 1e-7;

  private final ContinuousProgram program;
  private final SeparatedForm form;
  private final Schedule schedule;
  private final Optional<Certificate> inherited;
  private final int idle;
  private final Supplier<PrimalCheck> check;
  private final Supplier<Optional<Schedule>> purified;
  private final Supplier<Optional<Flow>> towardsPurified;
  private final Pricings pricings;

  /**
   * The geometry at a point of a solve.
   *
   * @param inherited the best certificate from earlier points
   * @param idle how many steps in a row have led here without a gain
   */
  ScheduleGeometry(
      ContinuousProgram program, Schedule schedule, Optional<Certificate> inherited, int idle) {
    this.program = program;
    this.form = program.separation().form();
    this.schedule = schedule;
    this.inherited = inherited;
    this.idle = idle;
    check = memoize(() -> program.check(schedule.flow()));
    purified = memoize(() -> MixtureParting.purify(schedule));
    towardsPurified =
        memoize(() -> purified.get().map(to -> Flow.combine(1, to.flow(), -1, point())));
    pricings = new Pricings(program, schedule, check);
  }

  Schedule schedule() {
    return schedule;
  }

  Pricings pricings() {
    return pricings;
  }

  /** Whether steps have stopped gaining. */
  boolean isSpent() {
    return idle >= IDLE_STEPS;
  }

  Optional<Certificate> certificate() {
    return Certificate.better(inherited, pricings.found());
  }

  /** The geometry at the next point of the solve. */
  ScheduleGeometry movedTo(Schedule next) {
    double noise = 64 * Tolerances.EPSILON * (Math.abs(cost()) + Math.abs(form.fixedCost()));
    if (IntStream.range(0, next.pieces()).anyMatch(n -> next.impulse(n) >= 0)) {
      noise += NEAR_IMPULSE * form.costUnit() * form.span();
    }
    boolean gains = program.cost(next.flow()) < cost() - noise;
    return new ScheduleGeometry(program, next, certificate(), gains ? 0 : idle + 1);
  }

  @Override
  public LinearProgram<Trajectory> program() {
    return program;
  }

  @Override
  public Flow point() {
    return schedule.flow();
  }

  /** The times at which a level arrives at a bound. With the rates, they fix the breakpoints. */
  @Override
  public List<Contact> contacts() {
    List<Contact> contacts = new ArrayList<>();
    for (int n = 0; n < schedule.pieces(); n++) {
      for (int q = form.firstLevel; q < form.size; q++) {
        if (schedule.touches(n + 1, q) && !schedule.isHeld(n, q)) {
          Values time = Values.of(point().breaks[n + 1]);
          contacts.add(
              new Contact(
                  form.names.get(q), time, 0, OptionalDouble.empty(), List.of(), Values.of()));
        }
      }
    }
    return contacts;
  }

  @Override
  public Subspace<Trajectory> twoSided() {
    return x -> isTwoSided(Flow.of(x), Flow.of(x).norm());
  }

  @Override
  public Optional<FreeDirection<Trajectory>> freeDirection() {
    if (schedule.isExtreme() || isSpent()) {
      return Optional.empty();
    }
    return towardsPurified.get().map(d -> new FreeDirection<>(d, !(program.cost(d) < 0)));
  }

  @Override
  public boolean isExtreme() {
    return schedule.isExtreme();
  }

  /** A mixture is not parted if that would make an impulse which gains nothing. */
  @Override
  public boolean isDecided() {
    return isExtreme() || freeDirection().isPresent();
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The end of this geometry's own direction is known.
  public Optional<LocalGeometry<Trajectory>> advance(Trajectory direction) {
    if (direction == towardsPurified.get().orElse(null)) {
      return purified.get().map(this::movedTo);
    }
    double step = program.cone().longestStep(point(), direction, program.tolerances().contact());
    return Double.isFinite(step)
        ? Optional.of(movedTo(program.schedule(Flow.combine(1, point(), step, Flow.of(direction)))))
        : Optional.empty();
  }

  /** Never needed: a free direction ends where the mixtures have been parted. */
  @Override
  public LocalGeometry<Trajectory> withoutLine(Trajectory direction) {
    return new ScheduleGeometry(program, schedule, inherited, IDLE_STEPS);
  }

  /** A level that arrives at a bound is one condition more than the bases can meet. */
  @Override
  public boolean isDegenerate() {
    return !contacts().isEmpty()
        || IntStream.range(0, schedule.pieces()).anyMatch(n -> schedule.heldCount(n) > form.rates);
  }

  @Override
  public Subspace<Trajectory> domain() {
    return x -> isTwoSided(Flow.combine(1, Flow.of(x), -1, project(x)), Flow.of(x).norm());
  }

  @Override
  public Flow project(Trajectory x) {
    Flow off = withoutPoint(Flow.of(x));
    double[][] values = new double[off.values.length][];
    Arrays.setAll(values, n -> schedule.complete(off.breaks[n], off.values[n]));
    return new Flow(0, off.breaks, values);
  }

  @Override
  public ReducedCost<Trajectory> reducedCost() {
    return new ReducedCost<>() {
      @Override
      public double apply(Trajectory x) {
        return program.cost(project(x));
      }

      @Override
      public boolean isPositive() {
        return cheaper().isEmpty() && (pricings.areExact() || closes(pricings.found()));
      }

      @Override
      public Optional<Trajectory> witness() {
        return cheaper().map(Schedule::flow);
      }
    };
  }

  @Override
  public OptionalDouble bound() {
    return certificate().stream().mapToDouble(Certificate::bound).findFirst();
  }

  /** Under the default tolerance the descent goes on to the exact breakpoints, if it can. */
  @Override
  public boolean meetsBound() {
    boolean loose = program.tolerances().gap() > Tolerances.DEFAULT.gap();
    return (loose || cheaper().isEmpty()) && closes(certificate());
  }

  /**
   * The point that a reduced cost of the wrong sign leads to, by the quickest way that finds one.
   */
  private Optional<Schedule> cheaper() {
    return isSpent()
        ? Optional.empty()
        : pricings.pivoted().or(pricings::slid).or(pricings::patched);
  }

  private boolean closes(Optional<Certificate> certificate) {
    return certificate.isPresent()
        && certificate.get().closes(program, check.get(), program.tolerances().gap());
  }

  /** A vector less the multiple of xi that has the same weight. */
  private Flow withoutPoint(Flow x) {
    return Flow.combine(1, x, -x.weight, point());
  }

  private boolean isTwoSided(Flow x, double size) {
    Flow off = withoutPoint(x);
    double allowed =
        program.tolerances().residual() * Math.max(size, Math.abs(x.weight) * point().norm());
    double[][] levels = off.integrals();
    for (int n = 0; n < off.values.length; n++) {
      int piece = Times.pieceAt(point().breaks, off.breaks[n]);

      boolean sliver = form.isSliver(off.breaks[n + 1] - off.breaks[n]);
      boolean last = off.breaks[n + 1] == point().breaks[piece + 1];
      for (int q = 0; q < form.size; q++) {
        boolean touches = last && q >= form.firstLevel && schedule.touches(piece + 1, q);
        if ((schedule.isHeld(piece, q) && !sliver && Math.abs(off.values[n][q]) > allowed)
            || (touches && Math.abs(levels[n + 1][q]) > allowed * form.span())) {
          return false;
        }
      }
    }
    return true;
  }
}
