package io.github.extremal.sip.internal.expression;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads an expression in one index as a piecewise linear function, by its formula and not by
 * samples.
 */
public final class BrokenLine {
  /** The share of its operands within which a result is level, or a crossing is at a break. */
  private static final double ROUNDING = 4 * Tolerances.ROUNDING;

  /** The line through a point with a slope. */
  private record Piece(double time, double value, double slope) {
    double at(double t) {
      double sum = value + slope * (t - time);
      return Math.abs(sum) < ROUNDING * Math.abs(value) ? 0 : sum;
    }
  }

  private final List<Double> times = new ArrayList<>();
  private final List<Double> starts = new ArrayList<>();
  private final List<Double> ends = new ArrayList<>();

  private BrokenLine(double from) {
    times.add(from + 0.0);
  }

  private static BrokenLine straight(double from, double to, double start, double end) {
    BrokenLine line = new BrokenLine(from);
    line.add(to, start, end);
    return line;
  }

  /**
   * An expression from one time to a later one; empty unless it is piecewise linear in the index at
   * this position, and free of all others.
   */
  public static Optional<BrokenLine> of(Expr expression, int position, double from, double to) {
    return Nodes.treeOf(expression)
        .<Optional<BrokenLine>>fold(
            new IdentityHashMap<>(),
            (node, operands) -> {
              if (node.op == Op.CONSTANT) {
                return Optional.of(straight(from, to, node.number, node.number));
              } else if (node.op == Op.INDEX && node.number == position) {
                return Optional.of(straight(from, to, from, to));
              } else if (operands.isEmpty() || !operands.stream().allMatch(Optional::isPresent)) {
                return Optional.empty();
              }
              return new BrokenLine(from)
                  .apply(
                      node,
                      operands.get(0).orElseThrow(),
                      operands.get(operands.size() - 1).orElseThrow());
            });
  }

  /** The ends of the pieces, in order. */
  public double[] times() {
    return array(times);
  }

  /** The value at the start of each piece. */
  public double[] starts() {
    return array(starts);
  }

  /** The value at the end of each piece. */
  public double[] ends() {
    return array(ends);
  }

  /** The piece that runs on from a time. */
  private Piece after(double time) {
    int found = Collections.binarySearch(times, time);
    int k = Math.min(found >= 0 ? found : -found - 2, starts.size() - 1);
    double rise = starts.get(k).equals(ends.get(k)) ? 0 : ends.get(k) - starts.get(k);
    return new Piece(times.get(k), starts.get(k), rise / (times.get(k + 1) - times.get(k)));
  }

  /** A node's operation, piece by piece. */
  private Optional<BrokenLine> apply(Node node, BrokenLine left, BrokenLine right) {
    List<Double> breaks =
        Stream.concat(left.times.stream(), right.times.stream()).sorted().distinct().toList();
    for (int k = 0; k + 1 < breaks.size(); k++) {
      double a = breaks.get(k);
      double b = breaks.get(k + 1);
      Piece x = left.after(a);
      // The branches of |x| cross where x meets -x.
      Piece y = node.op == Op.ABS ? new Piece(x.time, -x.value, -x.slope) : right.after(a);
      if (!isStraight(node, x.slope == 0, y.slope == 0)) {
        return Optional.empty();
      }
      double crossing = a + (y.at(a) - x.at(a)) / (x.slope - y.slope);
      double near = ROUNDING * Math.max(Math.abs(a), Math.abs(b));
      if (node.op.isKink() && a + near < crossing && crossing < b - near) {
        add(node, x, y, crossing);
      }
      add(node, x, y, b);
    }
    return Stream.concat(starts.stream(), ends.stream()).allMatch(Double::isFinite)
        ? Optional.of(this)
        : Optional.empty();
  }

  private static boolean isStraight(Node node, boolean firstLevel, boolean secondLevel) {
    return switch (node.op) {
      case ADD, SUBTRACT, SCALE, ABS, MIN, MAX -> true;
      case MULTIPLY -> firstLevel || secondLevel;
      case DIVIDE -> secondLevel;
      case POWER, CHEBYSHEV, LEGENDRE -> firstLevel || node.number == 0 || node.number == 1;
      default -> firstLevel && secondLevel;
    };
  }

  /** Adds the piece that ends at a time. */
  private void add(Node node, Piece x, Piece y, double end) {
    double start = times.get(times.size() - 1);
    double middle = (start + end) / 2;
    double first = node.op.apply(x.at(start), y.at(start), node.number);
    double last = node.op.apply(x.at(end), y.at(end), node.number);
    if (node.op == Op.MIN || node.op == Op.MAX) {
      // Where the branches cross by rounding a little early or late, a level one must stay level.
      Piece chosen = (x.at(middle) < y.at(middle)) == (node.op == Op.MIN) ? x : y;
      first = chosen.at(start);
      last = chosen.at(end);
    } else if (node.op == Op.ADD || node.op == Op.SUBTRACT) {
      double size = Math.max(Math.abs(x.at(start)), Math.abs(x.at(end)));
      first = Math.abs(first) <= ROUNDING * Math.abs(x.at(start)) ? 0 : first;
      last = Math.abs(last) <= ROUNDING * Math.abs(x.at(end)) ? 0 : last;
      last = Math.abs(last - first) <= ROUNDING * size ? first : last;
    }
    add(end, first, last);
  }

  private void add(double end, double first, double last) {
    times.add(end + 0.0);
    starts.add(first);
    ends.add(last);
  }

  private static double[] array(List<Double> numbers) {
    return numbers.stream().mapToDouble(number -> number).toArray();
  }
}
