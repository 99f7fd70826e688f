package io.github.extremal.sip.internal.function;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import io.github.extremal.sip.internal.structure.IndexDependence;
import java.util.Arrays;

/**
 * Expands weighted sums of a program's columns to second order about a point. Immutable.
 *
 * <p>A sweep forward gives each slot of one index variable its two derivatives. A sweep back
 * carries the weights through the other slots and collects the Hessian. So a tensor basis, such as
 * cos(i u) cos(j v), has each factor differentiated once, and costs a few operations for each
 * product.
 *
 * <p>At a kink it takes the branch of {@link Tape#branchAt}. Where a slot has no derivative, or
 * comes from a lambda, some entry is not finite.
 */
final class Paraboloid {
  /** The places of an instruction's derivatives by its operands x and y. */
  private static final int X = 0;

  private static final int Y = 1;
  private static final int XX = 2;
  private static final int XY = 3;
  private static final int YY = 4;

  /** The axis of a slot that has several index variables. */
  private static final int MIXED = -1;

  /** Each slot's weight in the sum, and after all of those the slots' derivatives. */
  private static final ThreadLocal<double[]> TABLE = ThreadLocal.withInitial(() -> new double[0]);

  private final Program program;
  private final int p;

  /** Each slot's one index variable, which is 0 for a constant, or {@link #MIXED}. */
  private final int[] axes;

  /** Where each slot's derivatives begin: its first and second, or if mixed its gradient. */
  private final int[] places;

  private final int size;

  /** The instructions whose derivatives are needed, and those that are mixed. */
  private final Instruction[] forward;

  private final Instruction[] mixed;

  Paraboloid(Program program, int dimension) {
    this.program = program;
    p = dimension;
    IndexDependence dependence = new IndexDependence(program);
    axes = new int[program.length()];
    places = new int[axes.length];
    boolean[] needed = new boolean[axes.length];
    int end = axes.length;
    for (int slot = axes.length - 1; slot >= 0; slot--) {
      Instruction step = program.code[slot];
      int set = dependence.axes(slot);
      axes[slot] =
          Integer.bitCount(set) > 1 ? MIXED : set == 0 ? 0 : Integer.numberOfTrailingZeros(set);
      needed[slot] |= axes[slot] != MIXED;
      boolean linear = step.op == Op.ADD || step.op == Op.SUBTRACT || step.op == Op.SCALE;
      needed[step.left] |= needed[slot] || !linear;
      needed[step.right] |= needed[slot] || !linear;
      places[slot] = end;
      end += axes[slot] != MIXED ? 2 : needed[slot] ? p : 0;
    }
    size = end;
    forward =
        Arrays.stream(program.code)
            .filter(step -> needed[step.slot] && step.op != Op.CONSTANT)
            .toArray(Instruction[]::new);
    mixed =
        Arrays.stream(program.code)
            .filter(step -> axes[step.slot] == MIXED)
            .toArray(Instruction[]::new);
  }

  /** As {@link Tape#paraboloid}, given the slots at the point and the slopes of its waves. */
  double[] at(double[] slots, double[] weights) {
    double[] by = new double[YY + 1];
    double[] table = TABLE.get();
    if (table.length < size) {
      table = new double[size];
      TABLE.set(table);
    }
    Arrays.fill(table, 0, size, 0);
    for (Instruction step : forward) {
      carry(step, slots, by, table);
    }
    double[] sum = new double[1 + p + p * p];
    for (int j = 0; j < weights.length; j++) {
      int slot = program.slotOf(j);
      table[slot] += weights[j] * program.scaleOf(j);
      sum[0] += weights[j] * (program.scaleOf(j) * slots[slot]);
    }
    for (int i = mixed.length - 1; i >= 0; i--) {
      if (table[mixed[i].slot] != 0) {
        collect(mixed[i], slots, by, table, sum);
      }
    }
    for (Instruction step : forward) {
      int axis = axes[step.slot];
      if (axis != MIXED && table[step.slot] != 0) {
        sum[1 + axis] += table[step.slot] * table[places[step.slot]];
        sum[1 + p + axis * (p + 1)] += table[step.slot] * table[places[step.slot] + 1];
      }
    }
    return sum;
  }

