package io.github.extremal.sip.internal.proof;

import io.github.extremal.sip.internal.interval.Monomials;
import io.github.extremal.sip.internal.interval.QuadraticForm;
import io.github.extremal.sip.internal.interval.Range;
import io.github.extremal.sip.internal.interval.Rounding;
import io.github.extremal.sip.internal.interval.TaylorModel;

/**
 * A rigorous lower bound on a patch, from its expansion at a local minimum. The conditions enter as
 * Lagrange terms, the higher terms are charged to the squares, and the quadratic that is left is
 * minimised by elimination. Near a strict minimum this loses only rounding.
 */
final class LocalBound {
  /** The most stiffness put across a face, beside the function's variation. More adds rounding. */
  private static final double STIFFNESS = 64;

  private final PolynomialPatch patch;
  private final Monomials basis;
  private final int p;
  private final double[] centre;

  private final LocalMinimum minimum;

  LocalBound(PolynomialPatch patch, LocalMinimum minimum) {
    this.patch = patch;
    this.minimum = minimum;
    basis = patch.function().basis();
    p = patch.dimension();
    centre = minimum.point();
  }

  /**
   * The polynomial less the conditions times their multipliers, which is nowhere on the patch above
   * it.
   */
  private TaylorModel lagrangian() {
    TaylorModel sum = patch.function();
    for (int j = 0; j < patch.conditions().size(); j++) {
      if (minimum.multiplier(j) > 0) {
        sum = sum.plus(-minimum.multiplier(j), patch.conditions().get(j));
      }
    }
    return sum;
  }

  /** The Lagrangian made stiff across the active faces, in coordinates at the centre. */
  private TaylorModel stiffened(TaylorModel lagrangian) {
    TaylorModel sum = lagrangian;
    for (int j = 0; j < patch.conditions().size(); j++) {
      if (minimum.multiplier(j) > 0) {
        sum = withCondition(sum, patch.conditions().get(j), minimum.multiplier(j));
      }
    }
    for (int axis = 0; axis < p; axis++) {
      if (centre[axis] != 0) {
        sum = sum.substitute(axis, centre[axis], Rounding.addUp(1, Math.abs(centre[axis])));
      }
    }
    return withFaces(sum);
  }

  /** The bound, which is worked on until it reaches the level or no way to raise it is left. */
  double bound(double level) {
    TaylorModel lagrangian = lagrangian();
    // For an affine function this is the bound of linear programming's dual, and is sharp.
    double best = patch.conditions().isEmpty() ? Double.NEGATIVE_INFINITY : lagrangian.range().lo();
    if (best >= level) {
      return best;
    }
    TaylorModel rest = stiffened(lagrangian);
    best = Math.max(best, quadraticBound(rest));
    for (int round = 1; round < p && best < level && rest.degree() > 2; round++) {
      int axis = 0;
      for (int i = 1; i < p; i++) {
        axis = stiffness(rest, i) > stiffness(rest, axis) ? i : axis;
      }
      if (!(stiffness(rest, axis) > 0)) {
        break;
      }
      rest = withoutSquare(rest, axis);
      best = Math.max(best, quadraticBound(rest));
    }
    return best;
  }

  /**
   * Spends what a condition c, with 0 <= c <= top, still has to give after m c was subtracted.
   * First m is let vary along the face, which takes out all change across it. What is left of m
   * pays for a term k c^2, since m c - k c^2 is at least -max(0, k top - m) top.
   */
  private TaylorModel withCondition(TaylorModel sum, TaylorModel condition, double multiplier) {
    double top = condition.range().hi();
    for (TaylorModel other : patch.conditions()) {
      top = Math.min(top, condition.plus(1, other).range().hi());
    }
    top = Math.max(top, 0);

    double most = STIFFNESS * patch.function().variation();
    TaylorModel rest = sum;
    double left = multiplier;
    int axis = freeAxis(condition);
    if (axis != TaylorModel.NONE) {
      TaylorModel change = sum.quotient(condition, axis);
      double least = Rounding.addDown(multiplier, change.range().lo());
      if (least >= 0) {
        rest = sum.plus(-1, change.times(condition));
        left = least;
      }
    }
    double stiffness = top > 0 ? Math.min(most, Rounding.divideDown(left, top)) : most;
    double excess = Math.max(0, Rounding.addUp(Rounding.multiplyUp(stiffness, top), -left));
    return rest.plus(stiffness, condition.times(condition))
        .plus(Range.of(-Rounding.multiplyUp(excess, top)), TaylorModel.NONE);
  }

