package io.github.extremal.language.internal.evaluate;

import io.github.extremal.InputException;
import io.github.extremal.language.internal.region.IndexStack;
import io.github.extremal.language.internal.syntax.Builtin;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.SetShapes;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Bracketed;
import io.github.extremal.language.internal.syntax.Syntax.Call;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Conditional;
import io.github.extremal.language.internal.syntax.Syntax.Dummy;
import io.github.extremal.language.internal.syntax.Syntax.Iterated;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.syntax.Syntax.Literal;
import io.github.extremal.language.internal.syntax.Syntax.Prefix;
import io.github.extremal.language.internal.syntax.Syntax.Reference;
import io.github.extremal.language.internal.syntax.Syntax.Suffixed;
import io.github.extremal.language.internal.text.ModelLexer;
import io.github.extremal.language.internal.text.Tuple;
import io.github.extremal.language.internal.value.Arithmetic;
import io.github.extremal.language.internal.value.Functions;
import io.github.extremal.sip.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out the value of an expression: a {@code Double}, a string, an {@link Expr} of the
 * intervals' indices, or a {@link LinearForm}. A frame holds the values of a declaration's indices.
 */
public final class Evaluator {
  public final ParsedModel model;
  public final Arithmetic arithmetic;
  public final ConditionEvaluator conditions;
  public final Sets sets;
  public final Loops loops;
  public final Store store;
  final IndexStack indices = new IndexStack();
  final Calculus calculus;
  private final Functions functions;
  private final Definitions definitions;

  public Evaluator(ParsedModel model, Store store) {
    this.model = model;
    this.store = store;
    this.arithmetic = new Arithmetic(model);
    this.functions = new Functions(model, arithmetic);
    this.conditions = new ConditionEvaluator(this);
    this.sets = new Sets(this);
    this.loops = new Loops(this);
    this.calculus = new Calculus(this);
    this.definitions = new Definitions(this);
  }

  public Object value(Syntax syntax, Object[] frame) {
    if (syntax instanceof Dummy dummy) {
      return frame[dummy.slot()];
    } else if (syntax instanceof Literal literal) {
      return literal.value();
    }
    store.enter(syntax.at());
    Object value = compound(syntax, frame);
    store.leave();
    return value;
  }

  /** A value that is not a string. */
  public Object numeric(Syntax syntax, Object[] frame) {
    return arithmetic.numeric(value(syntax, frame), syntax.at());
  }

  public double number(Syntax syntax, Object[] frame) {
    return arithmetic.number(value(syntax, frame), syntax.at());
  }

  /** A number or a string. */
  public Object symbol(Syntax syntax, Object[] frame) {
    return arithmetic.symbol(value(syntax, frame), syntax.at());
  }

  /** A symbol or a tuple. */
  public Object member(Syntax syntax, Object[] frame) {
    return syntax instanceof Bracketed tuple ? key(tuple.parts(), frame) : symbol(syntax, frame);
  }

  public Object key(List<Syntax> parts, Object[] frame) {
    Object[] symbols = new Object[parts.size()];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = symbol(parts.get(i), frame);
    }
    model.spend(symbols.length, symbols.length == 0 ? 0 : parts.get(0).at());
    return Tuple.of(symbols);
  }

  /** The branch that a conditional takes, or null if it has none for this case. */
  @Nullable Syntax branch(Conditional choice, Object[] frame) {
    return conditions.holds(choice.condition(), frame) ? choice.then() : choice.otherwise();
  }

  private Object compound(Syntax syntax, Object[] frame) {
    if (syntax instanceof Reference reference && !SetShapes.isSet(syntax)) {
      Declaration target = reference.target();
      return target.intervals.isEmpty() && target.role != Declaration.Role.DEFINED_VARIABLE
          ? store.value(reference, key(reference.subscripts(), frame))
          : definitions.value(reference, frame);
    } else if (syntax instanceof Chain chain
        && chain.operator().level >= Operator.CONCATENATE.level) {
      return chain(chain, frame);
    } else if (syntax instanceof Suffixed suffixed) {
      return Suffixes.value(this, suffixed, frame);
    } else if (syntax instanceof Call call) {
      return call(call, frame);
    } else if (syntax instanceof Prefix prefix && prefix.operator() == Operator.NEGATE) {
      return arithmetic.apply(Operator.TIMES, value(prefix.operand(), frame), -1.0, prefix.at());
    } else if (syntax instanceof Iterated iterated
        && iterated.operator().level == Operator.SUM.level) {
      return iterated.operator() == Operator.INTEGRAL
          ? calculus.integral(iterated, frame)
          : iterated(iterated, frame);
    } else if (syntax instanceof Conditional choice) {
      Syntax branch = branch(choice, frame);
      return branch == null ? 0.0 : value(branch, frame);
    }
    throw notAValue(syntax);
  }

  private Object chain(Chain chain, Object[] frame) {
    Object result = value(chain.first(), frame);
    model.spend(chain.links().size(), chain.at());
    for (Link link : chain.links()) {
      result = arithmetic.apply(link.operator(), result, value(link.operand(), frame), link.at());
    }
    return result;
  }

  private Object call(Call call, Object[] frame) {
    if (call.function() == Builtin.CARD) {
      return sets.members(call.arguments().get(0), frame).size();
    } else if (call.function() == Builtin.DERIVATIVE) {
      return calculus.derivative(call, frame);
    }
    Object[] arguments = new Object[call.arguments().size()];
    model.spend(arguments.length, call.at());
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = value(call.arguments().get(i), frame);
    }
    return functions.apply(call.function(), arguments, call.at());
  }

  private Object iterated(Iterated iterated, Object[] frame) {
    Operator step =
        switch (iterated.operator()) {
          case SUM -> Operator.PLUS;
          case PROD -> Operator.TIMES;
          default -> iterated.operator();
        };
    Object result = null;
    for (Loops.Cursor each = loops.over(iterated.indexing(), frame); each.next(); ) {
      Object term = numeric(iterated.body(), frame);
      result = result == null ? term : arithmetic.apply(step, result, term, iterated.at());
    }
    if (result == null && step == iterated.operator()) {
      throw model.error(iterated.at(), step.sign + " over an empty set is undefined");
    }
    return result != null ? result : step == Operator.PLUS ? 0.0 : 1.0;
  }

  private InputException notAValue(Syntax syntax) {
    String reason = "a condition; write 'if ... then 1 else 0' for its value";
    if (syntax instanceof Bracketed tuple) {
      int from = tuple.parts().get(1).at();
      reason = "a tuple" + new ModelLexer(model.source, model.budget).commaHint(from - 1, from);
    } else if (SetShapes.isSet(syntax)) {
      reason = syntax instanceof Reference reference ? reference.target().title() : "a set";
    }
    return model.error(syntax.at(), "expected a number, not " + reason);
  }
}