  /** The chain rule, for one slot of the sweep forward. */
  private void carry(Instruction step, double[] slots, double[] by, double[] table) {
    int at = places[step.slot];
    if (step.op == Op.INDEX) {
      table[at] = 1;
      return;
    }
    differentiate(step, slots, by);
    if (axes[step.slot] == MIXED) {
      for (int i = 0; i < p; i++) {
        table[at + i] = by[X] * slope(step.left, i, table) + by[Y] * slope(step.right, i, table);
      }
      return;
    }
    int left = places[step.left];
    int right = places[step.right];
    double x = table[left];
    double y = table[right];
    table[at] = by[X] * x + by[Y] * y;
    table[at + 1] =
        by[X] * table[left + 1]
            + by[Y] * table[right + 1]
            + x * (by[XX] * x + 2 * by[XY] * y)
            + by[YY] * y * y;
  }

  private double slope(int slot, int axis, double[] table) {
    return axes[slot] == MIXED
        ? table[places[slot] + axis]
        : axes[slot] == axis ? table[places[slot]] : 0;
  }

  /** Hands a slot's weight on to its operands, and adds its own curvature to the Hessian. */
  private void collect(
      Instruction step, double[] slots, double[] by, double[] table, double[] sum) {
    double weight = table[step.slot];
    if (step.op == Op.MULTIPLY) {
      table[step.left] += weight * slots[step.right];
      table[step.right] += weight * slots[step.left];
      addOuter(weight, step.left, step.right, table, sum);
      return;
    }
    differentiate(step, slots, by);
    table[step.left] += weight * by[X];
    table[step.right] += weight * by[Y];
    if (step.op == Op.LAMBDA) {
      sum[1] = Double.NaN;
    }
    addOuter(weight * by[XX] / 2, step.left, step.left, table, sum);
    addOuter(weight * by[XY], step.left, step.right, table, sum);
    addOuter(weight * by[YY] / 2, step.right, step.right, table, sum);
  }

  /** Adds a multiple of the outer product of two slots' gradients, and of its transpose. */
  private void addOuter(double factor, int a, int b, double[] table, double[] sum) {
    if (axes[a] != MIXED && axes[b] != MIXED) {
      addPair(factor * table[places[a]] * table[places[b]], axes[a], axes[b], sum);
      return;
    }
    for (int i = 0; i < p && factor != 0; i++) {
      double row = factor * slope(a, i, table);
      for (int k = 0; k < p && row != 0; k++) {
        addPair(row * slope(b, k, table), i, k, sum);
      }
    }
  }

  private void addPair(double term, int i, int k, double[] sum) {
    sum[1 + p + i * p + k] += term;
    sum[1 + p + k * p + i] += term;
  }

  /** Writes an instruction's derivatives by its operands. */
  private void differentiate(Instruction step, double[] slots, double[] by) {
    by[XY] = 0;
    by[YY] = 0;
    double x = slots[step.left];
    double y = slots[step.right];
    switch (step.op) {
      case ADD -> slopes(by, 1, 1);
      case SUBTRACT -> slopes(by, 1, -1);
      case SCALE -> slopes(by, step.number, 0);
      case MULTIPLY -> {
        by[XY] = 1;
        slopes(by, y, x);
      }
      case SIN, COS -> {
        double rate = step.wave().frequency().high();
        bend(by, rate * slots[step.slot + axes.length], -rate * rate * slots[step.slot]);
      }
      case POWER -> {
        double c = step.number;
        double base = power(x, c - 2);
        bend(by, c * base * x, c * (c - 1) * base);
      }
      case ABS -> slopes(by, slots[step.selector] < 0 ? -1 : 1, 0);
      case MIN, MAX -> {
        int first = (slots[step.selector] >= 0) == (step.op == Op.MAX) ? 1 : 0;
        slopes(by, first, 1 - first);
      }
      default -> differentiate(step, x, y, slots[step.slot], by);
    }
  }

