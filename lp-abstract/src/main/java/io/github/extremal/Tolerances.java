package io.github.extremal;

/**
 * The tolerances that decide an answer. Each is relative: a slack is measured against the sum of
 * the sizes of its terms, so scaling a row or a variable changes nothing.
 *
 * @param gap a point is optimal if its objective is within this fraction of the dual bound, or
 *     within the rounding error of the two. Raise it to stop sooner.
 * @param contact a slack this small counts as zero at a point that comes with no history, such as a
 *     start or the argument of {@code inspect}. It is larger than the move that takes an answer
 *     inside. Raise it for a point typed with few digits.
 * @param rank a row of the contact matrix whose distance from the others is this small depends on
 *     them. It guards against taking rounding error for a new direction.
 * @param residual the rows of a dual measure must add up to the cost, or cancel in a Farkas
 *     measure, to within this fraction of their sizes
 */
public record Tolerances(double gap, double contact, double rank, double residual) {
  /** The defaults. */
  public static final Tolerances DEFAULT = new Tolerances(1e-9, 1e-11, 1e-11, 1e-10);

  /** The spacing of doubles at 1. */
  public static final double EPSILON = 0x1p-52;

  /** The error that a computed sum is allowed, as a fraction of the sizes of its terms. */
  public static final double ROUNDING = 8 * EPSILON;

  /** Checks that each lies strictly between 0 and 1. */
  public Tolerances {
    for (double tolerance : new double[] {gap, contact, rank, residual}) {
      if (!(tolerance > 0 && tolerance < 1)) {
        throw new InputException("a tolerance must lie between 0 and 1, not " + tolerance);
      }
    }
  }

  /** These tolerances with another gap. */
  public Tolerances withGap(double value) {
    return new Tolerances(value, contact, rank, residual);
  }

  /** These tolerances with another contact tolerance. */
  public Tolerances withContact(double value) {
    return new Tolerances(gap, value, rank, residual);
  }
}
