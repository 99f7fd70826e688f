package io.github.extremal.language.internal.parse;

import io.github.extremal.language.internal.syntax.Syntax.Component;
import io.github.extremal.language.internal.syntax.Syntax.Entry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The indices that are in force at the parser's position in one declaration. */
final class Scope {
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> slotOf = new HashMap<>();

  /** The slots of the indices that lie in intervals. */
  final BitSet continuous = new BitSet();

  /** How often each slot has been mentioned. */
  private final List<Integer> uses = new ArrayList<>();

  /** The lowest slot that was mentioned since {@link #watch()}. */
  private int lowestUsed = Integer.MAX_VALUE;

  /** Brings in an index, which has the empty name if it is anonymous, and returns its slot. */
  int add(String name) {
    names.add(name);
    slotOf.put(name, uses.size());
    uses.add(0);
    return uses.size() - 1;
  }

  boolean has(String name) {
    return slotOf.containsKey(name);
  }

  /** The slot of an index that is in force, which now counts as used. */
  int use(String name) {
    int slot = Objects.requireNonNull(slotOf.get(name));
    lowestUsed = Math.min(lowestUsed, slot);
    uses.set(slot, uses.get(slot) + 1);
    return slot;
  }

  /** How many indices are in force, to give to {@link #leave}. */
  int depth() {
    return names.size();
  }

  void leave(int depth) {
    while (names.size() > depth) {
      slotOf.remove(names.remove(names.size() - 1));
    }
  }

  /** How many slots have been given out. */
  int slots() {
    return uses.size();
  }

  /** How often the indices of these entries have been mentioned so far. */
  int uses(List<Entry> entries) {
    int count = 0;
    for (Entry entry : entries) {
      for (Component component : entry.components()) {
        count += component.fixed() == null ? uses.get(component.slot()) : 0;
      }
    }
    return count;
  }

  List<String> names() {
    List<String> known = new ArrayList<>(names);
    known.removeAll(List.of(""));
    return known;
  }

  /** Starts to note which indices are used, and returns what to give to {@link #unwatch}. */
  int watch() {
    int outer = lowestUsed;
    lowestUsed = Integer.MAX_VALUE;
    return outer;
  }

  /** Returns the lowest slot that was used since the matching {@link #watch()}. */
  int unwatch(int outer) {
    int inner = lowestUsed;
    lowestUsed = Math.min(outer, inner);
    return inner;
  }
}
