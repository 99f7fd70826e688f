package io.github.extremal.sip.internal.function;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.program.Harmonics;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import io.github.extremal.sip.internal.program.Recurrence;

/** The Taylor series of every slot of a program along one line. */
final class SlotSeries {
  private static final double LOG10_E = 1 / Math.log(10);

  /** A value this small has vanished, and the derivatives of its divisor are about to overflow. */
  private static final double VANISHED = 0x1p-800;

  private final Tape tape;
  private final Program program;
  private final double[] s;
  private final double[] direction;
  private final int order;

  /** By order, then by slot. Order 0 is the evaluator's work array, with the waves' slopes. */
  private final double[][] series;

  /** No term above this one is nonzero. Zero marks a slot that is constant along the line. */
  private final int[] degree;

  private final double[] x;
  private final double[] y;
  private final double[] out;

  SlotSeries(Tape tape, double[] s, double[] work, double[] direction, int order) {
    this.tape = tape;
    this.program = tape.program();
    this.s = s;
    this.direction = direction;
    this.order = order;
    series = new double[order + 1][];
    series[0] = work;
    for (int k = 1; k <= order; k++) {
      series[k] = new double[program.code.length];
    }
    degree = new int[program.code.length];
    x = new double[order + 1];
    y = new double[order + 1];
    out = new double[order + 1];
  }

  /** The coefficients by order, then by slot. */
  double[][] run() {
    for (int i = 0; i < program.stages.length && order > 0; i++) {
      Program.Stage stage = program.stages[i];
      Instruction step = stage.first();
      if (step.op == Op.INDEX) {
        series[1][step.slot] = direction[(int) step.number];
        degree[step.slot] = series[1][step.slot] == 0 ? 0 : 1;
      } else if (step.op == Op.LAMBDA || degree[step.left] > 0 || degree[step.right] > 0) {
        expand(stage);
      }
    }
    return series;
  }

  private void expand(Program.Stage stage) {
    int operand = stage.first().left;
    load(operand, x);
    if (stage.family() instanceof Recurrence recurrence) {
      recurrence.expand(x, degree[operand], series);
      for (Instruction member : stage.members()) {
        degree[member.slot] = (int) Math.min(order, member.number * degree[operand]);
      }
    } else if (stage.family() instanceof Harmonics && degree[operand] == 1) {
      for (Instruction member : stage.members()) {
        expandLinearWave(member);
      }
    } else {
      for (Instruction member : stage.members()) {
        out[0] = series[0][member.slot];
        degree[member.slot] = Math.min(order, expand(member));
        for (int k = 1; k <= degree[member.slot]; k++) {
          series[k][member.slot] = out[k];
        }
      }
    }
  }

  private void load(int slot, double[] into) {
    for (int k = 0; k <= order; k++) {
      into[k] = series[k][slot];
    }
  }

  private void expandLinearWave(Instruction wave) {
    int slot = wave.slot;
    double rate = wave.wave().frequency().high() * x[1];
    series[1][slot] = rate * series[0][slot + degree.length];
    for (int k = 2; k <= order; k++) {
      series[k][slot] = -rate * rate / (k * (k - 1)) * series[k - 2][slot];
    }
    degree[slot] = order;
  }

  /** Writes the series of one instruction to {@code out}, and returns a bound on its degree. */
  private int expand(Instruction step) {
    int m = degree[step.left];
    int n = degree[step.right];
    load(step.right, y);
    double divisor = step.op == Op.DIVIDE ? y[0] : step.op == Op.POWER ? x[0] : 0;
    if (Math.abs(out[0]) < VANISHED && Math.abs(divisor) > 1 / VANISHED) {
      return 0;
    }
    switch (step.op) {
      case ADD -> combine(1, 1);
      case SUBTRACT -> combine(1, -1);
      case SCALE -> combine(step.number, 0);
      case ABS -> combine(branch(step), 0);
      case MIN, MAX -> {
        boolean first = (branch(step) > 0) == (step.op == Op.MAX);
        System.arraycopy(first ? x : y, 1, out, 1, order);
        return first ? m : n;
      }

      case LIMIT -> {
        // At its singular place it follows its bound, which is as steep, or is flat without one.
        for (int k = 1; k <= order; k++) {
          out[k] = x[0] == out[0] && Double.isFinite(x[k]) ? x[k] : y[k];
        }
        return order;
      }
      case MULTIPLY -> {
        Series.multiply(x, m, y, n, out);
        return m + n;
      }
      case DIVIDE -> {
        Series.divide(x, y, n, out);
        return n == 0 ? m : order;
      }
      default -> {
        expandFunction(step, m, n);
        return order;
      }
    }
    return Math.max(m, n);
  }

  private void expandFunction(Instruction step, int m, int n) {
    switch (step.op) {
      case LAMBDA -> new LambdaFit(step, tape.lower, tape.upper, s).expand(direction, out);
      case POWER -> Series.power(x, m, step.number, out);
      case DEFLATED -> {
        if (step.source.deflation().isNear(Range.of(x[0]))) {
          Series.compose(Series.ofSpecial(step, x[0], order), x, m, out);
        } else {
          double[] inverse = new double[order + 1];
          inverse[0] = Math.pow(x[0], -step.number);
          Series.power(x, m, -step.number, inverse);
          Series.multiply(inverse, order, y, n, out);
        }
      }
      case SQRT -> Series.power(x, m, 0.5, out);
      case RAISE -> {
        if (n > 0) {
          Series.raise(x, m, y, n, out);
        } else if (y[0] == 0 || y[0] == 1) {
          combine(y[0], 0);
        } else {
          Series.power(x, m, y[0], out);
        }
      }
      case SIN, COS -> {
        double slope = series[0][step.slot + degree.length];
        Series.pair(x, m, step.wave().frequency().high(), -1, slope, out);
      }
      case SINH -> Series.pair(x, m, 1, 1, Math.cosh(x[0]), out);
      case COSH -> Series.pair(x, m, 1, 1, Math.sinh(x[0]), out);
      case TAN -> Series.tangent(x, m, 1, out);
      case TANH -> Series.tangent(x, m, -1, out);
      case ASIN -> Series.arc(x, m, 1, -1, -0.5, out);
      case ACOS -> Series.arc(x, m, -1, -1, -0.5, out);
      case ATAN -> Series.arc(x, m, 1, 1, -1, out);
      case EXP -> Series.exp(x, m, out);
      case EXPM1 -> {
        out[0] = Math.exp(x[0]);
        Series.exp(x, m, out);
      }
      case LOG -> Series.log(x, m, 1, out);
      case LOG10 -> Series.log(x, m, LOG10_E, out);
      default -> Series.compose(Series.ofSpecial(step, x[0], order), x, m, out);
    }
  }

  private void combine(double a, double b) {
    for (int k = 1; k <= order; k++) {
      out[k] = a * x[k] + b * y[k];
    }
  }

  /** The sign of a kink's selector: the frozen one, or else the one just ahead on the line. */
  private int branch(Instruction kink) {
    int sign = tape.frozenSign(kink.slot);
    for (int k = 0; k <= order && sign == 0; k++) {
      sign = (int) Math.signum(series[k][kink.selector]);
    }
    return sign == 0 ? 1 : sign;
  }
}
