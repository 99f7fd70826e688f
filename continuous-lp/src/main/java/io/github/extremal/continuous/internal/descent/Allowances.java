package io.github.extremal.continuous.internal.descent;

import io.github.extremal.Tolerances;
import io.github.extremal.continuous.internal.model.Flow;
import io.github.extremal.continuous.internal.model.SeparatedForm;

/**
 * The tolerances of one solve, and the ceiling on its rates.
 *
 * @param form the problem
 * @param contact a quantity this near to a bound, relatively, is at it
 * @param ceiling how far a rate goes when nothing bounds it. A piece with such a rate stands for an
 *     impulse.
 */
public record Allowances(SeparatedForm form, double contact, double ceiling) {
  /**
   * The ceiling in natural units. An impulse then lasts about this many times less than a piece.
   */
  private static final double HEADROOM = 1e4;

  /** The ceiling comes no lower than this, or an ordinary large rate could pass for an impulse. */
  private static final double LEAST_HEADROOM = 100;

  /** With a ceiling far above the rates of a first point, and above all that the data suggest. */
  public static Allowances above(SeparatedForm form, double contact, Flow first) {
    double largest = 1;
    for (double[] values : first.values) {
      for (int j = 0; j < form.rates; j++) {
        largest = Math.max(largest, Math.abs(values[j]));
      }
    }
    // Far from time 0 a breakpoint has fewer digits, and a huge rate would magnify its error.
    double resolved = 8 * Tolerances.DEFAULT.contact() * form.span() / form.instant();
    return new Allowances(
        form, contact, Math.max(LEAST_HEADROOM, Math.min(HEADROOM, resolved)) * largest);
  }

  /**
   * Whether a value is at a bound, or beyond it, where the slack is value less bound times sign.
   */
  boolean meets(double value, double bound, int sign) {
    return Double.isFinite(bound) && sign * (value - bound) <= sharpness() * (1 + Math.abs(bound));
  }

  /**
   * The share of its size within which a quantity is at a bound. It is below the contact tolerance,
   * since an optimum can lift a level off its bound by as little as that, for a very short piece.
   */
  double sharpness() {
    return contact / 100;
  }

  /** The most by which rates may change for a time, without a level's showing it. */
  double trace(double length) {
    return contact * (1 + form.span() / length / 10);
  }

  /** Whether a rate has reached the ceiling. */
  boolean isAtCeiling(double rate) {
    return Math.abs(rate) >= ceiling * (1 - contact);
  }
}
