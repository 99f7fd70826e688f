package io.github.extremal.sip.internal.precision;

import io.github.extremal.Contact;
import io.github.extremal.Values;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.model.BallProblem;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.series.Numerals;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Confirms in more digits that a problem has no interior, from the evidence of the doubles. That is
 * masses whose rows cancel, so that every point has the same weighted sum of slacks there. If that
 * sum is zero, each feasible slack is. At the answer's point the slacks are all but zero, so errors
 * in the weights hardly count, and one evaluation gives the sum in about twice a double's digits.
 */
final class SharedZeroCheck {
  private static final int BITS = 128;

  /** An atom's row is the user's own if it differs from the one that it shows by this share. */
  private static final double SAME_ROW = 1e-12;

  private SharedZeroCheck() {}

  /** Whether each measure's sum is zero, but for the rounding of the problem's own numbers. */
  static boolean holds(SipProblem stated, List<List<Contact>> measures, double[] x) {
    BallProblem problem = new BallProblem(stated, Numerals.DOUBTED, BITS, new Work(Long.MAX_VALUE));
    Ball[] point = Arrays.stream(x).mapToObj(Ball::of).toArray(Ball[]::new);

    for (List<Contact> measure : measures) {
      Ball sum = Ball.ZERO;
      for (Contact atom : measure) {
        Optional<BallRow> row =
            problem.rowsAt(atom).stream().filter(own -> isShown(own, atom.rows().get(0))).findAny();
        if (row.isEmpty()) {
          return false;
        }
        sum = sum.plus(row.get().slack(point).times(atom.weight().orElseThrow()));
      }
      if (!sum.isBounded() || !sum.mayBeZero()) {
        return false;
      }
    }
    return true;
  }

  /** It is not if the atom is on the constraint's other side, or on one of its derivatives. */
  private static boolean isShown(BallRow row, Values shown) {
    double distance = 0;
    double size = 0;
    for (int k = 0; k < row.a.size(); k++) {
      Ball entry = row.a.entry(k);
      distance +=
          Math.max(0, Math.abs(entry.value() - shown.get(row.a.position(k))) - entry.radius());
      size += entry.magnitude();
    }
    return distance <= SAME_ROW * size;
  }
}
