package io.github.extremal.measure.internal.route;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import io.github.extremal.measure.Atoms;
import io.github.extremal.measure.internal.form.Activity;
import io.github.extremal.measure.internal.form.Cell;
import io.github.extremal.measure.internal.form.MassColumn;
import io.github.extremal.measure.internal.form.Prices;
import io.github.extremal.measure.internal.form.StandardForm;
import io.github.extremal.measure.internal.search.NaturalSizes;
import io.github.extremal.measure.internal.simplex.MeasureProgram;
import io.github.extremal.measure.internal.verdict.MeasureBound;
import io.github.extremal.measure.internal.verdict.MeasureVerifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Moves multipliers until their reduced cost is positive by enough for a proof, and has them
 * checked.
 *
 * <p>The reduced cost touches zero at every atom, where rounding hides its sign. A row of one sign,
 * such as a total mass or a second moment, lifts it when its multiplier falls. So does a positive
 * cost, when all multipliers shrink. The bound falls by as little.
 */
final class DualLift {
  /** The margin that is tried first, as a share of the terms: about the proof's rounding error. */
  private static final double FIRST = Tolerances.ROUNDING;

  /** Each attempt has this many times the last one's lift, and what that lacked. */
  private static final double GROWTH = 16;

  private static final int ATTEMPTS = 4;

  /**
   * A large lift is corrected this often. That is Newton's method, so a few times reach rounding.
   */
  private static final int ROUNDS = 6;

  /** Where nothing lifts the reduced cost, the proof settles for this dip beyond the search's. */
  private static final double SETTLED = 64 * Tolerances.ROUNDING;

  private final MeasureProgram program;
  private final Atoms point;
  private final Activity activity;
  private final Prices prices;

  /** The change in y for a unit lift. */
  private final double[] direction;

  DualLift(MeasureProgram program, Prices given, Atoms point) {
    this.program = program;
    this.point = point;
    this.activity = program.activity(program.masses(point));
    StandardForm form = program.form();
    NaturalSizes sizes = program.sizes();
    double terms = activity.terms(given) + Vectors.absDot(given.y(), form.limits());
    double scale =
        Vectors.maxAbs(given.y()) > 0 && terms > 0 ? terms : given.costed() ? sizes.cost() : 1;
    double[] y = given.y().clone();
    // On an unbounded set, a multiplier that is only rounding error would decide the sign at
    // infinity, so it is made zero.
    boolean endless =
        form.cells().stream().anyMatch(cell -> Double.isFinite(cell.zone().horizon()));
    this.direction = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      double row = sizes.rows()[i];
      // A variable's reduced cost must stay zero beside its own terms.
      boolean alone = form.sides().get(i).source().form().coefficients().isEmpty();
      if (Math.abs(y[i]) * row <= (endless ? FIRST * terms : 0)) {
        y[i] = 0;
      }
      direction[i] = -sizes.signOf(i) * Math.max(Math.abs(y[i]), alone ? scale / row : 0);
      if (form.sides().get(i).sign() * direction[i] < 0) {
        direction[i] = -y[i]; // An inequality's multiplier may shrink, but not change its sign.
      }
      direction[i] -= given.costed() && sizes.signOf(y.length) > 0 ? y[i] : 0;
    }
    this.prices = new Prices(y, given.costed());
  }

  /**
   * The best bound that can be shown.
   *
   * @param pinned cells that count only at these places
   */
  MeasureBound check(Map<Cell, List<MassColumn>> pinned, boolean prove) {
    MeasureBound bound = lift(pinned, prove);
    // Multipliers that only chase the rounding error of a cost of zero do worse than none.
    boolean noise = prices.costed() && activity.terms(prices) <= SETTLED * program.sizes().cost();
    if (!noise || bound.value().orElse(-1) >= 0) {
      return bound;
    }
    Prices none = new Prices(new double[direction.length], true);
    MeasureBound plain = new DualLift(program, none, point).lift(pinned, prove);
    double lowest = Double.NEGATIVE_INFINITY;
    return plain.value().orElse(lowest) > bound.value().orElse(lowest) ? plain : bound;
  }

  private MeasureBound lift(Map<Cell, List<MassColumn>> pinned, boolean prove) {
    MeasureVerifier check = new MeasureVerifier(program.form(), program.tolerances());
    double needed = 0;
    double dip = 0;
    boolean reachable = pinned.isEmpty();
    List<MassColumn> places = new ArrayList<>(activity.masses().keySet());
    places.addAll(program.pinnedTo(pinned).lowest(prices, activity));
    places.removeIf(column -> column.cell().isEmpty());
    for (MassColumn column : places) {
      double lack = FIRST * prices.terms(column) - prices.reducedCost(column);
      if (isInReach(column)) {
        needed = Math.max(needed, lack / rise(column));
      } else if (lack > 0) {
        reachable = false;
        dip = Math.max(dip, lack / program.size(prices, activity).applyAsDouble(column));
      }
    }
    // Far from the optimum the lift is large, and moves the minima that it must clear.
    for (int round = 0; round < ROUNDS && needed > program.tolerances().gap(); round++) {
      Prices moved = lifted(needed);
      needed +=
          program.pinnedTo(pinned).lowest(moved, activity).stream()
              .filter(column -> column.cell().isPresent() && isInReach(column))
              .mapToDouble(column -> -moved.reducedCost(column) / rise(column))
              .reduce(0, Math::max);
    }
    double lift = needed;
    for (int attempt = 0; attempt < ATTEMPTS && reachable; attempt++) {
      MeasureBound bound = check.bound(lifted(lift), point, 0, pinned, prove);
      if (bound.value().isPresent() || missed(bound).isPresent()) {
        return bound;
      }
      reachable = bound.lowest().filter(this::isInReach).isPresent();
      if (reachable) {
        MassColumn lowest = bound.lowest().orElseThrow();
        double lack = FIRST * prices.terms(lowest) - Math.min(0, prices.reducedCost(lowest));
        lift = GROWTH * lift + lack / rise(lowest);
      }
    }
    return dip <= program.tolerances().residual()
        ? check.bound(lifted(needed), point, 2 * dip + SETTLED, pinned, prove)
        : MeasureBound.failed(prices, Optional.empty());
  }

  /** The multipliers before any lift. */
  Prices prices() {
    return prices;
  }

  /** The place of a dip that the proof found, and that is no rounding error. */
  Optional<MassColumn> missed(MeasureBound bound) {
    double dip = Math.max(SETTLED, program.dip(prices, activity));
    return bound.lowest().filter(c -> bound.prices().reducedCost(c) < -dip * prices.terms(c));
  }

  private boolean isInReach(MassColumn column) {
    return rise(column) > 0;
  }

  /** By how much a unit lift raises a column's reduced cost. */
  private double rise(MassColumn column) {
    return -Vectors.dot(direction, column.entries());
  }

  private Prices lifted(double lift) {
    return new Prices(Vectors.combine(1, prices.y(), lift, direction), prices.costed());
  }
}
