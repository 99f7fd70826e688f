package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;

/** Builds nodes without ever rounding a constant, so that a rewritten function is the same one. */
final class Algebra {
  private Algebra() {}

  static Node plus(Node x, Node y) {
    return apply(Op.ADD, x, y);
  }

  static Node minus(Node x, Node y) {
    return apply(Op.SUBTRACT, x, y);
  }

  static Node times(Node x, Node y) {
    return apply(Op.MULTIPLY, x, y);
  }

  static Node times(double factor, Node x) {
    return times(Nodes.constant(factor), x);
  }

  static Node over(Node x, Node y) {
    return apply(Op.DIVIDE, x, y);
  }

  static Node power(Node x, double exponent) {
    return apply(Op.RAISE, x, Nodes.constant(exponent));
  }

  static Node apply(Op op, Node x) {
    return unrounded(Nodes.unary(op, x), List.of(x));
  }

  static Node apply(Op op, Node x, Node y) {
    return unrounded(Nodes.binary(op, x, y), List.of(x, y));
  }

  /** A node's own operation on other operands. */
  static Node apply(Node node, List<Node> operands) {
    return operands.equals(node.operands())
        ? node
        : unrounded(Nodes.withOperands(node, operands), operands);
  }

  private static Node unrounded(Node built, List<Node> operands) {
    Node formula = built.definition();
    return formula == null || !built.isConstant() || operands.contains(built) ? built : formula;
  }

  /** The nodes of a tree, each after its operands. */
  static List<Node> parts(Node root) {
    List<Node> parts = new ArrayList<>();
    root.fold(new IdentityHashMap<>(), (Node node, List<Boolean> below) -> parts.add(node));
    return parts;
  }

  /** Whether some node of a tree passes a test. */
  static boolean contains(Node root, Predicate<Node> test) {
    return parts(root).stream().anyMatch(test);
  }
}
