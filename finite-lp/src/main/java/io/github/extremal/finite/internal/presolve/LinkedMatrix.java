package io.github.extremal.finite.internal.presolve;

import io.github.extremal.finite.internal.sparse.LinkedLists;
import java.util.Arrays;

/** A sparse matrix whose entries can be added and removed in constant time. */
final class LinkedMatrix {

  /** What is left of a sum below this fraction of one term is rounding error. */
  private static final double CANCELLED = 1e-12;

  final LinkedLists rows;
  final LinkedLists columns;
  double[] value;
  private int used;

  LinkedMatrix(int m, int n, int entries) {
    rows = new LinkedLists(m, entries + 1);
    columns = new LinkedLists(n, entries + 1);
    value = new double[entries + 1];
  }

  /** Sets a place that has no entry. */
  void put(int row, int column, double entry) {
    if (used == value.length) {
      value = Arrays.copyOf(value, 2 * used);
    }
    rows.add(used, row);
    columns.add(used, column);
    value[used++] = entry;
  }

  /** Adds to a place, which it finds along the shorter of its two lines. */
  void add(int row, int column, double term) {
    boolean byRow = rows.length[row] < columns.length[column];
    LinkedLists along = byRow ? rows : columns;
    int entry = along.first[byRow ? row : column];
    while (entry >= 0 && (rows.of[entry] != row || columns.of[entry] != column)) {
      entry = along.next[entry];
    }
    if (entry < 0) {
      put(row, column, term);
    } else if (Math.abs(value[entry] + term) > CANCELLED * Math.abs(term)) {
      value[entry] += term;
    } else {
      remove(entry);
    }
  }

  /** A removed entry still leads to the next ones, so a walk may remove the entry that it is at. */
  void remove(int entry) {
    rows.remove(entry);
    columns.remove(entry);
  }
}
