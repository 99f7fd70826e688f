package io.github.extremal.sip.internal.enclosure;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Operand;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.program.Harmonics;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import io.github.extremal.sip.internal.program.Recurrence;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program on Taylor models over one box. Where an expansion fails, at a kink or the edge of
 * a domain, it falls back on a chord or on the natural enclosure.
 */
public final class SlotModels {
  /** No kink's branch is chosen. */
  public static final byte[] FREE = new byte[0];

  /** A model whose error passes this fraction of its variation is compared with the enclosure. */
  private static final double POOR = 0x1p-4;

  private final Program program;
  private final Box box;
  private final Monomials basis;
  private final boolean[] wanted;
  private final byte[] signs;
  private final TaylorModel[] models;
  private final List<Instruction> openKinks = new ArrayList<>();
  private final List<TaylorModel> conditions = new ArrayList<>();
  private Range @Nullable [] ranges;
  private @Nullable Chords chords;

  /**
   * Computes the models of the wanted slots, which must include their operands.
   *
   * @param signs by slot, the sign that a kink's selector is taken to have, or 0. The models then
   *     hold only where the {@link #conditions()} do.
   */
  public SlotModels(Program program, Box box, Monomials basis, boolean[] wanted, byte[] signs) {
    this.program = program;
    this.box = box;
    this.basis = basis;
    this.wanted = wanted;
    this.signs = signs;
    models = new TaylorModel[program.length()];
    for (Program.Stage stage : program.stages) {
      if (wanted[stage.first().left]) {
        run(stage);
      }
    }
  }

  public TaylorModel model(int slot) {
    return models[slot];
  }

  /** The natural enclosure of a slot. */
  public Range natural(int slot) {
    if (ranges == null) {
      ranges = SlotRanges.of(program, box, wanted);
    }
    return ranges[slot];
  }

  /** The better of the two enclosures of a slot, at each end. */
  public Range range(int slot) {
    return models[slot].range().clampedTo(natural(slot));
  }

  /** Whether some fractional power has a base that comes near 0. */
  public boolean hasChords() {
    return chords != null;
  }

  /** The model of a function that is nowhere above a slot, or nowhere below it. */
  public TaylorModel beside(int slot, boolean below) {
    TaylorModel model = chords == null ? null : chords.beside(slot, below, 0);
    return model == null ? models[slot] : model;
  }

  /** The kinks that may lie inside the box and have no chosen branch. */
  public List<Instruction> openKinks() {
    return openKinks;
  }

  /** Functions that are non-negative where the chosen branches apply. */
  public List<TaylorModel> conditions() {
    return conditions;
  }

  private void run(Program.Stage stage) {
    TaylorModel x = models[stage.first().left];
    if (stage.family() instanceof Recurrence) {
      PolynomialModels.fill(stage.members(), wanted, x, models);
    }
    Operand shared = stage.family() instanceof Harmonics ? new Operand(x, false) : null;
    for (Instruction step : stage.members()) {
      if (wanted[step.slot]) {
        if (shared != null) {
          models[step.slot] = FunctionModels.ofWave(step, shared);
        } else if (stage.family() == null) {
          models[step.slot] = apply(step);
        }
        if (!step.op.isKink() && isPoor(models[step.slot])) {
          models[step.slot] = fallBack(step, models[step.slot]);
        }
      }
    }
  }

  /** Whether a model's error is no more than rounding. */
  static boolean isSharp(TaylorModel model) {
    return model.error() <= Tolerances.ROUNDING * (Math.abs(model.term(0)) + model.variation());
  }

  private static boolean isPoor(TaylorModel model) {
    return !(model.error() <= Tolerances.ROUNDING * Math.abs(model.term(0))
            || model.error() <= POOR * model.variation())
        || model.error() == Double.POSITIVE_INFINITY;
  }

  private TaylorModel apply(Instruction step) {
    TaylorModel x = models[step.left];
    TaylorModel y = models[step.right];
    return switch (step.op) {
      case CONSTANT -> TaylorModel.constant(basis, step.number);
      case INDEX -> TaylorModel.coordinate(basis, (int) step.number, box.side((int) step.number));
      case LAMBDA -> TaylorModel.within(basis, Range.WHOLE, TaylorModel.NONE);
      case ADD -> x.plus(1, y);
      case SUBTRACT -> x.plus(-1, y);
      case SCALE -> x.times(step.number);
      case MULTIPLY -> x.times(y);
      case DIVIDE -> {
        Instruction divisor = program.code[step.right];
        yield divisor.op == Op.CONSTANT
            ? x.dividedBy(divisor.number)
            : x.times(FunctionModels.of(Op.POWER, -1, y));
      }
      case RAISE -> FunctionModels.of(Op.EXP, 0, y.times(FunctionModels.of(Op.LOG, 0, x)));
      case SIN, COS -> FunctionModels.ofWave(step, new Operand(x, false));
      case ABS, MIN, MAX -> kink(step, x, y);
      case WHEN -> TaylorModel.within(basis, natural(step.slot), x.widestCause());
      case LIMIT ->
          step.number == 0 || x.error() <= range(step.right).magnitude()
              ? x
              : TaylorModel.within(
                  basis,
                  SlotRanges.apply(step, range(step.left), range(step.right)),
                  y.widestCause());
      case DEFLATED -> FunctionModels.ofDeflated(step.source.deflation(), x, y);
      default ->
          step.op.isSpecial()
              ? FunctionModels.ofSpecial(step, x)
              : FunctionModels.of(step.op, step.number, x);
    };
  }

  private TaylorModel kink(Instruction step, TaylorModel x, TaylorModel y) {
    TaylorModel selector = models[step.selector];
    Range range = range(step.selector);
    int sign = signs.length == 0 ? 0 : signs[step.slot];
    if (sign != 0) {
      conditions.add(selector.times(sign));
    }
    if (!range.straddlesZero() || sign != 0) {
      boolean positive = range.straddlesZero() ? sign > 0 : range.lo() >= 0;
      if (step.op == Op.ABS) {
        return positive ? x : x.times(-1);
      }
      return positive == (step.op == Op.MAX) ? x : y;
    }
    openKinks.add(step);
    if (!range.isBounded()) {
      return TaylorModel.within(basis, natural(step.slot), selector.widestCause());
    }
    double slope = (range.hi() + range.lo()) / (range.hi() - range.lo());
    Range gap = range.times(Range.of(-slope).plus(Range.ONE));
    double height = Math.max(gap.hi(), range.times(Range.of(-slope).minus(Range.ONE)).hi());
    TaylorModel abs = selector.times(slope).plus(new Range(0, height), selector.widestCause());
    return step.op == Op.ABS ? abs : x.plus(1, y).plus(step.op == Op.MAX ? 1 : -1, abs).times(0.5);
  }

  private TaylorModel fallBack(Instruction step, TaylorModel model) {
    double exponent = Chords.exponent(step);
    if (exponent > 0) {
      Chords known = chords == null ? new Chords(program, this) : chords;
      if (known.add(step)) {
        chords = known;

        if (exponent < 1) {
          return known.ofRoot(step);
        }
      }
    }
    Range range =
        step.left == Program.ONE
            ? natural(step.slot)
            : SlotRanges.apply(step, range(step.left), range(step.right))
                .clampedTo(natural(step.slot));
    if (model.error() < range.radius()) {
      return model;
    }
    int cause =
        model.culprit() == TaylorModel.NONE ? models[step.left].widestCause() : model.culprit();
    return TaylorModel.within(basis, range, cause);
  }
}
