package io.github.extremal.sip.internal.precision.model;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.SipProblem;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.ball.BallVector;
import io.github.extremal.sip.internal.precision.series.BallDomain;
import io.github.extremal.sip.internal.precision.series.BallProgram;
import io.github.extremal.sip.internal.precision.series.BallSeries;
import io.github.extremal.sip.internal.precision.series.Lowering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One side of a semi-infinite constraint on one chart, in balls. */
public final class BallConstraint {
  /** The highest order of a zero that all the functions of a side are looked at for. */
  private static final int MOST_ZEROS = 8;

  private final ConstraintGroup group;
  private final int number;
  private final String name;
  private final boolean atLeast;
  private final int[] support;
  private final int[] slots;
  private final int boundSlot;

  BallConstraint(
      ConstraintGroup group,
      int number,
      SipProblem.Constraint stated,
      List<Expr> columns,
      Lowering code) {
    this.group = group;
    this.number = number;
    name = stated.name();
    atLeast = stated.atLeast();
    support = stated.support();
    slots = new int[support.length];
    Arrays.setAll(slots, k -> code.slot(Nodes.treeOf(columns.get(k))));
    boundSlot = code.slot(Nodes.treeOf(columns.get(support.length)));
  }

  public ConstraintGroup group() {
    return group;
  }

  int part() {
    return group.part();
  }

  /** How many variables it has. */
  public int width() {
    return support.length;
  }

  /** The row at the place of the set that is nearest to a point. */
  public BallRow rowAt(Ball[] point) {
    Ball[] place = group.placeNear(point);
    return row(place, group.program().at(place));
  }

  /**
   * Where a row on an interval is exactly zero, the leading terms of the rows beside it, a step to
   * either side. They are limits of multiples of rows, so every feasible point satisfies them too.
   */
  public List<BallRow> besideZero(BallRow zero, Ball step) {
    List<BallRow> rows = new ArrayList<>();
    for (Ball move : List.of(step, step.negate())) {
      Ball[] place = group.placeNear(new Ball[] {zero.place.get(0).plus(move)});
      Ball moved = place[0].minus(zero.place.get(0));
      if (!moved.mayBeZero()) {
        BallProgram program = group.program();
        BallSeries[] series =
            program.about(zero.at(), new Ball[] {moved}, MOST_ZEROS, program.freeBranches());
        int order = series[boundSlot].leadingZeros();
        for (int slot : slots) {
          order = Math.min(order, series[slot].leadingZeros());
        }
        if (order > 0 && order <= MOST_ZEROS) {
          rows.add(row(place, series, order));
        }
      }
    }
    return rows;
  }

  /** A row that holds those at all points of a box, which must meet the set. */
  public BallRow rowOver(Ball[] box) {
    return row(box, group.program().at(box));
  }

  BallRow row(Ball[] place, BallSeries[] values) {
    return row(place, values, 0);
  }

  private BallRow row(Ball[] place, BallSeries[] series, int term) {
    Ball[] entries = new Ball[support.length];
    Arrays.setAll(entries, k -> signed(series[slots[k]].term(term)));
    return row(place, entries, signed(series[boundSlot].term(term)));
  }

  private BallRow row(Ball[] place, Ball[] entries, Ball b) {
    BallVector a = new BallVector(support, entries);
    BallDomain domain = group.domain();
    Ball known = domain.isClearlyOutside(place) ? Ball.UNKNOWN : b;
    return new BallRow(name, number, this, List.of(place), a, known, false, domain.holds(place));
  }

  /**
   * The sum of this side's row and the opposite side's, in which what they share cancels exactly.
   * For |error| &lt;= e, it says that e is not negative.
   */
  public Optional<BallRow> plusOpposite(BallConstraint other, Ball[] point) {
    if (!other.group.equals(group) || !Arrays.equals(support, other.support)) {
      return Optional.empty();
    }
    Ball[] place = group.placeNear(point);
    BallSeries[] values = group.program().at(place);
    Ball[] entries = new Ball[support.length];
    Arrays.setAll(entries, k -> sum(values, slots[k], other, other.slots[k]));
    return Optional.of(row(place, entries, sum(values, boundSlot, other, other.boundSlot)));
  }

  private Ball sum(BallSeries[] values, int slot, BallConstraint other, int otherSlot) {
    boolean cancels =
        atLeast == other.atLeast ? group.program().areOpposite(slot, otherSlot) : slot == otherSlot;
    return cancels
        ? Ball.ZERO
        : signed(values[slot].value()).plus(other.signed(values[otherSlot].value()));
  }

  /** The slack that a point leaves, from the series of the group's program. */
  public BallSeries slack(BallSeries[] series, Ball[] x) {
    BallSeries sum = series[boundSlot].times(Ball.of(-1));
    for (int k = 0; k < slots.length; k++) {
      if (!x[support[k]].isZero()) {
        sum = sum.plus(x[support[k]], series[slots[k]]);
      }
    }
    group.program().work().spend((long) slots.length * sum.size());
    return atLeast ? sum : sum.times(Ball.of(-1));
  }

  /** The sum of the sizes of the coefficients, each times its variable's weight. */
  public double size(BallSeries[] series, double[] weights) {
    double sum = 0;
    for (int k = 0; k < slots.length; k++) {
      sum += Math.abs(series[slots[k]].value().value()) * weights[support[k]];
    }
    return sum;
  }

  private Ball signed(Ball value) {
    return atLeast ? value : value.negate();
  }
}
