package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.expression.RangeSeries;
import io.github.extremal.sip.internal.interval.Range;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * Where a variable has a given value, and what other expressions come to there. The variable is an
 * interval's index, or on a polytope any expression, such as 1 - u - v.
 *
 * <p>Values are enclosed with all rounded constants loosened, so that sin(pi) counts as zero. They
 * only decide how a function is rewritten.
 */
final class Place {
  private static final Node INDEX = Nodes.index(0);

  final Node variable;
  final double at;

  /** Where the index variables are taken to be, outside the variable. */
  private final double[] others;

  private final IdentityHashMap<Node, Range> values = new IdentityHashMap<>();

  Place(Node variable, double at, double[] others) {
    this.variable = variable;
    this.at = at;
    this.others = others;
  }

  /** An index point, with its first coordinate for the variable. */
  static Place of(double... s) {
    return new Place(INDEX, s[0], s);
  }

  Range valueOf(Node root) {
    return root.fold(values, this::enclose);
  }

  private Range enclose(Node node, List<Range> x) {
    if (node.equals(variable)) {
      return RangeSeries.loosened(at);
    }
    return switch (node.op) {
      case CONSTANT -> RangeSeries.loosened(node.number);
      case INDEX -> Range.of(others[(int) node.number]);
      case LAMBDA -> Range.ONE; // A lambda is not called here: any finite number but 0 will do.
      case SCALE -> x.get(0).times(RangeSeries.loosened(node.number));
      default -> node.enclose(x.get(0), x.get(x.size() - 1));
    };
  }

  /** Records the value of a node that is known better than its operands show. */
  void assign(Node node, Range value) {
    values.put(node, value);
  }

  /** Whether a node's own operation has a pole here, or is 0^0. */
  boolean isPole(Node node) {
    if (node.op == Op.RAISE
        && valueOf(node.left()).holdsZero()
        && valueOf(node.right()).holdsZero()) {
      return true;
    }
    return !node.op.isTotal(node.number) && !valueOf(node).isBounded();
  }

  /** The first operation of an expression that has a pole here, outside any limit. */
  Optional<Node> firstPole(Node root) {
    if (root.isTotal()) {
      return Optional.empty();
    }
    return root.fold(
        new IdentityHashMap<>(),
        (Node node, List<Optional<Node>> below) -> {
          if (node.op == Op.LIMIT) {
            return Optional.empty();
          }
          Optional<Node> inner = below.stream().flatMap(Optional::stream).findFirst();
          return inner.isEmpty() && isPole(node) ? Optional.of(node) : inner;
        });
  }

  /** Whether two finite expressions may be equal here. */
  boolean agree(Node first, Node second) {
    return valueOf(first).minus(valueOf(second)).holdsZero();
  }

  boolean varies(Node root) {
    return Algebra.contains(root, variable::equals);
  }

  /** An expression as a function of one of its parts, if it depends on nothing else. */
  static Optional<Node> asFunctionOf(Node part, Node root) {
    return root.fold(
        new IdentityHashMap<>(),
        (Node node, List<Optional<Node>> x) -> {
          if (node.equals(part)) {
            return Optional.of(INDEX);
          }
          if (node.op == Op.INDEX || node.op == Op.LAMBDA || x.contains(Optional.<Node>empty())) {
            return Optional.empty();
          }
          return Optional.of(Algebra.apply(node, x.stream().map(Optional::orElseThrow).toList()));
        });
  }
}
