package io.github.extremal.language.internal.evaluate;

import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.SetShapes;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.InputException;
import io.github.extremal.Values;
import io.github.extremal.interval.Interval;
import io.github.extremal.io.Limits;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Entry;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.polytope.Polytope;
import io.github.extremal.sip.IndexSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The intervals of one constraint and the conditions on them, which make its index set. */
public final class Region {
  /** The half-space {@code normal.s <= offset}. */
  private record Cut(Values normal, double offset) {}

  /** What a box, or one cut of it, is charged for each of its corners. */
  private static final int STEPS_PER_CORNER = 100;

  private final Evaluator evaluator;
  private final ParsedModel model;
  private final Indexing indexing;
  private final List<Entry> intervals = new ArrayList<>();
  private final Indexing finite;
  private final List<Cut> cuts = new ArrayList<>();

  /**
   * Splits a constraint's indexing.
   *
   * @param evaluator one that takes the indices of intervals as linear
   */
  public Region(Evaluator evaluator, Indexing indexing, Object[] frame) {
    this.evaluator = evaluator;
    this.model = evaluator.model;
    this.indexing = indexing;
    List<Entry> others = new ArrayList<>();
    for (Entry entry : indexing.entries()) {
      if (SetShapes.isInterval(entry.set())) {
        frame[entry.components().get(0).slot()] = new Evaluator.Coordinate(intervals.size());
        intervals.add(entry);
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
  }

  /** The finite part of the indexing, each member of which is one constraint. */
  public Indexing finite() {
    return finite;
  }

  public boolean isContinuous() {
    return !intervals.isEmpty();
  }

  /** The index set for the finite indices in the frame, or null if a condition rules them out. */
  public @Nullable IndexSet indexSet(Object[] frame) {
    cuts.clear();
    Syntax condition = indexing.condition();
    if (condition != null && !impose(condition, frame)) {
      return null;
    }
    int dimension = intervals.size();
    double[] lower = new double[dimension];
    double[] upper = new double[dimension];
    String[] names = new String[dimension];
    for (int i = 0; i < dimension; i++) {
      String name = intervals.get(i).components().get(0).name();
      names[i] = name.isEmpty() ? "s" + (i + 1) : name;
      enclose(i, lower, upper, frame);
    }
    try {
      return dimension == 1
          ? interval(lower[0], upper[0], names[0])
          : polytope(lower, upper, names);
    } catch (InputException e) {
      throw model.error(indexing.at(), e.reason());
    }
  }

  /** Turns a condition into cuts, and says whether its part on finite indices holds. */
  private boolean impose(Syntax condition, Object[] frame) {
    if (!(condition instanceof Chain chain)
        || !(chain.operator() == Operator.AND || chain.operator().compares())) {
      return evaluator.conditions.holds(condition, frame);
    }
    boolean conjunction = chain.operator() == Operator.AND;
    boolean holds = !conjunction || impose(chain.first(), frame);
    Syntax left = chain.first();
    for (Link link : chain.links()) {
      holds = holds && (conjunction ? impose(link.operand(), frame) : compare(left, link, frame));
      left = link.operand();
    }
    return holds;
  }

  private boolean compare(Syntax left, Link link, Object[] frame) {
    Object a = evaluator.value(left, frame);
    Object b = evaluator.value(link.operand(), frame);
    Operator operator = link.operator();
    if (!(a instanceof LinearForm || b instanceof LinearForm)) {
      return Conditions.compare(a, operator, b);
    } else if (operator == Operator.BELOW
        || operator == Operator.ABOVE
        || operator == Operator.UNEQUAL) {
      throw model.error(
          link.at(),
          "an index set is closed, so '"
              + operator.sign
              + "' on an interval is not supported; use '<=', '>=' or '='");
    }
    LinearForm excess = (LinearForm) evaluator.arithmetic.apply(Operator.MINUS, a, b, link.at());
    if (operator != Operator.AT_LEAST) {
      cut(excess, link.at());
    }
    if (operator != Operator.AT_MOST) {
      cut(excess.scale(Operator.TIMES, -1.0), link.at());
    }
    return true;
  }

  /** Adds the cut {@code excess <= 0}. */
  private void cut(LinearForm excess, int at) {
    double[] normal = excess.dense(intervals.size());
    double offset = 0 - (Double) excess.constant();
    boolean finiteNormal = true;
    for (double component : normal) {
      finiteNormal &= Double.isFinite(component);
    }
    if (finiteNormal && Double.isFinite(offset)) {
      cuts.add(new Cut(Values.of(normal), offset));
    } else if (!finiteNormal || offset != Double.POSITIVE_INFINITY) {
      throw model.error(at, "the numbers in a condition on an interval must be finite");
    }
  }

  /** Finds the box's side for interval i. An end that moves with earlier indices is also a cut. */
  private void enclose(int i, double[] lower, double[] upper, Object[] frame) {
    int at = intervals.get(i).set().at();
    Sets.Ends ends = evaluator.sets.ends(intervals.get(i).set(), frame);
    lower[i] = reach(LinearForm.of(ends.lower()), upper, lower);
    upper[i] = reach(LinearForm.of(ends.upper()), lower, upper);
    if (!Double.isFinite(lower[i]) || !Double.isFinite(upper[i])) {
      throw model.error(at, "unbounded intervals are not supported; both ends must be finite");
    } else if (lower[i] > upper[i]) {
      throw model.error(
          at,
          "interval["
              + Symbols.text(lower[i])
              + ", "
              + Symbols.text(upper[i])
              + "] is empty: its lower end is above its upper end");
    }
    if (ends.lower() instanceof LinearForm end) {
      cut(end.add(Operator.MINUS, LinearForm.variable(i)), at);
    }
    if (ends.upper() instanceof LinearForm end) {
      cut(LinearForm.variable(i).add(Operator.MINUS, end), at);
    }
  }

  /** The value at the corner of the box that the signs of the factors pick. */
  private static double reach(LinearForm end, double[] ifNegative, double[] ifPositive) {
    double[] factors = end.dense(ifNegative.length);
    double value = (Double) end.constant();
    for (int j = 0; j < factors.length; j++) {
      value += factors[j] * (factors[j] < 0 ? ifNegative[j] : ifPositive[j]);
    }
    return value;
  }

  private IndexSet interval(double from, double to, String name) {
    double lower = from;
    double upper = to;
    boolean empty = false;
    for (Cut cut : cuts) {
      double slope = cut.normal().get(0);
      lower = slope < 0 ? Math.max(lower, cut.offset() / slope + 0.0) : lower;
      upper = slope > 0 ? Math.min(upper, cut.offset() / slope + 0.0) : upper;
      empty |= slope == 0 && cut.offset() < 0;
    }
    if (empty || lower > upper) {
      throw new InputException(
          "the index set is empty: no " + name + " in the interval meets the conditions");
    }
    return Interval.of(lower, upper).named(name);
  }

  private IndexSet polytope(double[] lower, double[] upper, String[] names) {
    long effort = (long) STEPS_PER_CORNER << lower.length;
    model.spend(effort * (cuts.size() + 1), indexing.at());
    Polytope polytope = Polytope.box(lower, upper);
    for (Cut cut : cuts) {
      polytope = polytope.where(cut.normal().toDoubleArray(), cut.offset());
    }
    return polytope.named(names);
  }
}
