package io.github.extremal.sip.internal.expression;

import io.github.extremal.InputException;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.internal.interval.Rounding;
import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Builds nodes, folding constants and identities wherever that hides no domain error. A fold that
 * rounds keeps its formula as the constant's definition.
 */
public final class Nodes {
  /** The highest degree of a Chebyshev or Legendre polynomial, which bounds a table's size. */
  private static final int MAX_DEGREE = 100_000;

  /** The highest order of a Bessel function for which the library's error has been measured. */
  private static final int MAX_ORDER = 200;

  /** The signs, as members of a set of bits. */
  public static final int NEGATIVE = 1;

  public static final int NOUGHT = 2;
  static final int POSITIVE = 4;
  private static final int ALL_SIGNS = NEGATIVE | NOUGHT | POSITIVE;

  public static final Node ZERO = constant(0);
  public static final Node ONE = constant(1);

  public static final Node PI = new Node(Op.CONSTANT, null, null, Math.PI, Node.PI);

  private record OfFirst(DoubleUnaryOperator function) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] s) {
      return function.applyAsDouble(s[0]);
    }
  }

  private record OfCopy(ToDoubleFunction<double[]> function) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] s) {
      return function.applyAsDouble(s.clone());
    }
  }

  private record Composed(ToDoubleFunction<double[]> function, List<Expr> indices)
      implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] s) {
      double[] inner = new double[indices.size()];
      for (int i = 0; i < inner.length; i++) {
        inner[i] = indices.get(i).at(s);
      }
      return function.applyAsDouble(inner);
    }
  }

  private Nodes() {}

  public static Node constant(double value) {
    return new Node(Op.CONSTANT, null, null, value);
  }

  /** A decimal, as the nearest double. */
  public static Node constant(BigDecimal value) {
    double nearest = value.doubleValue();
    boolean exact = Double.isFinite(nearest) && new BigDecimal(nearest).compareTo(value) == 0;
    return new Node(Op.CONSTANT, null, null, nearest, exact ? null : value);
  }

  /** The value of an integral. */
  public static Node constant(double value, Node.Integral definition) {
    return new Node(Op.CONSTANT, null, null, value, definition);
  }

  /** The node, or the constant that it is if its operands are constants. */
  private static Node folded(Node node) {
    Node x = node.left();
    Node y = node.right == null ? ONE : node.right;
    if (!x.isConstant() || !y.isConstant()) {
      return node;
    }
    boolean lost = node.op == Op.POWER && !x.total;
    double value = lost ? Double.NaN : node.op.apply(x.number, y.number, node.number);
    boolean exact =
        x.detail == null
            && y.detail == null
            && node.detail == null
            && node.op.isExact(x.number, y.number, node.number, value);
    return new Node(Op.CONSTANT, null, null, value, exact ? null : node);
  }

  public static Node index(int coordinate) {
    if (coordinate < 0) {
      throw new InputException("index variables are counted from 0, not " + coordinate);
    }
    return new Node(Op.INDEX, null, null, coordinate);
  }

  public static Node lambda(DoubleUnaryOperator function) {
    return new Node(Op.LAMBDA, null, null, 0, new OfFirst(Objects.requireNonNull(function)));
  }

  public static Node pointLambda(ToDoubleFunction<double[]> function) {
    return new Node(Op.LAMBDA, null, null, 0, new OfCopy(Objects.requireNonNull(function)));
  }

  /** A named function of one operand. */
  public static Node unary(Op op, Node x) {

    if (op == Op.SQRT && x.op == Op.POWER && x.parameter().is(2)) {
      return unary(Op.ABS, x.left());
    }
    return folded(new Node(op, x, null, 0));
  }

  /** A Chebyshev or Legendre polynomial. */
  public static Node polynomial(Op op, int degree, Node x) {
    if (degree < 0 || degree > MAX_DEGREE) {
      throw new InputException(
          "the degree of " + op.label() + " must lie in 0.." + MAX_DEGREE + ", not " + degree);
    }
    if (degree <= 1) {
      return power(x, constant(degree));
    }
    return folded(new Node(op, x, null, degree));
  }

  /** The Bessel function of the first kind, of any whole order. */
  public static Node besselJ(int order, Node x) {
    if (order < -MAX_ORDER || order > MAX_ORDER) {
      throw new InputException(
          "the order of besselj must lie in " + -MAX_ORDER + ".." + MAX_ORDER + ", not " + order);
    }
    return scale(order < 0 && order % 2 != 0 ? -1 : 1, ofOrder(Op.BESSELJ, Math.abs(order), x));
  }

  static Node ofOrder(Op op, int order, Node x) {
    return folded(new Node(op, x, null, order));
  }

  /** The tree of a public expression. */
  public static Node treeOf(Handle expression) {
    return expression.tree;
  }

  /** The public expression of a tree. */
  public static Expr expression(Node tree) {
    return ((Handle) Expr.S).with(tree);
  }

  static int signOf(double value) {
    return value < 0 ? NEGATIVE : value == 0 ? NOUGHT : POSITIVE;
  }

  /** One node where a selector has one of some signs, and another elsewhere. */
  public static Node choice(Node selector, int signs, Node then, Node otherwise) {
    return binary(
        Op.ADD, when(selector, signs, then), when(selector, ALL_SIGNS & ~signs, otherwise));
  }

  /** A node where a selector has one of some signs, and 0 elsewhere. */
  public static Node when(Node selector, int signs, Node value) {
    if (selector.isConstant()) {
      return Double.isNaN(selector.number)
          ? selector
          : (signOf(selector.number) & signs) != 0 ? value : ZERO;
    }
    if (Derivatives.slopeIfAffine(selector).filter(slope -> slope.number != 0).isEmpty()) {
      throw new InputException(
          "a condition must be linear in an interval's index, and "
              + Printer.describe(selector, List.of())
              + " is not");
    }
    return value.is(0) ? value : new Node(Op.WHEN, selector, value, signs);
  }

  /** A formula that is taken as 0 at the one place where it is undefined. */
  public static Node limit(Node formula) {
    return new Node(Op.LIMIT, formula, null, 0);
  }

  /** The same, for a formula that is nowhere larger in size than a bound, which is 0 there. */
  public static Node limit(Node formula, Node bound) {
    return new Node(Op.LIMIT, formula, bound, 1);
  }

  /** A function that has a zero, divided by a power of the distance from that zero. */
  public static Node deflated(Node distance, Node function, Deflation deflation) {
    return new Node(Op.DEFLATED, distance, function, deflation.order(), deflation);
  }

  /** An operation on two operands. */
  public static Node binary(Op op, Node x, Node y) {
    if (x.isConstant() && y.isConstant() && !(op == Op.RAISE && x.total)) {
      return op == Op.MULTIPLY && (x.is(0) || y.is(0))
          ? constant(x.number * y.number)
          : folded(new Node(op, x, y, 0));
    }
    return switch (op) {
      case ADD -> x.is(0) ? y : y.is(0) ? x : new Node(op, x, y, 0);
      case SUBTRACT -> difference(x, y);
      case MULTIPLY -> product(x, y);
      case DIVIDE ->
          y.is(y.number) && isPowerOfTwo(y.number) ? scale(1 / y.number, x) : new Node(op, x, y, 0);
      case RAISE -> y.isConstant() ? power(x, y) : new Node(op, x, y, 0);
      default -> new Node(op, x, y, 0);
    };
  }

  private static Node difference(Node x, Node y) {
    if (x.total && x.equals(y)) {
      return constant(0);
    }
    return y.is(0) ? x : x.is(0) ? scale(-1, y) : new Node(Op.SUBTRACT, x, y, 0);
  }

  private static Node product(Node x, Node y) {
    if (x.isConstant()) {
      return scale(x, y);
    }
    if (y.isConstant()) {
      return scale(y, x);
    }
    return x.equals(y) ? power(x, constant(2)) : new Node(Op.MULTIPLY, x, y, 0);
  }

  /** A constant times a node. */
  public static Node scale(double factor, Node x) {
    return binary(Op.MULTIPLY, constant(factor), x);
  }

  /** Two factors merge only when their product is exact. */
  private static Node scale(Node factor, Node x) {
    if (factor.is(0) && x.total) {
      return factor;
    }
    if (x.op == Op.SCALE) {
      Node product = binary(Op.MULTIPLY, factor, x.parameter());
      if (Rounding.productError(factor.number, x.number, product.number) == 0) {
        return scale(product, x.left());
      }
    }
    return factor.is(1) ? x : withParameter(Op.SCALE, x, factor);
  }

  /** An exponent that rounds to a whole number is taken to be that number. */
  private static Node power(Node x, Node exponent) {
    double c = exponent.number;
    if (c == 0 && !x.isConstant()) {
      return x.total ? ONE : binary(Op.ADD, ONE, scale(0, x));
    }
    return c == 1
        ? x
        : folded(withParameter(Op.POWER, x, c == Math.rint(c) ? constant(c) : exponent));
  }

  private static Node withParameter(Op op, Node x, Node constant) {
    return new Node(op, x, null, constant.number, constant.detail == null ? null : constant);
  }

  private static boolean isPowerOfTwo(double value) {
    return Math.abs(value) == Math.scalb(1.0, Math.getExponent(value))
        && Double.isFinite(value)
        && Double.isFinite(1 / value);
  }

  /** The expression with each index variable replaced by the node at its position in the list. */
  public static Node substitute(Node root, List<Node> indices) {
    return root.fold(
        new IdentityHashMap<>(), (Node node, List<Node> x) -> substitute(node, x, indices));
  }

  private static Node substitute(Node node, List<Node> operands, List<Node> indices) {
    return switch (node.op) {
      case INDEX -> {
        if (node.number >= indices.size()) {
          throw new InputException(
              "no substitute is given for index variable " + (int) node.number);
        }
        yield indices.get((int) node.number);
      }
      case LAMBDA ->
          new Node(
              Op.LAMBDA,
              null,
              null,
              0,
              new Composed(node.lambda(), indices.stream().map(Nodes::expression).toList()));
      default -> withOperands(node, operands);
    };
  }

  /** The node's own operation, on other operands. */
  public static Node withOperands(Node node, List<Node> operands) {
    if (operands.isEmpty()) {
      return node;
    }
    Node x = operands.get(0);
    return switch (node.op) {
      case SCALE -> binary(Op.MULTIPLY, node.parameter(), x);
      case POWER -> power(x, node.parameter());
      case WHEN -> when(x, (int) node.number, operands.get(1));
      case LIMIT, DEFLATED ->
          new Node(
              node.op, x, node.right == null ? null : operands.get(1), node.number, node.detail);
      case BESSELJ, POLYGAMMA -> ofOrder(node.op, (int) node.number, x);
      case CHEBYSHEV, LEGENDRE -> polynomial(node.op, (int) node.number, x);
      default -> node.right == null ? unary(node.op, x) : binary(node.op, x, operands.get(1));
    };
  }
}
