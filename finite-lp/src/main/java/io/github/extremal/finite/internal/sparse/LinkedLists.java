package io.github.extremal.finite.internal.sparse;

import java.util.Arrays;

/**
 * Items, each in at most one of several doubly linked lists, which end in -1. Filed by their
 * lengths, the sparsest row or column is found at once. Hot loops read the fields.
 */
public final class LinkedLists {
  /** Stands for the item before one that is in no list. */
  private static final int ABSENT = -2;

  public final int[] first;
  public final int[] length;

  /** A removed item keeps its successor and its list, so a walk may remove the item it is at. */
  public int[] next;

  /** The list that holds each item. */
  public int[] of;

  private int[] previous;
  private int lowest;
  private int size;

  /** Empty lists, with room for so many items. */
  public LinkedLists(int lists, int items) {
    first = new int[lists];
    length = new int[lists];
    next = new int[items];
    previous = new int[items];
    of = new int[items];
    clear();
  }

  void clear() {
    Arrays.fill(first, -1);
    Arrays.fill(length, 0);
    Arrays.fill(previous, ABSENT);
    size = 0;
  }

  /** Whether one of the items for which there was room at first is in a list. */
  public boolean holds(int item) {
    return previous[item] != ABSENT;
  }

  /** Puts an item at the head of a list. It may be the first for which there is no room yet. */
  public void add(int item, int list) {
    if (item == next.length) {
      next = Arrays.copyOf(next, 2 * item);
      previous = Arrays.copyOf(previous, 2 * item);
      of = Arrays.copyOf(of, 2 * item);
    }
    of[item] = list;
    previous[item] = -1;
    next[item] = first[list];
    if (first[list] >= 0) {
      previous[first[list]] = item;
    }
    first[list] = item;
    length[list]++;
    lowest = Math.min(lowest, list);
    size++;
  }

  public void remove(int item) {
    if (previous[item] >= 0) {
      next[previous[item]] = next[item];
    } else {
      first[of[item]] = next[item];
    }
    if (next[item] >= 0) {
      previous[next[item]] = previous[item];
    }
    previous[item] = ABSENT;
    length[of[item]]--;
    size--;
  }

  /** The head of the first list that is not empty, or -1. */
  public int least() {
    while (size > 0 && first[lowest] < 0) {
      lowest++;
    }
    return size > 0 ? first[lowest] : -1;
  }
}
