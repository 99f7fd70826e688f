package io.github.extremal.language.internal.evaluate;

import io.github.extremal.InputException;
import io.github.extremal.io.Limits;
import io.github.extremal.language.internal.region.Affine;
import io.github.extremal.language.internal.region.IndexStack;
import io.github.extremal.language.internal.region.IntegrationDomain;
import io.github.extremal.language.internal.region.Part;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.SetShapes;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Component;
import io.github.extremal.language.internal.syntax.Syntax.Entry;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An indexing that may hold intervals, while it is gone through: each member of its finite indices
 * has an index set, which conditions in the body may cut into parts.
 */
public final class Region implements AutoCloseable {
  /** What a box, or one cut of it, is charged for each of its corners. */
  private static final int STEPS_PER_CORNER = 100;

  private final Evaluator evaluator;
  private final ParsedModel model;
  private final Indexing indexing;
  private final Object[] frame;
  private final boolean integral;
  private final List<Entry> intervals = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Indexing finite;
  private final IndexStack.Level level;

  /** Functions that the conditions require not to be positive, and to be negative. */
  private final List<Affine> cuts = new ArrayList<>();

  private final List<Affine> strictCuts = new ArrayList<>();

  /** The last set that was built, and what from: members often have the same. */
  private @Nullable Part lastPart;

  private List<Object> lastDefinition = List.of();

  /** The indexing of a declaration. Its index sets are closed, and an empty one is an error. */
  public Region(Evaluator evaluator, Indexing indexing, Object[] frame) {
    this(evaluator, indexing, frame, false);
  }

  public Region(Evaluator evaluator, Indexing indexing, Object[] frame, boolean integral) {
    this.evaluator = evaluator;
    this.model = evaluator.model;
    this.indexing = indexing;
    this.frame = frame;
    this.integral = integral;
    List<Entry> others = new ArrayList<>();
    for (Entry entry : indexing.entries()) {
      if (SetShapes.isInterval(entry.set())) {
        Component index = entry.components().get(0);
        frame[index.slot()] = Expr.index(evaluator.indices.size() + intervals.size());
        intervals.add(entry);
        names.add(index.name().isEmpty() ? "s" + intervals.size() : index.name());
      } else {
        others.add(entry);
      }
    }
    ReadingBudget.require(
        intervals.size(),
        Limits.INDEX_DIMENSION,
        "index variables on intervals (the index dimension)",
        model.source,
        indexing.at());
    this.finite = intervals.isEmpty() ? indexing : Indexing.of(indexing.at(), others, null);
    this.level = evaluator.indices.open(intervals.size());
  }

  /** The indexing without its intervals. */
  public Indexing finite() {
    return finite;
  }

  /**
   * Does some work on each part of the index set that the finite indices in the frame have. The
   * work may narrow its part, so it reads {@link #domain()} after it has evaluated the body.
   *
   * @return the whole set; null if a condition rules the finite indices out
   */
  public @Nullable IntegrationDomain forEachPart(Runnable work) {
    IntegrationDomain whole = whole();
    if (whole != null) {
      for (level.start(whole); level.next(); ) {
        work.run();
      }
    }
    return whole;
  }

  /** The part in hand. */
  public IntegrationDomain domain() {
    return level.domain();
  }

  @Override
  public void close() {
    for (Entry interval : intervals) {
      frame[interval.components().get(0).slot()] = 0.0;
    }
    level.close();
  }

  private @Nullable IntegrationDomain whole() {
    cuts.clear();
    strictCuts.clear();
    Syntax condition = indexing.condition();
    if (condition != null && !impose(condition)) {
      return null;
    }
    List<Expr> lower = new ArrayList<>();
    List<Expr> upper = new ArrayList<>();
    Sets.Ends ends = enclose(0, lower, upper);
    for (int i = 1; i < intervals.size(); i++) {
      enclose(i, lower, upper);
    }
    Part part = part(lower, upper);
    if (part == null) {
      return null;
    } else if (!ConditionEvaluator.varies(ends.lower())
        && !ConditionEvaluator.varies(ends.upper())) {
      return new IntegrationDomain(level.first(), part, part.from(), part.to());
    }
    Part swept = Part.of(lower, upper, List.of(), names);
    Expr from = Scalars.function(ends.lower());
    return new IntegrationDomain(level.first(), swept, from, Scalars.function(ends.upper()))
        .within(part);
  }

  /** The box with its cuts. An integral over nothing is 0, so for it that is null and no fault. */
  private @Nullable Part part(List<Expr> lower, List<Expr> upper) {
    List<Object> definition = List.of(lower, upper, List.copyOf(cuts), List.copyOf(strictCuts));
    if (!definition.equals(lastDefinition)) {
      if (names.size() > 1) {
        long effort = (long) STEPS_PER_CORNER << names.size();
        model.spend(effort * (cuts.size() + strictCuts.size() + 1), indexing.at());
      }
      Part part;
      try {
        part = Part.of(lower, upper, integral ? List.of() : cuts, names);
      } catch (InputException e) {
        throw model.error(indexing.at(), e.reason());
      }
      for (Affine cut : integral ? cuts : List.<Affine>of()) {
        part = part == null ? null : part.where(cut, false);
      }
      for (Affine cut : strictCuts) {
        part = part == null ? null : part.where(cut, true);
      }
      lastDefinition = definition;
      lastPart = part;
    }
    return lastPart;
  }

