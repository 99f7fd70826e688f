package io.github.extremal.finite.internal.sparse;

import java.util.Arrays;

/**
 * Finds items in unordered lists. A very long list, such as a row that sums all variables, can be
 * given a table: searching it at every pivot would make an elimination quadratic.
 */
final class ListPositions {
  /** A shorter list is always searched. */
  private static final int LONG = 1024;

  /** A table has room for every item, and may be this many times the length of its list. */
  private static final int WASTE = 16;

  private static final int[] NONE = {};

  private final int[][] tables;

  /** For as many lists as there are items. */
  ListPositions(int items) {
    tables = new int[items][];
    clear();
  }

  void clear() {
    Arrays.fill(tables, NONE);
  }

  /** Whether a list of this length should have a table. */
  boolean isLong(int line, int length) {
    return length >= LONG && (tables[line] != NONE || length >= tables.length / WASTE);
  }

  /** Gives a list a table, unless it has one. */
  void tabulate(int line, int[] list, int length) {
    if (tables[line] == NONE) {
      tables[line] = new int[tables.length];
      Arrays.fill(tables[line], -1);
      for (int place = 0; place < length; place++) {
        tables[line][list[place]] = place;
      }
    }
  }

  /** Drops a list's table, and says whether it had one. */
  boolean forget(int line) {
    boolean had = tables[line] != NONE;
    if (had) {
      tables[line] = NONE;
    }
    return had;
  }

  /** The place of an item. It must be in the list, unless that has a table, which then gives -1. */
  int find(int line, int[] list, int item) {
    if (tables[line] != NONE) {
      return tables[line][item];
    }
    int place = 0;
    while (list[place] != item) {
      place++;
    }
    return place;
  }

  void put(int line, int[] list, int place, int item) {
    list[place] = item;
    if (tables[line] != NONE) {
      tables[line][item] = place;
    }
  }

  /** Fills an item's place with the last item of the list, and returns that place. */
  int remove(int line, int[] list, int item, int last) {
    int place = find(line, list, item);
    put(line, list, place, list[last]);
    if (tables[line] != NONE) {
      tables[line][item] = -1;
    }
    return place;
  }
}
