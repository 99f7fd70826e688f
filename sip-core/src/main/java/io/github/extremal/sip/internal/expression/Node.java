package io.github.extremal.sip.internal.expression;

import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.internal.interval.Range;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node of an expression. Nodes share operands, and no walk over them recurses.
 *
 * <p>A node's number is a double. If that is a rounded value, the node also keeps what was rounded,
 * for work in more digits: see {@link #definition()}. Work in doubles ignores it.
 */
public final class Node {
  /** The definition of a constant that is an integral. */
  public record Integral(Node integrand, IndexSet set) {}

  /** The detail of the constant pi. */
  static final String PI = "pi";

  public final Op op;
  final @Nullable Node left;
  final @Nullable Node right;
  public final double number;

  /** What the operation and the number leave unsaid. Each kind has its accessor. */
  final @Nullable Object detail;

  /** Whether the whole expression is defined everywhere, so that dropping it hides no error. */
  final boolean total;

  private final boolean conditional;
  private final int hash;

  Node(Op op, @Nullable Node left, @Nullable Node right, double number) {
    this(op, left, right, number, null);
  }

  Node(Op op, @Nullable Node left, @Nullable Node right, double number, @Nullable Object detail) {
    this.op = op;
    this.left = left;
    this.right = right;
    this.number = number + 0.0;
    this.detail = detail;
    boolean safeDivision =
        op == Op.DIVIDE && right != null && right.op == Op.CONSTANT && right.number != 0;
    total =
        (safeDivision || op.isTotal(number))
            && (left == null || left.total)
            && (right == null || right.total);
    conditional =
        op == Op.WHEN || (left != null && left.conditional) || (right != null && right.conditional);
    int mixed = mix(op.name().hashCode(), Double.hashCode(this.number));
    mixed = mix(mix(mixed, left == null ? 0 : left.hash), right == null ? 0 : right.hash);
    hash =
        mix(
            mixed,
            detail instanceof Integral integral
                ? integral.integrand.hash
                : Objects.hashCode(detail));
  }

  private static int mix(int seed, int value) {
    int product = (seed * 31 + value) * 0x9E3779B1;
    return product ^ (product >>> 15);
  }

  public Node left() {
    return Objects.requireNonNull(left);
  }

  public Node right() {
    return Objects.requireNonNull(right);
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Whether this is exactly the given constant. */
  public boolean is(double value) {
    return op == Op.CONSTANT && number == value && detail == null;
  }

  /** The value, if this node is a constant. */
  public OptionalDouble constantValue() {
    return isConstant() ? OptionalDouble.of(number) : OptionalDouble.empty();
  }

  /** Whether the whole expression is defined everywhere. */
  public boolean isTotal() {
    return total;
  }

  /** Whether the expression has a condition on the index. */
  public boolean isConditional() {
    return conditional;
  }

  /** Whether the node divides by something that varies. */
  public boolean isQuotient() {
    return op == Op.DIVIDE ? !right().isConstant() : op == Op.POWER && number < 0;
  }

  /** The series of a deflated node. */
  public Deflation deflation() {
    return (Deflation) Objects.requireNonNull(detail);
  }

  /** The operands, from left to right. */
  public List<Node> operands() {
    return left == null ? List.of() : right == null ? List.of(left) : List.of(left, right);
  }

  /** For min and max, the difference whose sign picks the operand. */
  public Node selector() {
    return new Node(Op.SUBTRACT, left, right, 0);
  }

  /** Encloses the node's own operation, on ranges of its operands. */
  public Range enclose(Range x, Range y) {
    return detail instanceof Deflation deflation
        ? deflation.enclose(x, y)
        : op.enclose(x, y, number);
  }

  /** The function of a lambda node. */
  @SuppressWarnings("unchecked") // Nodes gives a lambda node no other detail.
  public ToDoubleFunction<double[]> lambda() {
    return (ToDoubleFunction<double[]>) Objects.requireNonNull(detail);
  }

  /**
   * What the number was rounded from: for a constant, an operation on constants; for a factor or an
   * exponent, a constant. It is null if the number is exact, or a decimal, pi or an integral.
   */
  public @Nullable Node definition() {
    return detail instanceof Node formula ? formula : null;
  }

  /** The decimal that a constant was rounded from, if any. */
  public @Nullable BigDecimal decimal() {
    return detail instanceof BigDecimal decimal ? decimal : null;
  }

  /** Whether this is the constant pi. */
  public boolean isPi() {
    return PI.equals(detail);
  }

  /** The integral that a constant was computed from, if any. */
  public @Nullable Integral integral() {
    return detail instanceof Integral integral ? integral : null;
  }

  /** The number as a constant, with its definition. */
  public Node parameter() {
    return detail instanceof Node constant && op != Op.CONSTANT ? constant : Nodes.constant(number);
  }

  /**
   * Computes a result for each node from those of its operands, once for each shared node.
   *
   * @param done the results so far, by identity, which several trees may share
   */
  public <T> T fold(IdentityHashMap<Node, T> done, BiFunction<Node, List<T>, T> rule) {
    Deque<Node> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Node node = pending.element();
      if (done.containsKey(node)) {
        pending.pop();
      } else if (node.left != null && !done.containsKey(node.left)) {
        pending.push(node.left);
      } else if (node.right != null && !done.containsKey(node.right)) {
        pending.push(node.right);
      } else {
        List<T> operands = new ArrayList<>(2);
        for (Node operand : node.operands()) {
          operands.add(Objects.requireNonNull(done.get(operand)));
        }
        done.put(node, rule.apply(node, operands));
      }
    }
    return Objects.requireNonNull(done.get(this));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Shared operands need no second look.
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof Node node) || !matches(node)) {
      return false;
    }
    return (left == node.left && right == node.right && detail == node.detail)
        || operandsMatch(node);
  }

  private boolean matches(Node other) {
    return hash == other.hash
        && op == other.op
        && Double.compare(number, other.number) == 0
        && (detail instanceof Node
            ? other.detail instanceof Node
            : Objects.equals(detail, other.detail));
  }

  @SuppressWarnings("ReferenceEquality") // Shared operands need no second look.
  private boolean operandsMatch(Node other) {
    IdentityHashMap<Node, Node> seen = new IdentityHashMap<>(4);
    Deque<Map.Entry<Node, Node>> pending = new ArrayDeque<>();
    pending.push(Map.entry(this, other));
    while (!pending.isEmpty()) {
      Map.Entry<Node, Node> pair = pending.pop();
      Node a = pair.getKey();
      Node b = pair.getValue();
      if (a == b || seen.put(a, b) == b) {
        continue;
      }
      if (!a.matches(b)) {
        return false;
      }
      if (a.left != null) {
        pending.push(Map.entry(a.left, b.left()));
      }
      if (a.detail instanceof Node first && b.detail instanceof Node second) {
        pending.push(Map.entry(first, second));
      }
      if (a.right != null) {
        pending.push(Map.entry(a.right, b.right()));
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return Printer.print(this, List.of(), Printer.LONG);
  }
}
