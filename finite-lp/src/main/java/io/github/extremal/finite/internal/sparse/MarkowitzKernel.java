package io.github.extremal.finite.internal.sparse;

import io.github.extremal.plugin.Deadline;
import java.util.Arrays;

/**
 * Markowitz's elimination with threshold pivoting: among the entries that are large enough for
 * their columns, take one whose row and column are short, so that little is filled in.
 */
final class MarkowitzKernel {

  /** A column with nothing larger left depends on those already eliminated. */
  private static final double DEPENDENT = 1e-13;

  /** What is left of a sum below this fraction of one term is rounding error. */
  private static final double CANCELLED = 1e-15;

  /** The search for a pivot ends after so many rows and columns, once it has one. */
  private static final int SEARCH = 4;

  /** A pivot that changes this many entries takes much longer than a look at the clock. */
  private static final int LONG_PIVOT = 1000;

  private static final int FIRST_CAPACITY = 8;

  /** A long column is updated entry by entry if it has this many for each that changes. */
  private static final int FEW = 16;

  private final SparseElimination factors;
  private final int m;
  private final int[][] rowsOf;
  private final double[][] entriesOf;
  private final int[] columnLength;
  private final double[] largest;
  private final int[][] slotsOf;
  private final int[] rowLength;
  private final LinkedLists columns;
  private final LinkedLists rows;
  private final ListPositions inColumn;
  private final ListPositions inRow;
  private final double[] multiplier;
  private final int[] met;
  private int visit;
  private int bestRow;
  private int bestSlot;
  private long leastFill;

  MarkowitzKernel(SparseElimination factors, int m) {
    this.factors = factors;
    this.m = m;
    rowsOf = new int[m][];
    entriesOf = new double[m][];
    slotsOf = new int[m][];
    Arrays.fill(rowsOf, new int[0]);
    Arrays.fill(entriesOf, new double[0]);
    Arrays.fill(slotsOf, new int[0]);
    columnLength = new int[m];
    largest = new double[m];
    rowLength = new int[m];
    columns = new LinkedLists(m + 1, m);
    rows = new LinkedLists(m + 1, m);
    inColumn = new ListPositions(m);
    inRow = new ListPositions(m);
    multiplier = new double[m];
    met = new int[m];
  }

  /** Eliminates the rows and slots that have no pivot yet, except those that are dependent. */
  void eliminate(SparseMatrix bySlot) {
    load(bySlot);
    while (columns.least() >= 0) {
      int shortest = columns.least();
      if (inColumn.forget(shortest)) {
        columns.remove(shortest);
        subtract(shortest, 0, rowsOf[shortest], 0); // This makes its largest entry exact again.
        file(shortest);
      } else {
        search();
        if (leastFill > LONG_PIVOT) {
          Deadline.poll();
        }
        pivot(bestRow, bestSlot);
      }
    }
  }

  private void load(SparseMatrix bySlot) {
    columns.clear();
    rows.clear();
    inColumn.clear();
    inRow.clear();
    visit = 0;
    Arrays.fill(met, 0);
    Arrays.fill(rowLength, 0);
    for (int slot = 0; slot < m; slot++) {
      if (factors.rankOfSlot[slot] < 0) {
        columnLength[slot] = 0;
        largest[slot] = 0;
        for (int k = bySlot.start[slot]; k < bySlot.start[slot + 1]; k++) {
          if (factors.rankOfRow[bySlot.index[k]] < 0) {
            insert(bySlot.index[k], slot, bySlot.value[k]);
          }
        }
        file(slot);
      }
    }
    for (int row = 0; row < m; row++) {
      if (factors.rankOfRow[row] < 0) {
        rows.add(row, rowLength[row]);
        if (inRow.isLong(row, rowLength[row])) {
          inRow.tabulate(row, slotsOf[row], rowLength[row]);
        }
      }
    }
  }

  /** Looks at short columns and rows in turn. The shortest column has an entry that will do. */
  private void search() {
    leastFill = Long.MAX_VALUE;
    int looked = 0;
    for (int count = 1; leastFill > (count - 1L) * (count - 1); count++) {
      for (int slot = columns.first[count]; slot >= 0; slot = columns.next[slot]) {
        for (int k = 0; k < count; k++) {
          consider(rowsOf[slot][k], slot, k);
        }
        if (++looked >= SEARCH || leastFill <= (count - 1L) * (count - 1)) {
          return;
        }
      }
      for (int row = rows.first[count]; row >= 0; row = rows.next[row]) {
        for (int k = 0; k < rowLength[row]; k++) {
          consider(row, slotsOf[row][k], -1);
        }
        if ((++looked >= SEARCH && leastFill < Long.MAX_VALUE)
            || leastFill <= (count - 1L) * count) {
          return;
        }
      }
    }
  }

