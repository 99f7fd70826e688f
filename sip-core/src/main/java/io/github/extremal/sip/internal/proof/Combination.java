package io.github.extremal.sip.internal.proof;

import io.github.extremal.sip.internal.enclosure.SlotModels;
import io.github.extremal.sip.internal.expression.Node;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.ModelSum;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.interval.Wide;
import io.github.extremal.sip.internal.program.Compiler;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import io.github.extremal.sip.internal.structure.IndexDependence;
import io.github.extremal.sip.internal.structure.Modulus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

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

  private int[] terms = new int[0];

  /** Two sums whose modulus is taken from this one, or none. */
  private List<Combination> parts = List.of();

  private Combination(Program program) {
    this.program = program;
    high = new double[program.length()];
    low = new double[high.length];
    error = new double[high.length];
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

  /** Adds a multiple of the weight that a sum has on one slot to this one's on another. */
  private void take(Combination source, int from, double factor, int to) {
    add(to, source.high[from], factor);
    add(to, source.low[from], factor);
    error[to] += Rounding.errorProduct(source.error[from], Math.abs(factor));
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
      }
    }
    terms = Arrays.copyOf(found, count);
  }

  private boolean pushDown(Instruction step) {
    if (step.op == Op.ADD || step.op == Op.SUBTRACT) {
      take(this, step.slot, 1, step.left);
      take(this, step.slot, step.op == Op.ADD ? 1 : -1, step.right);
      return true;
    }
    if (step.op == Op.SCALE || (step.op == Op.CONSTANT && step.slot != Program.ONE)) {
      take(this, step.slot, step.number, step.left);
      return true;
    }
    return false;
  }

  Program program() {
    return program;
  }

  /** The slots that have a weight. Not to be changed. */
  int[] terms() {
    return terms;
  }

  /** The slots that the sum is computed from. */
  boolean[] needed() {
    boolean[] needed = new boolean[high.length];
    Arrays.stream(terms).forEach(slot -> needed[slot] = true);
    parts.forEach(part -> Arrays.stream(part.terms).forEach(slot -> needed[slot] = true));
    program.addOperands(needed);
    return needed;
  }

  /** Some of its terms, each with its expression replaced, on a program of their own. */
  Combination rewritten(int[] slots, UnaryOperator<Node> rule) {
    List<Node> expressions = new ArrayList<>();
    for (int slot : slots) {
      expressions.add(rule.apply(program.instruction(slot).source));
    }
    Combination sum = new Combination(Compiler.compile(expressions));
    for (int j = 0; j < slots.length; j++) {
      sum.take(this, slots[j], sum.program.scaleOf(j), sum.program.slotOf(j));
    }
    sum.flatten();
    return sum;
  }

  /** Some of its terms, which are products with a common factor, without that factor. */
  Combination cofactor(int factor, List<Instruction> products) {
    Combination sum = new Combination(program);
    for (Instruction step : products) {
      sum.take(this, step.slot, 1, step.left == factor ? step.right : step.left);
    }
    sum.flatten();
    return sum;
  }

  /** Its least value over the last index variable, which is the angle of a modulus. */
  Combination leastOver(int axis) {
    IndexDependence dependence = new IndexDependence(program);
    Combination rest = new Combination(program);
    rest.parts = List.of(new Combination(program), new Combination(program));
    for (int slot : terms) {
      if ((dependence.axes(slot) >> axis & 1) == 0) {
        rest.take(this, slot, 1, slot);
      } else {
        Modulus.Term term = Modulus.split(program, dependence, slot, axis).orElseThrow();
        boolean sine = term.wave().op == Op.SIN;
        double sign = sine ? Math.signum(term.wave().wave().frequency().high()) : 1;
        rest.parts.get(sine ? 1 : 0).take(this, slot, sign * term.scale(), term.cofactor());
      }
    }
    rest.flatten();
    rest.parts.forEach(Combination::flatten);
    return rest;
  }

  /** The p and q of a sum from which their modulus is taken; otherwise empty. */
  List<Combination> parts() {
    return parts;
  }

  /** Some of its terms, which are waves of one operand. */
  WaveSum waveSum(List<Instruction> waves) {
    double[][] parts = new double[3][waves.size()];
    for (int i = 0; i < waves.size(); i++) {
      int slot = waves.get(i).slot;
      parts[0][i] = high[slot];
      parts[1][i] = low[slot];
      parts[2][i] = error[slot];
    }
    return new WaveSum(waves.toArray(new Instruction[0]), parts[0], parts[1], parts[2]);
  }

  /**
   * Adds the model of one term, or of a function below it that has chords for fractional powers.
   */
  void addTerm(ModelSum sum, int slot, SlotModels models, boolean below) {
    boolean signed = Math.abs(high[slot]) > 2 * error[slot];
    TaylorModel term = below && signed ? models.beside(slot, high[slot] > 0) : models.model(slot);
    sum.add(new Wide(high[slot], low[slot]), error[slot], term);
  }

  /** The lower end of the natural enclosure. A modulus has none. */
  double naturalBound(SlotModels models) {
    Range sum = parts.isEmpty() ? Range.ZERO : Range.WHOLE;
    for (int slot : terms) {
      Range weight = Range.of(high[slot]).plus(Range.around(low[slot], error[slot]));
      sum = sum.plus(weight.times(models.natural(slot)));
    }
    return sum.lo();
  }

  Sample at(double[] s) {
    if (parts.isEmpty()) {
      return of(program.slotValues(s));
    }
    // The program still reads the angle, though no term does.
    double[] values = program.slotValues(Arrays.copyOf(s, s.length + 1));
    Sample c = of(values);
    Sample p = parts.get(0).of(values);
    Sample q = parts.get(1).of(values);
    return new Sample(c.value - Math.hypot(p.value, q.value), c.size + p.size + q.size);
  }

  private Sample of(double[] values) {
    Wide sum = Wide.of(0);
    double size = 0;
    for (int slot : terms) {
      sum = sum.plus(new Wide(high[slot], low[slot]).times(values[slot]));
      size += Math.abs(high[slot] * values[slot]);
    }
    return new Sample(sum.high(), size);
  }
}
