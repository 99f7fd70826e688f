package io.github.extremal.sip.internal.chart;

import io.github.extremal.sip.internal.expression.Derivatives;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.TreeSet;

/** Conditions that are linear in an interval's index, and the branches that they choose. */
final class IndexConditions {
  /** A stretch between two changes of the functions, with the branches that hold inside it. */
  record Part(double lo, double hi, List<Node> functions) {
    /** The largest size of a finite end, or 0. */
    double size() {
      return Math.max(
          Double.isFinite(lo) ? Math.abs(lo) : 0, Double.isFinite(hi) ? Math.abs(hi) : 0);
    }
  }

  private IndexConditions() {}

  /** The parts of an interval, in order. A single point is a part only if it has no break. */
  static List<Part> parts(List<Node> functions, double lo, double hi) {
    List<Double> ends = breaks(functions, lo, hi);
    if (ends.isEmpty()) {
      return List.of(new Part(lo, hi, resolved(functions, lo, true)));
    }
    ends.add(hi);
    List<Part> parts = new ArrayList<>();
    double start = lo;
    for (double end : ends) {
      if (end > start) {
        List<Node> branches = resolved(functions, start, true);
        boolean same = !parts.isEmpty() && parts.get(parts.size() - 1).functions.equals(branches);
        parts.add(new Part(same ? parts.remove(parts.size() - 1).lo : start, end, branches));
        start = end;
      }
    }
    return parts;
  }

  /** The places in an interval where a condition changes, in rising order. */
  static List<Double> breaks(List<Node> functions, double lo, double hi) {
    TreeSet<Double> breaks = new TreeSet<>();
    IdentityHashMap<Node, Boolean> seen = new IdentityHashMap<>();
    for (Node function : functions) {
      if (function.isConditional()) {
        function.fold(seen, (node, below) -> node.op == Op.WHEN && breaks.add(rootOf(node.left())));
      }
    }
    return new ArrayList<>(breaks.subSet(lo + 0.0, true, hi + 0.0, true));
  }

  /** The functions with the branches that hold at a place, or just above it if {@code above}. */
  static List<Node> resolved(List<Node> functions, double s, boolean above) {
    IdentityHashMap<Node, Node> done = new IdentityHashMap<>();
    List<Node> resolved = new ArrayList<>();
    for (Node function : functions) {
      resolved.add(
          !function.isConditional()
              ? function
              : function.fold(
                  done,
                  (node, operands) -> {
                    if (node.op != Op.WHEN) {
                      return node.isConditional() ? Nodes.withOperands(node, operands) : node;
                    }
                    double root = rootOf(node.left());
                    double side = s != root ? Math.signum(s - root) : above ? 1 : 0;
                    Node sign = Nodes.constant(side * Math.signum(slopeOf(node.left())));
                    return Nodes.when(sign, (int) node.number, operands.get(1));
                  }));
    }
    return resolved;
  }

  private static double slopeOf(Node selector) {
    return Derivatives.of(selector, 0).number;
  }

  private static double rootOf(Node selector) {
    return -Nodes.substitute(selector, List.of(Nodes.ZERO)).number / slopeOf(selector) + 0.0;
  }
}
