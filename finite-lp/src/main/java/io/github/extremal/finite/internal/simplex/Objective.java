package io.github.extremal.finite.internal.simplex;

import io.github.extremal.finite.internal.sparse.SparseVector;
import java.util.Arrays;

/**
 * The cost that pivots bring down: the model's own, or in phase 1 the sum of the violations. There
 * a quantity costs 1 while it is above its bounds, -1 while it is below, and nothing ever after.
 */
final class Objective {
  final double[] cost;

  /** The changes that the last {@link #review} made to the cost. */
  final SparseVector changes;

  private final Basis basis;
  private final ScaledForm form;
  private boolean seeking;
  private int violations;
  private long revision;

  Objective(Basis basis) {
    this.basis = basis;
    this.form = basis.form;
    this.cost = new double[form.size];
    this.changes = new SparseVector(form.size);
  }

  void useModelCost() {
    seeking = false;
    violations = 0;
    System.arraycopy(form.cost, 0, cost, 0, form.size);
  }

  void useViolations(double tolerance) {
    seeking = true;
    violations = 0;
    revision++;
    Arrays.fill(cost, 0);
    for (int j : basis.head) {
      cost[j] = basis.violation(j, tolerance);
      violations += cost[j] == 0 ? 0 : 1;
    }
  }

  boolean isSeeking() {
    return seeking;
  }

  /** A count that rises whenever the violations change. */
  long revision() {
    return revision;
  }

  boolean isFeasible() {
    return violations == 0;
  }

  /** 1 if the quantity is above its bounds, -1 if it is below, else 0. */
  double violation(int j) {
    return seeking ? cost[j] : 0;
  }

  /** What a reduced cost is multiplied by to be in the user's units. */
  double price(int j) {
    return (seeking ? 1 : form.units.ofCost(j)) / form.units.of(j);
  }

  /** After a step along the loaded column, stops charging for the violations that it ended. */
  void review(int leavingSlot, double tolerance) {
    changes.clear();
    for (int k = 0; violations > 0 && k < basis.column.count; k++) {
      int slot = basis.column.index[k];
      int j = basis.head[slot];
      if (cost[j] != 0 && (slot == leavingSlot || excess(j) <= tolerance)) {
        changes.put(j, -cost[j]);
        cost[j] = 0;
        violations--;
        revision++;
      }
    }
  }

  double value() {
    double sum = 0;
    for (int j = 0; j < form.size; j++) {
      if (cost[j] != 0) {
        sum += seeking ? excess(j) : cost[j] * basis.value[j];
      }
    }
    return sum;
  }

  private double excess(int j) {
    return cost[j] > 0 ? basis.value[j] - form.upper[j] : form.lower[j] - basis.value[j];
  }
}
