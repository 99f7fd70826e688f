package io.github.extremal.sip.internal.precision.evidence;

import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.series.BallSeries;

/**
 * Bounds a Taylor model from below near a minimum. The terms above the second degree, the remainder
 * among them, are bounded by a diagonal quadratic. What is left is a convex quadratic, whose least
 * value follows by completing squares. So the box need only be small enough for the curvature to
 * dominate, however many digits the slack's least value has.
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
  static Ball quadratic(BallSeries model, double[] reach) {
    Monomials basis = model.basis();
    int p = reach.length;
    // In the variables u = t / reach, |u^a| is at most the mean of u_i^2 with the weights a_i.
    Ball[] scaled = new Ball[model.size()];
    Ball[] powers = new Ball[model.size()];
    for (int m = 0; m < scaled.length; m++) {
      powers[m] = Ball.ONE;
      for (int i = 0; i < p; i++) {
        if (basis.exponent(m, i) > 0) {
          powers[m] = powers[basis.quotient(m, i)].times(Ball.of(reach[i], model.value().bits()));
          break;
        }
      }
      scaled[m] = model.term(m).times(powers[m]);
    }
    Ball[][] form = new Ball[p][p + 1];
    for (int i = 0; i < p; i++) {
      for (int j = 0; j < p; j++) {
        form[i][j] = scaled[basis.quadratic(i, j)].scalb(i == j ? 0 : -1);
      }
      form[i][p] = scaled[1 + i].scalb(-1);
      for (int m = basis.count(2); m < scaled.length; m++) {
        Ball share = Ball.of(scaled[m].magnitude()).times(basis.exponent(m, i));
        form[i][i] = form[i][i].minus(share.dividedBy(basis.degree(m)));
      }
    }
    return completeSquares(scaled[0], form);
  }

  /** The least of constant + u'Qu + 2 g.u on the unit box, where the form's rows are (Q, g). */
  private static Ball completeSquares(Ball constant, Ball[][] form) {
    int p = form.length;
    Ball least = constant;
    for (int k = 0; k < p; k++) {
      double pull = 0;
      for (int j = k + 1; j <= p; j++) {
        pull = Rounding.addUp(pull, form[k][j].magnitude());
      }
      Ball pivot = form[k][k];
      if (!pivot.isPositive()) {
        // With no curvature, the terms in this variable count at their worst.
        least = least.minus(Ball.of(pivot.magnitude())).minus(Ball.of(pull).scalb(1));
        continue;
      }
      for (int i = k + 1; i < p; i++) {
        Ball multiple = form[k][i].dividedBy(pivot).negate();
        for (int j = i; j <= p; j++) {
          form[i][j] = form[i][j].plusProduct(multiple, form[k][j]);
        }
      }
      least = least.minus(form[k][p].times(form[k][p].dividedBy(pivot)));
    }
    return least;
  }
}