  /** Weighs an entry, whose place in its column is given, or is -1 if it is not known. */
  private void consider(int row, int slot, int place) {
    long fill = (rowLength[row] - 1L) * (columnLength[slot] - 1);
    if (fill < leastFill) {
      double entry = entriesOf[slot][place >= 0 ? place : inColumn.find(slot, rowsOf[slot], row)];
      if (Math.abs(entry) >= factors.threshold * largest[slot]) {
        leastFill = fill;
        bestRow = row;
        bestSlot = slot;
      }
    }
  }

  private void pivot(int row, int slot) {
    double entry = extract(row, slot);
    columns.remove(slot);
    rows.remove(row);
    int[] others = rowsOf[slot];
    int count = columnLength[slot];
    for (int k = 0; k < count; k++) {
      multiplier[others[k]] = entriesOf[slot][k] / entry;
      factors.lower.add(others[k], multiplier[others[k]]);
      unlist(others[k], slot);
    }
    for (int k = 0; k < rowLength[row]; k++) {
      int target = slotsOf[row][k];
      if (target != slot) {
        double factor = extract(row, target);
        factors.upper.add(target, factor);
        columns.remove(target);
        if (inColumn.isLong(target, columnLength[target]) && columnLength[target] > FEW * count) {
          subtractFew(target, factor, others, count);
        } else {
          inColumn.forget(target);
          subtract(target, factor, others, count);
        }
        file(target);
      }
    }
    for (int k = 0; k < count; k++) {
      multiplier[others[k]] = 0;
      refile(others[k]);
    }
    factors.pivot(row, slot, entry);
  }

  /** Takes a multiple of the multipliers, which lie in the given rows, from a column. */
  private void subtract(int slot, double factor, int[] others, int count) {
    int[] rowList = rowsOf[slot];
    double[] entries = entriesOf[slot];
    int stamp = ++visit;
    int kept = 0;
    double most = 0;
    for (int k = 0, length = columnLength[slot]; k < length; k++) {
      int row = rowList[k];
      double entry = entries[k] - factor * multiplier[row];
      double size = Math.abs(entry);
      met[row] = stamp;
      if (size > CANCELLED * Math.abs(entries[k])) {
        most = size > most ? size : most;
        rowList[kept] = row;
        entries[kept++] = entry;
      } else {
        unlist(row, slot);
      }
    }
    columnLength[slot] = kept;
    largest[slot] = most;
    for (int k = 0; k < count; k++) {
      if (met[others[k]] != stamp) {
        insert(others[k], slot, -factor * multiplier[others[k]]);
      }
    }
  }

  /** The same without a pass over the column, which leaves only a bound on its largest entry. */
  private void subtractFew(int slot, double factor, int[] others, int count) {
    inColumn.tabulate(slot, rowsOf[slot], columnLength[slot]);
    for (int k = 0; k < count; k++) {
      int row = others[k];
      double old = 0;
      if (inColumn.find(slot, rowsOf[slot], row) >= 0) {
        old = extract(row, slot);
        unlist(row, slot);
      }
      double entry = old - factor * multiplier[row];
      if (Math.abs(entry) > CANCELLED * Math.abs(old)) {
        insert(row, slot, entry);
      }
    }
  }

  /** Files a column under its length, or gives it up as dependent. */
  private void file(int slot) {
    if (largest[slot] > DEPENDENT) {
      columns.add(slot, columnLength[slot]);
      return;
    }
    for (int k = 0; k < columnLength[slot]; k++) {
      unlist(rowsOf[slot][k], slot);
    }
  }

  private void refile(int row) {
    rows.remove(row);
    rows.add(row, rowLength[row]);
  }

  private void insert(int row, int slot, double entry) {
    int place = columnLength[slot]++;
    if (place == rowsOf[slot].length) {
      rowsOf[slot] = Arrays.copyOf(rowsOf[slot], 2 * place + FIRST_CAPACITY);
      entriesOf[slot] = Arrays.copyOf(entriesOf[slot], rowsOf[slot].length);
    }
    inColumn.put(slot, rowsOf[slot], place, row);
    entriesOf[slot][place] = entry;
    largest[slot] = Math.abs(entry) > largest[slot] ? Math.abs(entry) : largest[slot];
    if (rowLength[row] == slotsOf[row].length) {
      slotsOf[row] = Arrays.copyOf(slotsOf[row], 2 * rowLength[row] + FIRST_CAPACITY);
    }
    inRow.put(row, slotsOf[row], rowLength[row]++, slot);
  }

  /** Removes an entry from its column, and returns it. */
  private double extract(int row, int slot) {
    int last = --columnLength[slot];
    int place = inColumn.remove(slot, rowsOf[slot], row, last);
    double entry = entriesOf[slot][place];
    entriesOf[slot][place] = entriesOf[slot][last];
    return entry;
  }

  /** Removes an entry from its row. */
  private void unlist(int row, int slot) {
    inRow.remove(row, slotsOf[row], slot, --rowLength[row]);
  }
}
