package io.github.extremal.finite.internal.simplex;

import static io.github.extremal.finite.internal.simplex.DualRatioTest.EITHER;

import io.github.extremal.finite.internal.simplex.Basis.Standing;
import io.github.extremal.finite.internal.sparse.Factorisation.Use;
import io.github.extremal.finite.internal.sparse.SparseMatrix;
import io.github.extremal.finite.internal.sparse.SparseVector;
import io.github.extremal.plugin.Deadline;
import java.util.SplittableRandom;

/**
 * The dual simplex method, as a way to a feasible basis that is optimal or nearly so.
 *
 * <p>It decides nothing. It shifts costs and invents bounds as it needs them, and stops when no
 * bound is violated or it can do no more. The primal method goes on from there with the true data.
 */
final class DualSimplex {
  /** The size of the shifts that part equal ratios, in natural units of cost. */
  private static final double PERTURBATION = 5e-7;

  /** How far out a variable is put when its cost draws it to a bound that it does not have. */
  private static final double ARTIFICIAL = 1e4;

  /** So many pivots for each quantity show that rounding error leads it in circles. */
  private static final int PATIENCE = 20;

  private final Basis basis;
  private final ScaledForm form;
  private final IterativeRefinement refinement;
  private final DualPricing pricing;
  private final DualRatioTest ratio;
  private final double[] cost;
  private final double[] reduced;
  private final byte[] way;
  private final SparseVector flipped;
  private final boolean[] touched;
  private final SplittableRandom random = new SplittableRandom(0);

  DualSimplex(Basis basis, PivotTolerances precision) {
    this.basis = basis;
    form = basis.form;
    refinement = new IterativeRefinement(basis);
    cost = form.cost.clone();
    reduced = new double[form.size];
    way = basis.inward.clone();
    flipped = new SparseVector(form.m);
    touched = new boolean[form.m];
    pricing = new DualPricing(basis, precision.primal());
    ratio = new DualRatioTest(basis, reduced, way);
  }

  /**
   * Pivots until no bound is violated, or a row shows that none can help.
   *
   * @param cold whether the basis is the slacks', so that nothing is lost by moving far from it
   * @return the number of pivots
   */
  long run(boolean cold) {
    if (cold) {
      placeByCost();
    }
    refresh();
    for (int j = 0; j < form.size; j++) {
      if (Math.abs(way[j]) == 1) {
        shift(j, reduced[j] + way[j] * perturbation(j));
      }
    }

    long pivots = 0;
    while (pivots < PATIENCE * (long) form.size) {
      Deadline.poll();
      int slot = pricing.leaving();
      if (slot >= 0 && pivot(slot)) {
        pivots++;
      } else if (basis.isFresh()) {
        break;
      } else {
        refresh();
      }
    }
    return pivots;
  }

  /** Puts each variable at the bound that its cost prefers. */
  private void placeByCost() {
    for (int j = 0; j < form.n; j++) {
      if (cost[j] != 0 && !form.isFixed(j)) {
        way[j] = (byte) Math.signum(cost[j]);
        double bound = way[j] > 0 ? form.lower[j] : form.upper[j];
        if (Math.abs(bound - basis.value[j]) < Simplex.FAR) {
          stand(j, way[j]);
        } else {
          basis.value[j] -= way[j] * ARTIFICIAL;
          basis.stand(j, Standing.BETWEEN);
        }
      }
    }
  }

  /** Computes factors, values and reduced costs anew. Wrong signs are shifted away. */
  private void refresh() {
    basis.refactor();
    double[] y = refinement.multipliers(cost, 1);
    for (int j = 0; j < form.size; j++) {
      if (basis.slotOf[j] >= 0 || form.isFixed(j)) {
        way[j] = 0;
        continue;
      }
      basis.snap(j);
      way[j] = basis.inward[j] != 0 ? basis.inward[j] : way[j] != 0 ? way[j] : EITHER;
      reduced[j] = cost[j] - form.columns.dot(j, y);
      if (way[j] == EITHER) {
        shift(j, 0);
      } else if (way[j] * reduced[j] < 0) {
        shift(j, way[j] * perturbation(j));
      }
    }
    refinement.complete(basis.value, 1);
    for (int slot = 0; slot < form.m; slot++) {
      pricing.consider(slot);
    }
  }

