package io.github.extremal.sip.internal.proof;

import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.TaylorModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A polynomial on the part of [-1, 1]^p where some functions, its conditions, are not negative. */
record PolynomialPatch(TaylorModel function, List<TaylorModel> conditions) {
  /**
   * Leaves out the conditions that always hold, and scales the others to slopes of about 1.
   *
   * @return null if a condition never holds
   */
  static @Nullable PolynomialPatch of(TaylorModel function, List<TaylorModel> conditions) {
    List<TaylorModel> binding = new ArrayList<>();
    for (TaylorModel condition : conditions) {
      Range range = condition.range();
      if (range.hi() < 0) {
        return null;
      }
      double scale = 1 / condition.variation();
      if (range.lo() < 0 && range.isBounded() && scale < Double.POSITIVE_INFINITY) {
        binding.add(condition.times(scale));
      }
    }
    return new PolynomialPatch(function, binding);
  }

  int dimension() {
    return function.basis().dimension();
  }

  /** The condition with the largest error, or a constant without one. */
  TaylorModel vaguestCondition() {
    TaylorModel vaguest = TaylorModel.constant(function.basis(), 0);
    for (TaylorModel condition : conditions) {
      vaguest = condition.error() > vaguest.error() ? condition : vaguest;
    }
    return vaguest;
  }

  /** Whether a combination of the conditions is negative on the whole box (Farkas). */
  boolean isEmptyBy(double[] weights) {
    TaylorModel sum = TaylorModel.constant(function.basis(), 0);
    for (int j = 0; j < conditions.size(); j++) {
      sum = weights[j] > 0 ? sum.plus(weights[j], conditions.get(j)) : sum;
    }
    return sum.range().hi() < 0;
  }

  /** Whether the function or a condition changes along an axis. */
  boolean varies(int axis) {
    boolean varies = function.slope(axis).magnitude() > 0;
    for (int j = 0; j < conditions.size() && !varies; j++) {
      varies = conditions.get(j).slope(axis).magnitude() > 0;
    }
    return varies;
  }

  /** The end of an axis, -1 or 1, towards which nothing gets worse. It is 0 if there is none. */
  int lowEnd(int axis) {
    Range slope = function.slope(axis);
    for (int j = 0; j < conditions.size() && !slope.straddlesZero(); j++) {
      slope = slope.hull(conditions.get(j).slope(axis).negate());
    }
    return slope.straddlesZero() || slope.magnitude() == 0 ? 0 : slope.lo() >= 0 ? -1 : 1;
  }

  /** The part of an axis around a centre, stretched to the whole box. Null if it is empty. */
  @Nullable PolynomialPatch part(int axis, double centre, double radius) {
    List<TaylorModel> parts = new ArrayList<>();
    for (TaylorModel condition : conditions) {
      parts.add(condition.substitute(axis, centre, radius));
    }
    return of(function.substitute(axis, centre, radius), parts);
  }
}
