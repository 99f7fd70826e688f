package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.model.BallRow;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A row a.x &gt;= b of the finite programme, in plain floating point. */
final class PoolRow {
  /** What a row is, which decides the range of its weight. */
  enum Role {
    /** Its weight is not negative. */
    INEQUALITY,
    /** Its weight is free. */
    EQUALITY,
    /** A huge bound on a variable, which gives the dual simplex its first basis. */
    BOX,
    /** The row x_j = 0, with a weight between -limit and limit: a cost of limit |x_j|. */
    ANCHOR
  }

  /** A sum in doubles that is this large beside its terms has several right digits. */
  private static final double CLEAR = 0x1p-40;

  final Role role;
  final BallVector a;
  final Ball b;

  /** The user's row that it stands for, if any. */
  final @Nullable BallRow source;

  /** Its largest entry in scaled variables, by which violations are compared. */
  final double norm;

  /** The last point at which the slack took all the digits, and the slack there. */
  private Ball @Nullable [] lastPoint;

  private double lastSlack;

  PoolRow(Role role, BallVector a, Ball b, @Nullable BallRow source, double norm) {
    this.role = role;
    this.a = a;
    this.b = b;
    this.source = source;
    this.norm = norm;
  }

  /**
   * The slack less a margin, to a few digits; zero if it is below a share of its terms. Doubles
   * give it unless it cancels, and then they usually give its change since the last point.
   *
   * @param moves from an earlier point to x
   */
  double slack(Ball[] x, Function<Ball[], double[]> moves, double margin, double share, Work work) {
    work.spend(1 + a.size() / Long.SIZE);
    double sum = -b.value() - margin;
    double terms = Math.abs(b.value()) + margin;
    for (int k = 0; k < a.size(); k++) {
      double term = a.entry(k).value() * x[a.position(k)].value();
      sum += term;
      terms += Math.abs(term);
    }
    if (Math.abs(sum) > CLEAR * terms) {
      return sum;
    } else if (lastPoint != null) {
      double[] move = moves.apply(lastPoint);
      sum = lastSlack - margin;
      double changes = Math.abs(lastSlack) + margin;
      for (int k = 0; k < a.size(); k++) {
        double change = a.entry(k).value() * move[a.position(k)];
        sum += change;
        changes += Math.abs(change);
      }
      if (Math.abs(sum) > CLEAR * changes + share * terms) {
        return sum;
      }
    }
    work.spend(a.size());
    Ball shortfall = a.shortfall(b, x);
    lastPoint = x;
    lastSlack = -shortfall.value();
    sum = -shortfall.plus(margin).value();
    return Math.abs(sum) > share * terms ? sum : 0;
  }
}
