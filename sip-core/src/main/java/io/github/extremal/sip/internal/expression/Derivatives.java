package io.github.extremal.sip.internal.expression;

import static io.github.extremal.sip.internal.expression.Nodes.ONE;
import static io.github.extremal.sip.internal.expression.Nodes.ZERO;
import static io.github.extremal.sip.internal.expression.Nodes.binary;
import static io.github.extremal.sip.internal.expression.Nodes.constant;
import static io.github.extremal.sip.internal.expression.Nodes.scale;
import static io.github.extremal.sip.internal.expression.Nodes.unary;

import io.github.extremal.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Symbolic differentiation. At a kink the sign of y is written y/abs(y), so a derivative that jumps
 * is found like any other singularity, and one that does not jump takes its limit.
 */
public final class Derivatives {
  private static final Node TWO_BY_ROOT_PI = over(constant(2), unary(Op.SQRT, Nodes.PI));

  private final int index;

  /**
   * By operand, the sums that are the slopes of orthogonal polynomials, which share their terms.
   */
  private final Map<List<Object>, List<Node>> sums = new HashMap<>();

  private Derivatives(int index) {
    this.index = index;
  }

  /**
   * The derivative by one index variable.
   *
   * @throws InputException if the expression has a lambda
   */
  public static Node of(Node root, int index) {
    return root.fold(new IdentityHashMap<>(), new Derivatives(index)::rule);
  }

  /** The constant slope of an expression, if it is affine in index variable 0 and has no other. */
  public static Optional<Node> slopeIfAffine(Node root) {
    return isAffine(root, 1) ? Optional.of(of(root, 0)) : Optional.empty();
  }

  /** Whether an expression is written as an affine function of the first index variables. */
  public static boolean isAffine(Node root, int dimension) {
    return root.fold(
        new IdentityHashMap<>(),
        (Node node, List<Boolean> below) ->
            !below.contains(false)
                && switch (node.op) {
                  case CONSTANT, ADD, SUBTRACT, SCALE -> true;
                  case INDEX -> node.number < dimension;
                  case DIVIDE -> node.right().isConstant();
                  default -> false;
                });
  }

  /** The derivative of a node, given those of its operands. */
  private Node rule(Node node, List<Node> rates) {
    if (node.op == Op.LAMBDA) {
      throw new InputException("a lambda has no exact derivative: write it as an Expr");
    }
    if (rates.stream().allMatch(rate -> rate.is(0))) {
      return node.op == Op.INDEX && node.number == index ? ONE : ZERO;
    }
    Node x = node.left();
    Node dx = rates.get(0);
    Node dy = rates.get(rates.size() - 1);
    return switch (node.op) {
      case ADD, SUBTRACT -> binary(node.op, dx, dy);
      case MULTIPLY -> plus(times(dx, node.right()), times(x, dy));
      case DIVIDE -> over(minus(dx, times(node, dy)), node.right());
      case RAISE ->
          times(node, plus(times(dy, unary(Op.LOG, x)), times(over(node.right(), x), dx)));
      case WHEN -> Nodes.when(x, (int) node.number, dy);
      case MIN, MAX -> {
        Node jump = times(sign(minus(x, node.right())), minus(dx, dy));
        yield scale(0.5, binary(node.op == Op.MAX ? Op.ADD : Op.SUBTRACT, plus(dx, dy), jump));
      }
      case POWER -> ofPower(node, dx);
      case CHEBYSHEV, LEGENDRE -> times(orthogonalSlope(node), dx);
      default -> times(slope(node), dx);
    };
  }

  /** Powers of abs(y), min(y, 0) and max(y, 0), as splines have, need no sign in their slopes. */
  private Node ofPower(Node node, Node dx) {
    Node x = node.left();
    if (x.op == Op.ABS && node.number >= 2) {
      Node lower = binary(Op.RAISE, x, minus(node.parameter(), constant(2)));
      return times(times(node.parameter(), times(x.left(), lower)), of(x.left(), index));
    }
    boolean ramp = (x.op == Op.MIN || x.op == Op.MAX) && (x.left().is(0) || x.right().is(0));
    boolean smooth = ramp && node.number > 1;
    return times(slope(node), smooth ? of(x.left().is(0) ? x.right() : x.left(), index) : dx);
  }

