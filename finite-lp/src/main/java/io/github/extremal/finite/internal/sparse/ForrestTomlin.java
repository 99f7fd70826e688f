package io.github.extremal.finite.internal.sparse;

import java.util.Arrays;

/**
 * Sparse LU factors with Forrest and Tomlin's update.
 *
 * <p>Each pivot has a place, at first its rank. An update retires the place of the column that
 * leaves and appends one for the column that enters: U gains a last column, and a row operation
 * carries what is left of the retired row to the new place. The entries of a retired place are not
 * deleted. Its diagonal's inverse becomes zero, which discards whatever reaches it.
 */
public final class ForrestTomlin implements Factorisation {
  /** After so many updates, and more for a large matrix, the factors are made anew in any case. */
  private static final int UPDATES = 200;

  private static final int ROWS_PER_UPDATE = 50;

  /** About how many entries a solve can visit in the time that factoring spends on one. */
  private static final int FACTORING_COST = 10;

  /** An entry of a solution no larger than this is rounding error. */
  private static final double NEGLIGIBLE = 1e-14;

  /** An updated pivot that differs from its expected value by this fraction is not trusted. */
  private static final double AGREEMENT = 1e-8;

  /**
   * Along a chain of rows, as in a spline, multipliers above 1 can make the factors of a harmless
   * matrix useless. Once a test solve errs by {@link #ACCURATE}, pivots must be nearly the largest.
   */
  private static final double CAUTIOUS = 0.99;

  private static final double ACCURATE = 1e-7;

  private final int m;
  private final SparseElimination elimination;
  private final SparseMatrix lowerByRow;
  private final SparseMatrix upperByColumn;
  private final SparseMatrix rowOperations;
  private final long[] inLower;
  private final long[] inLowerByRow;
  private final long[] original;
  private final long[] everywhere;
  private final double[] ones;
  private final double[] inverse;
  private final int[] slotAt;
  private final int[] placeOfSlot;
  private final int[] retired;
  private final TriangularSolve work;
  private final SparseVector spike;
  private final SparseVector inverseRow;
  private final SparseVector probe;
  private int updates;
  private long updateWork;

  /** Room for a matrix of m rows. */
  public ForrestTomlin(int m) {
    this.m = m;
    retired = new int[UPDATES + m / ROWS_PER_UPDATE];
    int places = m + retired.length;
    elimination = new SparseElimination(m);
    lowerByRow = new SparseMatrix(m, m);
    upperByColumn = new SparseMatrix(places, 2 * m);
    rowOperations = new SparseMatrix(UPDATES, m);
    inLower = new long[places / Long.SIZE + 1];
    inLowerByRow = inLower.clone();
    original = inLower.clone();
    everywhere = inLower.clone();
    Arrays.fill(everywhere, -1);
    for (int place = 0; place < m; place++) {
      original[place >>> 6] |= 1L << place;
    }
    ones = new double[m];
    Arrays.fill(ones, 1);
    inverse = new double[places];
    slotAt = new int[places];
    placeOfSlot = elimination.rankOfSlot;
    work = new TriangularSolve(places);
    spike = new SparseVector(places);
    probe = new SparseVector(m);
    inverseRow = new SparseVector(places);
  }

  @Override
  public void factor(SparseMatrix columns, int[] head) {
    int[] given = head.clone();
    eliminate(columns, head);
    if (elimination.inexact
        && elimination.threshold < CAUTIOUS
        && !(Arrays.equals(given, head) && isAccurate(columns, head))) {
      elimination.threshold = CAUTIOUS;
      System.arraycopy(given, 0, head, 0, m);
      eliminate(columns, head);
    }
  }

  /** Whether a known vector is found again from its product with the matrix. */
  private boolean isAccurate(SparseMatrix columns, int[] head) {
    for (int i = 0; i < m; i++) {
      probe.index[i] = i;
    }
    probe.count = m;
    for (int slot = 0; slot < m; slot++) {
      for (int k = columns.start[head[slot]]; k < columns.start[head[slot] + 1]; k++) {
        probe.value[columns.index[k]] += columns.value[k] * known(slot);
      }
    }
    solve(probe, Use.PLAIN);
    boolean accurate = true;
    for (int slot = 0; slot < m; slot++) {
      accurate &= Math.abs(probe.value[slot] - known(slot)) < ACCURATE;
    }
    probe.clear();
    return accurate;
  }

