package io.github.extremal.sip.internal.enclosure;

import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells whether a column may have a feature that samples missed. Two things must agree: its
 * enclosure reaches well past the samples, and no polynomial of low degree is known to fit it. The
 * first alone is fooled by the dependency effect, and the second alone by the edge of a domain.
 */
public final class NarrowFeatures {
  /** A feature of a smooth column counts from this fraction of the samples' spread. */
  private static final double SMOOTH_SHARE = 0x1p-6;

  /** A feature below this fraction of a column's size is left to the proof. */
  private static final double FAINT = 0x1p-24;

  private static final int ORDER = 4;

  /** What a slot is made from, in rising order of difficulty. */
  private enum Kind {
    CONSTANT,
    AFFINE,
    /** Polynomials and waves, which have no narrow features. */
    PLAIN,
    SMOOTH,
    KINKED,
    LAMBDA
  }

  private final Program program;
  private final Kind[] kinds;
  private final boolean[] wanted;
  private final List<Integer> suspects = new ArrayList<>();

  public NarrowFeatures(Program program) {
    this.program = program;
    kinds = new Kind[program.length()];
    kinds[Program.ONE] = Kind.CONSTANT;
    for (Instruction step : program.code) {
      kinds[step.slot] = kindOf(step, kinds[step.left], kinds[step.right]);
    }
    wanted = new boolean[program.length()];
    for (int j = 0; j < program.columns(); j++) {
      Kind kind = kinds[program.slotOf(j)];
      if (kind == Kind.SMOOTH || kind == Kind.KINKED) {
        suspects.add(j);
        wanted[program.slotOf(j)] = true;
      }
    }
    program.addOperands(wanted);
  }

  private static Kind kindOf(Instruction step, Kind x, Kind y) {
    boolean affine = x.compareTo(Kind.AFFINE) <= 0;
    Kind own =
        switch (step.op) {
          case CONSTANT, ADD, SUBTRACT, SCALE -> Kind.CONSTANT;
          case INDEX -> Kind.AFFINE;
          case LAMBDA -> Kind.LAMBDA;
          case MULTIPLY -> Kind.PLAIN;
          case DIVIDE -> y == Kind.CONSTANT ? Kind.CONSTANT : Kind.SMOOTH;
          case SIN, COS, CHEBYSHEV, LEGENDRE -> affine ? Kind.PLAIN : Kind.SMOOTH;
          case POWER ->
              step.isTotal() && (affine || step.number <= ORDER) ? Kind.PLAIN : Kind.SMOOTH;
          case ABS, MIN, MAX -> Kind.KINKED;
          default -> Kind.SMOOTH;
        };
    Kind operands = x.compareTo(y) > 0 ? x : y;
    return own.compareTo(operands) > 0 ? own : operands;
  }

  public boolean hasSuspects() {
    return !suspects.isEmpty();
  }

  public boolean hide(double[] lower, double[] upper, double[] sampledLow, double[] sampledHigh) {

    Box box = Box.of(lower, upper);
    Range[] ranges = SlotRanges.of(program, box, wanted);
    SlotModels models = null;
    for (int j : suspects) {
      int slot = program.slotOf(j);
      double scale = program.scaleOf(j);
      Range seen = new Range(sampledLow[j], sampledHigh[j]);
      double share = kinds[slot] == Kind.KINKED ? 1 : SMOOTH_SHARE;
      double allowed =
          share * (seen.hi() - seen.lo()) + FAINT * seen.magnitude() + Float.MIN_NORMAL;
      if (excess(ranges[slot].times(scale), seen) > allowed) {
        if (models == null) {
          models =
              new SlotModels(
                  program, box, Monomials.of(lower.length, ORDER), wanted, SlotModels.FREE);
        }
        if (Math.abs(scale) * models.model(slot).error() > allowed / 2
            && excess(models.range(slot).times(scale), seen) > allowed) {
          return true;
        }
      }
    }
    return false;
  }

  private static double excess(Range enclosure, Range seen) {
    return Math.max(enclosure.hi() - seen.hi(), seen.lo() - enclosure.lo());
  }
}
