package io.github.extremal.language.internal.parse;

import io.github.extremal.io.Limits;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.SetShapes;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.Syntax.Component;
import io.github.extremal.language.internal.syntax.Syntax.Entry;
import io.github.extremal.language.internal.syntax.Syntax.Indexing;
import io.github.extremal.language.internal.syntax.Syntax.Listing;
import io.github.extremal.language.internal.text.Hints;
import io.github.extremal.language.internal.text.ModelLexer;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * Parses what stands in braces: an indexing, whose indices come into force, or a list of members.
 */
final class IndexingParser {
  private static final String BAN = "a set or its condition cannot depend on a variable";

  private final ParsedModel model;
  private final ExpressionParser expressions;
  private final ModelLexer lexer;
  private final Scope scope;

  IndexingParser(ParsedModel model, ExpressionParser expressions) {
    this.model = model;
    this.expressions = expressions;
    this.lexer = expressions.lexer;
    this.scope = expressions.scope;
  }

  /** Braces that stand for a set. Their indices do not outlast them. */
  Syntax set() {
    int depth = scope.depth();
    Syntax set = braces();
    scope.leave(depth);
    return set;
  }

  /** An indexing that may hold intervals. */
  Indexing any() {
    Syntax set = braces();
    return set instanceof Indexing indexing
        ? indexing
        : Indexing.of(set.at(), List.of(new Entry(anonymous(set), set, true)), null);
  }

  /** An indexing over finite sets. */
  Indexing finite() {
    return finite("");
  }

  /** Likewise, with advice to end the refusal of an interval. */
  Indexing finite(String advice) {
    Indexing indexing = any();
    for (Entry entry : indexing.entries()) {
      if (SetShapes.isInterval(entry.set())) {
        throw lexer.error(entry.set().at(), SetShapes.NOT_FINITE + advice);
      }
    }
    return indexing;
  }

  private Syntax braces() {
    int at = lexer.next().at();
    if (lexer.accept("}")) {
      return new Listing(at, List.of());
    }
    if (lexer.at("if") && isBareCondition()) {
      throw lexer.error(at, Hints.unsupported("indexings of the form {if ...}"));
    }
    List<Entry> entries = new ArrayList<>();
    do {
      int start = lexer.peek().at();
      int uses = scope.uses(entries);
      List<Component> written = startsIndices() ? written() : null;
      Syntax item = item();
      if (written == null && entries.isEmpty() && !SetShapes.isSet(item)) {
        return listing(at, item);
      }
      List<Component> components = written == null ? anonymous(item) : named(written, item, start);
      if (SetShapes.isInterval(item)) {
        scope.continuous.set(components.get(0).slot());
      }
      entries.add(new Entry(components, item, scope.uses(entries) == uses));
    } while (lexer.accept(","));
    Syntax condition =
        lexer.accept(":") ? expressions.withoutVariables(Operator.OR.level, BAN) : null;
    lexer.expect("}");
    Indexing indexing = Indexing.of(at, entries, condition);
    SetShapes.requireDimension(indexing.slots().size(), lexer.source, at);
    return indexing;
  }

  private boolean isBareCondition() {
    Token token = lexer.peek();
    while (!token.is("then") && !token.is("{") && !token.is("}") && token.kind() != Kind.END) {
      token = lexer.after(token);
    }
    return token.is("}");
  }

  private Syntax item() {
    return expressions.withoutVariables(Operator.UNION.level, BAN);
  }

  private Syntax listing(int at, Syntax first) {
    List<Syntax> members = new ArrayList<>(List.of(first));
    while (lexer.accept(",")) {
      Syntax member = item();
      SetShapes.agree(SetShapes.width(first), SetShapes.width(member), lexer.source, member.at());
      members.add(member);
    }
    lexer.expect("}");
    return new Listing(at, members);
  }

  /** Whether {@code i in} or {@code (i, j) in} comes next. */
  private boolean startsIndices() {
    Token token = lexer.peek();
    if (token.kind() == Kind.NAME) {
      Token second = lexer.after(token);
      if (second.is("=") && !isKnown(token)) {
        throw lexer.error(second.at(), "expected 'in' before '=', as in {i in 1..n}");
      }
      return second.is("in");
    } else if (!token.is("(")) {
      return false;
    }
    for (int open = 1; open > 0 && token.kind() != Kind.END; ) {
      token = lexer.after(token);
      model.spend(1, token.at());
      open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      if (token.is("{") || open > Limits.NESTING) {
        return false;
      }
    }
    return lexer.after(token).is("in");
  }

  /** Takes {@code i in} or {@code (i, j) in}. The indices have no slots yet. */
  private List<Component> written() {
    List<Component> written = new ArrayList<>();
    if (lexer.accept("(")) {
      do {
        written.add(component());
      } while (lexer.accept(","));
      lexer.expect(")");
    } else {
      written.add(new Component(lexer.name("an index").text(), -1, null));
    }
    lexer.expect("in");
    return written;
  }

  private List<Component> named(List<Component> written, Syntax set, int at) {
    SetShapes.agree(written.size(), SetShapes.dimension(set, lexer.source), lexer.source, at);
    SetShapes.requireDimension(written.size(), lexer.source, at);
    List<Component> components = new ArrayList<>();
    int depth = scope.depth();
    for (Component component : written) {
      components.add(component.fixed() == null ? index(component.name(), at) : component);
    }
    if (scope.depth() == depth) {
      throw lexer.error(at, "this tuple brings in no new index; test it after a ':' instead");
    }
    return components;
  }

  /** In a tuple, a name that has a value already selects the members that have it there. */
  private Component component() {
    Token token = lexer.peek();
    Token second = lexer.after(token);
    if (token.kind() == Kind.NAME && (second.is(",") || second.is(")")) && !isKnown(token)) {
      return new Component(lexer.name("an index").text(), -1, null);
    }
    return new Component("", -1, item());
  }

  private boolean isKnown(Token name) {
    Declaration declared = model.find(name.text());
    return scope.has(name.text())
        || (declared != null
            && declared.role == Declaration.Role.PARAMETER
            && declared.arity() == 0);
  }

  private List<Component> anonymous(Syntax set) {
    List<Component> components = new ArrayList<>();
    for (int i = Math.max(1, SetShapes.dimension(set, lexer.source)); i > 0; i--) {
      components.add(index("", set.at()));
    }
    return components;
  }

  private Component index(String name, int at) {
    if (!name.isEmpty() && scope.has(name)) {
      throw lexer.error(at, "the index " + name + " is already in use here");
    }
    ReadingBudget.require(
        scope.depth() + 1, Limits.NESTING, "indices in force at once", lexer.source, at);
    return new Component(name, scope.add(name), null);
  }
}
