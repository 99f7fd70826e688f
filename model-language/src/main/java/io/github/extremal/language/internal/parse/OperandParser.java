package io.github.extremal.language.internal.parse;

import io.github.extremal.InputException;
import io.github.extremal.internal.Words;
import io.github.extremal.language.internal.syntax.Builtin;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.SetShapes;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Bracketed;
import io.github.extremal.language.internal.syntax.Syntax.Call;
import io.github.extremal.language.internal.syntax.Syntax.Continuum;
import io.github.extremal.language.internal.syntax.Syntax.Dummy;
import io.github.extremal.language.internal.syntax.Syntax.Entry;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.syntax.Syntax.Iterated;
import io.github.extremal.language.internal.syntax.Syntax.Literal;
import io.github.extremal.language.internal.syntax.Syntax.Reference;
import io.github.extremal.language.internal.syntax.Syntax.Suffixed;
import io.github.extremal.language.internal.text.Hints;
import io.github.extremal.language.internal.text.ModelLexer;
import io.github.extremal.language.internal.text.Suggestions;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import io.github.extremal.sip.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses what operators work on: literals, names, calls, brackets and iterated expressions. */
final class OperandParser {
  private final ParsedModel model;
  private final ExpressionParser expressions;
  private final ModelLexer lexer;

  /** After {@code solve} variables are numbers, so they may stand anywhere, and have suffixes. */
  private final boolean afterSolve;

  OperandParser(ParsedModel model, ExpressionParser expressions, boolean afterSolve) {
    this.model = model;
    this.expressions = expressions;
    this.lexer = expressions.lexer;
    this.afterSolve = afterSolve;
  }

  Syntax parse() {
    Token token = lexer.peek();
    if (token.kind() == Kind.NUMBER) {
      lexer.next();
      refuseJuxtaposition(token.at());
      return new Literal(token.at(), model.number(token, lexer.source));
    } else if (token.kind() == Kind.STRING) {
      return new Literal(token.at(), lexer.next().text());
    } else if (token.is("{")) {
      return expressions.indexings.set();
    } else if (lexer.accept("(")) {
      List<Syntax> parts = list(")", null);
      refuseJuxtaposition(token.at());
      SetShapes.requireDimension(parts.size(), lexer.source, token.at());
      return parts.size() == 1 ? parts.get(0) : new Bracketed(token.at(), parts);
    } else if (token.is("[")) {
      throw lexer.error(
          token.at(),
          "unexpected '['; write an interval as interval[a, b], and group with '(' and ')'");
    } else if (token.kind() != Kind.NAME
        || (Hints.isReserved(token.text()) && !isIterated(token))) {
      throw lexer.expected("an expression");
    }
    return named(lexer.next());
  }

  private boolean isIterated(Token token) {
    return Operator.iterated(token.text()) != null && lexer.after(token).is("{");
  }

  private Syntax named(Token name) {
    String word = name.text();
    if (expressions.scope.has(word)) {
      refuseJuxtaposition(name.at());
      int slot = expressions.scope.use(word);
      return new Dummy(name.at(), slot, expressions.scope.continuous.get(slot));
    }
    Operator iterated = Operator.iterated(word);
    if (iterated != null && lexer.at("{")) {
      return iterated(name.at(), iterated);
    }
    Declaration target = model.find(word);
    Builtin builtin = Builtin.named(word);
    if (lexer.at("(")
        && (target == null
            || (builtin != null && !(builtin.canBeHidden() && target.arity() > 0)))) {
      return call(name);
    } else if (target != null) {
      return reference(name, target);
    }
    return switch (word) {
      case "pi", "π" -> new Literal(name.at(), model.exact ? Expr.PI : Math.PI);
      case "Infinity" -> new Literal(name.at(), Double.POSITIVE_INFINITY);
      case "interval" -> interval(name);
      default -> throw unknown(name);
    };
  }

