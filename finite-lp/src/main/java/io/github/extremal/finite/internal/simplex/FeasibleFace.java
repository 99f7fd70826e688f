package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.simplex.Basis.Standing;
import io.github.extremal.plugin.Deadline;

/**
 * The face of the feasible set that holds the point: which bounds it touches, and which directions
 * keep them all. Its exchanges are Gaussian elimination, and do not move the point.
 */
public final class FeasibleFace {
  private final Tableau tableau;
  private final Basis basis;
  private final ScaledForm form;

  FeasibleFace(Tableau tableau) {
    this.tableau = tableau;
    this.basis = tableau.basis;
    this.form = basis.form;
  }

  /** 1 if a quantity is on its lower bound or is fixed, -1 if it is on its upper, else 0. */
  public int contact(int j) {
    if (basis.standing(j) != Standing.BASIC) {
      return basis.standing(j) == Standing.FIXED ? 1 : basis.inward[j];
    }
    if (tableau.objective.violation(j) != 0) {
      return 0;
    }
    double below = basis.value[j] - form.lower[j];
    double above = form.upper[j] - basis.value[j];
    if (form.isFixed(j)) {
      return 1;
    }
    return Math.min(below, above) > tableau.precision.entry() ? 0 : below <= above ? 1 : -1;
  }

  public boolean isBasic(int j) {
    return basis.slotOf[j] >= 0;
  }

  /** Whether a line was factored out. */
  public boolean holdsLine() {
    for (int j = 0; j < form.size; j++) {
      if (basis.standing(j) == Standing.LINE) {
        return true;
      }
    }
    return false;
  }

  /** Whether the inequalities in contact are dependent on the solutions of the equations. */
  boolean isDegenerate() {
    for (int j : basis.head) {
      if (!form.isFixed(j) && contact(j) != 0) {
        return true;
      }
    }
    for (int slot = 0; slot < form.m; slot++) {
      if (replacementOfEquation(slot) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The first nonbasic quantity that can move both ways and keep every contact, or -1. */
  int firstFree() {
    int j = basis.firstBetween();
    while (j >= 0 && !tableau.isStuck() && isHeld(j)) {
      j = basis.firstBetween();
    }
    return tableau.isStuck() ? -1 : j;
  }

  /**
   * Brings the basis to the form in which the theory reads it: every edge keeps the equations, and
   * every nonbasic quantity between its bounds is free.
   */
  void normalise() {
    for (int j = 0; j < form.size; j++) {
      if (basis.standing(j) == Standing.BETWEEN) {
        boolean unused = isHeld(j);
      }
    }
    for (int slot = 0; slot < form.m; slot++) {
      int j = replacementOfEquation(slot);
      if (j >= 0) {
        basis.loadColumn(j);
        tableau.pricing.recompute(j);
        tableau.exchange(j, slot, Standing.FIXED);
      }
    }
  }

  /** Loads a quantity's column. If a basic contact holds it, the two change places. */
  private boolean isHeld(int j) {
    Deadline.poll();
    basis.loadColumn(j);
    tableau.pricing.recompute(j);
    int best = basis.largestEntry(other -> contact(other) != 0);
    if (best < 0) {
      return false;
    }
    basis.loadRow(best);
    tableau.exchange(
        j, best, contact(basis.head[best]) > 0 ? Standing.AT_LOWER : Standing.AT_UPPER);
    return true;
  }

  /** If a slot holds an equation that is not redundant, a quantity to take its place; else -1. */
  private int replacementOfEquation(int slot) {
    if (!form.isFixed(basis.head[slot]) || contact(basis.head[slot]) == 0) {
      return -1;
    }
    Deadline.poll();
    basis.loadRow(slot);
    int best = -1;
    double largest = Basis.DEPENDENT;
    for (int k = 0; k < basis.row.count; k++) {
      int j = basis.row.index[k];
      if (Math.abs(basis.row.value[j]) > largest) {
        largest = Math.abs(basis.row.value[j]);
        best = j;
      }
    }
    return best;
  }
}