  /**
   * The derivative of a function of one operand by that operand. Not for orthogonal polynomials.
   */
  static Node slope(Node node) {
    Node x = node.left();
    int order = (int) node.number;
    return switch (node.op) {
      case SCALE -> node.parameter();
      case POWER -> times(node.parameter(), binary(Op.RAISE, x, minus(node.parameter(), ONE)));
      case SQRT -> over(constant(0.5), node);
      case CBRT -> over(power(node, -2), constant(3));
      case ABS -> sign(x);
      case SIN -> unary(Op.COS, x);
      case COS -> scale(-1, unary(Op.SIN, x));
      case TAN -> plus(ONE, power(node, 2));
      case SINH -> unary(Op.COSH, x);
      case COSH -> unary(Op.SINH, x);
      case TANH -> minus(ONE, power(node, 2));
      case EXP, EXPM1 -> unary(Op.EXP, x);
      case LOG -> over(ONE, x);
      case LOG1P -> over(ONE, plus(ONE, x));
      case LOG2, LOG10 -> over(over(ONE, unary(Op.LOG, constant(node.op == Op.LOG2 ? 2 : 10))), x);
      case ASIN, ACOS ->
          scale(node.op == Op.ASIN ? 1 : -1, power(times(minus(ONE, x), plus(ONE, x)), -0.5));
      case ATAN -> over(ONE, plus(ONE, power(x, 2)));
      case ASINH -> power(plus(ONE, power(x, 2)), -0.5);
      case ACOSH -> power(times(minus(x, ONE), plus(x, ONE)), -0.5);
      case ATANH -> over(ONE, times(minus(ONE, x), plus(ONE, x)));
      case ERF, ERFC ->
          times(
              scale(node.op == Op.ERF ? 1 : -1, TWO_BY_ROOT_PI),
              unary(Op.EXP, scale(-1, power(x, 2))));
      case GAMMA -> times(node, Nodes.ofOrder(Op.POLYGAMMA, 0, x));
      case POLYGAMMA -> Nodes.ofOrder(Op.POLYGAMMA, order + 1, x);
      case BESSELJ ->
          order == 0
              ? scale(-1, Nodes.besselJ(1, x))
              : scale(0.5, minus(Nodes.besselJ(order - 1, x), Nodes.besselJ(order + 1, x)));
      default -> throw new IllegalArgumentException(node.op + " has no slope here");
    };
  }

  /** P_n' sums (2k + 1) P_k, and T_n'/n sums 2 T_k or T_0, over k = n - 1, n - 3 and so on. */
  private Node orthogonalSlope(Node node) {
    List<Node> partial =
        sums.computeIfAbsent(List.of(node.op, node.left()), key -> new ArrayList<>());
    int n = (int) node.number;
    for (int k = partial.size(); k < n; k++) {
      int weight = node.op == Op.LEGENDRE ? 2 * k + 1 : k == 0 ? 1 : 2;
      Node term = k == 0 ? ONE : scale(weight, Nodes.polynomial(node.op, k, node.left()));
      partial.add(k < 2 ? term : plus(partial.get(k - 2), term));
    }
    return scale(node.op == Op.LEGENDRE ? 1 : n, partial.get(n - 1));
  }

  private static Node sign(Node x) {
    return over(x, unary(Op.ABS, x));
  }

  private static Node plus(Node x, Node y) {
    return binary(Op.ADD, x, y);
  }

  private static Node minus(Node x, Node y) {
    return binary(Op.SUBTRACT, x, y);
  }

  /** A term whose rate is zero is dropped, with its domain. */
  private static Node times(Node x, Node y) {
    return x.is(0) || y.is(0) ? ZERO : binary(Op.MULTIPLY, x, y);
  }

  private static Node over(Node x, Node y) {
    return binary(Op.DIVIDE, x, y);
  }

  private static Node power(Node x, double exponent) {
    return binary(Op.RAISE, x, constant(exponent));
  }
}