  private Syntax iterated(int at, Operator operator) {
    int depth = expressions.scope.depth();
    boolean integral = operator == Operator.INTEGRAL;
    String advice =
        switch (operator) {
          case SUM -> "; write integral{...}";
          case MIN, MAX, FORALL -> "; bound the expression in a constraint over the interval";
          default -> "";
        };
    Indexing indexing =
        integral ? expressions.indexings.any() : expressions.indexings.finite(advice);
    if (integral && indexing.intervalPositions().isEmpty()) {
      throw lexer.error(at, "an integral ranges over an interval; for a finite set write sum");
    }
    Syntax body = expressions.climb(operator.level + 1);
    expressions.scope.leave(depth);
    if (integral
        && indexing.condition() == null
        && body instanceof Iterated inner
        && inner.operator() == operator) {
      // An integral of an integral is one integral over the indices of both.
      List<Entry> entries = new ArrayList<>(indexing.entries());
      for (Entry entry : inner.indexing().entries()) {
        entries.add(new Entry(entry.components(), entry.set(), false));
      }
      Indexing both = Indexing.of(indexing.at(), entries, inner.indexing().condition());
      return new Iterated(at, operator, both, inner.body());
    }
    return new Iterated(at, operator, indexing, body);
  }

  private Syntax call(Token name) {
    Builtin function = Builtin.named(name.text());
    String refusal = Hints.function(name.text());
    if (name.is("interval")) {
      return interval(name);
    } else if (function == null) {
      throw refusal == null ? unknownFunction(name) : lexer.error(name.at(), refusal);
    }
    lexer.next();
    List<Syntax> arguments = lexer.accept(")") ? List.of() : list(")", null);
    if (arguments.size() < function.fewest || arguments.size() > function.most) {
      int wanted = arguments.size() < function.fewest ? function.fewest : function.most;
      throw miscount(name, Words.count(wanted, "argument"), arguments.size());
    }
    if (function == Builtin.DERIVATIVE && !(arguments.get(1) instanceof Dummy)) {
      throw lexer.error(
          arguments.get(1).at(), "a derivative is taken in an index, as in derivative(p[s], s)");
    }
    refuseJuxtaposition(name.at());
    return new Call(name.at(), function, arguments);
  }

  private Syntax interval(Token name) {
    if (!lexer.accept("[")) {
      throw lexer.error(name.at(), "open intervals are not supported; write interval[a, b]");
    }
    List<Syntax> ends = list("]", "an end of an interval cannot depend on a variable");
    if (ends.size() != 2) {
      throw miscount(name, "2 ends", ends.size());
    }
    return new Continuum(name.at(), ends.get(0), ends.get(1));
  }

  private Syntax reference(Token name, Declaration target) {
    if (lexer.at("(") && target.arity() > 0) {
      throw lexer.error(
          lexer.peek().at(), "subscripts go in square brackets, as in " + target.name + "[1]");
    }
    List<Syntax> subscripts =
        lexer.accept("[") ? list("]", "a variable in a subscript is not linear") : List.of();
    String suffix = suffix(name, target, expressions.variableBan());
    if (subscripts.size() != target.arity()) {
      throw miscount(name, Words.count(target.arity(), "subscript"), subscripts.size());
    }
    expressions.variablesMentioned += target.isVariable() ? 1 : 0;
    if (target.role == Declaration.Role.SET && target.dimension == 0) {
      // A set that mentions itself before any 'dimen' has simple members, as in MathProg.
      target.dimension = 1;
    }
    refuseJuxtaposition(name.at());
    return suffixed(new Reference(name.at(), target, subscripts), suffix);
  }

  /** A name without its subscripts, as {@code display} takes it. */
  Syntax allMembers(Token name, Declaration target, String ban) {
    return suffixed(new Reference(name.at(), target, List.of()), suffix(name, target, ban));
  }

  private static Syntax suffixed(Reference reference, @Nullable String suffix) {
    return suffix == null ? reference : new Suffixed(reference.at(), reference, suffix);
  }

