package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.function.Tape;
import io.github.extremal.sip.internal.proof.IndexRegion;
import io.github.extremal.sip.internal.search.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bounded part of an index set, with continuous functions on it whose domains have been checked.
 * Its coordinate t is the user's own index s, except on a tail. There s = -scale/t, so infinity is
 * at t = 0, and the columns are the user's functions divided by the one that grows fastest.
 */
public final class Chart {
  /**
   * What makes a chart a tail.
   *
   * @param side 1 if it reaches plus infinity, and -1 if it reaches minus infinity
   * @param divisor a function of t
   * @param power the power of |s| in the divisor
   */
  record Tail(int side, double scale, Expr divisor, double power) {}

  private final Shape shape;
  private final List<Expr> columns;
  private final Tape tape;
  private final @Nullable Tail tail;
  private final boolean exact;

  Chart(Shape shape, List<Node> columns, Tape tape, @Nullable Tail tail, boolean exact) {
    this.shape = shape;
    this.columns = columns.stream().map(Nodes::expression).toList();
    this.tape = tape;
    this.tail = tail;
    this.exact = exact;
  }

  /**
   * Covers a set with the charts of some functions. On an interval they are in rising order.
   *
   * @param constraint the name for messages
   * @throws io.github.extremal.InputException if a function has a pole, leaves its domain, or does
   *     at infinity what cannot be followed
   */
  public static List<Chart> cover(List<Expr> columns, IndexSet set, String constraint) {
    return Charts.of(columns, set, constraint, new double[0]);
  }

  /** The set of the coordinate t. */
  public Shape shape() {
    return shape;
  }

  /** The same set, for the proof. */
  public IndexRegion region() {
    return shape.region();
  }

  /** The functions of t, one for each of the user's. */
  public List<Expr> columns() {
    return columns;
  }

  /** The columns, compiled. */
  public Tape tape() {
    return tape;
  }

  /** Whether the chart reaches infinity. */
  public boolean isTail() {
    return tail != null;
  }

  /**
   * Whether the columns are the user's functions in any number of digits. They are not if a
   * singular place or an exponent had to be taken as a double.
   */
  public boolean isExact() {
    return exact;
  }

  /** The user's index point for a point of the chart. It may be infinite. */
  public double[] place(double[] t) {
    return tail == null ? t : new double[] {tail.side * tail.scale / Math.abs(t[0])};
  }

  /** The coordinate of a user's index point. It is outside the region if the point is. */
  public double[] coordinate(double[] s) {
    return tail == null ? s : new double[] {-tail.scale / s[0] + 0.0};
  }

  /**
   * The user's functions at a point, divided by the columns. At infinity the user's functions are
   * taken to be the coefficients of their fastest-growing term.
   */
  public double divisor(double[] t) {
    if (tail == null) {
      return 1;
    }
    return t[0] == 0 ? Math.pow(tail.scale, -tail.power) : tail.divisor.at(t);
  }

  /** A function of the user's index, on this chart. It must be finite there once it is divided. */
  public Expr carry(Expr function) {
    return tail == null
        ? function
        : function
            .substitute(List.of(Expr.constant(-tail.scale).dividedBy(Expr.S)))
            .dividedBy(tail.divisor);
  }
}
