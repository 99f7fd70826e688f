package io.github.extremal.language.internal.evaluate;

import io.github.extremal.io.Limits;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Members;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.SetShapes;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Conditional;
import io.github.extremal.language.internal.syntax.Syntax.Continuum;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.syntax.Syntax.Invariant;
import io.github.extremal.language.internal.syntax.Syntax.Iterated;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.syntax.Syntax.Listing;
import io.github.extremal.language.internal.syntax.Syntax.Range;
import io.github.extremal.language.internal.syntax.Syntax.Reference;
import io.github.extremal.language.internal.text.Hints;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.language.internal.text.Tuple;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Works out the members of a set, or tests one without listing the rest. */
public final class Sets {

  /** The ends of an interval: numbers, or functions of the indices of earlier intervals. */
  public record Ends(Object lower, Object upper) {}

  private final Evaluator evaluator;
  private final ParsedModel model;
  private final IdentityHashMap<Syntax, Members> invariants = new IdentityHashMap<>();

  public Sets(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.model = evaluator.model;
  }

  public Members members(Syntax set, Object[] frame) {
    evaluator.store.enter(set.at());
    Members members = list(set, frame);
    evaluator.store.leave();
    return members;
  }

  /** The size of a set that is about to be gone through, if it is within the limit. */
  public int count(Members members, int at) {
    ReadingBudget.require(members.size(), Limits.TERMS, "members in this set", model.source, at);
    return (int) members.size();
  }

  public boolean contains(Syntax set, Object key, Object[] frame) {
    evaluator.store.enter(set.at());
    boolean contains = test(set, key, frame);
    evaluator.store.leave();
    return contains;
  }

  /** The first of the members that the other set lacks, or null. */
  @Nullable Object firstMissing(Members members, Syntax other, Object[] frame) {
    int count = count(members, other.at());
    for (int i = 0; i < count; i++) {
      if (!contains(other, members.get(i), frame)) {
        return members.get(i);
      }
    }
    return null;
  }

  public Ends ends(Syntax set, Object[] frame) {
    evaluator.store.enter(set.at());
    Ends ends;
    if (set instanceof Continuum interval) {
      ends =
          new Ends(
              evaluator.numeric(interval.lower(), frame),
              evaluator.numeric(interval.upper(), frame));
    } else if (set instanceof Conditional choice) {
      ends = ends(branch(choice, frame), frame);
    } else if (set instanceof Reference named && named.target().continuous) {
      ends =
          ends(
              named.target().body(),
              evaluator.store.frame(named, evaluator.key(named.subscripts(), frame)));
    } else {
      throw model.error(set.at(), "expected an interval, as in the other branch");
    }
    evaluator.store.leave();
    return ends;
  }

  private Syntax branch(Conditional choice, Object[] frame) {
    Syntax branch = evaluator.branch(choice, frame);
    if (branch == null) {
      throw model.error(choice.at(), "an 'if' that gives a set needs an 'else'");
    }
    return branch;
  }

  private Members list(Syntax set, Object[] frame) {
    if (set instanceof Reference named
        && named.target().role == Declaration.Role.SET
        && !named.target().continuous) {
      return (Members) evaluator.store.value(named, evaluator.key(named.subscripts(), frame));
    } else if (set instanceof Range range) {
      return range(range, frame);
    } else if (set instanceof Invariant invariant) {
      Members members = invariants.get(set);
      if (members == null) {
        members = members(invariant.set(), frame);
        invariants.put(set, members);
      }
      return members;
    } else if (set instanceof Conditional choice) {
      return members(branch(choice, frame), frame);
    } else if (set instanceof Chain chain && chain.operator().givesSet()) {
      return chain(chain, frame);
    } else if (set instanceof Iterated iterated && iterated.operator().givesSet()) {
      return iterated(iterated, frame);
    } else if (set instanceof Indexing indexing) {
      Members.Listed members = new Members.Listed();
      for (Loops.Cursor each = evaluator.loops.over(indexing, frame); each.next(); ) {
        members.add(each.key());
      }
      return members;
    } else if (set instanceof Listing listing) {
      return listing(listing, frame);
    }
    throw model.error(
        set.at(),
        SetShapes.isInterval(set)
            ? SetShapes.NOT_FINITE + ", and " + Hints.unsupported("set operations on intervals")
            : "expected a set, such as 1..n or {1, 2}");
  }

