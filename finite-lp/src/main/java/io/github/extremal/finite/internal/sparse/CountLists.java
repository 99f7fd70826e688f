package io.github.extremal.finite.internal.sparse;

import java.util.Arrays;

/** Items filed by a small count, so that the sparsest row or column is found at once. */
public final class CountLists {
  private final int[] first;
  private final int[] next;
  private final int[] previous;
  private final int[] countOf;
  private int lowest;
  private int size;

  public CountLists(int items, int largestCount) {
    first = new int[largestCount + 1];
    next = new int[items];
    previous = new int[items];
    countOf = new int[items];
    clear();
  }

  public void clear() {
    Arrays.fill(first, -1);
    Arrays.fill(countOf, -1);
    size = 0;
  }

  public boolean holds(int item) {
    return countOf[item] >= 0;
  }

  public void add(int item, int count) {
    countOf[item] = count;
    previous[item] = -1;
    next[item] = first[count];
    if (first[count] >= 0) {
      previous[first[count]] = item;
    }
    first[count] = item;
    lowest = Math.min(lowest, count);
    size++;
  }

  public void remove(int item) {
    if (previous[item] >= 0) {
      next[previous[item]] = next[item];
    } else {
      first[countOf[item]] = next[item];
    }
    if (next[item] >= 0) {
      previous[next[item]] = previous[item];
    }
    countOf[item] = -1;
    size--;
  }

  /** An item with the least count, or -1. */
  public int least() {
    while (size > 0 && first[lowest] < 0) {
      lowest++;
    }
    return size > 0 ? first[lowest] : -1;
  }

  /** The first item with this count, or -1. */
  int first(int count) {
    return first[count];
  }

  /** The next item with the same count, or -1. */
  int next(int item) {
    return next[item];
  }
}