  private static void differentiate(Instruction step, double x, double y, double f, double[] by) {
    switch (step.op) {
      case DIVIDE -> {
        by[XY] = -1 / (y * y);
        by[YY] = 2 * f / (y * y);
        slopes(by, 1 / y, -f / y);
      }
      case RAISE -> {
        double log = Math.log(x);
        by[XY] = f * (1 + y * log) / x;
        by[YY] = f * log * log;
        slopes(by, f * y / x, f * log);
        by[XX] = f * y * (y - 1) / (x * x);
      }
      case CHEBYSHEV, LEGENDRE -> orthogonal(step, x, by);
      case EXP -> bend(by, f, f);
      case EXPM1 -> bend(by, Math.exp(x), Math.exp(x));
      case SQRT -> bend(by, 0.5 / f, -0.25 / (f * x));
      case LOG -> bend(by, 1 / x, -1 / (x * x));
      case LOG10 -> bend(by, 1 / (x * Math.log(10)), -1 / (x * x * Math.log(10)));
      case SINH -> bend(by, Math.cosh(x), f);
      case COSH -> bend(by, Math.sinh(x), f);
      case TAN -> bend(by, 1 + f * f, 2 * f * (1 + f * f));
      case TANH -> {
        double slope = Math.pow(Math.cosh(x), -2);
        bend(by, slope, -2 * f * slope);
      }
      case ATAN -> bend(by, 1 / (1 + x * x), -2 * x / ((1 + x * x) * (1 + x * x)));
      case ASIN, ACOS -> {
        double slope = (step.op == Op.ASIN ? 1 : -1) / Math.sqrt(Math.fma(-x, x, 1));
        bend(by, slope, x * slope * slope * slope);
      }
      case LAMBDA, WHEN -> Arrays.fill(by, Double.NaN);
      case LIMIT -> slopes(by, x == f ? 1 : 0, x == f ? 0 : 1);
      default -> {
        if (step.op == Op.DEFLATED && !step.source.deflation().isNear(Range.of(x))) {
          double m = step.number;
          by[XY] = -m * Math.pow(x, -m - 1);
          slopes(by, -m * f / x, Math.pow(x, -m));
          by[XX] = m * (m + 1) * f / (x * x);
        } else {
          double[] series = Series.ofSpecial(step, x, 2);
          bend(by, series[1], 2 * series[2]);
        }
      }
    }
  }

  private static double power(double x, double exponent) {
    int whole = (int) exponent;
    if (whole != exponent || whole < 0 || whole > Program.SMALL_POWER) {
      return Math.pow(x, exponent);
    }
    double product = 1;
    for (double square = x; whole > 0; whole >>= 1, square *= square) {
      product *= (whole & 1) == 0 ? 1 : square;
    }
    return product;
  }

  /** The three-term recurrence, differentiated twice. */
  private static void orthogonal(Instruction step, double x, double[] by) {
    double[] before = {1, 0, 0};
    double[] now = {x, 1, 0};
    for (int k = 1; k < step.number; k++) {
      double beta = step.op == Op.CHEBYSHEV ? 1 : k / (k + 1.0);
      for (int order = 2; order >= 0; order--) {
        double product = x * now[order] + (order > 0 ? order * now[order - 1] : 0);
        double next = product + beta * (product - before[order]);
        before[order] = now[order];
        now[order] = next;
      }
    }
    bend(by, now[1], now[2]);
  }

  private static void bend(double[] by, double first, double second) {
    slopes(by, first, 0);
    by[XX] = second;
  }

  private static void slopes(double[] by, double byX, double byY) {
    by[X] = byX;
    by[Y] = byY;
    by[XX] = 0;
  }
}
