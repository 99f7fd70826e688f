package io.github.extremal.sip.internal.enclosure;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Elementary;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * Models of fractional powers on a box where their base falls to 0, and so has no expansion. A root
 * lies above its chord from 0, and a higher power below. Both are sharp wherever the base is 0,
 * which settles a contact there in a few steps, even if it is a whole face.
 */
final class Chords {

  /** Covers the rounding in the height of a root above its chord. */
  private static final double SAFETY = 1.001;

  /** How deep in a product a chord is looked for. */
  private static final int MAX_DEPTH = 6;

  /** A factor up to this degree is kept, and any other is replaced by an end of its range. */
  private static final int KEPT_DEGREE = 2;

  private final Program program;
  private final SlotModels models;

  /** By slot, the largest value of the base of a power that has a chord, and otherwise 0. */
  private final double[] tops;

  Chords(Program program, SlotModels models) {
    this.program = program;
    this.models = models;
    tops = new double[program.length()];
  }

  /** The exponent of a positive power that is not whole, and otherwise 0. */
  static double exponent(Instruction step) {
    boolean fraction = step.op == Op.POWER && step.number > 0 && !step.isTotal();
    return step.op == Op.SQRT ? 0.5 : fraction ? step.number : 0;
  }

  /** Takes on a fractional power, whose own model is poor, if its base is bounded. */
  boolean add(Instruction power) {
    Range x = models.range(power.left);
    boolean bounded = x.isBounded() && x.hi() > 0;
    tops[power.slot] = bounded ? x.hi() : 0;
    return bounded;
  }

  /** The model of a root: its chord, and the most that it rises above that. */
  TaylorModel ofRoot(Instruction root) {
    double top = tops[root.slot];
    double exponent = exponent(root);
    double value = atTop(root).hi();
    double slope = atTop(root).dividedBy(top).lo();
    double bulge = (1 - exponent) * Math.pow(exponent, exponent / (1 - exponent));
    double gap = Rounding.addUp(value, -Rounding.multiplyDown(slope, top));
    double height = Rounding.addUp(Rounding.multiplyUp(value, SAFETY * bulge), gap);
    TaylorModel x = models.model(root.left);
    return x.times(slope).plus(new Range(0, height), x.widestCause());
  }

  private Range atTop(Instruction power) {
    return Elementary.power(Range.of(tops[power.slot]), exponent(power));
  }

  /**
   * The model of a function that lies between 0 and a slot, or else above the slot, and is 0 where
   * the base of a power is. Null unless the slot is a product of non-negative factors with a chord.
   */
  @Nullable TaylorModel beside(int slot, boolean below, int depth) {
    Instruction step = program.instruction(slot);
    if (tops[slot] > 0) {
      Range slope = atTop(step).dividedBy(tops[slot]);
      TaylorModel x = models.model(step.left);
      if (exponent(step) < 1) {
        return below ? x.times(slope.lo()) : null;
      }
      return x.times(below ? 0 : slope.hi());
    }
    boolean product = step.op == Op.MULTIPLY || step.op == Op.DIVIDE || step.op == Op.SCALE;
    if (!product
        || depth == MAX_DEPTH
        || step.number < 0
        || !isFactor(step.left)
        || !isFactor(step.right)) {
      return null;
    }
    TaylorModel x = beside(step.left, below, depth + 1);
    if (step.op != Op.MULTIPLY) {
      Range factor = SlotRanges.apply(step, Range.ONE, models.range(step.right));
      return x == null || !factor.isBounded() ? null : x.times(below ? factor.lo() : factor.hi());
    }
    TaylorModel y = beside(step.right, below, depth + 1);
    if (x == null && y == null) {
      return null;
    }
    return (x == null ? plain(step.left, below) : x)
        .times(y == null ? plain(step.right, below) : y);
  }

  private boolean isFactor(int slot) {
    return models.range(slot).lo() >= 0;
  }

  /** A factor's own error would not vanish where the chord does. */
  private TaylorModel plain(int slot, boolean below) {
    TaylorModel model = models.model(slot);
    Range range = models.range(slot);
    return model.degree() <= KEPT_DEGREE && SlotModels.isSharp(model)
        ? model
        : TaylorModel.constant(model.basis(), below ? range.lo() : range.hi());
  }
}
