package io.github.extremal.sip.internal.proof;

import io.github.extremal.sip.internal.interval.Interval;
import io.github.extremal.sip.internal.interval.TaylorModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A polynomial on the part of [-1, 1]^p where some functions, its conditions, are not negative. */
record Patch(TaylorModel function, List<TaylorModel> conditions) {
  /**
   * Leaves out the conditions that always hold, and scales the others to slopes of about 1.
   *
   * @return null if a condition never holds
   */
  static @Nullable Patch of(TaylorModel function, List<TaylorModel> conditions) {
    List<TaylorModel> binding = new ArrayList<>();
    for (TaylorModel condition : conditions) {
      Interval range = condition.range();
      if (range.hi() < 0) {
        return null;
      }
      double scale = 1 / condition.variation();
      if (range.lo() < 0 && range.isBounded() && scale < Double.POSITIVE_INFINITY) {
        binding.add(condition.times(scale));
      }
    }
    return new Patch(function, binding);
  }

  int dimension() {
    return function.basis().dimension();
  }

  /** The half on one side, -1 or 1, of an axis, stretched to the whole box. Null if it is empty. */
  @Nullable Patch half(int axis, int side) {
    List<TaylorModel> halves = new ArrayList<>();
    for (TaylorModel condition : conditions) {
      halves.add(condition.substitute(axis, side * 0.5, 0.5));
    }
    return of(function.substitute(axis, side * 0.5, 0.5), halves);
  }
}
