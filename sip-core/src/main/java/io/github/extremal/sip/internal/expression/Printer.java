package io.github.extremal.sip.internal.expression;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;

/** Writes expressions and points in the notation of a model file. */
public final class Printer {
  /** Where a whole expression is cut off: shared operands can make its text exponentially long. */
  static final int LONG = 10_000;

  /** Where an expression in a message is cut off. */
  private static final int SHORT = 80;

  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int EXPONENT = 3;
  private static final int ATOM = 4;
  private static final MathContext DIGITS = new MathContext(9);

  /** The comparisons with 0, by their sets of signs. */
  private static final List<String> RELATIONS = List.of("", "<", "=", "<=", ">", "<>", ">=");

  /** A node to write, in brackets if it binds less tightly than its place needs. */
  private record Operand(Node node, int needed) {}

  private Printer() {}

  /** A point as "s = 0.5" or "u = 0, v = 1". */
  public static String point(double[] s, List<String> names) {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < s.length; i++) {
      text.add(name(i, names) + " = " + rounded(s[i]));
    }
    return text.toString();
  }

  /** A number to nine digits. */
  public static String rounded(double value) {
    return number(
        Double.isFinite(value) ? new BigDecimal(value).round(DIGITS).doubleValue() : value);
  }

  /** An expression, short enough for a message. */
  public static String describe(Node root, List<String> names) {
    return print(root, names, SHORT);
  }

  static String print(Node root, List<String> names, int limit) {
    StringBuilder text = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>();
    pending.push(new Operand(root, SUM));
    while (!pending.isEmpty() && text.length() < limit) {
      Object next = pending.pop();
      if (next instanceof Operand operand) {
        List<Object> parts =
            binding(operand.node) < operand.needed
                ? List.of("(", new Operand(operand.node, SUM), ")")
                : parts(operand.node, names);
        for (int i = parts.size() - 1; i >= 0; i--) {
          pending.push(parts.get(i));
        }
      } else {
        text.append(next);
      }
    }
    return pending.isEmpty() ? text.toString() : text + "...";
  }

  private static List<Object> parts(Node node, List<String> names) {
    String c = number(node.number);
    return switch (node.op) {
      case CONSTANT -> List.of(c);
      case INDEX -> List.of(name((int) node.number, names));
      case LAMBDA -> List.of("lambda(" + (names.isEmpty() ? "s" : String.join(", ", names)) + ")");
      case ADD -> infix(node, SUM, " + ", SUM);
      case SUBTRACT -> infix(node, SUM, " - ", PRODUCT);
      case MULTIPLY -> infix(node, PRODUCT, "*", PRODUCT);
      case DIVIDE -> infix(node, PRODUCT, "/", EXPONENT);
      case RAISE -> infix(node, ATOM, "^", ATOM);
      case SCALE -> List.of(node.number == -1 ? "-" : c + "*", new Operand(node.left(), PRODUCT));
      case POWER ->
          List.of(new Operand(node.left(), ATOM), node.number < 0 ? "^(" + c + ")" : "^" + c);
      case CHEBYSHEV, LEGENDRE, BESSELJ, POLYGAMMA ->
          List.of(node.op.label() + "(" + c + ", ", new Operand(node.left(), SUM), ")");
      case WHEN ->
          List.of(
              "(if ",
              new Operand(node.left(), SUM),
              " " + RELATIONS.get((int) node.number) + " 0 then ",
              new Operand(node.right(), SUM),
              " else 0)");
      case LIMIT -> List.of("(", new Operand(node.left(), SUM), ")");
      case DEFLATED ->
          List.of(
              "(",
              new Operand(node.right(), PRODUCT),
              "/",
              new Operand(node.left(), ATOM),
              "^" + c + ")");
      case MIN, MAX ->
          List.of(
              node.op.label() + "(",
              new Operand(node.left(), SUM),
              ", ",
              new Operand(node.right(), SUM),
              ")");
      default -> List.of(node.op.label() + "(", new Operand(node.left(), SUM), ")");
    };
  }

  private static List<Object> infix(Node node, int left, String sign, int right) {
    return List.of(new Operand(node.left(), left), sign, new Operand(node.right(), right));
  }

  private static int binding(Node node) {
    return switch (node.op) {
      case ADD, SUBTRACT -> SUM;
      case CONSTANT -> node.number < 0 ? SUM : ATOM;
      case SCALE -> node.number < 0 ? SUM : PRODUCT;
      case MULTIPLY, DIVIDE -> PRODUCT;
      case POWER, RAISE -> EXPONENT;
      default -> ATOM;
    };
  }

  private static String name(int coordinate, List<String> names) {
    if (coordinate < names.size()) {
      return names.get(coordinate);
    }
    return coordinate == 0 ? "s" : "s[" + coordinate + "]";
  }

  private static String number(double value) {
    String text = Double.toString(value + 0.0).replace(".0E", "E").replace('E', 'e');
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }
}
