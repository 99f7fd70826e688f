package io.github.extremal.sip.internal.precision;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.exchange.Accuracy;
import io.github.extremal.sip.internal.precision.exchange.Exchange;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.RowMass;
import io.github.extremal.sip.internal.precision.series.Numerals;
import java.util.Arrays;

/** What phase 1 has shown of the feasible set. */
enum Room {
  /** A point is strictly feasible. */
  SOME,
  /** There is neither room nor a conflict, beyond the tolerance and what rounding explains. */
  NONE,
  /** The rows must be lifted by more than that. */
  LACKING,
  /** Phase 1 did not converge. */
  UNKNOWN;

  /**
   * Judges the lift. In doubles, the problem's own numbers may have been rounded: an equality
   * p(0.5) = exp(0.5) is meant to touch p &gt;= exp, not to miss it or to clear it by 1e-17.
   */
  static Room of(Exchange lifted, BallProblem problem, Accuracy accuracy) {
    if (lifted.finding() != Exchange.Finding.CONVERGED) {
      return UNKNOWN;
    }
    Ball[] x = lifted.point();
    double[] sizes = Arrays.stream(x).mapToDouble(Ball::magnitude).toArray();
    BallProblem doubted =
        problem.numerals() == Numerals.DOUBLES
            ? problem.reread(Numerals.DOUBTED, problem.bits())
            : problem;
    double lift = lifted.lift().value();
    double doubt = 0;
    for (RowMass mass : lifted.measure()) {
      BallRow row = mass.row();
      double error =
          doubted.counterpart(row).error(sizes) + accuracy.tolerance() * row.terms(sizes);
      // A conflict is a sum over the rows, but room must be there in each.
      doubt =
          lift > 0 || row.equality
              ? doubt + mass.weight().magnitude() * error
              : Math.max(doubt, error / lifted.norm(row));
    }
    return Math.abs(lift) > doubt + accuracy.tolerance() ? (lift < 0 ? SOME : LACKING) : NONE;
  }
}
