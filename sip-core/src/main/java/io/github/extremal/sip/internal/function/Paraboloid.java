package io.github.extremal.sip.internal.function;

import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.Arrays;

/**
 * A weighted sum of a tape's columns, to second order about a point. One sweep forward carries the
 * slots' gradients, and one sweep back carries the weights and collects the Hessian, which costs
 * far less than a Taylor series for each pair of axes.
 *
 * <p>At a kink it takes the branch of {@link Tape#branchAt}. Where a slot has no derivative, or
 * comes from a lambda, some entry is not finite.
 */
public final class Paraboloid {
  /** For each slot: its weight in the sum, and its derivatives by x, y, xx, xy and yy. */
  private static final int WEIGHT = 0;

  private static final int X = 1;
  private static final int Y = 2;
  private static final int XX = 3;
  private static final int XY = 4;
  private static final int YY = 5;

  /** Its gradient by the index variables follows those. */
  private static final int GRADIENT = 6;

  private static final ThreadLocal<double[]> TABLE = ThreadLocal.withInitial(() -> new double[0]);

  private final int p;
  private final int stride;
  private double value;
  private final double[] gradient;

  /** The Hessian is this plus its transpose. By rows. */
  private final double[] bending;

  Paraboloid(Program program, double[] slots, int dimension, double[] weights, double value) {
    this.value = value;
    p = dimension;
    stride = GRADIENT + p;
    gradient = new double[p];
    bending = new double[p * p];
    double[] table = TABLE.get();
    int size = stride * program.code.length;
    if (table.length < size) {
      table = new double[size];
      TABLE.set(table);
    }
    Arrays.fill(table, 0, size, 0);
    for (Instruction step : program.code) {
      differentiate(step, slots, program.code.length, table);
    }
    for (int j = 0; j < weights.length; j++) {
      table[stride * program.slotOf(j) + WEIGHT] += weights[j] * program.scaleOf(j);
    }
    for (int slot = program.code.length - 1; slot > 0; slot--) {
      if (table[stride * slot + WEIGHT] != 0) {
        collect(program.code[slot], table);
      }
    }
  }

  /**
   * Adds a product of one function of each index variable, given their Taylor series to order 2.
   */
  public void addProduct(double[][] series) {
    value += productWithout(series, -1, -1);
    for (int i = 0; i < p; i++) {
      double others = productWithout(series, i, i);
      gradient[i] += series[i][1] * others;
      bending[i * p + i] += series[i][2] * others;
      for (int k = 0; k < i; k++) {
        bending[i * p + k] += series[i][1] * series[k][1] * productWithout(series, i, k);
      }
    }
  }

  private double productWithout(double[][] series, int first, int second) {
    double product = 1;
    for (int i = 0; i < p; i++) {
      product *= i == first || i == second ? 1 : series[i][0];
    }
    return product;
  }

  /** The sum at the point. */
  public double value() {
    return value;
  }

  /** Whether every first and second derivative is known. */
  public boolean isFinite() {
    double sum = 0;
    for (double entry : gradient) {
      sum += entry;
    }
    for (double entry : bending) {
      sum += entry;
    }
    return Double.isFinite(sum);
  }

  /** The derivative along a direction. */
  public double slope(double[] direction) {
    double sum = 0;
    for (int i = 0; i < p; i++) {
      sum += gradient[i] * direction[i];
    }
    return sum;
  }

