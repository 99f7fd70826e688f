package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.simplex.Basis.Standing;
import io.github.extremal.finite.internal.sparse.Factorisation.Use;

/** A basis with its reduced costs and edge weights, which every step must keep in agreement. */
final class Tableau {
  /** So many singular bases in one stage show that it is going in circles. */
  private static final int REPAIRS = 50;

  /** A stage is stuck if its cost does not fall in so many steps, and more for each quantity. */
  private static final int PATIENCE = 2000;

  private static final int PATIENCE_PER_QUANTITY = 20;

  final Basis basis;
  final Objective objective;
  final Pricing pricing;
  final EdgeWeights weights;
  final IterativeRefinement refinement;
  final RatioTest ratio;
  final boolean textbook;
  PivotTolerances precision = PivotTolerances.USUAL;

  private final Perturbation perturbation;
  private int repairs;
  private long steps;
  private double checkedCost;
  private boolean stuck;

  Tableau(Basis basis, boolean textbook) {
    this.basis = basis;
    this.textbook = textbook;
    objective = new Objective(basis);
    pricing = new Pricing(basis, objective);
    weights = new EdgeWeights(basis);
    refinement = new IterativeRefinement(basis);
    perturbation = new Perturbation(basis);
    ratio = new RatioTest(basis, objective, perturbation, textbook);
  }

  /** Begins a stage. Lines are looked at again, since the new cost may fall along them. */
  void begin(boolean seeking, PivotTolerances newPrecision) {
    precision = newPrecision;
    basis.use = precision.isDualSharpest() ? Use.EXACT_PIVOT : Use.PIVOT;
    if (seeking) {
      objective.useViolations(precision.primal());
    } else {
      objective.useModelCost();
    }
    for (int j = 0; j < basis.form.size; j++) {
      if (basis.standing(j) == Standing.LINE) {
        basis.stand(j, Standing.BETWEEN);
      }
    }
    repairs = 0;
    steps = 0;
    stuck = false;
    checkedCost = objective.value();
    refresh();
  }

  boolean isStuck() {
    return stuck;
  }

  /** Factors the basis and computes the reduced costs anew. */
  void refresh() {
    if (!basis.refactor()) {
      stuck |= ++repairs > REPAIRS;
      weights.reset();
      if (objective.isSeeking()) {
        polish();
        objective.useViolations(precision.primal());
      }
    }
    weights.resetIfSpoilt();

    pricing.reset(refinement.multipliers(objective.cost, 1), precision.dual());
  }

  /** Puts the nonbasic quantities exactly on their bounds, and solves for the basic ones. */
  void polish() {
    basis.refactor();
    for (int j = 0; j < basis.form.size; j++) {
      basis.snap(j);
    }
    refinement.complete(basis.value, IterativeRefinement.ROUNDS);
  }

  /** Takes the step that the ratio test found. If a slot leaves, its row is loaded. */
  void step(int entering, double sign) {
    if (!ratio.degenerate) {
      perturbation.leaveVertex();
    } else if (!textbook) {
      perturbation.follow(entering, sign);
    }
    basis.move(entering, sign * ratio.length);
    objective.review(ratio.slot, precision.primal());
    if (ratio.slot < 0) {
      basis.stand(entering, ratio.where);
      basis.snap(entering);
      pricing.consider(entering);
      pricing.costChanged();
    } else {
      if (ratio.length > 0) {
        int leaving = basis.head[ratio.slot];
        ScaledForm form = basis.form;
        basis.value[leaving] =
            ratio.where == Standing.AT_UPPER ? form.upper[leaving] : form.lower[leaving];
      }
      if (exchange(entering, ratio.slot, ratio.where)) {
        pricing.costChanged();
      }
    }
    watchProgress();
  }

  /**
   * Exchanges the loaded column and row without moving the point.
   *
   * @return false if the reduced costs were computed anew rather than updated
   */
  boolean exchange(int entering, int slot, Standing where) {
    int leaving = basis.head[slot];
    if (!textbook) {
      weights.update(entering, slot);
    }
    boolean updated = basis.exchange(entering, slot, where);
    if (updated) {
      pricing.exchanged(entering, leaving, basis.column.value[slot]);
    } else {
      refresh();
    }
    return updated;
  }

  private void watchProgress() {
    if (++steps > PATIENCE + (long) PATIENCE_PER_QUANTITY * basis.form.size) {
      double cost = objective.value();
      stuck |= !(cost < checkedCost);
      checkedCost = cost;
      steps = 0;
    }
  }
}
