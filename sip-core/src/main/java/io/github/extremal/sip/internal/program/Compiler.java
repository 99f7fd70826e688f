package io.github.extremal.sip.internal.program;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Nodes;
import io.github.extremal.sip.internal.expression.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Flattens expressions into one program in which no instruction is repeated. */
public final class Compiler {
  private record Key(Instruction instruction) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && instruction.repeats(key.instruction);
    }

    @Override
    public int hashCode() {
      Instruction step = instruction;
      double number =
          step.op == Op.SIN || step.op == Op.COS
              ? step.wave().frequency().high() + Math.E * step.wave().phase().high()
              : step.op == Op.LAMBDA ? step.source.hashCode() : step.number;
      return ((step.op.name().hashCode() * 8191 + step.left) * 8191 + step.right) * 8191
          + Double.hashCode(number);
    }
  }

  private final List<Instruction> code = new ArrayList<>();
  private final IdentityHashMap<Node, Integer> visited;
  private final Map<Key, Integer> emitted;
  private final Deque<Node> pending = new ArrayDeque<>();

  private Compiler(int columns) {
    visited = new IdentityHashMap<>(2 * columns + 8);
    emitted = new HashMap<>(2 * columns + 8);
    slotOf(Nodes.ONE);
  }

  public static Program compile(List<Node> columns) {
    Compiler compiler = new Compiler(columns.size());
    int[] slots = new int[columns.size()];
    double[] scales = new double[columns.size()];
    for (int j = 0; j < slots.length; j++) {
      Node column = columns.get(j);
      boolean scaled = column.op == Op.SCALE || column.isConstant();
      scales[j] = scaled ? column.number : 1;
      slots[j] =
          column.isConstant() ? Program.ONE : compiler.slotOf(scaled ? column.left() : column);
    }
    return new Program(compiler.code, slots, scales);
  }

  private int slotOf(Node root) {
    int slot = known(root);
    while (!pending.isEmpty()) {
      Node node = pending.element();
      Wave.Split angle = node.op == Op.SIN || node.op == Op.COS ? Wave.split(node.left()) : null;
      List<Node> operands = angle == null ? node.operands() : List.of(angle.base());
      int left = operands.isEmpty() ? Program.ONE : known(operands.get(0));
      int right = left < 0 ? -1 : operands.size() < 2 ? Program.ONE : known(operands.get(1));
      if (right >= 0) {
        slot = emit(pending.pop(), left, right, angle == null ? null : angle.wave());
        visited.put(node, slot);
      }
    }
    return slot;
  }

  /** The slot of an operand, or -1 after putting it on the list of work. */
  private int known(Node node) {
    int slot = visited.getOrDefault(node, -1);
    if (slot < 0) {
      pending.push(node);
    }
    return slot;
  }

  private int emit(Node node, int left, int right, @Nullable Wave wave) {
    int selector = left;
    if (node.op == Op.MIN || node.op == Op.MAX) {
      selector = emit(node.selector(), left, right, null);
    }
    boolean swap = (node.op == Op.ADD || node.op == Op.MULTIPLY) && left > right;
    Instruction step =
        new Instruction(
            node, code.size(), swap ? right : left, swap ? left : right, selector, wave);
    Integer earlier = emitted.putIfAbsent(new Key(step), step.slot);
    if (earlier != null) {
      return earlier;
    }
    code.add(step);
    return step.slot;
  }
}
