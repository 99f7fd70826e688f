package io.github.extremal.language.internal.evaluate;

import io.github.extremal.Description;
import io.github.extremal.InputException;
import io.github.extremal.language.internal.region.IndexStack;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Reference;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Tuple;
import io.github.extremal.language.internal.value.FunctionTerm;
import io.github.extremal.language.internal.value.LinearForm;
import io.github.extremal.language.internal.value.Scalars;
import io.github.extremal.sip.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The values of named functions, of defined variables and of unknown functions. A subscript that
 * lies in an interval may be a number or a function of the indices in force.
 */
final class Definitions {
  private final Evaluator evaluator;
  private final IndexStack indices;

  /** Values that hold everywhere, and those that hold only on the parts in hand. */
  private final Map<List<Object>, Object> lasting = new HashMap<>();

  private final Map<List<Object>, Object> passing = new HashMap<>();
  private long era;

  /** The references that are being worked out. */
  private final Set<List<Object>> open = new HashSet<>();

  Definitions(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.indices = evaluator.indices;
  }

  Object value(Reference reference, Object[] frame) {
    Declaration target = reference.target();
    Object[] parts = new Object[reference.subscripts().size()];
    boolean constant = true;
    for (int i = 0; i < parts.length; i++) {
      Syntax subscript = reference.subscripts().get(i);
      parts[i] =
          target.intervals.contains(i)
              ? evaluator.numeric(subscript, frame)
              : evaluator.symbol(subscript, frame);
      constant &= !ConditionEvaluator.varies(parts[i]);
    }
    List<Object> identity = List.of(target, Tuple.of(parts));
    Object value = lasting.containsKey(identity) ? lasting.get(identity) : passing().get(identity);
    if (value == null) {
      if (!open.add(identity)) {
        String name = Symbols.subscripted(target.name, Tuple.of(parts));
        throw evaluator.model.error(reference.at(), name + " is defined in terms of itself");
      }
      try {
        value = compute(reference, parts, constant);
      } finally {
        open.remove(identity);
      }
      // The indices of an integral of an unknown function have positions that suit only this place.
      boolean lasts = constant && LinearForm.of(value).functionTerms().isEmpty();
      (lasts ? lasting : passing()).put(identity, value);
    }
    if (value instanceof LinearForm form) {
      evaluator.model.spend(form.size(), reference.at());
      return form.merged();
    }
    return value;
  }

  private Map<List<Object>, Object> passing() {
    if (era != indices.era()) {
      era = indices.era();
      passing.clear();
    }
    return passing;
  }

  private Object compute(Reference reference, Object[] parts, boolean constant) {
    Declaration target = reference.target();
    Object[] frame = evaluator.store.frame(reference, Tuple.of(parts));
    if (target.role == Declaration.Role.VARIABLE) {
      return unknown(target, parts, reference.at());
    } else if (!constant || target.intervals.size() != 1) {
      return evaluator.numeric(target.body(), frame);
    }
    try {
      return evaluator.store.attempt(() -> evaluator.numeric(target.body(), frame));
    } catch (InputException undefined) {
      int slot = target.domain.slots().get(target.intervals.get(0));
      try {
        return evaluator.store.attempt(() -> evaluator.calculus.limit(target.body(), slot, frame));
      } catch (InputException noLimit) {
        throw undefined;
      }
    }
  }

  private Object unknown(Declaration function, Object[] parts, int at) {
    if (function.measure && indices.size() == 0) {
      throw evaluator.model.error(
          at, function.name + " is a measure, so it stands only inside an integral");
    }
    List<Expr> arguments = new ArrayList<>();
    List<Object> finite = new ArrayList<>();
    for (int i = 0; i < parts.length; i++) {
      if (function.intervals.contains(i)) {
        arguments.add(Scalars.function(parts[i]));
      } else {
        finite.add(parts[i]);
      }
    }
    int position = evaluator.store.positionOf(function, Tuple.of(finite.toArray()));
    Solution solution = evaluator.store.solution;
    Description.Pieces pieces = solution == null ? null : solution.function(position);
    return pieces == null
        ? LinearForm.term(new FunctionTerm(position, arguments, Expr.constant(1), null))
        : evaluator.arithmetic.scalar(valueOf(pieces, arguments.get(0), at));
  }

  /** A solved function of time. At a break it has the value of the piece that starts there. */
  private Expr valueOf(Description.Pieces pieces, Expr time, int at) {
    int low = 0;
    for (int high = pieces.start().size(); high - low > 1; ) {
      int middle = (low + high) / 2;
      if (evaluator.conditions.compare(time, Operator.BELOW, pieces.breaks().get(middle), at)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    double from = pieces.breaks().get(low);
    double length = pieces.breaks().get(low + 1) - from;
    double slope = length == 0 ? 0 : (pieces.end().get(low) - pieces.start().get(low)) / length;
    return time.minus(from).times(slope).plus(pieces.start().get(low));
  }
}
