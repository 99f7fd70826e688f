package io.github.extremal.sip.internal.proof;

import io.github.extremal.sip.internal.enclosure.SlotModels;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Box;
import io.github.extremal.sip.internal.interval.ModelSum;
import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.interval.Wide;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.Arrays;

/**
 * A weighted sum of a program's slots. Weights are pushed down through sums and constant factors in
 * twice the working precision, so that terms which cancel are never evaluated.
 */
final class Combination {
  /**
   * A value in floating point.
   *
   * @param size the sum of the sizes of its terms
   */
  record Sample(double value, double size) {}

  private final Program program;
  private final double[] high;
  private final double[] low;
  private final double[] error;
  private final boolean[] wanted;
  private int[] terms = new int[0];

  private Combination(Program program) {
    this.program = program;
    high = new double[program.length()];
    low = new double[high.length];
    error = new double[high.length];
    wanted = new boolean[high.length];
  }

  /** The sum of weights[j] times column j. */
  static Combination ofColumns(Program program, double[] weights) {
    Combination sum = new Combination(program);
    for (int j = 0; j < program.columns(); j++) {
      sum.add(program.slotOf(j), weights[j], program.scaleOf(j));
    }
    sum.flatten();
    return sum;
  }

  /** A constant plus a multiple of one slot. */
  static Combination ofSlot(Program program, double constant, double factor, int slot) {
    Combination sum = new Combination(program);
    sum.add(Program.ONE, constant, 1);
    sum.add(slot, factor, 1);
    sum.flatten();
    return sum;
  }

  private void add(int slot, double a, double b) {
    if (a == 0 || b == 0) {
      return;
    }
    double product = a * b;
    double sum = high[slot] + product;
    addLow(slot, Math.fma(a, b, -product));
    addLow(slot, Rounding.sumResidual(high[slot], product, sum));
    high[slot] = sum;
    error[slot] += Rounding.underflow(a, b, product);
  }

  private void addLow(int slot, double term) {
    double sum = low[slot] + term;
    error[slot] += Math.abs(Rounding.sumResidual(low[slot], term, sum));
    low[slot] = sum;
  }

  private void move(int from, double factor, int to) {
    add(to, high[from], factor);
    add(to, low[from], factor);
    error[to] += Rounding.errorProduct(error[from], Math.abs(factor));
  }

  private void flatten() {
    int[] found = new int[high.length];
    int count = 0;
    for (int slot = high.length - 1; slot >= 0; slot--) {
      double sum = high[slot] + low[slot];
      low[slot] = Rounding.sumResidual(high[slot], low[slot], sum);
      high[slot] = sum;
      error[slot] = Rounding.inflate(error[slot]);
      if ((sum != 0 || error[slot] != 0) && !pushDown(program.instruction(slot))) {
        found[count++] = slot;
        wanted[slot] = true;
      }
    }
    terms = Arrays.copyOf(found, count);
    program.addOperands(wanted);
  }

  private boolean pushDown(Instruction step) {
    if (step.op == Op.ADD || step.op == Op.SUBTRACT) {
      move(step.slot, 1, step.left);
      move(step.slot, step.op == Op.ADD ? 1 : -1, step.right);
      return true;
    }
    if (step.op == Op.SCALE || (step.op == Op.CONSTANT && step.slot != Program.ONE)) {
      move(step.slot, step.number, step.left);
      return true;
    }
    return false;
  }

  Program program() {
    return program;
  }

  /** Whether some instruction that the sum needs has this operation. */
  boolean uses(Op op) {
    for (int slot = 0; slot < wanted.length; slot++) {
      if (wanted[slot] && program.instruction(slot).op == op) {
        return true;
      }
    }
    return false;
  }

  /** Which index variables the sum depends on. */
  boolean[] axes(int dimension) {
    return program.axesOf(wanted, dimension);
  }

  /** The number of instructions that the sum needs. */
  int cost() {
    int count = 0;
    for (boolean needed : wanted) {
      count += needed ? 1 : 0;
    }
    return count;
  }

  SlotModels models(Box box, Monomials basis, byte[] signs) {
    return new SlotModels(program, box, basis, wanted, signs);
  }

  /** The model of the sum, or of a function below it that has chords for fractional powers. */
  TaylorModel model(SlotModels models, Monomials basis, boolean below) {
    ModelSum sum = new ModelSum(basis);
    for (int slot : terms) {
      boolean signed = Math.abs(high[slot]) > 2 * error[slot];
      TaylorModel term = below && signed ? models.beside(slot, high[slot] > 0) : models.model(slot);
      sum.add(new Wide(high[slot], low[slot]), error[slot], term);
    }
    return sum.total().trimmed();
  }

  /** The lower end of the natural enclosure. */
  double naturalBound(SlotModels models) {
    double bound = 0;
    for (int slot : terms) {
      Range weight = Range.of(high[slot]).plus(Range.around(low[slot], error[slot]));
      bound = Rounding.addDown(bound, weight.times(models.natural(slot)).lo());
    }
    return bound;
  }

  Sample at(double[] s) {
    double[] values = program.slotValues(s);
    Wide sum = Wide.of(0);
    double size = 0;
    for (int slot : terms) {
      sum = sum.plus(new Wide(high[slot], low[slot]).times(values[slot]));
      size += Math.abs(high[slot] * values[slot]);
    }
    return new Sample(sum.high(), size);
  }
}
