package io.github.extremal.language.internal.parse;

import io.github.extremal.io.Limits;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.SetShapes;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Chain;
import io.github.extremal.language.internal.syntax.Syntax.Conditional;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.syntax.Syntax.Invariant;
import io.github.extremal.language.internal.syntax.Syntax.Iterated;
import io.github.extremal.language.internal.syntax.Syntax.Link;
import io.github.extremal.language.internal.syntax.Syntax.Listing;
import io.github.extremal.language.internal.syntax.Syntax.Literal;
import io.github.extremal.language.internal.syntax.Syntax.Prefix;
import io.github.extremal.language.internal.syntax.Syntax.Range;
import io.github.extremal.language.internal.text.ModelLexer;
import io.github.extremal.language.internal.text.Token;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the operators in the expressions of one declaration, by precedence climbing. */
final class ExpressionParser {
  final ModelLexer lexer;
  final Scope scope = new Scope();
  final IndexingParser indexings;
  final OperandParser operands;
  int nesting;

  /** How many times a variable has been mentioned so far. */
  int variablesMentioned;

  /** Why no variable may appear at the parser's position, or null if one may. */
  private @Nullable String variableBan;

  ExpressionParser(ParsedModel model, ModelLexer lexer, boolean afterSolve) {
    this.lexer = lexer;
    this.indexings = new IndexingParser(model, this);
    this.operands = new OperandParser(model, this, afterSolve);
  }

  /** An expression of any kind, a condition included. */
  Syntax any() {
    return climb(Operator.OR.level);
  }

  /** A number, a string or a set: an expression that stops before a comparison. */
  Syntax value() {
    return climb(Operator.UNION.level);
  }

  /** An expression of operators from a level up, in which a variable is refused with this text. */
  Syntax withoutVariables(int level, String ban) {
    String outer = variableBan;
    variableBan = ban;
    try {
      return climb(level);
    } finally {
      variableBan = outer;
    }
  }

  @Nullable String variableBan() {
    return variableBan;
  }

  /** An expression of the operators at this level and above. */
  Syntax climb(int level) {
    int firstSlot = scope.slots();
    int outer = scope.watch();
    Syntax left = operand();
    for (Operator next = infix(); next != null && next.level >= level; next = infix()) {
      left = next == Operator.RANGE ? range(left) : chain(left, next.level);
    }
    boolean closed = scope.unwatch(outer) >= firstSlot;
    boolean costly =
        left instanceof Chain
            || left instanceof Iterated
            || left instanceof Listing
            || left instanceof Indexing;
    return closed && costly && SetShapes.isSet(left) ? new Invariant(left.at(), left) : left;
  }

  /** Takes the operator that {@link #infix()} has seen. */
  Token takeInfix() {
    Token token = lexer.next();
    if (token.is("not") || token.is("!")) {
      lexer.next();
    }
    return token;
  }

  /** The operator between operands that comes next, or null. */
  @Nullable Operator infix() {
    Token token = lexer.peek();
    if (token.is("not") || token.is("!")) {
      Token second = lexer.after(token);
      return second.is("in") ? Operator.NOT_IN : second.is("within") ? Operator.NOT_WITHIN : null;
    }
    return Operator.infix(token);
  }

  /** Notes one more level of nesting, which {@link #shallower()} ends. */
  void deeper(int at) {
    if (++nesting > Limits.NESTING) {
      throw lexer.error(
          at, "the expression is nested deeper than the limit of " + Limits.NESTING + " levels");
    }
  }

  void shallower() {
    nesting--;
  }

  private Syntax chain(Syntax first, int level) {
    List<Link> links = new ArrayList<>(2);
    for (Operator next = infix(); next != null && next.level == level; next = infix()) {
      int at = takeInfix().at();
      links.add(new Link(at, next, next == Operator.POWER ? exponent(at) : climb(level + 1)));
    }
    Chain chain = new Chain(first.at(), first, links);
    if (level == Operator.IN.level) {
      checkMembership(chain);
    } else if (chain.operator().givesSet()) {
      SetShapes.dimension(chain, lexer.source);
    }
    return chain;
  }

  /** Powers group from the right. */
  private Syntax exponent(int at) {
    deeper(at);
    Syntax exponent = climb(Operator.POWER.level);
    shallower();
    return exponent;
  }

  private void checkMembership(Chain chain) {
    Link link = chain.links().get(0);
    if (chain.links().size() > 1) {
      throw lexer.error(chain.links().get(1).at(), "join two tests of membership with 'and'");
    }
    boolean member = link.operator() == Operator.IN || link.operator() == Operator.NOT_IN;
    int left =
        member ? SetShapes.width(chain.first()) : SetShapes.dimension(chain.first(), lexer.source);
    SetShapes.agree(
        left, SetShapes.dimension(link.operand(), lexer.source), lexer.source, link.at());
  }

  private Syntax range(Syntax from) {
    int at = lexer.next().at();
    if (SetShapes.isSet(from)) {
      throw lexer.error(at, "a range starts at a number, not at a set");
    }
    int level = Operator.RANGE.level + 1;
    Syntax to = climb(level);
    return new Range(from.at(), from, to, lexer.accept("by") ? climb(level) : new Literal(at, 1.0));
  }

  private Syntax operand() {
    Token token = lexer.peek();
    deeper(token.at());
    Syntax operand;
    if (lexer.accept("-")) {
      operand = new Prefix(token.at(), Operator.NEGATE, climb(Operator.NEGATE.level));
    } else if (lexer.accept("+")) {
      operand = climb(Operator.NEGATE.level);
    } else if (lexer.accept("not") || lexer.accept("!")) {
      operand = new Prefix(token.at(), Operator.NOT, climb(Operator.NOT.level));
    } else {
      operand = lexer.accept("if") ? conditional(token.at()) : operands.parse();
    }
    shallower();
    return operand;
  }

  private Syntax conditional(int at) {
    Syntax condition =
        withoutVariables(Operator.OR.level, "a condition on a variable is not linear");
    lexer.expect("then");
    Syntax then = value();
    return new Conditional(at, condition, then, lexer.accept("else") ? value() : null);
  }
}
