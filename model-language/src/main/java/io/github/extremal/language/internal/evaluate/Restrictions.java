package io.github.extremal.language.internal.evaluate;

import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Members;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.syntax.Syntax.Reference;
import io.github.extremal.language.internal.text.Symbols;
import org.jspecify.annotations.Nullable;

/** Tests a value of a set or a parameter against what its declaration demands. */
final class Restrictions {
  private Restrictions() {}

  /** What is wrong with the value, or null. The frame has the indices set to the key. */
  static @Nullable String fault(
      Evaluator evaluator, Declaration owner, Object key, Object value, Object[] frame) {
    if (value instanceof Members members) {
      for (Link restriction : owner.restrictions) {
        Object firstMissing = evaluator.sets.firstMissing(members, restriction.operand(), frame);
        if (firstMissing != null) {
          return "set "
              + Symbols.subscripted(owner.name, key)
              + " has the member "
              + Symbols.member(firstMissing)
              + ", which is not within "
              + named(restriction);
        }
      }
      return null;
    }
    Object symbol = evaluator.arithmetic.symbol(value, owner.at);
    String demand = demand(evaluator, owner, symbol, frame);
    return demand == null
        ? null
        : Symbols.subscripted(owner.name, key)
            + " is "
            + Symbols.member(symbol)
            + ", but must be "
            + demand;
  }

  private static @Nullable String demand(
      Evaluator evaluator, Declaration owner, Object value, Object[] frame) {
    if (owner.integer && !(value instanceof Double number && number == Math.rint(number))) {
      return "an integer";
    } else if (owner.binary && !(value instanceof Double number && (number == 0 || number == 1))) {
      return "0 or 1";
    }
    for (Link restriction : owner.restrictions) {
      if (restriction.operator() == Operator.IN) {
        if (!evaluator.sets.contains(restriction.operand(), value, frame)) {
          return "in " + named(restriction);
        }
        continue;
      }
      Object bound = evaluator.symbol(restriction.operand(), frame);
      if (!ConditionEvaluator.compare(value, restriction.operator(), bound)) {
        return restriction.operator().sign + " " + Symbols.member(bound);
      }
    }
    return null;
  }

  private static String named(Link restriction) {
    return restriction.operand() instanceof Reference set
        ? set.target().name
        : "the set that its declaration gives";
  }
}