  /** Makes a slot leave at the bound that it violates; false if there is no pivot to trust. */
  private boolean pivot(int slot) {
    basis.nonbasic.multiply(basis.inverseRow, basis.row);
    double violation = pricing.violation(slot);
    int entering = ratio.run(violation);
    if (entering < 0) {
      return false;
    }
    basis.loadColumn(entering);
    if (!basis.isPivotTrusted(entering, slot)) {
      return false;
    }
    double pivot = basis.column.value[slot];
    int leaving = basis.head[slot];
    stepDual(entering, leaving, pivot);
    flip();
    pricing.exchanging(slot);
    double bound = violation > 0 ? form.upper[leaving] : form.lower[leaving];
    basis.move(entering, (basis.value[leaving] - bound) / pivot);
    basis.value[leaving] = bound;
    boolean updated =
        basis.exchange(entering, slot, violation > 0 ? Standing.AT_UPPER : Standing.AT_LOWER);
    way[entering] = 0;
    way[leaving] = basis.inward[leaving];
    if (updated) {
      considerAll(basis.column);
    } else {
      refresh();
    }
    return true;
  }

  private void stepDual(int entering, int leaving, double pivot) {
    if (way[entering] == EITHER || way[entering] * reduced[entering] < 0) {
      shift(entering, 0);
    }
    double step = reduced[entering] / pivot;
    SparseVector row = basis.row;
    for (int k = 0; k < row.count; k++) {
      reduced[row.index[k]] -= step * row.value[row.index[k]];
    }
    reduced[entering] = 0;
    reduced[leaving] = -step;
    if (step == 0) {
      // The next ratio test would find this quantity at zero too, and so on for ever.
      shift(leaving, (basis.value[leaving] > form.upper[leaving] ? -1 : 1) * perturbation(leaving));
    }
  }

  /** Moves the quantities that the ratio test passed to their other bounds. The basis follows. */
  private void flip() {
    if (ratio.flips == 0) {
      return;
    }
    SparseMatrix columns = form.columns;
    flipped.clear();
    for (int f = 0; f < ratio.flips; f++) {
      int j = ratio.quantity[f];
      double before = basis.value[j];
      stand(j, -way[j]);
      for (int k = columns.start[j]; k < columns.start[j + 1]; k++) {
        int i = columns.index[k];
        if (!touched[i]) {
          touched[i] = true;
          flipped.put(i, 0);
        }
        flipped.value[i] += (basis.value[j] - before) * columns.value[k];
      }
    }
    for (int k = 0; k < flipped.count; k++) {
      touched[flipped.index[k]] = false;
    }
    basis.factors.solve(flipped, Use.PLAIN);
    for (int k = 0; k < flipped.count; k++) {
      basis.value[basis.head[flipped.index[k]]] -= flipped.value[flipped.index[k]];
    }
    considerAll(flipped);
  }

  private void considerAll(SparseVector bySlot) {
    for (int k = 0; k < bySlot.count; k++) {
      pricing.consider(bySlot.index[k]);
    }
  }

  private void stand(int j, int inward) {
    basis.stand(j, inward > 0 ? Standing.AT_LOWER : Standing.AT_UPPER);
    basis.snap(j);
    way[j] = (byte) inward;
  }

  /** Changes a nonbasic quantity's cost so that its reduced cost is this. */
  private void shift(int j, double wanted) {
    cost[j] += wanted - reduced[j];
    reduced[j] = wanted;
  }

  private double perturbation(int j) {
    return PERTURBATION * (1 + Math.abs(form.cost[j])) * (1 + random.nextDouble());
  }
}