  /** An entry near 1 that is no round number, so that errors do not cancel by luck. */
  private static double known(int slot) {
    return 1 + (slot % 7) / 11.0;
  }

  private void eliminate(SparseMatrix columns, int[] head) {
    elimination.run(columns, head);
    elimination.lower.transposeInto(lowerByRow, m);
    elimination.upper.transposeInto(upperByColumn, m);
    TriangularSolve.markOccupied(elimination.lower, inLower);
    TriangularSolve.markOccupied(lowerByRow, inLowerByRow);
    for (int place = 0; place < m; place++) {
      inverse[place] = 1 / elimination.diagonal[place];
      slotAt[place] = elimination.slotAt[place];
    }
    rowOperations.clear();
    updates = 0;
    updateWork = 0;
  }

  @Override
  public void solve(SparseVector v, Use use) {
    work.negligible = use.isExact() ? 0 : NEGLIGIBLE;
    work.take(v, elimination.rankOfRow);
    work.forward(elimination.lower, inLower, ones);
    for (int t = 0; t < updates; t++) {
      double carried = work.value[retired[t]] + rowOperations.dot(t, work.value);
      work.value[retired[t]] = 0;
      if (carried != 0) {
        work.add(m + t, carried);
      }
    }
    if (use.isPivot()) {
      work.copyTo(spike);
    }
    work.backward(upperByColumn, everywhere, inverse);
    work.give(v, slotAt);
  }

  @Override
  public void solveTransposed(SparseVector v, Use use) {
    work.negligible = use.isExact() ? 0 : NEGLIGIBLE;
    work.take(v, placeOfSlot);
    work.forward(elimination.upper, original, inverse);
    for (int place = m; place < m + updates; place++) {
      if (inverse[place] != 0) {
        double solved = (work.value[place] - upperByColumn.dot(place, work.value)) * inverse[place];
        work.value[place] = 0;
        if (Math.abs(solved) > work.negligible) {
          work.add(place, solved);
        }
      }
    }
    if (use.isPivot()) {
      work.copyTo(inverseRow);
    }
    undoRowOperations();
    work.backward(lowerByRow, inLowerByRow, ones);
    work.give(v, elimination.rowAt);
  }

  @Override
  public boolean replace(int slot, int column, double pivot) {
    int old = placeOfSlot[slot];
    double oldDiagonal = 1 / inverse[old];
    double diagonal = 0;
    for (int k = 0; k < inverseRow.count; k++) {
      int place = inverseRow.index[k];
      double factor = inverseRow.value[place] * oldDiagonal;
      diagonal += factor * spike.value[place];
      if (place != old) {
        rowOperations.add(place, factor);
      }
    }
    rowOperations.endLine();
    appendSpike(old);
    inverse[old] = 0;
    inverse[m + updates] = 1 / diagonal;
    slotAt[m + updates] = slot;
    placeOfSlot[slot] = m + updates;
    retired[updates++] = old;
    return Math.abs(diagonal - pivot * oldDiagonal) < AGREEMENT * Math.abs(diagonal) && !isStale();
  }

  private void appendSpike(int old) {
    for (int k = 0; k < spike.count; k++) {
      if (spike.index[k] != old) {
        upperByColumn.add(spike.index[k], spike.value[spike.index[k]]);
      }
    }
    upperByColumn.endLine();
  }

  private void undoRowOperations() {
    for (int t = updates - 1; t >= 0; t--) {
      double carried = work.value[m + t];
      work.value[m + t] = 0;
      if (Math.abs(carried) > work.negligible) {
        work.add(retired[t], carried);
        work.subtract(rowOperations, t, -carried);
      }
    }
  }

  /** Factoring pays once the updates have slowed the solves by as much as it costs. */
  private boolean isStale() {
    int made = elimination.lower.entries() + elimination.upper.entries();
    updateWork +=
        updates + upperByColumn.entries() - elimination.upper.entries() + rowOperations.entries();
    return updates == retired.length || updateWork > FACTORING_COST * (made + 2L * m + UPDATES);
  }
}
