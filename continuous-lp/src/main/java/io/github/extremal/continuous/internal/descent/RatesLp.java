package io.github.extremal.continuous.internal.descent;

import io.github.extremal.Tolerances;
import io.github.extremal.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The finite linear program in the rates at one instant, with a point that the simplex method
 * moves. Weiss (2008) calls it the Rates-LP. Its maker sets the bounds on the slopes of the levels.
 */
final class RatesLp {
  /** The side of a quantity that is at its lower bound, as a bit. */
  static final int LOWER = 1;

  static final int UPPER = 2;
  static final int BOTH = LOWER | UPPER;

  /** In natural units, a smaller entry of the tableau is taken for rounding error. */
  static final double PIVOT = 1e-10;

  /** A reduced cost counts if it is this share of its terms, ten times less than is verified. */
  private static final double REDUCED = 1e-11;

  /**
   * The outcome of a ratio test.
   *
   * @param sign 1 if the column's quantity rises, and -1 if it falls
   * @param row the row that ends the step; -1 if the column's own bound does, or the ceiling
   */
  record Edge(int column, int sign, double length, int row) {}

  final double[] values;
  final double[] lower;
  final double[] upper;
  private final Allowances allowances;
  private PieceTableau tableau;

  /** At a mode, with the epoch's bounds on rates and loads, and none on slopes. */
  RatesLp(Allowances allowances, Mode mode) {
    this.allowances = allowances;
    tableau = mode.tableau;
    values = mode.values.clone();
    lower = mode.epoch().lower.clone();
    upper = mode.epoch().upper.clone();
    Arrays.fill(lower, allowances.form().firstLevel, lower.length, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, allowances.form().firstLevel, upper.length, Double.POSITIVE_INFINITY);
  }

  PieceTableau tableau() {
    return tableau;
  }

  Mode mode() {
    return new Mode(tableau, values.clone());
  }

  /** Holds a quantity where it is. */
  void fix(int quantity) {
    lower[quantity] = values[quantity];
    upper[quantity] = values[quantity];
  }

  /**
   * Bounds a level's slope so that it stays inside the bounds that it meets at these sides.
   *
   * @param arrives whether it meets them at the end of the piece, and not at its start
   */
  void keepInside(int level, int sides, boolean arrives) {
    for (int side = LOWER; side <= UPPER; side++) {
      double slope =
          side == LOWER ? tableau.epoch.lowerSlope[level] : tableau.epoch.upperSlope[level];
      if ((sides & side) != 0 && arrives == (side == LOWER)) {
        upper[level] = Math.min(upper[level], Math.max(slope, values[level]));
      } else if ((sides & side) != 0) {
        lower[level] = Math.max(lower[level], Math.min(slope, values[level]));
      }
    }
  }

  /** The same point with only the fixed quantities, and the epoch's bounds on rates and loads. */
  RatesLp face() {
    RatesLp face = new RatesLp(allowances, mode());
    IntStream.range(0, values.length).filter(this::isFixed).forEach(face::fix);
    return face;
  }

  /**
   * Fixes each quantity that is at a bound, exactly there.
   *
   * @return whether the point is a vertex
   */
  boolean fixAtBounds() {
    for (int q = 0; q < values.length; q++) {
      if (room(q, -1) == 0 || room(q, 1) == 0) {
        values[q] = room(q, -1) == 0 ? lower[q] : upper[q];
        fix(q);
      }
    }
    boolean vertex = exposeFixed();
    solve();
    return vertex;
  }

  /**
   * Computes the basic quantities afresh from the nonbasic ones, and keeps them within their
   * bounds.
   *
   * @return the most by which one was outside, as a share of the largest quantity
   */
  double solve() {
    tableau.solve(values);
    double miss = 0;
    for (int q : tableau.basic) {
      double inside = Math.max(lower[q], Math.min(upper[q], values[q]));
      miss = Math.max(miss, Math.abs(values[q] - inside));
      values[q] = inside;
    }
    return miss / (1 + Vectors.maxAbs(values));
  }

  /** The sides towards which a level moves. */
  int leaves(int level) {
    return (allowances.meets(values[level], tableau.epoch.lowerSlope[level], -1) ? 0 : LOWER)
        | (allowances.meets(values[level], tableau.epoch.upperSlope[level], 1) ? 0 : UPPER);
  }

  /**
   * Moves along each free column that reaches a bound within a trace, so that a mixture with a
   * negligible share of one vertex becomes the other.
   *
   * @param trace the most by which a quantity may change
   * @return whether it moved
   */
  boolean dropTraces(double trace) {
    boolean moved = false;
    for (int c = 0; c < tableau.nonbasic.length; c++) {
      if (room(tableau.nonbasic[c], 1) > 0 && room(tableau.nonbasic[c], -1) > 0) {
        Edge up = edge(c, 1, room(tableau.nonbasic[c], 1));
        Edge down = edge(c, -1, room(tableau.nonbasic[c], -1));
        Edge nearer = up.length() < down.length() ? up : down;
        if (nearer.length() * Vectors.maxAbs(direction(c, 1)) <= trace) {
          take(nearer);
          moved = true;
        }
      }
    }
    return moved;
  }

  /** The ratio test along a change in all quantities that are not fixed, up to the ceiling. */
  double longestStep(double[] change) {
    double length = Double.POSITIVE_INFINITY;
    double noise = PIVOT * Vectors.maxAbs(change);
    for (int q = 0; q < values.length; q++) {
      if (!isFixed(q) && Math.abs(change[q]) > noise) {
        length = Math.min(length, room(q, change[q]) / Math.abs(change[q]));
      }
    }
    return Double.isFinite(length) ? length : toCeiling(change);
  }

