package io.github.extremal.sip.internal.precision.exchange;

import io.github.extremal.sip.internal.precision.ball.Ball;
import io.github.extremal.sip.internal.precision.model.BallConstraint;
import io.github.extremal.sip.internal.precision.model.BallRow;
import io.github.extremal.sip.internal.precision.model.ConstraintGroup;
import io.github.extremal.sip.internal.precision.series.BallDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/**
 * The rows of a constraint on a grid, which start the pool and the searches. The nodes are
 * Chebyshev's, moved into the set. On an interval they also close in on the ends and on zero, where
 * a slack that vanishes has the contacts of its derivatives. A wide side has nodes of every order
 * of size.
 */
final class IndexGrid {
  /** Enough nodes to tell the extrema of a polynomial apart, for each of its coefficients. */
  private static final int NODES_PER_VARIABLE = 4;

  /** Nodes for the right-hand side's own shape count as this many variables. */
  private static final int EXTRA_VARIABLES = 4;

  /** The nodes that close in are 2^-10, 2^-20, 2^-40 and so on of the width away. */
  private static final int FIRST_APPROACH = 10;

  /** An interval gets at most about this many nodes for the orders of size on each side of zero. */
  private static final int ORDERS = 24;

  private final Ball[][] nodes;

  /** By point, with the last axis fastest, and then by side. */
  private final List<List<BallRow>> rows = new ArrayList<>();

  IndexGrid(ConstraintGroup group) {
    BallDomain domain = group.domain();
    int dimension = domain.dimension();
    int variables = group.sides().stream().mapToInt(BallConstraint::width).max().orElse(0);
    double count = Math.pow(NODES_PER_VARIABLE * (variables + EXTRA_VARIABLES), 1.0 / dimension);
    nodes = new Ball[dimension][];
    int points = 1;
    for (int i = 0; i < dimension; i++) {
      nodes[i] = nodes(domain.lower(i), domain.upper(i), (int) count, dimension);
      points *= nodes[i].length;
    }
    for (int point = 0; point < points; point++) {
      Ball[] place = new Ball[dimension];
      for (int i = dimension - 1, rest = point; i >= 0; rest /= nodes[i--].length) {
        place[i] = nodes[i][rest % nodes[i].length];
      }
      rows.add(group.rowsNear(place));
    }
  }

  private static Ball[] nodes(Ball lower, Ball upper, int gaps, int dimension) {
    Ball width = upper.minus(lower);
    TreeSet<Ball> nodes = new TreeSet<>(Ball::compareMiddles);
    nodes.addAll(List.of(lower, upper));
    for (int k = 1; k < gaps; k++) {
      nodes.add(lower.plus(width.times(Math.pow(Math.sin(Math.PI * k / (2 * gaps)), 2))).middle());
    }
    if (dimension == 1) {
      nodes.add(Ball.ZERO);
      for (int k = FIRST_APPROACH; k <= width.bits() / 3; k *= 2) {
        Ball step = width.scalb(-k).middle();
        nodes.addAll(List.of(lower.plus(step), upper.minus(step), step, step.negate()));
      }
    }

    int stride = 1 + Math.max(0, width.log2()) * dimension * dimension / ORDERS;
    for (int k = 0; k < width.log2() - FIRST_APPROACH / 2; k += stride) {
      nodes.addAll(List.of(Ball.ONE.scalb(k), Ball.ONE.scalb(k).negate()));
    }
    return width.isPositive()
        ? nodes.subSet(lower, true, upper, true).toArray(new Ball[0])
        : new Ball[] {lower};
  }

  int points() {
    return rows.size();
  }

  BallRow row(int point, int side) {
    return rows.get(point).get(side);
  }

  /** Whether no neighbour along an axis has a lower value, and none before it the same. */
  boolean isLowest(int point, Ball[] values) {
    int stride = 1;
    for (int i = nodes.length - 1; i >= 0; stride *= nodes[i--].length) {
      int k = point / stride % nodes[i].length;
      if ((k > 0 && values[point - stride].compareMiddles(values[point]) <= 0)
          || (k + 1 < nodes[i].length
              && values[point + stride].compareMiddles(values[point]) < 0)) {
        return false;
      }
    }
    return true;
  }

  /** The spacing of the nodes about a place, on each axis. */
  Ball[] spacing(Ball[] place) {
    Ball[] spacing = new Ball[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      int found = Arrays.binarySearch(nodes[i], place[i], Ball::compareMiddles);
      int after = Math.min(nodes[i].length - 1, Math.max(1, found >= 0 ? found + 1 : -found - 1));
      spacing[i] = nodes[i][after].minus(nodes[i][Math.max(0, after - 1)]).middle();
    }
    return spacing;
  }
}
