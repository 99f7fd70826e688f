package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.ball.Work;
import io.github.extremal.sip.internal.precision.model.BallRow;
import org.jspecify.annotations.Nullable;

/** A row a.x &gt;= b of the finite programme, in plain floating point. Immutable. */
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

  PoolRow(Role role, BallVector a, Ball b, @Nullable BallRow source, double norm) {
    this.role = role;
    this.a = a;
    this.b = b;
    this.source = source;
    this.norm = norm;
  }

  /** The slack less a margin, to a few digits; zero if it is below a share of its terms. */
  double slack(Ball[] x, double margin, double share, Work work) {
    double sum = -b.value() - margin;
    double terms = Math.abs(b.value()) + margin;
    for (int k = 0; k < a.size(); k++) {
      double term = a.entry(k).value() * x[a.position(k)].value();
      sum += term;
      terms += Math.abs(term);
    }
    if (Math.abs(sum) > CLEAR * terms) {
      work.spend(1 + a.size() / Long.SIZE);
      return sum;
    }
    work.spend(a.size());
    Ball shortfall = b.plus(margin);
    for (int k = 0; k < a.size(); k++) {
      shortfall = shortfall.lessProduct(a.entry(k), x[a.position(k)]);
    }
    return Math.abs(shortfall.value()) > share * terms ? -shortfall.value() : 0;
  }
}