  /** Moves along such a change. A quantity that the step takes to a bound is put exactly there. */
  void stepAlong(double[] change, double length) {
    for (int q = 0; q < values.length; q++) {
      if (!isFixed(q)) {
        double move = length * change[q];
        boolean arrives = room(q, move) <= Math.abs(move);
        values[q] = arrives ? (move > 0 ? upper[q] : lower[q]) : values[q] + move;
      }
    }
  }

  /**
   * Lemma 1's rank test. Pivots, without moving, until no nonbasic quantity that is not fixed can
   * change places with a fixed basic one.
   *
   * @return whether all nonbasic quantities are then fixed, so that the point is a vertex
   */
  boolean exposeFixed() {
    int[] free = freeColumns();
    for (int i = 0; i < tableau.basic.length && free.length > 0; i++) {
      int column = -1;
      double largest = PIVOT;
      for (int k = 0; isFixed(tableau.basic[i]) && k < free.length; k++) {
        if (Math.abs(tableau.entry[i][free[k]]) > largest) {
          column = free[k];
          largest = Math.abs(tableau.entry[i][column]);
        }
      }
      if (column >= 0) {
        tableau = tableau.pivot(i, column);
        free = freeColumns();
      }
    }
    return free.length == 0;
  }

  private int[] freeColumns() {
    return IntStream.range(0, tableau.nonbasic.length)
        .filter(c -> !isFixed(tableau.nonbasic[c]))
        .toArray();
  }

  /** Whether a reduced cost with terms of this size is more than rounding error. */
  static boolean counts(double reduced, double terms) {
    return Math.abs(reduced) > REDUCED * terms;
  }

  /**
   * The edge along which a column lowers the cost, or null if it does not. An edge of no length
   * counts only if it changes the basis.
   */
  @Nullable Edge downhill(double[] cost, double[] reduced, int column) {
    int sign = reduced[column] < 0 ? 1 : -1;
    double room = reduced[column] == 0 ? 0 : room(tableau.nonbasic[column], sign);
    if (room == 0 || !counts(reduced[column], tableau.terms(cost, column))) {
      return null;
    }
    Edge edge = edge(column, sign, room);
    return edge.length() > 0 || edge.row() >= 0 ? edge : null;
  }

  /**
   * The ratio test. Of the rows that end the step together, to rounding, the first wins.
   *
   * @param ownRoom how far the column's own quantity may go
   */
  Edge edge(int column, int sign, double ownRoom) {
    double length = ownRoom;
    int row = -1;

    for (int i = 0; i < tableau.basic.length; i++) {
      double speed = Math.abs(tableau.entry[i][column]);
      if (speed > PIVOT) {
        double step = room(tableau.basic[i], tableau.entry[i][column] * sign) / speed;
        if (step * (1 + Tolerances.ROUNDING) < length) {
          length = step;
          row = i;
        }
      }
    }
    return new Edge(
        column, sign, Double.isFinite(length) ? length : toCeiling(direction(column, sign)), row);
  }

  /** The change in all quantities as a column's changes by 1 or -1. */
  double[] direction(int column, int sign) {
    double[] change = new double[values.length];
    tableau.shift(change, column, sign);
    return change;
  }

  /** Moves along an edge, and pivots at its end. */
  void take(Edge edge) {
    tableau.shift(values, edge.column(), edge.sign() * edge.length());
    if (edge.row() >= 0) {
      tableau = tableau.pivot(edge.row(), edge.column());
    }
  }

  /** The mode at the end of an edge. This stays where it is. */
  Mode across(Edge edge) {
    double[] there = values.clone();
    tableau.shift(there, edge.column(), edge.sign() * edge.length());
    return new Mode(edge.row() < 0 ? tableau : tableau.pivot(edge.row(), edge.column()), there);
  }

  /**
   * Runs the simplex method on a cost of all quantities. Then it fixes the quantities that could
   * move only at a cost, so that a further run breaks the ties.
   */
  void minimise(double[] cost) {
    double[] reduced = tableau.reducedCosts(cost);
    // It is taken to cycle after one pass over the columns for each quantity.
    boolean moved = true;
    for (int pass = 0; moved && pass < values.length; pass++) {
      moved = false;
      for (int c = 0; c < reduced.length; c++) {
        Edge edge = downhill(cost, reduced, c);
        if (edge != null) {
          take(edge);
          reduced = edge.row() < 0 ? reduced : tableau.reducedCosts(cost);
          moved = true;
        }
      }
    }
    for (int c = 0; c < reduced.length; c++) {
      if (!isFixed(tableau.nonbasic[c]) && counts(reduced[c], tableau.terms(cost, c))) {
        fix(tableau.nonbasic[c]);
      }
    }
  }

  private boolean isFixed(int quantity) {
    return lower[quantity] == upper[quantity];
  }

  /** How far a quantity can go in the direction of a sign. */
  private double room(int q, double sign) {
    double bound = sign > 0 ? upper[q] : lower[q];
    return allowances.meets(values[q], bound, sign > 0 ? -1 : 1) ? 0 : Math.abs(bound - values[q]);
  }

  /** The step along a ray at which the first rate reaches the ceiling. */
  private double toCeiling(double[] change) {
    double length = Double.MAX_VALUE;
    for (int j = 0; j < allowances.form().rates; j++) {
      if (Math.abs(change[j]) > PIVOT) {
        double outwards = values[j] * Math.signum(change[j]);
        double left =
            outwards > 0 && allowances.isAtCeiling(outwards) ? 0 : allowances.ceiling() - outwards;
        length = Math.min(length, left / Math.abs(change[j]));
      }
    }
    return length < Double.MAX_VALUE ? length : 0;
  }
}
