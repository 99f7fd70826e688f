package io.github.extremal.sip.internal.proof;

import io.github.extremal.sip.internal.interval.Interval;
import io.github.extremal.sip.internal.interval.Monomials;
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

  /** A condition that cannot rise above this is one side of a flat polytope. */
  private static final double FLAT = 0x1p-30;

  private final Patch patch;
  private final Monomials basis;
  private final int p;
  private final double[] centre;

  /** A function that is nowhere on the patch above the polynomial, in coordinates at the centre. */
  private final TaylorModel lagrangian;

  LocalBound(Patch patch, LocalMinimum minimum) {
    this.patch = patch;
    basis = patch.function().basis();
    p = patch.dimension();
    centre = minimum.point();
    TaylorModel sum = patch.function();
    for (int j = 0; j < patch.conditions().size(); j++) {
      sum = withCondition(sum, patch.conditions().get(j), minimum.multiplier(j));
    }
    for (int axis = 0; axis < p; axis++) {
      if (centre[axis] != 0) {
        sum = sum.substitute(axis, centre[axis], Rounding.addUp(1, Math.abs(centre[axis])));
      }
    }
    lagrangian = withFaces(sum);
  }

  /** The bound, which is worked on until it reaches the level or no way to raise it is left. */
  double bound(double level) {
    TaylorModel rest = lagrangian;
    double best = quadraticBound(rest);
    for (int round = 1; round < p && best < level && rest.degree() > 2; round++) {
      int axis = stiffestAxis(rest);
      if (!(rest.term(basis.quadratic(axis, axis)) > 0)) {
        break;
      }
      rest = withoutSquare(rest, axis);
      best = Math.max(best, quadraticBound(rest));
    }
    return best;
  }

  /** Subtracts m c - k c^2, which is at least -max(0, k top - m) top where 0 <= c <= top. */
  private TaylorModel withCondition(TaylorModel sum, TaylorModel condition, double multiplier) {
    double top = condition.range().hi();
    for (TaylorModel other : patch.conditions()) {
      top = Math.min(top, condition.plus(1, other).range().hi());
    }
    top = Math.max(top, 0);
    if (!(multiplier > 0) && top > FLAT) {
      return sum;
    }
    double most = STIFFNESS * patch.function().variation();
    double stiffness = top > FLAT ? Math.min(most, Rounding.divideDown(multiplier, top)) : most;
    double excess = Math.max(0, Rounding.addUp(Rounding.multiplyUp(stiffness, top), -multiplier));
    return sum.plus(-multiplier, condition)
        .plus(stiffness, condition.times(condition))
        .plus(Interval.of(-Rounding.multiplyUp(excess, top)), TaylorModel.NONE);
  }

  /** From a face a coordinate y runs over [0, 1] or [-1, 0], where |y| is at least y^2. */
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

  private int stiffestAxis(TaylorModel model) {
    int best = 0;
    for (int axis = 1; axis < p; axis++) {
      if (model.term(basis.quadratic(axis, axis)) > model.term(basis.quadratic(best, best))) {
        best = axis;
      }
    }
    return best;
  }

  /**
   * Subtracts a square that takes the low terms in one variable with it, as in the splitting lemma
   * of Morse theory. The root follows a curved valley, so what is left is the function on its
   * floor.
   */
  private TaylorModel withoutSquare(TaylorModel model, int axis) {
    int degree = Math.min(basis.order() / 2, model.degree() - 1);
    double[] rest = model.terms(basis.order());
    double[] root = new double[basis.count(degree)];
    double weight = rest[basis.quadratic(axis, axis)];
    root[1 + axis] = 1;
    rest[basis.quadratic(axis, axis)] = 0;
    for (int m : basis.multiplesOf(axis)) {
      int factor = basis.quotient(m, axis);
      if (factor < root.length && rest[m] != 0) {
        double term = rest[m] / (2 * weight);
        for (int n = 0; n < root.length; n++) {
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
    Interval[][] q = new Interval[p + 1][p + 1];
    q[p][p] = Interval.around(model.term(0), model.error());
    for (int i = 0; i < p; i++) {
      q[i][p] = Interval.of(model.term(1 + i)).times(0.5);
      q[p][i] = q[i][p];
      for (int k = 0; k < p; k++) {
        Interval term = Interval.of(model.term(basis.quadratic(i, k)));
        q[i][k] = i == k ? term.minus(Interval.of(Rounding.inflate(charges[i]))) : term.times(0.5);
      }
    }
    double best = termwiseBound(q);
    while (eliminate(q)) {
      best = Math.max(best, termwiseBound(q));
    }
    return best;
  }

  /** A term of higher degree is at most its coefficient times (a^2 + b^2) / 2, for two factors. */
  private double[] charges(TaylorModel model) {
    double[] charges = new double[p];
    for (int m = basis.count(2); m < basis.count(model.degree()); m++) {
      double term = model.term(m);
      if (term != 0 && !(term * signOf(m) > 0)) {
        int first = stiffestFactor(model, m);
        double half = Math.abs(term) / 2 + Rounding.TINY;
        charges[first] += half;
        charges[stiffestFactor(model, basis.quotient(m, first))] += half;
      }
    }
    return charges;
  }

  /** The sign that a monomial has on the whole box, or 0. */
  private double signOf(int monomial) {
    double sign = 1;
    for (int axis = 0; axis < p; axis++) {
      if (basis.exponent(monomial, axis) % 2 == 1) {
        sign *= Math.abs(centre[axis]) == 1 ? -centre[axis] : 0;
      }
    }
    return sign;
  }

  private int stiffestFactor(TaylorModel model, int monomial) {
    int best = TaylorModel.NONE;
    for (int axis = 0; axis < p; axis++) {
      if (basis.exponent(monomial, axis) > 0
          && (best == TaylorModel.NONE
              || model.term(basis.quadratic(axis, axis))
                  > model.term(basis.quadratic(best, best)))) {
        best = axis;
      }
    }
    return best;
  }

  private double termwiseBound(Interval[][] q) {
    double loss = 0;
    for (int i = 0; i < p; i++) {
      loss = Rounding.addUp(loss, Math.max(0, -q[i][i].lo()));
      for (int k = i + 1; k <= p; k++) {
        loss = Rounding.addUp(loss, 2 * q[i][k].magnitude());
      }
    }
    return Rounding.addDown(q[p][p].lo(), -loss);
  }

  /** Minimises over the variable with the largest positive square, if there is one. */
  private boolean eliminate(Interval[][] q) {
    int pivot = 0;
    for (int i = 1; i < p; i++) {
      pivot = q[i][i].lo() > q[pivot][pivot].lo() ? i : pivot;
    }
    double square = q[pivot][pivot].lo();
    if (!(square > 0)) {
      return false;
    }
    Interval[] row = q[pivot].clone();
    for (int i = 0; i <= p; i++) {
      for (int k = i; k <= p; k++) {
        boolean gone = i == pivot || k == pivot;
        q[i][k] = gone ? Interval.ZERO : q[i][k].minus(row[i].times(row[k]).dividedBy(square));
        q[k][i] = q[i][k];
      }
    }
    return true;
  }
}