  /** The second derivative along two directions. */
  public double curvature(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < p; i++) {
      for (int k = 0; k < p; k++) {
        sum += bending[i * p + k] * (a[i] * b[k] + a[k] * b[i]);
      }
    }
    return sum;
  }

  private void differentiate(Instruction step, double[] slots, int length, double[] table) {
    int at = stride * step.slot;
    double x = slots[step.left];
    double y = slots[step.right];
    switch (step.op) {
      case CONSTANT -> {}
      case INDEX -> table[at + GRADIENT + (int) step.number] = 1;
      case ADD -> chain(step, table, 1, 1);
      case SUBTRACT -> chain(step, table, 1, -1);
      case SCALE -> chain(step, table, step.number, 0);
      case MULTIPLY -> {
        table[at + XY] = 1;
        chain(step, table, y, x);
      }
      case SIN, COS -> {
        double rate = step.wave().frequency().high();
        bend(step, table, rate * slots[step.slot + length], -rate * rate * slots[step.slot]);
      }
      case POWER -> {
        double c = step.number;
        double base = power(x, c - 2);
        bend(step, table, c * base * x, c * (c - 1) * base);
      }
      case ABS -> chain(step, table, slots[step.selector] < 0 ? -1 : 1, 0);
      case MIN, MAX -> {
        int first = (slots[step.selector] >= 0) == (step.op == Op.MAX) ? 1 : 0;
        chain(step, table, first, 1 - first);
      }
      default -> differentiate(step, x, y, slots[step.slot], table);
    }
  }

  private void differentiate(Instruction step, double x, double y, double f, double[] table) {
    int at = stride * step.slot;
    switch (step.op) {
      case DIVIDE -> {
        table[at + XY] = -1 / (y * y);
        table[at + YY] = 2 * f / (y * y);
        chain(step, table, 1 / y, -f / y);
      }
      case RAISE -> {
        double log = Math.log(x);
        table[at + XX] = f * y * (y - 1) / (x * x);
        table[at + XY] = f * (1 + y * log) / x;
        table[at + YY] = f * log * log;
        chain(step, table, f * y / x, f * log);
      }
      case CHEBYSHEV, LEGENDRE -> orthogonal(step, x, table);
      case EXP -> bend(step, table, f, f);
      case EXPM1 -> bend(step, table, Math.exp(x), Math.exp(x));
      case SQRT -> bend(step, table, 0.5 / f, -0.25 / (f * x));
      case LOG -> bend(step, table, 1 / x, -1 / (x * x));
      case LOG10 -> bend(step, table, 1 / (x * Math.log(10)), -1 / (x * x * Math.log(10)));
      case SINH -> bend(step, table, Math.cosh(x), f);
      case COSH -> bend(step, table, Math.sinh(x), f);
      case TAN -> bend(step, table, 1 + f * f, 2 * f * (1 + f * f));
      case TANH -> {
        double slope = Math.pow(Math.cosh(x), -2);
        bend(step, table, slope, -2 * f * slope);
      }
      case ATAN -> bend(step, table, 1 / (1 + x * x), -2 * x / ((1 + x * x) * (1 + x * x)));
      case ASIN, ACOS -> {
        double slope = (step.op == Op.ASIN ? 1 : -1) / Math.sqrt(Math.fma(-x, x, 1));
        bend(step, table, slope, x * slope * slope * slope);
      }
      case LAMBDA, WHEN -> Arrays.fill(table, at + X, at + stride, Double.NaN);
      case LIMIT -> chain(step, table, x == f ? 1 : 0, x == f ? 0 : 1);
      default -> {
        if (step.op == Op.DEFLATED && !step.source.deflation().isNear(Range.of(x))) {
          double m = step.number;
          table[at + XX] = m * (m + 1) * f / (x * x);
          table[at + XY] = -m * Math.pow(x, -m - 1);
          chain(step, table, -m * f / x, Math.pow(x, -m));
        } else {
          double[] series = Series.ofSpecial(step, x, 2);
          bend(step, table, series[1], 2 * series[2]);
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
  private void orthogonal(Instruction step, double x, double[] table) {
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
    bend(step, table, now[1], now[2]);
  }

  private void bend(Instruction step, double[] table, double first, double second) {
    table[stride * step.slot + XX] = second;
    chain(step, table, first, 0);
  }

  private void chain(Instruction step, double[] table, double byX, double byY) {
    int at = stride * step.slot;
    int left = stride * step.left;
    int right = stride * step.right;
    table[at + X] = byX;
    table[at + Y] = byY;
    for (int i = GRADIENT; i < stride; i++) {
      table[at + i] = byX * table[left + i] + byY * table[right + i];
    }
  }

  /** Hands a slot's weight on to its operands, and adds its own curvature to the Hessian. */
  private void collect(Instruction step, double[] table) {
    int at = stride * step.slot;
    int left = stride * step.left;
    int right = stride * step.right;
    double weight = table[at + WEIGHT];
    if (step.op == Op.INDEX) {
      gradient[(int) step.number] += weight;
      return;
    }
    table[left + WEIGHT] += weight * table[at + X];
    table[right + WEIGHT] += weight * table[at + Y];
    addOuter(weight * table[at + XX] / 2, table, left, left);
    addOuter(weight * table[at + XY], table, left, right);
    addOuter(weight * table[at + YY] / 2, table, right, right);
  }

  private void addOuter(double factor, double[] table, int a, int b) {
    for (int i = 0; i < p && factor != 0; i++) {
      double row = factor * table[a + GRADIENT + i];
      for (int k = 0; k < p && row != 0; k++) {
        bending[i * p + k] += row * table[b + GRADIENT + k];
      }
    }
  }
}
