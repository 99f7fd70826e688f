package io.github.extremal.finite.internal.presolve;

import java.util.Arrays;

/** A sparse matrix whose entries can be added and removed in constant time. */
final class LinkedMatrix {
  /** The entries of each row, or of each column, as doubly linked lists that end in -1. */
  static final class Lines {
    final int[] first;
    final int[] length;
    int[] next;

    /** The line that holds each entry. */
    int[] of;

    private int[] previous;

    Lines(int lines, int entries) {
      first = new int[lines];
      length = new int[lines];
      next = new int[entries];
      previous = new int[entries];
      of = new int[entries];
      Arrays.fill(first, -1);
    }

    private void link(int entry, int line) {
      if (entry == next.length) {
        next = Arrays.copyOf(next, 2 * entry);
        previous = Arrays.copyOf(previous, 2 * entry);
        of = Arrays.copyOf(of, 2 * entry);
      }
      of[entry] = line;
      next[entry] = first[line];
      previous[entry] = -1;
      if (first[line] >= 0) {
        previous[first[line]] = entry;
      }
      first[line] = entry;
      length[line]++;
    }

    private void unlink(int entry) {
      if (previous[entry] >= 0) {
        next[previous[entry]] = next[entry];
      } else {
        first[of[entry]] = next[entry];
      }
      if (next[entry] >= 0) {
        previous[next[entry]] = previous[entry];
      }
      length[of[entry]]--;
    }
  }

  /** What is left of a sum below this fraction of one term is rounding error. */
  private static final double CANCELLED = 1e-12;

  final Lines rows;
  final Lines columns;
  double[] value;
  private int used;

  LinkedMatrix(int m, int n, int entries) {
    rows = new Lines(m, entries + 1);
    columns = new Lines(n, entries + 1);
    value = new double[entries + 1];
  }

  /** Sets a place that has no entry. */
  void put(int row, int column, double entry) {
    if (used == value.length) {
      value = Arrays.copyOf(value, 2 * used);
    }
    rows.link(used, row);
    columns.link(used, column);
    value[used++] = entry;
  }

  /** Adds to a place, which it finds along the shorter of its two lines. */
  void add(int row, int column, double term) {
    boolean byRow = rows.length[row] < columns.length[column];
    Lines along = byRow ? rows : columns;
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
    rows.unlink(entry);
    columns.unlink(entry);
  }
}
