package io.github.extremal.sip.internal.program;

import io.github.extremal.sip.internal.expression.Op;

/** Runs a program in floating point. */
public final class Interpreter {
  private Interpreter() {}

  /**
   * Fills the slots at the front of the work array.
   *
   * @param withSlopes whether each wave's derivative by its angle goes one program length further
   */
  public static void run(
      Program program, double[] s, double[] work, double margin, boolean withSlopes) {
    int slopes = withSlopes ? program.code.length : 0;
    for (Program.Stage stage : program.stages) {
      Instruction step = stage.first();
      Family family = stage.family();
      double x = work[step.left];
      if (family != null) {
        family.evaluate(x, work, 2 * program.code.length, slopes);
        continue;
      }
      switch (step.op) {
        case CONSTANT -> work[step.slot] = step.number;
        case INDEX -> work[step.slot] = s[(int) step.number];
        case ADD -> work[step.slot] = x + work[step.right];
        case SUBTRACT -> work[step.slot] = x - work[step.right];
        case MULTIPLY -> work[step.slot] = x * work[step.right];
        case SCALE -> work[step.slot] = x * step.number;
        case DEFLATED -> work[step.slot] = step.source.deflation().value(x, work[step.right]);
        case LAMBDA -> work[step.slot] = step.callLambda(s);
        case SIN, COS -> Harmonics.evaluateAlone(step, x, work, slopes);
        default -> work[step.slot] = nearDomain(program, step, work, margin);
      }
    }
  }

  private static double nearDomain(
      Program program, Instruction step, double[] work, double margin) {
    double x = work[step.left];
    double y = work[step.right];
    double value = step.op.apply(x, y, step.number);
    if (!Double.isNaN(value)) {
      return value;
    }
    double edge =
        step.op == Op.ASIN || step.op == Op.ACOS ? Math.signum(x) : step.op == Op.ACOSH ? 1 : 0;
    Instruction operand = program.code[step.left];
    boolean sum = operand.op == Op.ADD || operand.op == Op.SUBTRACT;
    double size = sum ? Math.max(1, Math.abs(work[operand.left])) : 1;
    return Math.abs(x - edge) <= margin * size ? step.op.apply(edge, y, step.number) : value;
  }
}
