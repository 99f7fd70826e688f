package io.github.extremal.sip.internal.precision.series;

import io.github.extremal.InputException;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.Work;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Encloses an integral. On an interval it integrates Taylor expansions on panels. */
final class BallIntegral {
  /** The share of the bits that the integral gets right. The others guard against cancellation. */
  private static final double SHARE = 0.75;

  /** A Taylor expansion gains about this many bits with each term on a panel that is accepted. */
  private static final int BITS_PER_TERM = 4;

  private final BallProgram program;
  private final int slot;
  private final BallDomain domain;
  private final int accuracy;

  private BallIntegral(Expr integrand, BallDomain domain, int bits, Work work) {
    Lowering lowering = new Lowering(1, Numerals.UNROUNDED, bits, work);
    slot = lowering.slot(Nodes.treeOf(integrand));
    program = lowering.program();
    this.domain = domain;
    accuracy = (int) (SHARE * bits);
  }

  /**
   * Sums over the charts. On an unbounded interval they are those of (1 + s^2) times the integrand,
   * which must stay bounded: the rest, ds / (1 + s^2), is smooth on a tail too.
   */
  static Ball of(Node.Integral integral, int bits, Work work) {
    IndexSet set = integral.set();
    if (set.names().size() > 1) {
      return SimplexIntegral.of(
          integral, new Lowering(1, Numerals.UNROUNDED, bits, work), (int) (SHARE * bits));
    }
    Expr one = Expr.constant(1);
    Expr weight =
        Double.isFinite(set.upper().get(0) - set.lower().get(0)) ? one : Expr.S.pow(2).plus(1);
    List<Expr> columns = List.of(Nodes.expression(integral.integrand()).times(weight), one);
    List<BallChart> parts;
    try {
      parts = BallChart.of(columns, set, "", new Lowering(1, Numerals.UNROUNDED, bits, work));
    } catch (InputException pole) {
      throw new OnlyInDoubles("an integral of a function that has a pole or a jump");
    }
    Ball sum = Ball.ZERO;
    for (BallChart part : parts) {
      Expr integrand = part.columns().get(0).dividedBy(weight);
      if (part.chart() != null && part.chart().isTail()) {
        if (!part.columns().get(1).equals(one)) {
          throw new OnlyInDoubles("an integral of a function that decays more slowly than 1/s^2");
        }
        double scale = Math.abs(part.place(new double[] {1})[0]);
        integrand = part.columns().get(0).times(scale).dividedBy(Expr.S.pow(2).plus(scale * scale));
      }
      sum = sum.plus(new BallIntegral(integrand, part.domain(), bits, work).value());
    }
    return sum;
  }

  private Ball value() {
    Ball lower = domain.lower(0);
    Ball upper = domain.upper(0);
    double size = 0;
    for (double share : new double[] {0.11, 0.37, 0.59, 0.93}) {
      Ball value = valueAt(lower.plus(upper.minus(lower).times(share)));
      size = Math.max(size, value.isBounded() ? value.magnitude() : 0);
    }
    double tolerance = Math.scalb(size == 0 ? 1 : size, -accuracy) * upper.minus(lower).magnitude();
    Ball sum = Ball.ZERO;
    Deque<Ball[]> panels = new ArrayDeque<>();
    panels.push(new Ball[] {lower.middle(), upper.middle()});
    while (!panels.isEmpty()) {
      Ball[] panel = panels.pop();
      Ball part = over(panel[0], panel[1], tolerance);
      Ball cut = BallDomain.cut(panel[0], panel[1]);
      if (part.radius() <= tolerance || !BallDomain.isBetween(panel[0], cut, panel[1])) {
        sum = sum.plus(part);
      } else {
        panels.push(new Ball[] {panel[0], cut});
        panels.push(new Ball[] {cut, panel[1]});
      }
    }
    return sum.plus(sliver(lower)).plus(sliver(upper));
  }

  /** What lies between an end and its middle. */
  private Ball sliver(Ball end) {
    return valueAt(end).times(Ball.ZERO.widened(end.radius()));
  }

  private Ball valueAt(Ball s) {
    return program.at(new Ball[] {s})[slot].value();
  }

  private Ball over(Ball from, Ball to, double tolerance) {
    Ball[] box = {Ball.hull(from, to)};
    Ball[] half = {to.minus(from).scalb(-1)};
    Ball rough = valueAt(box[0]).times(half[0]).scalb(1);
    if (rough.radius() <= tolerance || !rough.isBounded()) {
      return rough;
    }
    int order =
        2 + (Math.getExponent(rough.radius()) - Math.getExponent(tolerance)) / BITS_PER_TERM;
    BoxExpansion expansion =
        new BoxExpansion(program, box, half, Math.min(order, accuracy), program.freeBranches());
    BallSeries wide = expansion.overBox()[slot];
    Ball sum = Ball.ZERO.widened(wide.term(wide.order()).magnitude());
    if (sum.radius() * half[0].magnitude() > tolerance) {
      return rough;
    }
    // Frozen coefficients vary from point to point, so their odd terms need not cancel.
    BallSeries series = expansion.about(new Ball[] {from.plus(half[0])})[slot];
    for (int k = 0; k < wide.order(); k++) {
      Ball term = series.term(k).dividedBy(k + 1);
      sum = k % 2 == 0 ? sum.plus(term) : sum.widened(term.radius());
    }
    return sum.times(half[0]).scalb(1);
  }
}
