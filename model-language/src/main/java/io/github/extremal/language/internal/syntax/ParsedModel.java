package io.github.extremal.language.internal.syntax;

import io.github.extremal.InputException;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.text.Lexer;
import io.github.extremal.language.internal.text.ReadingBudget;
import io.github.extremal.language.internal.text.Suggestions;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import io.github.extremal.sip.Expr;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the parsers gather from a model file and its data. */
public final class ParsedModel {
  /** Finding a place takes a pass over the text, so the number of warnings is bounded. */
  private static final int MAX_WARNINGS = 100;

  public final Source source;
  public final ReadingBudget budget = new ReadingBudget();
  public final GivenData data = new GivenData();
  public final List<Declaration> declarations = new ArrayList<>();
  public final List<TableInput> tables = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  private final Map<String, Declaration> named = new LinkedHashMap<>();

  /**
   * Whether the model is read for a solve in more digits. Each number in a formula is then a
   * constant {@link Expr}, which remembers what it was rounded from.
   */
  public final boolean exact;

  public ParsedModel(Source source, boolean exact) {
    this.exact = exact;
    this.source = source;
  }

  public @Nullable Declaration find(String name) {
    return named.get(name);
  }

  public void declare(Declaration declaration) {
    declarations.add(declaration);
    if (declaration.role == Declaration.Role.COMMAND) {
      return;
    }
    Declaration earlier = named.putIfAbsent(declaration.name, declaration);
    if (earlier != null) {
      int line = source.place(earlier.at).line();
      boolean takesData =
          earlier.role == Declaration.Role.SET || earlier.role == Declaration.Role.PARAMETER;
      String advice =
          takesData && earlier.definition == null ? "; data for it goes after 'data;'" : "";
      throw error(
          declaration.at, earlier.title() + " is already declared, on line " + line + advice);
    }
  }

  /** The declarations in any of these roles, in order. */
  public List<Declaration> all(Declaration.Role... roles) {
    List<Declaration.Role> wanted = List.of(roles);
    return declarations.stream().filter(declaration -> wanted.contains(declaration.role)).toList();
  }

  public List<String> names(Declaration.Role... roles) {
    return all(roles).stream().map(declaration -> declaration.name).toList();
  }

  public void spend(long steps, int at) {
    budget.spend(steps, source, at);
  }

  public InputException error(int at, String reason) {
    return source.error(at, reason);
  }

  /** The fault, placed at an offset unless it has a place already. */
  public InputException placed(InputException fault, int at) {
    return fault.place().isPresent() ? fault : error(at, fault.reason());
  }

  public void warn(Source text, int at, String warning) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(text.place(at) + ": " + warning);
    } else if (warnings.size() == MAX_WARNINGS) {
      warnings.add(text.name() + ": further warnings are left out");
    }
  }

  /** Turns a fault into a warning at the same place. */
  public void warn(String heading, InputException fault) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(
          fault.place().map(Object::toString).orElse(source.name())
              + ": "
              + heading
              + fault.reason());
    }
  }

  /** The value of a number that is written in a formula or given to a numeric parameter. */
  public Object number(Token written, Source text) {
    Double nearest = Symbols.number(written, text);
    return exact && nearest != 0 ? Expr.constant(new BigDecimal(written.text())) : nearest;
  }

  /** The value of an item of data for one member of a numeric parameter. */
  public Object number(Declaration parameter, Object key, Token item, Source text) {
    Object value = item.kind() == Kind.NUMBER ? number(item, text) : Symbols.infinity(item.text());
    if (value == null) {
      throw text.error(
          item.at(),
          Symbols.subscripted(parameter.name, key) + " needs a number, not " + item.quoted());
    }
    return value;
  }

  /** Takes the name of a set or a parameter that is to get data. */
  public Declaration receiver(Declaration.Role role, Lexer lexer) {
    if (lexer.peek().kind() != Kind.NAME) {
      throw lexer.expected("the name of a " + role.noun());
    }
    Token name = lexer.next();
    Declaration target = find(name.text());
    if (target == null) {
      throw lexer.error(
          name.at(),
          "unknown "
              + role.noun()
              + " "
              + name.quoted()
              + Suggestions.nearest(name.text(), names(role)));
    } else if (target.role != role) {
      throw lexer.error(name.at(), "expected a " + role.noun() + ", not " + target.title());
    } else if (target.definition != null) {
      throw lexer.error(
          name.at(),
          "the model defines "
              + target.title()
              + ", so it takes no data; declare it with 'default' instead");
    }
    return target;
  }
}
