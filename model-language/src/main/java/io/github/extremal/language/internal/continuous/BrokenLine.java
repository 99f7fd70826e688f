package io.github.extremal.language.internal.continuous;

import io.github.extremal.Tolerances;
import io.github.extremal.continuous.Profile;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Reads an expression in one index as a piecewise linear function, by its formula and not by
 * samples.
 */
final class BrokenLine {
  /** The share of its operands within which a result is level, or a crossing is at a break. */
  private static final double ROUNDING = 4 * Tolerances.ROUNDING;

  private final List<Double> times = new ArrayList<>();
  private final List<Double> starts = new ArrayList<>();
  private final List<Double> ends = new ArrayList<>();

  private BrokenLine(double from) {
    times.add(from);
  }

  /**
   * An expression between two times; empty unless it is piecewise linear in the index at this
   * position, and free of all others.
   */
  static Optional<Profile> of(Expr expression, int position, double from, double to) {
    OptionalDouble constant = expression.constantValue();
    if (constant.isPresent() || from == to) {
      double[] point = {from, from};
      return Optional.of(Profile.constant(constant.orElseGet(() -> expression.at(point))));
    }
    return Nodes.treeOf(expression)
        .<Optional<Profile>>fold(
            new IdentityHashMap<>(),
            (node, operands) -> {
              if (node.op == Op.CONSTANT) {
                return Optional.of(Profile.constant(node.number));
              } else if (node.op == Op.INDEX && node.number == position) {
                return Optional.of(Profile.line(from, from, 1));
              } else if (operands.isEmpty() || !operands.stream().allMatch(Optional::isPresent)) {
                return Optional.empty();
              }
              Profile left = operands.get(0).orElseThrow();
              Profile right = operands.size() > 1 ? operands.get(1).orElseThrow() : left.times(-1);
              return new BrokenLine(from).apply(node, left, right, to);
            });
  }

  /**
   * A node's operation, piece by piece. The second operand of one that has none is minus the first.
   */
  private Optional<Profile> apply(Node node, Profile x, Profile y, double to) {
    double from = times.get(0);
    double[] breaks =
        Stream.of(x.breaks(), y.breaks(), List.of(from, to))
            .flatMap(List::stream)
            .mapToDouble(time -> time + 0.0)
            .filter(time -> from <= time && time <= to)
            .sorted()
            .distinct()
            .toArray();
    for (int k = 0; k + 1 < breaks.length; k++) {
      double a = breaks[k];
      double b = breaks[k + 1];
      if (!isStraight(node, x.slopeAt(a) == 0, y.slopeAt(a) == 0)) {
        return Optional.empty();
      }
      double crossing = a + (y.at(a) - x.at(a)) / (x.slopeAt(a) - y.slopeAt(a));
      double near = ROUNDING * Math.max(Math.abs(a), Math.abs(b));
      if (node.op.isKink() && a + near < crossing && crossing < b - near) {
        add(node, x, y, crossing);
      }
      add(node, x, y, b);
    }
    return Stream.concat(starts.stream(), ends.stream()).allMatch(Double::isFinite)
        ? Optional.of(Profile.pieces(array(times), array(starts), array(ends)))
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
  private void add(Node node, Profile x, Profile y, double end) {
    double start = times.get(times.size() - 1);
    double middle = (start + end) / 2;
    double first = node.op.apply(x.at(start), y.at(start), node.number);
    double last = node.op.apply(x.at(end, start), y.at(end, start), node.number);
    if (node.op == Op.MIN || node.op == Op.MAX) {
      Profile chosen = (x.at(middle, start) < y.at(middle, start)) == (node.op == Op.MIN) ? x : y;
      first = chosen.at(start);
      last = chosen.at(end, start);
    } else if (node.op == Op.ADD || node.op == Op.SUBTRACT) {
      double size = Math.max(Math.abs(x.at(start)), Math.abs(x.at(end, start)));
      first = Math.abs(first) <= ROUNDING * Math.abs(x.at(start)) ? 0 : first;
      last = Math.abs(last) <= ROUNDING * Math.abs(x.at(end, start)) ? 0 : last;
      last = Math.abs(last - first) <= ROUNDING * size ? first : last;
    }
    times.add(end);
    starts.add(first);
    ends.add(last);
  }

  private static double[] array(List<Double> numbers) {
    return numbers.stream().mapToDouble(number -> number).toArray();
  }
}
