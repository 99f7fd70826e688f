package io.github.extremal.sip.internal.structure;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.program.Compiler;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Rewrites waves in several index variables, such as cos(a - k w), as sums of products of waves in
 * one: cos a cos kw + sin a sin kw. A modulus that is written over all angles a, and a filter in
 * two frequencies, then have a tensor basis. The identities are exact: no constant is rounded.
 */
public final class AngleAddition {
  /** A wave in k variables becomes 2^(k - 1) products, which stops paying beyond this k. */
  private static final int MOST_AXES = 3;

  /** With fewer waves than this there is little for their factors to share. */
  private static final int FEWEST_WAVES = 8;

  private final IdentityHashMap<Node, Node> rewritten = new IdentityHashMap<>();

  /** The addends of a node by axis; empty if it is constant, and absent if it is no such sum. */
  private final IdentityHashMap<Node, Optional<SortedMap<Integer, Node>>> addends =
      new IdentityHashMap<>();

  /** Whether a program has enough waves in several variables to gain. */
  public static boolean pays(Program program, IndexDependence dependence) {
    int waves = 0;
    for (Instruction step : program.code) {
      int axes = Integer.bitCount(dependence.axes(step.slot));
      boolean wave = step.op == Op.SIN || step.op == Op.COS;
      waves += wave && axes > 1 && axes <= MOST_AXES ? 1 : 0;
    }
    return waves >= FEWEST_WAVES;
  }

  /** An equal program with such waves expanded, if their factors are shared enough to gain. */
  public static Optional<Program> expanded(Program program) {
    if (!pays(program, new IndexDependence(program))) {
      return Optional.empty();
    }
    AngleAddition addition = new AngleAddition();
    List<Node> columns = new ArrayList<>();
    for (int j = 0; j < program.columns(); j++) {
      Node column = addition.expand(program.instruction(program.slotOf(j)).source);
      columns.add(Nodes.scale(program.scaleOf(j), column));
    }
    // Waves of unrelated frequencies would each need two for each axis instead of one in all.
    return Optional.of(Compiler.compile(columns))
        .filter(other -> other.length() > program.length() && waves(other) <= 3 * waves(program));
  }

  private static long waves(Program program) {
    return Arrays.stream(program.code).filter(s -> s.op == Op.SIN || s.op == Op.COS).count();
  }

  /** An equal expression, in which such waves are expanded wherever they are terms or factors. */
  public Node expand(Node root) {
    return root.fold(rewritten, this::expand);
  }

  private Node expand(Node node, List<Node> operands) {
    return switch (node.op) {
      case SIN, COS ->
          node.left()
              .fold(addends, AngleAddition::split)
              .filter(parts -> parts.size() > 1 && parts.size() <= MOST_AXES)
              .map(parts -> wave(node.op, List.copyOf(parts.values())))
              .orElse(node);
      case ADD, SUBTRACT, MULTIPLY -> Nodes.binary(node.op, operands.get(0), operands.get(1));
      case SCALE -> Nodes.scale(node.number, operands.get(0));
      default -> node;
    };
  }

  /** The sine or cosine of a sum of angles. The last, which may be a modulus's, is outermost. */
  private static Node wave(Op op, List<Node> angles) {
    Node last = angles.get(angles.size() - 1);
    if (angles.size() == 1) {
      return Nodes.unary(op, last);
    }
    List<Node> rest = angles.subList(0, angles.size() - 1);
    Node withCosine = Nodes.binary(Op.MULTIPLY, Nodes.unary(Op.COS, last), wave(op, rest));
    Node withSine =
        Nodes.binary(
            Op.MULTIPLY, Nodes.unary(Op.SIN, last), wave(op == Op.COS ? Op.SIN : Op.COS, rest));
    return Nodes.binary(op == Op.COS ? Op.SUBTRACT : Op.ADD, withCosine, withSine);
  }

  /** A node as a sum of functions of one axis each, given its operands as such sums. */
  private static Optional<SortedMap<Integer, Node>> split(
      Node node, List<Optional<SortedMap<Integer, Node>>> operands) {
    if (node.op == Op.LAMBDA || operands.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    SortedMap<Integer, Node> parts = new TreeMap<>();
    operands.forEach(operand -> parts.putAll(operand.orElseThrow()));
    if (node.op == Op.INDEX) {
      parts.put((int) node.number, node);
    }
    if (parts.size() <= 1) {
      parts.replaceAll((axis, part) -> node);
    } else if (node.op == Op.SCALE) {
      parts.replaceAll((axis, part) -> Nodes.scale(node.number, part));
    } else if (node.op == Op.DIVIDE && node.right().isConstant()) {
      parts.replaceAll((axis, part) -> Nodes.binary(Op.DIVIDE, part, node.right()));
    } else if (node.op == Op.ADD || node.op == Op.SUBTRACT) {
      int first = parts.firstKey();
      parts.replaceAll(
          (axis, part) ->
              Nodes.binary(
                  node.op,
                  addend(node.left(), operands.get(0).orElseThrow(), axis, axis == first),
                  addend(node.right(), operands.get(1).orElseThrow(), axis, axis == first)));
    } else {
      return Optional.empty();
    }
    // Where a part has cancelled, the function of the constant that is left would be rounded.
    return parts.values().stream().anyMatch(Node::isConstant)
        ? Optional.empty()
        : Optional.of(parts);
  }

  /** An operand's part along an axis. A constant goes with the first axis. */
  private static Node addend(
      Node operand, SortedMap<Integer, Node> parts, int axis, boolean first) {
    return first && parts.isEmpty() ? operand : parts.getOrDefault(axis, Nodes.ZERO);
  }
}
