package io.github.extremal.sip;

import io.github.extremal.sip.internal.chart.PointLimit;
import io.github.extremal.sip.internal.expression.Derivatives;
import io.github.extremal.sip.internal.expression.Handle;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.integral.Integrals;
import io.github.extremal.sip.internal.program.Compiler;
import io.github.extremal.sip.internal.program.Program;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable function of the index point s in R^p, such as {@code Expr.S.pow(2).plus(1).log()}.
 *
 * <p>An expression has exact derivatives, and an answer can be proved feasible on it. One that
 * contains a lambda has fitted derivatives and no proof. Operations on constants are done at once,
 * in double precision, and again in more digits by a solve that has them. Two expressions are equal
 * if they have the same structure.
 */
public final class Expr extends Handle {
  /** The index variable of an interval, and the first one of a polytope. */
  public static final Expr S = index(0);

  /** The number pi, to as many digits as a solve works in. */
  public static final Expr PI = new Expr(Nodes.PI);

  private final Node node;

  /** Compiled on first use. A race is harmless, since a program is immutable. */
  private @Nullable Program program;

  private Expr(Node node) {
    super(node);
    this.node = node;
  }

  /** The index variable at the given position, counted from 0. */
  public static Expr index(int position) {
    return new Expr(Nodes.index(position));
  }

  /** A constant function. */
  public static Expr constant(double value) {
    return new Expr(Nodes.constant(value));
  }

  /** A decimal constant, to as many digits as a solve works in. */
  public static Expr constant(BigDecimal value) {
    return new Expr(Nodes.constant(value));
  }

  /** A lambda of the first index variable. It must be smooth, and safe to call from any thread. */
  public static Expr of(DoubleUnaryOperator function) {
    return new Expr(Nodes.lambda(function));
  }

  /** A lambda of the whole index point. It must be smooth, and safe to call from any thread. */
  public static Expr ofPoint(ToDoubleFunction<double[]> function) {
    return new Expr(Nodes.pointLambda(function));
  }

  /** The sum of the terms, which is 0 if there are none. */
  public static Expr sum(List<Expr> terms) {
    if (terms.size() <= 1) {
      return terms.isEmpty() ? constant(0) : terms.get(0);
    }
    int half = (terms.size() + 1) / 2;
    return sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
  }

  /** The Chebyshev polynomial of the first kind of the given degree, at x. */
  public static Expr chebyshev(int degree, Expr x) {
    return new Expr(Nodes.polynomial(Op.CHEBYSHEV, degree, x.node));
  }

  /** The Legendre polynomial of the given degree, at x. */
  public static Expr legendre(int degree, Expr x) {
    return new Expr(Nodes.polynomial(Op.LEGENDRE, degree, x.node));
  }

  /** The Bessel function of the first kind of a whole order up to 200, at x up to 10000 in size. */
  public static Expr besselj(int order, Expr x) {
    return new Expr(Nodes.besselJ(order, x.node));
  }

  /**
   * One function where a &lt; b, and another elsewhere. In a constraint each holds on the closure
   * of its part of the interval. For a &lt;= b, exchange a with b and the two functions.
   *
   * @throws io.github.extremal.InputException unless a - b is linear in an interval's index
   */
  public static Expr ifLess(Expr a, Expr b, Expr then, Expr otherwise) {
    return new Expr(Nodes.choice(a.minus(b).node, Nodes.NEGATIVE, then.node, otherwise.node));
  }

  /**
   * One function where a = b, and another elsewhere.
   *
   * @throws io.github.extremal.InputException unless a - b is linear in an interval's index
   */
  public static Expr ifEqual(Expr a, Expr b, Expr then, Expr otherwise) {
    return new Expr(Nodes.choice(a.minus(b).node, Nodes.NOUGHT, then.node, otherwise.node));
  }

  /** This plus a function. */
  public Expr plus(Expr term) {
    return new Expr(Nodes.binary(Op.ADD, node, term.node));
  }

  /** This plus a constant. */
  public Expr plus(double term) {
    return plus(constant(term));
  }

  /** This minus a function. */
  public Expr minus(Expr term) {
    return new Expr(Nodes.binary(Op.SUBTRACT, node, term.node));
  }

  /** This minus a constant. */
  public Expr minus(double term) {
    return minus(constant(term));
  }

  /** This times a function. */
  public Expr times(Expr factor) {
    return new Expr(Nodes.binary(Op.MULTIPLY, node, factor.node));
  }

  /** This times a constant. */
  public Expr times(double factor) {
    return times(constant(factor));
  }

  /** This divided by a function. */
  public Expr dividedBy(Expr divisor) {
    return new Expr(Nodes.binary(Op.DIVIDE, node, divisor.node));
  }

  /** This divided by a constant. */
  public Expr dividedBy(double divisor) {
    return dividedBy(constant(divisor));
  }

  /** This to the power of a function. The base must not be negative. */
  public Expr pow(Expr exponent) {
    return new Expr(Nodes.binary(Op.RAISE, node, exponent.node));
  }

  /** This to the power of a constant. A whole power takes any base, and 0^0 is 1. */
  public Expr pow(double exponent) {
    return pow(constant(exponent));
  }

  /** Minus this. */
  public Expr negate() {
    return times(-1);
  }

  /** The sine of this, in radians. */
  public Expr sin() {
    return new Expr(Nodes.unary(Op.SIN, node));
  }

  /** The cosine of this, in radians. */
  public Expr cos() {
    return new Expr(Nodes.unary(Op.COS, node));
  }

