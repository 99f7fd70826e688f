package io.github.extremal.sip.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The ordinary inequalities in one variable, which an LP solver wants as bounds and not as rows.
 */
final class VariableBounds {
  final double[] lower;
  final double[] upper;

  /** The ordinary rows that are left. */
  final List<SparseCut> otherRows = new ArrayList<>();

  private final @Nullable SparseCut[] below;
  private final @Nullable SparseCut[] above;

  /** With t = 0, the bounds on a direction. */
  VariableBounds(SparseModel model, double t) {
    int n = model.cost.length;
    lower = new double[n];
    upper = new double[n];
    below = new SparseCut[n];
    above = new SparseCut[n];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (SparseCut row : model.rows) {
      if (row.variables().length != 1 || model.isEquation(row.source()) || !take(row, t)) {
        otherRows.add(row);
      }
    }
  }

  /** The row behind a variable's lower bound if the sign is positive, else behind its upper. */
  Optional<SparseCut> row(int variable, double sign) {
    return Optional.ofNullable(sign > 0 ? below[variable] : above[variable]);
  }

  /** A second bound on one side stays a row, and so does one that contradicts the other side. */
  private boolean take(SparseCut row, double t) {
    int j = row.variables()[0];
    double entry = row.entries()[0];
    double bound = t * row.b() / entry + 0.0;
    if (row(j, entry).isPresent()
        || !(lower[j] <= bound && bound <= upper[j])
        || Double.isInfinite(bound)) {
      return false;
    }
    (entry > 0 ? below : above)[j] = row;
    (entry > 0 ? lower : upper)[j] = bound;
    return true;
  }
}