  /** The steepest axis of an affine condition, of those on which the centre is not at an end. */
  private int freeAxis(TaylorModel condition) {
    int best = TaylorModel.NONE;
    double steepest = 0;
    for (int axis = 0; axis < p && condition.degree() == 1; axis++) {
      if (Math.abs(centre[axis]) < 1 && Math.abs(condition.term(1 + axis)) > steepest) {
        steepest = Math.abs(condition.term(1 + axis));
        best = axis;
      }
    }
    return best;
  }

  /** From a face a coordinate y runs over [0, 1] or [-1, 0], so a rise of |y| is at least y^2. */
  private TaylorModel withFaces(TaylorModel sum) {
    double[] terms = sum.terms(2);
    for (int axis = 0; axis < p; axis++) {
      if (Math.abs(centre[axis]) == 1 && terms[1 + axis] * centre[axis] < 0) {
        int square = basis.quadratic(axis, axis);
        terms[square] = Rounding.addDown(terms[square], Math.abs(terms[1 + axis]));
        terms[1 + axis] = 0;
      }
    }
    return new TaylorModel(basis, terms, sum.error(), TaylorModel.NONE);
  }

  private double stiffness(TaylorModel model, int axis) {
    return model.term(basis.quadratic(axis, axis));
  }

  /**
   * Subtracts a square that takes the low terms in one variable with it, as in the splitting lemma
   * of Morse theory. The root follows a curved valley, so what is left is the function on its
   * floor.
   */
  private TaylorModel withoutSquare(TaylorModel model, int axis) {
    int degree = model.degree() - 1;
    double[] rest = model.terms(basis.order());
    double[] root = new double[basis.count(degree)];
    double weight = rest[basis.quadratic(axis, axis)];
    root[1 + axis] = 1;
    rest[basis.quadratic(axis, axis)] = 0;
    for (int m : basis.multiplesOf(axis)) {
      int factor = basis.quotient(m, axis);
      if (factor < root.length && rest[m] != 0) {
        double term = rest[m] / (2 * weight);
        int within = Math.min(root.length, basis.count(basis.order() - basis.degree(factor)));
        for (int n = 0; n < within; n++) {
          rest[basis.product(factor, n)] -=
              weight * term * (2 * root[n] + (n == factor ? term : 0));
        }
        root[factor] += term;
      }
    }
    TaylorModel square = new TaylorModel(basis, root, 0, TaylorModel.NONE);
    return model.plus(-weight, square.times(square));
  }

  /** The model is at least [y 1] Q [y 1]' for a symmetric Q, whose Schur complements bound it. */
  private double quadraticBound(TaylorModel model) {
    double[] charges = charges(model);
    Range[][] q = new Range[p + 1][p + 1];
    q[p][p] = Range.around(model.term(0), model.error());
    for (int i = 0; i < p; i++) {
      q[i][p] = Range.of(model.term(1 + i)).times(0.5);
      q[p][i] = q[i][p];
      for (int k = 0; k < p; k++) {
        Range term = Range.of(model.term(basis.quadratic(i, k)));
        q[i][k] = i == k ? term.minus(Range.of(Rounding.inflate(charges[i]))) : term.times(0.5);
      }
    }
    return QuadraticForm.least(q);
  }

  /** A term of higher degree is at most its coefficient times (a^2 + b^2) / 2, for two factors. */
  private double[] charges(TaylorModel model) {
    double[] charges = new double[p];

    for (int m = basis.count(2); m < basis.count(model.degree()); m++) {
      double term = model.term(m);
      if (term != 0) {
        double half = Math.abs(term) / 2 + Rounding.TINY;
        for (int i = 0, factors = 2; factors > 0; i++) {
          int taken = Math.min(factors, basis.exponent(m, i));
          charges[i] += taken * half;
          factors -= taken;
        }
      }
    }
    return charges;
  }
}
