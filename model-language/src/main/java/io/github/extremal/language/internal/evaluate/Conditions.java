package io.github.extremal.language.internal.evaluate;

import io.github.extremal.language.internal.syntax.Members;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Conditional;
import io.github.extremal.language.internal.syntax.Syntax.Iterated;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.syntax.Syntax.Prefix;

/** Works out whether a condition on finite indices holds. */
public final class Conditions {
  private final Evaluator evaluator;

  Conditions(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  public boolean holds(Syntax condition, Object[] frame) {
    evaluator.store.enter(condition.at());
    boolean holds = decide(condition, frame);
    evaluator.store.leave();
    return holds;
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
    Object left = evaluator.symbol(chain.first(), frame);
    evaluator.model.spend(chain.links().size(), chain.at());
    for (Link link : chain.links()) {
      Object right = evaluator.symbol(link.operand(), frame);
      if (!compare(left, link.operator(), right)) {
        return false;
      }
      left = right;
    }
    return true;
  }

  private boolean isMember(Chain chain, Object[] frame) {
    return evaluator.sets.contains(
        chain.links().get(0).operand(), evaluator.member(chain.first(), frame), frame);
  }

  private boolean isSubset(Chain chain, Object[] frame) {
    Members members = evaluator.sets.members(chain.first(), frame);
    return evaluator.sets.stranger(members, chain.links().get(0).operand(), frame) == null;
  }
}
