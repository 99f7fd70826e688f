package io.github.extremal.sip.internal.program;

import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.expression.Printer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One step of a program. It reads earlier slots and writes its own. */
public final class Instruction {
  public final Op op;
  public final int slot;

  /** The slots of the operands. An operand that the operation lacks is slot 0. */
  public final int left;

  public final int right;
  public final double number;

  /** For a kink, the slot whose sign picks the branch: x for abs, and x - y for min and max. */
  public final int selector;

  /** The expression that this computes. */
  public final Node source;

  private final @Nullable Wave wave;

  Instruction(Node source, int slot, int left, int right, int selector, @Nullable Wave wave) {
    this.op = source.op;
    this.number = source.number;
    this.source = source;
    this.slot = slot;
    this.left = left;
    this.right = right;
    this.selector = selector;
    this.wave = wave;
  }

  /** For a sine or cosine, its angle in terms of the left operand. */
  public Wave wave() {
    return Objects.requireNonNull(wave);
  }

  /** Whether this operation is defined for all operands. */
  public boolean isTotal() {
    return op.isTotal(number);
  }

  /** The expression that this computes, short enough for a message. */
  public String describe(List<String> indexNames) {
    return Printer.describe(source, indexNames);
  }

  public double callLambda(double[] s) {
    return source.lambda().applyAsDouble(s);
  }

  /** Whether the other computes the same from the same slots. */
  boolean repeats(Instruction other) {
    return op == other.op
        && left == other.left
        && right == other.right
        && Double.compare(number, other.number) == 0
        && (wave == null || wave.repeats(other.wave()))
        && (op != Op.LAMBDA || source.equals(other.source));
  }
}