  /** Makes sure that a name may be used here, and takes its suffix. Null if it has none. */
  private @Nullable String suffix(Token name, Declaration target, @Nullable String ban) {
    boolean row =
        target.role == Declaration.Role.OBJECTIVE || target.role == Declaration.Role.CONSTRAINT;
    String suffix = row ? "val" : null;
    if (lexer.at(".") && lexer.after(lexer.peek()).kind() == Kind.NAME) {
      int at = lexer.next().at();
      String written = lexer.next().text();
      suffix = written.equals("rc") ? "dual" : written;
      if (!afterSolve) {
        throw lexer.error(at, Hints.unsupported("suffixes (." + written + ") before 'solve'"));
      } else if (!(row || target.isVariable())
          || !List.of("val", "dual", "lb", "ub").contains(suffix)) {
        throw lexer.error(
            at, "the suffix ." + written + " of " + target.title() + " is not supported");
      }
    }
    if (target.unread) {
      throw lexer.error(name.at(), target.title() + " was not read");
    } else if (row && !afterSolve) {
      throw lexer.error(
          name.at(), target.title() + " cannot be used in an expression before 'solve'");
    } else if (target.isVariable() && ban != null && !afterSolve) {
      throw lexer.error(name.at(), target.name + " is a variable: " + ban);
    }
    target.reported |= row;
    return suffix;
  }

  /** Expressions between commas, and the closing bracket. */
  private List<Syntax> list(String closing, @Nullable String ban) {
    List<Syntax> items = new ArrayList<>(2);
    do {
      items.add(
          ban == null ? expressions.any() : expressions.withoutVariables(Operator.OR.level, ban));
    } while (lexer.accept(","));
    lexer.expect(closing);
    return items;
  }

  /** Refuses {@code 2 x}, {@code 2(x + 1)} and {@code (a)(b)}, which print shows as products. */
  private void refuseJuxtaposition(int from) {
    Token next = lexer.peek();
    boolean operand =
        switch (next.kind()) {
          case NUMBER -> true;
          case NAME -> isOperand(next);
          default -> next.is("(");
        };
    if (operand && !lexer.startsLine(next)) {
      String left = Symbols.brief(lexer.text.substring(from, lexer.position()));
      throw lexer.error(
          next.at(),
          "an operator is missing between '"
              + left
              + "' and "
              + next.quoted()
              + "; for a product write '*'");
    }
  }

  private boolean isOperand(Token name) {
    return switch (name.text()) {
      // These follow an expression in a declaration, even if the model uses the same name.
      case "default", "integer", "binary", "logical", "symbolic", "dimen", "measure" -> false;
      case "pi", "π", "sum", "prod", "integral" -> true;
      default ->
          expressions.scope.has(name.text())
              || model.find(name.text()) != null
              || Builtin.named(name.text()) != null;
    };
  }

  private InputException miscount(Token name, String wanted, int found) {
    String hint = lexer.commaHint(name.at(), lexer.position());
    return lexer.error(name.at(), name.text() + " takes " + wanted + ", not " + found + hint);
  }

  private InputException unknownFunction(Token name) {
    String hint = Suggestions.function(name.text(), Builtin.words());
    if (Operator.iterated(name.text()) != null) {
      return lexer.error(
          name.at(),
          name.text() + " takes its indices in braces, as in " + name.text() + "{i in I}");
    }
    return lexer.error(name.at(), "unknown function " + name.quoted() + hint);
  }

  private InputException unknown(Token name) {
    String refusal = lexer.at("{") ? Hints.function(name.text()) : Hints.misplaced(name);
    if (refusal != null && !name.is("obj")) {
      return lexer.error(name.at(), refusal);
    } else if (Builtin.named(name.text()) != null) {
      return lexer.error(name.at(), name.text() + " takes its arguments in round brackets");
    }
    List<String> known = expressions.scope.names();
    known.addAll(
        model.names(
            Declaration.Role.VARIABLE,
            Declaration.Role.DEFINED_VARIABLE,
            Declaration.Role.PARAMETER,
            Declaration.Role.SET));
    known.addAll(List.of("pi", "Infinity", "interval", "integral", "sum", "prod"));
    String hint = name.is("e") ? "; write exp(x) for e^x" : Suggestions.nearest(name.text(), known);
    return lexer.error(name.at(), "unknown name " + name.quoted() + hint);
  }
}
