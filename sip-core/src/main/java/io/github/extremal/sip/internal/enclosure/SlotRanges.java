package io.github.extremal.sip.internal.enclosure;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Operand;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.Arrays;

/** Runs a program on intervals: the natural enclosure, which ignores how operands are related. */
public final class SlotRanges {
  /** The order of the expansions that enclose orthogonal polynomials and narrow waves. */
  private static final int ORDER = 4;

  /** Angles that agree to this share are one point, but for rounding. */
  private static final double NARROW = 0x1p-26;

  private SlotRanges() {}

  /** Encloses the wanted slots, which must include their operands. The others may be anything. */
  public static Range[] of(Program program, Box box, boolean[] wanted) {
    Range[] ranges = new Range[program.length()];
    Arrays.fill(ranges, Range.WHOLE);
    for (Program.Stage stage : program.stages) {
      Op op = stage.first().op;
      if (op == Op.CHEBYSHEV || op == Op.LEGENDRE) {
        polynomials(stage, wanted, ranges);
        continue;
      }
      for (Instruction step : stage.members()) {
        if (wanted[step.slot]) {
          ranges[step.slot] =
              op == Op.INDEX
                  ? box.side((int) step.number)
                  : apply(step, ranges[step.left], ranges[step.right]);
        }
      }
    }
    return ranges;
  }

  private static void polynomials(Program.Stage stage, boolean[] wanted, Range[] ranges) {
    Range x = ranges[stage.first().left];
    TaylorModel[] models = null;
    for (Instruction step : stage.members()) {
      if (wanted[step.slot]) {
        if (models == null) {
          models = new TaylorModel[ranges.length];
          TaylorModel operand = TaylorModel.coordinate(Monomials.of(1, ORDER), 0, x);
          PolynomialModels.fill(stage.members(), wanted, operand, models);
        }
        double size = PolynomialModels.sizeBound((int) step.number, x.magnitude());
        ranges[step.slot] = models[step.slot].range().clampedTo(new Range(-size, size));
      }
    }
  }

  static Range apply(Instruction step, Range x, Range y) {
    return switch (step.op) {
      case RAISE -> step.left == step.right ? Elementary.selfPower(x) : Elementary.power(x, y);
      case SIN, COS -> wave(step, x);
      default -> step.source.enclose(x, y);
    };
  }

  /** On a narrow operand, a model keeps the rounding of a large angle out of the value. */
  private static Range wave(Instruction step, Range x) {
    Range angles = step.wave().angles(x);
    if (angles.radius() > 0 && angles.radius() < NARROW && angles.magnitude() > 1) {
      Operand operand = new Operand(TaylorModel.coordinate(Monomials.of(1, ORDER), 0, x), false);
      return FunctionModels.ofWave(step, operand).range().clampedTo(Range.UNIT);
    }
    return step.op == Op.SIN ? Elementary.sin(angles) : Elementary.cos(angles);
  }
}