  private Members range(Range range, Object[] frame) {
    double from = evaluator.number(range.from(), frame);
    double to = evaluator.number(range.to(), frame);
    double step = evaluator.number(range.step(), frame);
    if (step == 0 || !Double.isFinite(step) || !Double.isFinite(from)) {
      throw model.error(
          range.at(), "a range needs a finite start, and a finite step that is not 0");
    }
    return new Members.Progression(from, step, Math.max(0, Math.floor((to - from) / step) + 1));
  }

  private Members listing(Listing listing, Object[] frame) {
    Members.Listed members = new Members.Listed();
    for (Syntax member : listing.members()) {
      model.spend(1, member.at());
      members.add(evaluator.member(member, frame));
    }
    return members;
  }

  private Members chain(Chain chain, Object[] frame) {
    Members result = members(chain.first(), frame);
    for (Link link : chain.links()) {
      result = combine(result, link.operator(), link.operand(), frame);
    }
    return result;
  }

  private Members combine(Members left, Operator operator, Syntax other, Object[] frame) {
    Members.Listed result = new Members.Listed();
    if (operator == Operator.INTER || operator == Operator.DIFF) {
      int count = count(left, other.at());
      for (int i = 0; i < count; i++) {
        if (contains(other, left.get(i), frame) == (operator == Operator.INTER)) {
          result.add(left.get(i));
        }
      }
      return result;
    }
    Members right = members(other, frame);
    if (operator == Operator.CROSS) {
      return left.size() == 0 || right.size() == 0
          ? result
          : new Members.Product(left, right, Tuple.size(left.get(0)), left.size() * right.size());
    }
    addAll(result, left, operator == Operator.SYMDIFF ? right : null, other.at());
    addAll(result, right, operator == Operator.SYMDIFF ? left : null, other.at());
    return result;
  }

  private void addAll(Members.Listed result, Members members, @Nullable Members except, int at) {
    int count = count(members, at);
    for (int i = 0; i < count; i++) {
      model.spend(1, at);
      if (except == null || !except.contains(members.get(i))) {
        result.add(members.get(i));
      }
    }
  }

  private Members iterated(Iterated iterated, Object[] frame) {
    Members.Listed gathered = new Members.Listed();
    Members common = null;
    Syntax body = iterated.body();
    for (Loops.Cursor each = evaluator.loops.over(iterated.indexing(), frame); each.next(); ) {
      switch (iterated.operator()) {
        case SETOF -> gathered.add(evaluator.member(body, frame));
        case UNION -> addAll(gathered, members(body, frame), null, body.at());
        default ->
            common =
                common == null
                    ? members(body, frame)
                    : combine(common, Operator.INTER, body, frame);
      }
    }
    if (common == null && iterated.operator() == Operator.INTER) {
      throw model.error(iterated.at(), "inter over an empty set is undefined");
    }
    return common == null ? gathered : common;
  }

  private boolean test(Syntax set, Object key, Object[] frame) {
    Syntax inner = set instanceof Invariant invariant ? invariant.set() : set;
    if (inner instanceof Indexing indexing) {
      return evaluator.loops.bind(indexing, key, frame);
    } else if (inner instanceof Chain chain
        && chain.operator().givesSet()
        && chain.operator() != Operator.CROSS) {
      boolean found = contains(chain.first(), key, frame);
      for (Link link : chain.links()) {
        boolean next = contains(link.operand(), key, frame);
        found =
            switch (link.operator()) {
              case UNION -> found || next;
              case DIFF -> found && !next;
              case INTER -> found && next;
              default -> found != next;
            };
      }
      return found;
    } else if (SetShapes.isInterval(set)) {
      Ends ends = ends(set, frame);
      return !(key instanceof String)
          && evaluator.conditions.compare(ends.lower(), Operator.AT_MOST, key, set.at())
          && evaluator.conditions.compare(key, Operator.AT_MOST, ends.upper(), set.at());
    }
    return members(set, frame).contains(key);
  }
}
