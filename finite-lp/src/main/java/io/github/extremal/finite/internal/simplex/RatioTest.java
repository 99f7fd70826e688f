package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.simplex.Basis.Standing;
import io.github.extremal.finite.internal.sparse.SparseVector;
import java.util.PriorityQueue;

/**
 * How far the loaded column can go, by Harris's two passes: find the longest step that overshoots
 * no bound by more than the tolerance, then take the best pivot within it. In phase 1 the step
 * passes the points where violations end, for as long as their sum falls.
 */
final class RatioTest {
  /** A pivot below this fraction of its column's largest entry endangers the factors. */
  private static final double SHAKY = 1e-7;

  /** Bland's rule passes over a tie whose pivot is below this share of the largest. */
  private static final double BLAND_SHARE = 1e-4;

  /** The length of the step, or infinity. */
  double length;

  /** The slot that leaves, or -1 if the entering quantity reaches a bound of its own. */
  int slot;

  /** The bound at which the step ends. */
  Standing where = Standing.AT_LOWER;

  /** Whether the step ends where it began, to within the tolerance. */
  boolean degenerate;

  private final Basis basis;
  private final ScaledForm form;
  private final Objective objective;
  private final Perturbation perturbation;
  private final boolean textbook;

  /** The bounds ahead that hold now, and that the step must not pass. */
  private final Blockers walls;

  /** In phase 1, the bounds ahead at which a violation ends. */
  private final Blockers breakpoints;

  private double largest;

  RatioTest(Basis basis, Objective objective, Perturbation perturbation, boolean textbook) {
    this.basis = basis;
    this.form = basis.form;
    this.objective = objective;
    this.perturbation = perturbation;
    this.textbook = textbook;
    walls = new Blockers(form.m);
    breakpoints = new Blockers(form.m);
  }

  /**
   * Finds the step.
   *
   * @param sign the way in which the entering quantity moves
   * @param slope the rate at which the cost then changes
   */
  void run(int entering, double sign, double slope, PivotTolerances precision) {
    double reach = collect(sign, precision);
    length = ownRoom(entering, sign);
    slot = -1;
    where = sign > 0 ? Standing.AT_UPPER : Standing.AT_LOWER;
    degenerate = false;
    if (reach < length) {
      stopAtWall(reach, sign, precision.primal());
    }
    if (breakpoints.count > 0) {
      stopAtBreakpoint(sign, slope);
    }
  }

  /** About how far the loaded column can go before it violates a bound that holds. */
  double lengthToWall(int entering, double sign, PivotTolerances precision) {
    return Math.min(collect(sign, precision), ownRoom(entering, sign));
  }

  private double ownRoom(int entering, double sign) {
    double value = basis.value[entering];
    return Math.max(0, sign > 0 ? form.upper[entering] - value : value - form.lower[entering]);
  }

  /** Whether the pivot endangers the factors, by a standard lowered by the given factor. */
  boolean isShaky(double leniency) {
    return slot >= 0
        && leniency * Math.abs(basis.column.value[slot]) < SHAKY * Math.max(1, largest);
  }

  /** Lists the bounds ahead, and returns the longest step that the tolerance allows. */
  private double collect(double sign, PivotTolerances precision) {
    SparseVector column = basis.column;
    double noise = precision.entry();
    double reach = Double.POSITIVE_INFINITY;
    walls.count = 0;
    breakpoints.count = 0;
    largest = 0;
    for (int k = 0; k < column.count; k++) {
      int at = column.index[k];
      int j = basis.head[at];
      double rate = -sign * column.value[at];
      double speed = Math.abs(rate);
      double worsening = objective.violation(j) * rate;
      largest = speed > largest ? speed : largest;
      if (speed <= noise || worsening > 0) {
        continue;
      }
      double value = basis.value[j];
      if (worsening < 0) {
        breakpoints.add(at, rate > 0 ? form.lower[j] - value : value - form.upper[j], speed);
      }
      double room = rate > 0 ? form.upper[j] - value : value - form.lower[j];
      if (room <= reach * speed && room < Double.POSITIVE_INFINITY) {
        walls.add(at, room, speed);
        double allowed = Math.max(0, room + precision.primal()) / speed;
        reach = allowed < reach ? allowed : reach;
      }
    }
    return reach;
  }

  private void stopAtWall(double reach, double sign, double tolerance) {
    walls.keepWithin(Math.nextUp(Math.nextUp(reach)));
    int best = walls.fastest();
    if (best < 0) {
      return;
    }
    degenerate = walls.room[best] <= tolerance;
    if (textbook) {
      best = firstOfTies(best);
    } else if (degenerate) {
      best = perturbation.choose(walls, best, sign, tolerance);
    }
    stopAt(walls, best, sign * basis.column.value[walls.slot[best]] < 0);
  }

  /** Bland's choice. */
  private int firstOfTies(int fastest) {
    int best = fastest;
    for (int k = 0; k < walls.count; k++) {
      if (basis.head[walls.slot[k]] < basis.head[walls.slot[best]]
          && walls.speed[k] >= BLAND_SHARE * walls.speed[fastest]) {
        best = k;
      }
    }
    return best;
  }

  /** Visits the ends of violations in order. Each makes the slope less steep. */
  private void stopAtBreakpoint(double sign, double slope) {
    breakpoints.keepWithin(length);
    PriorityQueue<Integer> ahead = breakpoints.nearestFirst();
    double rest = slope;
    int best = -1;

    boolean turned = false;
    while (!ahead.isEmpty() && !turned) {
      best = ahead.remove();
      rest += breakpoints.speed[best];
      turned = textbook || rest >= SHAKY * slope;
    }
    if (best >= 0 && (turned || length == Double.POSITIVE_INFINITY || isShaky(1))) {
      degenerate = false;
      stopAt(breakpoints, best, sign * basis.column.value[breakpoints.slot[best]] > 0);
    }
  }

  private void stopAt(Blockers blockers, int k, boolean upper) {
    slot = blockers.slot[k];
    length = blockers.step(k);
    where = upper ? Standing.AT_UPPER : Standing.AT_LOWER;
  }
}
