package io.github.extremal.language.internal.evaluate;

import io.github.extremal.io.Limits;
import io.github.extremal.language.internal.syntax.Members;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Component;
import io.github.extremal.language.internal.syntax.Syntax.Entry;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.language.internal.text.Tuple;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Runs through an indexing, or sets its indices to one member. */
public final class Loops {
  /** The members of a set, grouped by their parts at the positions that an entry fixes. */
  private record Grouping(Members set, Map<Object, Members.Listed> groups) {}

  private final Evaluator evaluator;
  private final ParsedModel model;

  /** For each entry such as {@code (i, j) in E} with i given, the set that it last ran through. */
  private final IdentityHashMap<Entry, Grouping> groupings = new IdentityHashMap<>();

  public Loops(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.model = evaluator.model;
  }

  public Cursor over(Indexing indexing, Object[] frame) {
    return new Cursor(indexing, frame, Limits.TERMS, "terms");
  }

  /** A cursor that refuses at once if it can tell that there are more than so many things. */
  public Cursor over(Indexing indexing, Object[] frame, int limit, String things) {
    return new Cursor(indexing, frame, limit, things);
  }

  /** Sets the indices to the parts of a key, and says whether the indexing has that member. */
  boolean bind(Indexing indexing, Object key, Object[] frame) {
    int next = 0;
    for (Entry entry : indexing.entries()) {
      Object[] parts = new Object[entry.components().size()];
      for (int i = 0; i < parts.length; i++) {
        Syntax fixed = entry.components().get(i).fixed();
        parts[i] = fixed == null ? Tuple.part(key, next++) : evaluator.symbol(fixed, frame);
      }
      Object member = Tuple.of(parts);
      if (!evaluator.sets.contains(entry.set(), member, frame)) {
        return false;
      }
      assign(entry, member, frame);
    }
    return admits(indexing, frame);
  }

  /** Puts each member of an indexing into the frame in turn, the last entry changing fastest. */
  public final class Cursor {
    private final Indexing indexing;
    private final Object[] frame;
    private final Members[] sets;
    private final int[] positions;
    private final int limit;
    private final String things;
    private boolean started;
    private boolean measured;

    private Cursor(Indexing indexing, Object[] frame, int limit, String things) {
      this.indexing = indexing;
      this.frame = frame;
      this.sets = new Members[indexing.entries().size()];
      this.positions = new int[sets.length];
      this.limit = limit;
      this.things = things;
    }

    /** Moves to the next member, and says whether there is one. */
    public boolean next() {
      int level = started ? sets.length - 1 : open(0);
      started = true;
      while (level >= 0) {
        model.spend(1, indexing.at());
        if (level == sets.length) {
          if (admits(indexing, frame)) {
            return true;
          }
          level--;
        } else if (positions[level] < sets[level].size()) {
          assign(indexing.entries().get(level), sets[level].get(positions[level]++), frame);
          level = open(level + 1);
        } else {
          level--;
        }
      }
      return false;
    }

    /** The values of the indices. */
    public Object key() {
      Object[] parts = new Object[indexing.slots().size()];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = frame[indexing.slots().get(i)];
      }
      model.spend(parts.length, indexing.at());
      return Tuple.of(parts);
    }

    private int open(int level) {
      if (level < sets.length) {
        Entry entry = indexing.entries().get(level);
        sets[level] = candidates(entry, frame);
        positions[level] = 0;
      }
      if (level == sets.length - 1 && !measured) {
        measured = true;
        measure();
      }
      if (level < sets.length) {
        evaluator.sets.count(sets[level], indexing.at());
      }
      return level;
    }

    /** Where no set depends on an earlier index, the number of members is known in advance. */
    private void measure() {
      double size = 1;
      for (int level = 0; level < sets.length; level++) {
        if (!indexing.entries().get(level).independent()) {
          return;
        }
        size *= sets[level].size();
      }
      boolean exact = indexing.condition() == null;
      ReadingBudget.require(
          size,
          exact ? limit : Limits.TERMS,
          exact ? things : "members to test",
          model.source,
          indexing.at());
    }
  }

  private boolean admits(Indexing indexing, Object[] frame) {
    Syntax condition = indexing.condition();
    return condition == null || evaluator.conditions.holds(condition, frame);
  }

  private static void assign(Entry entry, Object member, Object[] frame) {
    for (int i = 0; i < entry.components().size(); i++) {
      Component component = entry.components().get(i);
      if (component.fixed() == null) {
        frame[component.slot()] = Tuple.part(member, i);
      }
    }
  }

  /** The members of an entry's set that agree with the parts that it fixes. */
  @SuppressWarnings("ReferenceEquality") // A named set is the same object each time.
  private Members candidates(Entry entry, Object[] frame) {
    Members set = evaluator.sets.members(entry.set(), frame);
    List<Syntax> fixed = new ArrayList<>(0);
    for (Component component : entry.components()) {
      if (component.fixed() != null) {
        fixed.add(component.fixed());
      }
    }
    if (fixed.isEmpty()) {
      return set;
    }
    Grouping grouping = groupings.get(entry);
    if (grouping == null || grouping.set() != set) {
      grouping = group(entry, set, fixed.size());
      groupings.put(entry, grouping);
    }
    Members group = grouping.groups().get(evaluator.key(fixed, frame));
    return group == null ? new Members.Listed() : group;
  }

  private Grouping group(Entry entry, Members set, int fixed) {
    Map<Object, Members.Listed> groups = new HashMap<>();
    int count = evaluator.sets.count(set, entry.set().at());
    for (int position = 0; position < count; position++) {
      model.spend(1, entry.set().at());
      Object member = set.get(position);
      Object[] parts = new Object[fixed];
      for (int i = 0, next = 0; next < fixed; i++) {
        if (entry.components().get(i).fixed() != null) {
          parts[next++] = Tuple.part(member, i);
        }
      }
      groups.computeIfAbsent(Tuple.of(parts), unused -> new Members.Listed()).add(member);
    }
    return new Grouping(set, groups);
  }
}
