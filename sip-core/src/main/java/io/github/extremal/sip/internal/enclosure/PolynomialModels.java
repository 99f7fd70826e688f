package io.github.extremal.sip.internal.enclosure;

import io.github.extremal.Tolerances;
import io.github.extremal.sip.internal.expression.Op;
import io.github.extremal.sip.internal.interval.Operand;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.TaylorModel;
import io.github.extremal.sip.internal.interval.Wide;
import io.github.extremal.sip.internal.program.Instruction;
import io.github.extremal.sip.internal.program.Program;
import java.util.List;

/**
 * Taylor models of the powers, or the Chebyshev or Legendre polynomials, of one operand. The
 * recurrence runs on the coefficients in twice the working precision.
 *
 * <p>Both orthogonal families are at most rho^k on the ellipse with foci -1 and 1 whose semi-axes
 * add up to rho, so Cauchy's estimate bounds the terms that are left out. An error made in one step
 * reaches degree k times a polynomial that is at most (k + 1)^2 rho^k there.
 */
final class PolynomialModels {
  /** The radii of the discs for Cauchy's estimate, as powers of two times the operand's radius. */
  private static final int[] DISCS = {1, 2, 3, 4, 5, 6, 8, 12, 20, 40};

  /** Covers the rounding in an estimate that goes through logarithms. */
  private static final double SAFETY = 1.01;

  /** Products of numbers above this size do not underflow. */
  private static final double SMALL = 0x1p-450;

  /** Low powers stay exact at little cost. */
  private static final int EXACT_DEGREE = 4;

  private final Op op;
  private final Operand x;
  private final double reach;
  private final double[] logRho = new double[DISCS.length];
  private final double rho;

  /** The coefficients of the last two polynomials, as high and low parts in turn. */
  private double[] current;

  private double[] previous;
  private int degree;
  private boolean exact;

  /** The sum of the sizes of the last polynomial's coefficients. */
  private double norm = 1;

  /** The largest such sum so far, each times rho for every step since. */
  private double grownNorm = 1;

  /** For powers, a bound on the terms above the order. */
  private double dropped;

  private PolynomialModels(Op op, Operand x) {
    this.op = op;
    this.x = x;
    reach = Math.abs(x.centre()) + x.radius();
    current = new double[2 * x.order() + 2];
    previous = new double[current.length];
    current[0] = 1;
    exact = isSafe(x.centre()) && isSafe(x.radius());
    for (int i = 0; i < DISCS.length && op != Op.POWER; i++) {
      double disc = Math.scalb(x.radius(), DISCS[i]);
      logRho[i] = logRho(Math.abs(x.centre()) + disc, disc);
    }
    rho = Math.exp(logRho[0]);
  }

  /** Writes the model of each wanted member of a family into its slot. */
  static void fill(List<Instruction> members, boolean[] wanted, TaylorModel x, TaylorModel[] out) {
    int highest = 0;
    for (Instruction member : members) {
      highest = wanted[member.slot] ? Math.max(highest, (int) member.number) : highest;
    }
    if (highest == 0) {
      return;
    }
    int[] slots = new int[highest + 1];
    for (Instruction member : members) {
      if (wanted[member.slot]) {
        slots[(int) member.number] = member.slot;
      }
    }
    Operand operand = new Operand(x, highest <= Math.min(EXACT_DEGREE, x.basis().order()));
    PolynomialModels family = new PolynomialModels(members.get(0).op, operand);
    for (int k = 1; k <= highest; k++) {
      family.advance();
      if (slots[k] != Program.ONE) {
        out[slots[k]] = family.model();
      }
    }
  }

  /** Bounds an orthogonal polynomial where its operand is at most the given size. */
  static double sizeBound(int degree, double size) {
    return size <= 1 ? 1 : SAFETY * Math.exp(degree * logRho(size, 0));
  }

  private static double logRho(double real, double imaginary) {
    double square = imaginary * imaginary;
    double sum =
        Math.sqrt((real - 1) * (real - 1) + square) + Math.sqrt((real + 1) * (real + 1) + square);
    double axis = sum / 2 * (1 + Tolerances.ROUNDING);
    return Math.log(axis + Math.sqrt((axis - 1) * (axis + 1)));
  }

  private static boolean isSafe(double value) {
    return value == 0 || Math.abs(value) > SMALL;
  }

  private void advance() {
    int top = Math.min(degree + 1, x.order());
    dropped =
        Rounding.errorProduct(dropped, reach)
            + Rounding.errorProduct(Math.abs(current[2 * x.order()]), x.radius());
    norm = 0;
    for (int j = 0; j <= top; j++) {
      Wide next = noted(new Wide(current[2 * j], current[2 * j + 1]).times(x.centre()));
      if (j > 0) {
        next = next.plus(noted(new Wide(current[2 * j - 2], current[2 * j - 1]).times(x.radius())));
      }
      if (op != Op.POWER && degree > 0) {
        Wide gap = noted(noted(next).plus(new Wide(-previous[2 * j], -previous[2 * j + 1])));
        next =
            next.plus(
                op == Op.CHEBYSHEV ? gap : noted(noted(gap.times(degree)).dividedBy(degree + 1)));
      }
      previous[2 * j] = noted(next).high();
      previous[2 * j + 1] = next.low();
      norm += Math.abs(next.high());
    }
    double[] next = previous;
    previous = current;
    current = next;
    degree++;
    grownNorm = Math.max(rho * grownNorm, norm);
  }

  /** Operations on numbers that have no low part are exact. */
  private Wide noted(Wide value) {
    exact = exact && value.low() == 0 && isSafe(value.high());
    return value;
  }

  private TaylorModel model() {
    double[] coefficients = new double[Math.min(degree, x.order()) + 1];
    double error = roundingError() + (op == Op.POWER ? dropped : remainder());
    for (int j = 0; j < coefficients.length; j++) {
      coefficients[j] = current[2 * j];
      error += j == 0 ? 0 : Math.abs(current[2 * j + 1]);
    }
    return x.into(coefficients, current[1], Rounding.inflate(error));
  }

  private double roundingError() {
    if (exact) {
      return 0;
    }
    double steps = degree + 1;
    if (op == Op.POWER) {
      return steps * (4 * Wide.ERROR * (norm + dropped) + Rounding.TINY);
    }
    double inOneStep = 16 * Wide.ERROR * (2 * reach + 1) * grownNorm;
    return 2 * steps * steps * steps * inOneStep;
  }

  private double remainder() {
    if (degree <= x.order()) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < DISCS.length; i++) {
      least = Math.min(least, degree * logRho[i] - (x.order() + 1) * DISCS[i] * Math.log(2));
    }
    return 2 * SAFETY * Math.exp(least) + Rounding.TINY;
  }
}
