package io.github.extremal.sip.internal.expression;

import io.github.extremal.InputException;
import io.github.extremal.sip.internal.interval.Rounding;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Builds nodes, folding constants and identities wherever that hides no domain error. */
public final class Nodes {
  /** The highest degree of a Chebyshev or Legendre polynomial, which bounds a table's size. */
  private static final int MAX_DEGREE = 100_000;

  public static final Node ONE = constant(1);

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

  private record Composed(ToDoubleFunction<double[]> function, List<Node> indices)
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
    if (x.isConstant()) {
      return constant(op.apply(x.number, 0, 0));
    }
    if (op == Op.SQRT && x.op == Op.POWER && x.number == 2) {
      return unary(Op.ABS, x.left());
    }
    return new Node(op, x, null, 0);
  }

  /** A Chebyshev or Legendre polynomial. */
  public static Node polynomial(Op op, int degree, Node x) {
    if (degree < 0 || degree > MAX_DEGREE) {
      throw new InputException(
          "the degree of " + op.label() + " must lie in 0.." + MAX_DEGREE + ", not " + degree);
    }
    if (degree <= 1) {
      return power(x, degree);
    }
    return x.isConstant() ? constant(op.apply(x.number, 0, degree)) : new Node(op, x, null, degree);
  }

  /** An operation on two operands. */
  public static Node binary(Op op, Node x, Node y) {
    if (x.isConstant() && y.isConstant()) {
      return constant(op.apply(x.number, y.number, 0));
    }
    return switch (op) {
      case ADD -> x.is(0) ? y : y.is(0) ? x : new Node(op, x, y, 0);
      case SUBTRACT -> difference(x, y);
      case MULTIPLY -> product(x, y);
      case DIVIDE ->
          y.isConstant() && isPowerOfTwo(y.number) ? scale(1 / y.number, x) : new Node(op, x, y, 0);
      case RAISE -> y.isConstant() ? power(x, y.number) : new Node(op, x, y, 0);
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
      return scale(x.number, y);
    }
    if (y.isConstant()) {
      return scale(y.number, x);
    }
    return x.equals(y) ? power(x, 2) : new Node(Op.MULTIPLY, x, y, 0);
  }

  /** A constant times a node. Two factors merge only when their product is exact. */
  public static Node scale(double factor, Node x) {
    if (x.isConstant()) {
      return constant(factor * x.number);
    }
    if (factor == 0 && x.total) {
      return constant(0);
    }
    if (x.op == Op.SCALE && Rounding.productError(factor, x.number, factor * x.number) == 0) {
      return scale(factor * x.number, x.left());
    }
    return factor == 1 ? x : new Node(Op.SCALE, x, null, factor);
  }

  private static Node power(Node x, double exponent) {
    if (x.isConstant()) {
      return constant(x.total ? Math.pow(x.number, exponent) : Double.NaN);
    }
    if (exponent == 0) {
      return x.total ? ONE : binary(Op.ADD, ONE, scale(0, x));
    }
    return exponent == 1 ? x : new Node(Op.POWER, x, null, exponent);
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
      case LAMBDA -> new Node(Op.LAMBDA, null, null, 0, new Composed(node.lambda(), indices));
      default -> withOperands(node, operands);
    };
  }

  /** The node's own operation, on other operands. */
  static Node withOperands(Node node, List<Node> operands) {
    if (operands.isEmpty()) {
      return node;
    }
    Node x = operands.get(0);
    return switch (node.op) {
      case SCALE -> scale(node.number, x);
      case POWER -> power(x, node.number);
      case CHEBYSHEV, LEGENDRE -> polynomial(node.op, (int) node.number, x);
      default -> node.right == null ? unary(node.op, x) : binary(node.op, x, operands.get(1));
    };
  }
}
