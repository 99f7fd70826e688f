package io.github.extremal.language.internal.region;

import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.expression.Handle;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Op;
import java.util.List;

/** Slopes of affine functions. */
final class Shim {
  private Shim() {}

  static Expr derivative(Expr function, int position) {
    double slope = slope(Handle.treeOf(function), position);
    return Double.isNaN(slope) ? Expr.S : Expr.constant(slope);
  }

  private static double slope(Node node, int i) {
    List<Node> x = node.operands();
    return switch (node.op) {
      case CONSTANT -> 0;
      case INDEX -> node.number == i ? 1 : 0;
      case ADD -> slope(x.get(0), i) + slope(x.get(1), i);
      case SUBTRACT -> slope(x.get(0), i) - slope(x.get(1), i);
      case SCALE -> node.number * slope(x.get(0), i);
      case DIVIDE -> x.get(1).op == Op.CONSTANT ? slope(x.get(0), i) / x.get(1).number : Double.NaN;
      default -> Double.NaN;
    };
  }
}