  /** The tangent of this, in radians. */
  public Expr tan() {
    return new Expr(Nodes.unary(Op.TAN, node));
  }

  /** The arc sine of this. */
  public Expr asin() {
    return new Expr(Nodes.unary(Op.ASIN, node));
  }

  /** The arc cosine of this. */
  public Expr acos() {
    return new Expr(Nodes.unary(Op.ACOS, node));
  }

  /** The arc tangent of this. */
  public Expr atan() {
    return new Expr(Nodes.unary(Op.ATAN, node));
  }

  /** The hyperbolic sine of this. */
  public Expr sinh() {
    return new Expr(Nodes.unary(Op.SINH, node));
  }

  /** The hyperbolic cosine of this. */
  public Expr cosh() {
    return new Expr(Nodes.unary(Op.COSH, node));
  }

  /** The hyperbolic tangent of this. */
  public Expr tanh() {
    return new Expr(Nodes.unary(Op.TANH, node));
  }

  /** The exponential of this. */
  public Expr exp() {
    return new Expr(Nodes.unary(Op.EXP, node));
  }

  /** The exponential of this, minus 1, without the cancellation near 0. */
  public Expr expm1() {
    return new Expr(Nodes.unary(Op.EXPM1, node));
  }

  /** The natural logarithm of this. */
  public Expr log() {
    return new Expr(Nodes.unary(Op.LOG, node));
  }

  /** The logarithm of this to base 10. */
  public Expr log10() {
    return new Expr(Nodes.unary(Op.LOG10, node));
  }

  /** The square root of this. */
  public Expr sqrt() {
    return new Expr(Nodes.unary(Op.SQRT, node));
  }

  /** The natural logarithm of 1 plus this, without the cancellation near 0. */
  public Expr log1p() {
    return new Expr(Nodes.unary(Op.LOG1P, node));
  }

  /** The logarithm of this to base 2. */
  public Expr log2() {
    return new Expr(Nodes.unary(Op.LOG2, node));
  }

  /** The cube root of this, which may be negative. */
  public Expr cbrt() {
    return new Expr(Nodes.unary(Op.CBRT, node));
  }

  /** The inverse hyperbolic sine of this. */
  public Expr asinh() {
    return new Expr(Nodes.unary(Op.ASINH, node));
  }

  /** The inverse hyperbolic cosine of this. */
  public Expr acosh() {
    return new Expr(Nodes.unary(Op.ACOSH, node));
  }

  /** The inverse hyperbolic tangent of this. */
  public Expr atanh() {
    return new Expr(Nodes.unary(Op.ATANH, node));
  }

  /** The error function of this. */
  public Expr erf() {
    return new Expr(Nodes.unary(Op.ERF, node));
  }

  /** 1 minus the error function of this, without the cancellation. */
  public Expr erfc() {
    return new Expr(Nodes.unary(Op.ERFC, node));
  }

  /** The gamma function of this. */
  public Expr gamma() {
    return new Expr(Nodes.unary(Op.GAMMA, node));
  }

  /** The absolute value of this. */
  public Expr abs() {
    return new Expr(Nodes.unary(Op.ABS, node));
  }

  /** The lesser of this and another function, at each point. */
  public Expr min(Expr other) {
    return new Expr(Nodes.binary(Op.MIN, node, other.node));
  }

  /** The greater of this and another function, at each point. */
  public Expr max(Expr other) {
    return new Expr(Nodes.binary(Op.MAX, node, other.node));
  }

  /**
   * The exact derivative by the index variable at the given position, counted from 0.
   *
   * @throws io.github.extremal.InputException if this contains a lambda
   */
  public Expr derivative(int position) {
    return new Expr(Derivatives.of(node, (int) Nodes.index(position).number));
  }

  /**
   * The integral over an interval or a polytope, to rounding, as a constant. On an interval, an end
   * may be infinite and there may be poles, as long as the integral converges absolutely.
   *
   * @throws io.github.extremal.InputException if it diverges, or cannot be computed to rounding
   */
  public Expr integral(IndexSet set) {
    return new Expr(Nodes.constant(Integrals.of(node, set), new Node.Integral(node, set)));
  }

  /** The value, if this is a constant. It is NaN or infinite if its arithmetic was undefined. */
  public OptionalDouble constantValue() {
    return node.constantValue();
  }

  /**
   * The value at an index point, or the limit at a singularity that has a finite one, as sin(s)/s
   * has at 0. It is NaN or infinite where the function is undefined.
   */
  public double at(double... s) {
    Program compiled = program;
    if (compiled == null) {
      compiled = Compiler.compile(List.of(node));
      program = compiled;
    }
    double value = compiled.valueAt(s);
    return Double.isFinite(value) || s.length == 0 ? value : PointLimit.at(node, s).orElse(value);
  }

  /** This function with index variable i replaced by the expression at position i. */
  public Expr substitute(List<Expr> indices) {
    List<Node> nodes = new ArrayList<>();
    for (Expr index : indices) {
      nodes.add(index.node);
    }
    return new Expr(Nodes.substitute(node, nodes));
  }

  @Override
  protected Expr with(Node other) {
    return new Expr(other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expr expr && node.equals(expr.node);
  }

  @Override
  public int hashCode() {
    return node.hashCode();
  }

  /** The expression as a model file writes it, cut short if it is very long. */
  @Override
  public String toString() {
    return node.toString();
  }
}
