package io.github.extremal.sip.internal.function;

/** Runs a program in floating point. */
final class Evaluator {
  /**
   * How far outside a closed domain an operand is still read as lying on its edge. Rounding puts 1 -
   * u - v below zero at points of the face u + v = 1, and its square root must not be NaN there.
   */
  static final double DOMAIN_MARGIN = 0x1p-20;

  private Evaluator() {}

  /**
   * Fills the slots at the front of the work array.
   *
   * @param withSlopes whether each wave's derivative by its angle goes one program length further
   */
  static void run(Program program, double[] s, double[] work, double margin, boolean withSlopes) {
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
        case LAMBDA -> work[step.slot] = step.callLambda(s);
        case SIN, COS -> Harmonics.evaluateAlone(step, x, work, slopes);
        default -> work[step.slot] = nearDomain(step, x, work[step.right], margin);
      }
    }
  }

  private static double nearDomain(Instruction step, double x, double y, double margin) {
    double value = step.op.apply(x, y, step.number);
    if (!Double.isNaN(value)) {
      return value;
    }
    double edge = step.op == Op.ASIN || step.op == Op.ACOS ? Math.signum(x) : 0;
    return Math.abs(x - edge) <= margin ? step.op.apply(edge, y, step.number) : value;
  }
}