  /** Turns a condition into cuts, and says whether its part on finite indices holds. */
  private boolean impose(Syntax condition) {
    if (!(condition instanceof Chain chain)
        || !(chain.operator() == Operator.AND || chain.operator().compares())) {
      return evaluator.conditions.holds(condition, frame);
    }
    boolean conjunction = chain.operator() == Operator.AND;
    boolean holds = !conjunction || impose(chain.first());
    Syntax left = chain.first();
    for (Link link : chain.links()) {
      holds = holds && (conjunction ? impose(link.operand()) : compare(left, link));
      left = link.operand();
    }
    return holds;
  }

  private boolean compare(Syntax left, Link link) {
    Object a = evaluator.value(left, frame);
    Object b = evaluator.value(link.operand(), frame);
    Operator operator = link.operator();
    if (!isOwn(a) && !isOwn(b)) {
      return evaluator.conditions.compare(a, operator, b, link.at());
    }
    boolean strict = operator == Operator.BELOW || operator == Operator.ABOVE;
    if (operator == Operator.UNEQUAL || (strict && !integral)) {
      throw model.error(
          link.at(),
          "an index set is closed, so '"
              + operator.sign
              + "' on an interval is not supported; use '<=', '>=' or '='");
    }
    if (operator != Operator.AT_LEAST && operator != Operator.ABOVE) {
      cut(a, b, strict ? strictCuts : cuts, link.at());
    }
    if (operator != Operator.AT_MOST && operator != Operator.BELOW) {
      cut(b, a, strict ? strictCuts : cuts, link.at());
    }
    return true;
  }

  /** Whether a value depends on one of this indexing's own intervals. */
  private boolean isOwn(Object value) {
    IndexStack indices = evaluator.indices;
    return ConditionEvaluator.varies(value)
        && (level.first() == 0 || indices.mentions((Expr) value, level.first(), indices.size()));
  }

  /** Adds to a list the cut that keeps the points where one value is below another. */
  private void cut(Object low, Object high, List<Affine> list, int at) {
    Affine excess = affine(evaluator.arithmetic.apply(Operator.MINUS, low, high, at), at);
    int end = evaluator.indices.size();
    if (excess.variesOutside(level.first(), end)) {
      throw model.error(
          at, "only the ends of an integral over one interval can depend on an outer index");
    } else if (excess.isFinite()) {
      list.add(excess.restrictedTo(level.first(), end));
    } else if (excess.intercept() != Double.NEGATIVE_INFINITY) {
      throw model.error(at, "the numbers in a condition on an interval must be finite");
    }
  }

  private Affine affine(Object value, int at) {
    IndexStack indices = evaluator.indices;
    Affine affine = Affine.of(indices.resolve(Scalars.function(value)), indices.size());
    if (affine == null) {
      throw model.error(
          at, "conditions on intervals, and their ends, must be linear in their indices");
    }
    return affine;
  }

  /** Finds the box's side for interval i. An end that moves with earlier indices is also a cut. */
  private Sets.Ends enclose(int i, List<Expr> lower, List<Expr> upper) {
    int at = intervals.get(i).set().at();
    Sets.Ends ends = evaluator.sets.ends(intervals.get(i).set(), frame);
    Expr from = reach(ends.lower(), false, lower, upper, at);
    Expr to = reach(ends.upper(), true, lower, upper, at);
    lower.add(from);
    upper.add(to);
    double least = Scalars.number(from);
    double most = Scalars.number(to);
    if (least > most || (least == most && Double.isInfinite(least))) {
      String written = "interval[" + Symbols.text(least) + ", " + Symbols.text(most) + "]";
      throw model.error(at, written + " is empty: its lower end is not below its upper end");
    } else if (intervals.size() > 1 && !Double.isFinite(most - least)) {
      throw model.error(
          at, "unbounded intervals are supported only alone, not beside other intervals");
    } else if (intervals.size() > 1) {
      Expr index = Expr.index(level.first() + i);
      if (ConditionEvaluator.varies(ends.lower())) {
        cut(ends.lower(), index, cuts, at);
      }
      if (ConditionEvaluator.varies(ends.upper())) {
        cut(index, ends.upper(), cuts, at);
      }
    } else if ((ConditionEvaluator.varies(ends.lower()) || ConditionEvaluator.varies(ends.upper()))
        && !evaluator.conditions.compare(ends.lower(), Operator.AT_MOST, ends.upper(), at)) {
      throw model.error(
          at, "this interval's lower end is above its upper end for some outer index");
    }
    return ends;
  }

  /** The least or the greatest value of an end, over the outer indices and the box so far. */
  private Expr reach(Object end, boolean greatest, List<Expr> lower, List<Expr> upper, int at) {
    if (!ConditionEvaluator.varies(end)) {
      return end instanceof Expr exact
          ? exact
          : Expr.constant(evaluator.arithmetic.number(end, at));
    }
    Affine affine = affine(end, at);
    double value = evaluator.indices.extreme(affine, greatest);
    for (int j = 0; j < lower.size(); j++) {
      double slope = affine.slope(level.first() + j);
      value += slope * Scalars.number(((slope > 0) == greatest ? upper : lower).get(j));
    }
    return Expr.constant(value);
  }
}
