package io.github.extremal.language.internal.evaluate;

import io.github.extremal.language.internal.region.Affine;
import io.github.extremal.language.internal.syntax.Members;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.SetShapes;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Conditional;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.syntax.Syntax.Iterated;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.syntax.Syntax.Prefix;
import io.github.extremal.language.internal.value.Arithmetic;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.Expr;
import java.util.OptionalInt;

/**
 * Works out whether a condition holds. One on an interval's index holds or fails on the whole of
 * the part in hand, which {@link IndexStack} narrows until that is so.
 */
public final class ConditionEvaluator {
  /** How far, beside its size, a sampled subscript may be out of range by rounding alone. */
  private static final double ROUNDING = 1e-12;

  private final Evaluator evaluator;

  /** Whether a subscript's range is being tested, so that a nonlinear comparison is sampled. */
  private boolean testsRange;

  ConditionEvaluator(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  public boolean holds(Syntax condition, Object[] frame) {
    evaluator.store.enter(condition.at());
    boolean holds = decide(condition, frame);
    evaluator.store.leave();
    return holds;
  }

  /** Sets the indices to a key, whose parts may be functions, and says whether it is in range. */
  boolean isInRange(Indexing domain, Object key, Object[] frame) {
    boolean before = testsRange;
    testsRange = true;
    try {
      return evaluator.loops.bind(domain, key, frame);
    } finally {
      testsRange = before;
    }
  }

  /** Compares two values, which may be functions of the intervals' indices. */
  boolean compare(Object left, Operator operator, Object right, int at) {
    Arithmetic arithmetic = evaluator.arithmetic;
    if (!varies(left) && !varies(right)) {
      return compare(arithmetic.symbol(left, at), operator, arithmetic.symbol(right, at));
    } else if (isInfinite(left) || isInfinite(right)) {
      return compare(varies(left) ? 0.0 : left, operator, varies(right) ? 0.0 : right, at);
    }
    Object difference = arithmetic.apply(Operator.MINUS, left, right, at);
    if (difference instanceof LinearForm) {
      throw evaluator.model.error(at, "a condition on a variable is not linear");
    }
    int zero =
        switch (operator) {
          case AT_MOST, ABOVE -> -1;
          case AT_LEAST, BELOW -> 1;
          default -> 0;
        };
    OptionalInt sign = evaluator.indices.sign(Scalars.function(difference), zero);
    if (sign.isPresent()) {
      return compare((double) sign.getAsInt(), operator, 0.0);
    } else if (testsRange) {
      return holdsAtSamples(Scalars.function(left), operator, Scalars.function(right));
    }
    throw evaluator.model.error(
        at,
        Affine.of(Scalars.function(difference), evaluator.indices.size()) == null
            ? "a condition on an interval's index must be linear in it"
            : "this condition on an interval's index is not supported: an indexing takes only"
                + " comparisons joined by 'and', and an integrand cannot compare its index with an outer one");
  }

  /** Whether a value depends on an interval's index. */
  static boolean varies(Object value) {
    return value instanceof Expr && !Scalars.isNumber(value);
  }

  private static boolean isInfinite(Object value) {
    return Scalars.isNumber(value) && Double.isInfinite(Scalars.number(value));
  }

  private boolean holdsAtSamples(Expr left, Operator operator, Expr right) {
    for (double[] point : evaluator.indices.samples()) {
      double a = left.at(point);
      double b = right.at(point);
      double margin = ROUNDING * (1 + Math.abs(a) + Math.abs(b));
      if (Math.abs(a - b) > margin && !compare(a, operator, b)) {
        return false;
      }
    }
    return true;
  }

  /** Compares two symbols. Numbers come before strings, and strings are in code order. */
  static boolean compare(Object left, Operator operator, Object right) {
    int order;
    if (left instanceof Double a) {
      order = right instanceof Double b ? Double.compare(a + 0.0, b + 0.0) : -1;
    } else {
      order = right instanceof String b ? ((String) left).compareTo(b) : 1;
    }
    return switch (operator) {
      case BELOW -> order < 0;
      case AT_MOST -> order <= 0;
      case EQUAL -> order == 0;
      case AT_LEAST -> order >= 0;
      case ABOVE -> order > 0;
      default -> order != 0;
    };
  }

  private boolean decide(Syntax condition, Object[] frame) {
    if (condition instanceof Chain chain && chain.operator().givesTruth()) {
      return switch (chain.operator()) {
        case OR -> some(chain, true, frame);
        case AND -> !some(chain, false, frame);
        case IN -> isMember(chain, frame);
        case NOT_IN -> !isMember(chain, frame);
        case WITHIN -> isSubset(chain, frame);
        case NOT_WITHIN -> !isSubset(chain, frame);
        default -> comparisons(chain, frame);
      };
    } else if (condition instanceof Prefix prefix && prefix.operator() == Operator.NOT) {
      return !holds(prefix.operand(), frame);
    } else if (condition instanceof Iterated quantifier && quantifier.operator().givesTruth()) {
      boolean sought = quantifier.operator() == Operator.EXISTS;
      for (Loops.Cursor each = evaluator.loops.over(quantifier.indexing(), frame); each.next(); ) {
        if (holds(quantifier.body(), frame) == sought) {
          return sought;
        }
      }
      return !sought;
    } else if (condition instanceof Conditional choice) {
      Syntax branch = evaluator.branch(choice, frame);
      return branch != null && holds(branch, frame);
    }
    return evaluator.number(condition, frame) != 0;
  }

  /** Whether some operand has this truth value. Those after it are not evaluated. */
  private boolean some(Chain chain, boolean truth, Object[] frame) {
    if (holds(chain.first(), frame) == truth) {
      return true;
    }
    for (Link link : chain.links()) {
      if (holds(link.operand(), frame) == truth) {
        return true;
      }
    }
    return false;
  }

  private boolean comparisons(Chain chain, Object[] frame) {
    Object left = evaluator.value(chain.first(), frame);
    evaluator.model.spend(chain.links().size(), chain.at());
    for (Link link : chain.links()) {
      Object right = evaluator.value(link.operand(), frame);
      if (!compare(left, link.operator(), right, link.at())) {
        return false;
      }
      left = right;
    }
    return true;
  }

  private boolean isMember(Chain chain, Object[] frame) {
    Syntax set = chain.links().get(0).operand();
    Object member =
        SetShapes.isInterval(set)
            ? evaluator.value(chain.first(), frame)
            : evaluator.member(chain.first(), frame);
    return evaluator.sets.contains(set, member, frame);
  }

  private boolean isSubset(Chain chain, Object[] frame) {
    Members members = evaluator.sets.members(chain.first(), frame);
    return evaluator.sets.firstMissing(members, chain.links().get(0).operand(), frame) == null;
  }
}
