package io.github.extremal.sip.internal.precision.evidence;

import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.QuadraticForm;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.series.BallSeries;

/**
 * Bounds a Taylor model from below near a minimum. The terms above the second degree, the remainder
 * among them, are bounded by a diagonal quadratic. What is left is a convex quadratic, whose least
 * value follows by completing squares. So the box need only be small enough for the curvature to
 * dominate, however many digits the slack's least value has. The terms have cancelled by then, so
 * intervals of doubles serve.
 */
final class ContactBound {
  private ContactBound() {}

  /** A bound over the box |t| &lt;= 1 that takes each term at its worst. */
  static Ball rough(BallSeries model) {
    Ball bound = model.value();
    for (int m = 1; m < model.size(); m++) {
      Ball term = model.term(m);
      if (model.basis().oddAxes(m) != 0 || !term.isNonNegative()) {
        bound = bound.minus(Ball.of(term.magnitude()));
      }
    }
    return bound;
  }

  /** The sign of the slope along an axis, if it is the same all over |t| &lt;= 1, and else 0. */
  static int slope(BallSeries model, int axis) {
    Ball slope = model.term(1 + axis);
    for (int m = 1 + model.basis().dimension(); m < model.size(); m++) {
      slope = slope.widened(model.term(m).times(model.basis().exponent(m, axis)).magnitude());
    }
    return slope.mayBeZero() ? 0 : slope.signum();
  }

  /**
   * A bound over the box |t_i| &lt;= reach_i.
   *
   * @param model of order 2 at least
   */
  static double quadratic(BallSeries model, double[] reach) {
    Monomials basis = model.basis();
    int p = reach.length;
    // In the variables u = t / reach, |u^a| is at most the mean of u_i^2 with the weights a_i.
    Range[] scaled = new Range[model.size()];
    for (int m = 0; m < scaled.length; m++) {
      scaled[m] = model.term(m).range();
      for (int i = 0; i < p; i++) {
        scaled[m] = scaled[m].times(Elementary.power(Range.of(reach[i]), basis.exponent(m, i)));
      }
    }
    Range[][] q = new Range[p + 1][p + 1];
    q[p][p] = scaled[0];
    for (int i = 0; i < p; i++) {
      q[i][p] = scaled[1 + i].times(0.5);
      q[p][i] = q[i][p];
      for (int j = 0; j < p; j++) {
        q[i][j] = scaled[basis.quadratic(i, j)].times(i == j ? 1 : 0.5);
      }
      for (int m = basis.count(2); m < scaled.length; m++) {
        q[i][i] =
            q[i][i].minus(scaled[m].abs().times(basis.exponent(m, i)).dividedBy(basis.degree(m)));
      }
    }
    return QuadraticForm.least(q);
  }
}
