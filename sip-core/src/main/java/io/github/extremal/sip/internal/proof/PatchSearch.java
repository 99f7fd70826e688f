package io.github.extremal.sip.internal.proof;

import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.TaylorModel;
import java.util.Arrays;

/**
 * Branch and bound on one polynomial, at a cost that does not depend on the number of columns. It
 * ends when the polynomial is shown to reach a level, or at the first point that blocks that.
 */
final class PatchSearch {
  /** After this many halvings for each axis, only rounding can be in the way. */
  private static final int DEPTH_PER_AXIS = 30;

  /** One slope with this share of all variation drowns the rest in rounding, so it is halved. */
  private static final double DOMINANT = 0.95;

  private final double level;
  private final WorkBudget budget;
  private double bound = Double.POSITIVE_INFINITY;
  private double value = Double.POSITIVE_INFINITY;
  private double[] point;
  private boolean blocked;

  PatchSearch(PolynomialPatch patch, double level, WorkBudget budget) {
    this.level = level;
    this.budget = budget;
    int p = patch.dimension();
    point = new double[p];
    double[] lower = new double[p];
    double[] upper = new double[p];
    Arrays.fill(lower, -1);
    Arrays.fill(upper, 1);
    search(patch, Box.of(lower, upper), 0);
  }

  /** A rigorous lower bound, which reaches the level unless the search was blocked or cut short. */
  double bound() {
    return bound;
  }

  /** Whether a point was found that is below the level, or too near it for rounding. */
  boolean isBlocked() {
    return blocked;
  }

  /** The lowest point that was seen. */
  double[] point() {
    return point;
  }

  /** The value there. */
  double value() {
    return value;
  }

  private void search(PolynomialPatch patch, Box box, int depth) {
    TaylorModel function = patch.function();
    double known = function.range().lo();
    long size = (long) function.basis().count(function.degree()) * patch.dimension();
    budget.spend(size * function.degree() / 2);
    if (known >= level || blocked || budget.isSpent()) {
      bound = Math.min(bound, known);
      return;
    }
    if (searchesFace(patch, box, depth)) {
      return;
    }
    budget.spend(size * (function.degree() + 10L * (1 + patch.conditions().size())) + 500);
    LocalMinimum minimum = new LocalMinimum(patch);
    if (minimum.isEmpty()) {
      return;
    }
    double noise = function.error();
    for (int j = 0; j < patch.conditions().size(); j++) {
      noise += minimum.multiplier(j) * patch.conditions().get(j).error();
    }
    double here = minimum.value() - noise;
    if (!minimum.isFeasible() || minimum.value() >= level) {
      known = Math.max(known, new LocalBound(patch, minimum).bound(level));
    }
    int axis = known < level ? axisToHalve(patch, minimum, depth) : TaylorModel.NONE;
    boolean deepest =
        known < level && (axis == TaylorModel.NONE || depth >= DEPTH_PER_AXIS * patch.dimension());
    boolean reached = minimum.isFeasible() && here - noise < level;
    blocked = known < level && (deepest || reached);
    if (blocked || (minimum.isFeasible() && here < value)) {
      value = deepest && !(reached && minimum.value() < level) ? known : here;
      point = box.point(minimum.point());
    }
    if (known >= level || blocked) {
      bound = Math.min(bound, known);
      return;
    }
    int first = minimum.point()[axis] < 0 ? -1 : 1;
    for (int side : new int[] {first, -first}) {
      PolynomialPatch half = patch.part(axis, side * 0.5, 0.5);
      if (half != null) {
        search(half, box.half(axis, side > 0), depth + 1);
      }
    }
  }

  /** Searches one face of the box, if the least value is sure to be on it. */
  private boolean searchesFace(PolynomialPatch patch, Box box, int depth) {
    for (int axis = 0; axis < patch.dimension(); axis++) {
      int end = patch.lowEnd(axis);
      if (end != 0) {
        PolynomialPatch face = patch.part(axis, end, 0);
        Range side = box.side(axis);
        if (face != null) {
          search(face, box.with(axis, Range.of(end < 0 ? side.lo() : side.hi())), depth);
        }
        return true;
      }
    }
    return false;
  }

  private static int axisToHalve(PolynomialPatch patch, LocalMinimum minimum, int depth) {
    TaylorModel function = patch.function();
    int heaviest = function.heaviestAxis(2);
    if (patch.conditions().isEmpty() && heaviest != TaylorModel.NONE) {
      return heaviest;
    }
    if (heaviest != TaylorModel.NONE && minimum.isFeasible()) {
      int steepest = function.heaviestAxis(1);
      boolean drowns = Math.abs(function.term(1 + steepest)) > DOMINANT * function.variation();
      return drowns ? steepest : heaviest;
    }
    for (int i = 0; i < patch.dimension(); i++) {
      int axis = (depth + i) % patch.dimension();
      if (patch.varies(axis)) {
        return axis;
      }
    }
    return TaylorModel.NONE;
  }
}
