package io.github.extremal.language.internal.expand;

import io.github.extremal.InputException;
import io.github.extremal.language.internal.evaluate.Evaluator;
import io.github.extremal.language.internal.evaluate.Region;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.Expr;
import io.github.extremal.sip.IndexSet;
import io.github.extremal.sip.SipProblem;
import org.jspecify.annotations.Nullable;

/**
 * Turns the body of a constraint, such as {@code a <= b <= c} or {@code abs(a) <= b}, into rows.
 */
final class Relations {
  /**
   * Ends the name of the row {@code -b <= a}, where {@code abs(a) <= b} makes two ordinary rows.
   */
  private static final String LOWER_SIDE = " (lower side)";

  /** Ends the name of the row {@code a <= b}. */
  private static final String UPPER_SIDE = " (upper side)";

  /** The constraint whose rows are being made. The set is null for an ordinary row. */
  private record Heading(String name, @Nullable IndexSet set, int at) {}

  private final Evaluator evaluator;
  private final ParsedModel model;
  private final ExpandedModel expanded;

  Relations(Evaluator evaluator, ExpandedModel expanded) {
    this.evaluator = evaluator;
    this.model = evaluator.model;
    this.expanded = expanded;
  }

  /**
   * Adds the rows of one member of a constraint.
   *
   * @param region gives the part of the index set; null for an ordinary row
   */
  void add(Declaration constraint, String name, @Nullable Region region, Object[] frame) {
    Chain relation = (Chain) constraint.body();
    Link link = relation.links().get(0);
    Link last = relation.links().get(relation.links().size() - 1);
    Object first = evaluator.numeric(relation.first(), frame);
    Object second = evaluator.numeric(link.operand(), frame);
    Object third = relation.links().size() == 1 ? null : evaluator.numeric(last.operand(), frame);
    IndexSet set = region == null ? null : region.domain().part().closure();
    Heading heading = new Heading(name, set, constraint.at);
    int before = expanded.rows().size();
    boolean absolute =
        LinearForm.of(first).absolute() != null || LinearForm.of(second).absolute() != null;
    if (third == null) {
      oneSided(heading, first, link, second);
    } else if (!(first instanceof LinearForm || third instanceof LinearForm)) {
      boolean rising = link.operator() == Operator.AT_MOST;
      row(heading, rising ? first : third, second, rising ? third : first, link.at());
    } else if (set == null) {
      throw model.error(
          first instanceof LinearForm ? relation.at() : last.operand().at(),
          "a two-sided constraint may have variables only in the middle;"
              + " write two constraints, or abs(...) <= e");
    } else {
      // Each row uses up its left side, so the middle must be the left side last.
      oneSided(heading, first, link, second);
      oneSided(heading, second, last, third);
    }
    if (constraint.reported && set == null) {
      double direction = link.operator() == Operator.AT_MOST ? 1 : -1;
      expanded.report(name, expanded.rows().size() - before, absolute ? direction : 0);
    }
  }

  /** The value as a form with each variable once, if it is linear and its factors are finite. */
  LinearForm finite(Object value, int at) {
    LinearForm merged = evaluator.arithmetic.linear(value).merged();
    for (int i = 0; i < merged.size(); i++) {
      Object factor = merged.factorAt(i);
      if (Scalars.isNumber(factor) && !Double.isFinite(Scalars.number(factor))) {
        String variable = expanded.columns().get(merged.variableAt(i)).name();
        throw model.error(at, "the coefficient of " + variable + " is not finite");
      }
    }
    return merged;
  }

  private void oneSided(Heading heading, Object left, Link link, Object right) {
    LinearForm form = LinearForm.of(left);
    LinearForm excess =
        form.add(
            Operator.MINUS, form.absolute() == null ? right : evaluator.arithmetic.linear(right));
    LinearForm.Absolute absolute = excess.absolute();
    Operator sense = link.operator();
    if (absolute == null || sense == Operator.EQUAL) {
      Double lower = sense == Operator.AT_MOST ? null : 0.0;
      row(heading, lower, excess, sense == Operator.AT_LEAST ? null : 0.0, link.at());
      return;
    }
    double sign = sense == Operator.AT_MOST ? 1 : -1;
    Object weight = Scalars.apply(Operator.TIMES, absolute.factor(), sign);
    if (!isNeverNegative(weight, heading.set())) {
      throw Scalars.isNumber(weight)
          ? evaluator.arithmetic.misplaced(absolute)
          : model.error(
              absolute.at(),
              "the factor of this abs must never be negative on the smaller side"
                  + " of the constraint, or the constraint is nonlinear");
    }
    LinearForm inner = absolute.inner().merged().scale(Operator.TIMES, weight);
    LinearForm room = excess.withoutAbsolute().scale(Operator.TIMES, -sign);
    if (!room.hasUnknowns()) {
      Object bound = room.constant();
      row(heading, Scalars.apply(Operator.TIMES, bound, -1.0), inner, bound, link.at());
      return;
    }
    LinearForm below = room.merged().scale(Operator.TIMES, -1.0).add(Operator.MINUS, inner);
    row(side(heading, LOWER_SIDE), null, below, 0.0, link.at());
    row(side(heading, UPPER_SIDE), null, inner.add(Operator.MINUS, room), 0.0, link.at());
  }

  /**
   * The two sides of a constraint over an interval share a name. Ordinary rows each have theirs.
   */
  private static Heading side(Heading heading, String suffix) {
    return heading.set() == null
        ? new Heading(heading.name() + suffix, null, heading.at())
        : heading;
  }

  private static boolean isNeverNegative(Object weight, @Nullable IndexSet set) {
    if (set == null || Scalars.isNumber(weight)) {
      return Scalars.number(weight) >= 0;
    }
    // A weight with a pole, as in a relative error, has the sign of its reciprocal.
    Expr function = (Expr) weight;
    return isDefined(function.sqrt(), set)
        || isDefined(Expr.constant(1).dividedBy(function).sqrt(), set);
  }

  /**
   * Whether a function is finite on a whole set. The builder searches for a point where it is not.
   */
  private static boolean isDefined(Expr function, IndexSet set) {
    try {
      SipProblem.builder().variable("x").atLeast("", set, j -> function, 0).build();
      return true;
    } catch (InputException undefined) {
      return false;
    }
  }

  /** Adds {@code lower <= body <= upper}, where a side that is null is absent. */
  private void row(
      Heading heading, @Nullable Object lower, Object body, @Nullable Object upper, int at) {
    LinearForm terms = finite(body, at);
    Object least = lower == null ? Double.NEGATIVE_INFINITY : moved(lower, terms, at);
    Object most = upper == null ? Double.POSITIVE_INFINITY : moved(upper, terms, at);
    if (least.equals(Double.POSITIVE_INFINITY) || most.equals(Double.NEGATIVE_INFINITY)) {
      throw model.error(at, "no point can meet this infinite bound");
    }
    expanded.add(
        new ExpandedModel.Row(heading.name(), heading.set(), terms, least, most, heading.at()));
  }

  /** A bound on the body's terms, once its constant has gone to the other side. */
  private Object moved(Object bound, LinearForm body, int at) {
    if (bound instanceof Double number && number.isInfinite() && body.constant() instanceof Expr) {
      return bound;
    }
    Object side = Scalars.apply(Operator.MINUS, bound, body.constant());
    if (Scalars.isNumber(side) && Double.isNaN(Scalars.number(side))) {
      throw model.error(at, "the constant term is undefined");
    }
    return Scalars.isNumber(side) && Double.isInfinite(Scalars.number(side))
        ? Scalars.number(side)
        : side;
  }
}
