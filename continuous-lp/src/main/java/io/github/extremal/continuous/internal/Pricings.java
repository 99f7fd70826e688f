package io.github.extremal.continuous.internal;

import static com.google.common.base.Suppliers.memoize;

import io.github.extremal.continuous.internal.descent.PricingSweep;
import io.github.extremal.continuous.internal.descent.PullanBound;
import io.github.extremal.continuous.internal.descent.Schedule;
import io.github.extremal.continuous.internal.descent.Slide;
import io.github.extremal.continuous.internal.evidence.PrimalCheck;
import io.github.extremal.continuous.internal.model.Costates;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What can be learnt at one point: its prices, and the cheaper points that they lead to. Each is a
 * function of the point alone, and is worked out when it is first asked for.
 */
final class Pricings {
  /**
   * Prices are exact if they leave this share of the objective open. A worse pair is improved on.
   */
  private static final double EXACT = 1e-11;

  private final Supplier<Optional<Slide>> slide;
  private final Supplier<Optional<PricingSweep>> sweep;
  private final Supplier<Optional<Schedule>> pivoted;
  private final Supplier<Optional<Certificate>> byBases;
  private final Supplier<PullanBound> pullan;
  private final Supplier<Optional<Certificate>> byPullan;
  private final Supplier<Optional<Schedule>> patched;
  private final Predicate<Optional<Certificate>> isExact;
  private Optional<Certificate> found = Optional.empty();

  Pricings(ContinuousProgram program, Schedule schedule, Supplier<PrimalCheck> check) {
    Function<Optional<Costates>, Optional<Certificate>> certify =
        costates -> {
          Optional<Certificate> certificate =
              costates.flatMap(c -> Certificate.of(program, c, schedule.flow()));
          found = Certificate.better(found, certificate);
          return certificate;
        };
    slide = memoize(() -> Slide.of(schedule));
    sweep = memoize(() -> slide.get().map(PricingSweep::new));
    pivoted = memoize(() -> sweep.get().flatMap(PricingSweep::descend));
    byBases = memoize(() -> certify.apply(sweep.get().map(PricingSweep::costates)));
    pullan = memoize(() -> new PullanBound(schedule, true));
    byPullan = memoize(() -> certify.apply(pullan.get().costates()));
    patched = memoize(() -> pullan.get().patch());
    double share = Math.min(EXACT, program.tolerances().gap());
    isExact = c -> c.isPresent() && c.get().closes(program, check.get(), share);
  }

  /** The same modes between their best breakpoints, if those are others. */
  Optional<Schedule> slid() {
    return slide.get().filter(Slide::moved).map(Slide::schedule);
  }

  /** The point after a slide and the pivots that the pieces' bases call for, if they pay. */
  Optional<Schedule> pivoted() {
    return pivoted.get();
  }

  /** At how many places the bases give a reduced cost of the wrong sign. */
  int violations() {
    return sweep.get().map(PricingSweep::violations).orElse(0);
  }

  /** The point that Pullan's program leads to, if the prices leave a gap and it is cheaper. */
  Optional<Schedule> patched() {
    return areExact() ? Optional.empty() : patched.get();
  }

  /**
   * Whether prices from the bases show the point to be optimal, or else those of Pullan's program.
   */
  boolean areExact() {
    return isExact.test(byBases.get()) || isExact.test(byPullan.get());
  }

  /** The best certificate among the prices that have been asked for. */
  Optional<Certificate> found() {
    return found;
  }
}
