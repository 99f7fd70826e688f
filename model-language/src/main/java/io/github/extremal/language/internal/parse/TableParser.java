package io.github.extremal.language.internal.parse;

import io.github.extremal.internal.Words;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.Operator;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.syntax.Syntax;
import io.github.extremal.language.internal.syntax.TableInput;
import io.github.extremal.language.internal.text.Hints;
import io.github.extremal.language.internal.text.ModelLexer;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses a {@code table} statement. */
final class TableParser {
  private final ParsedModel model;
  private final ModelLexer lexer;

  private TableParser(ParsedModel model, ModelLexer lexer) {
    this.model = model;
    this.lexer = lexer;
  }

  /**
   * Takes the statement. One that would write a file, or cannot be read after solve, is skipped.
   */
  static void parse(ParsedModel model, ModelLexer lexer, boolean afterSolve) {
    Token keyword = lexer.next();
    lexer.name("a name for the table");
    if (lexer.peek().kind() == Kind.STRING) {
      lexer.next();
    }
    boolean writes = lexer.at("OUT") || lexer.at("{");
    if (writes) {
      CommandSkipper.skipTable(lexer);
      model.warn(lexer.source, keyword.at(), "this table was not written: a model writes no files");
    } else {
      model.tables.add(new TableParser(model, lexer).input(afterSolve));
    }
  }

  private TableInput input(boolean afterSolve) {
    if (!lexer.accept("IN") || lexer.peek().kind() != Kind.STRING) {
      throw lexer.expected(
          "IN \"CSV\" and the name of a file, the only table statements that are supported,");
    }
    Token driver = lexer.next();
    if (!driver.text().equalsIgnoreCase("CSV")) {
      throw lexer.error(
          driver.at(),
          Hints.unsupported("table statements for " + driver.quoted()) + "; save the data as CSV");
    }
    ExpressionParser expressions = new ExpressionParser(model, lexer, false);
    lexer.accept(",");
    Syntax file =
        expressions.withoutVariables(Operator.UNION.level, "a file's name cannot depend on it");
    lexer.expect(":");
    int start = lexer.peek().at();
    Declaration set = null;
    if (!lexer.at("[")) {
      set = model.receiver(Declaration.Role.SET, lexer);
      if (!lexer.accept("<") || !lexer.accept("-")) {
        throw lexer.expected("'<-'");
      }
    }
    List<Token> keys = keys();
    if (set != null && (set.arity() > 0 || set.dimension != keys.size())) {
      throw lexer.error(
          start,
          set.title()
              + " cannot take members with "
              + Words.count(keys.size(), "part")
              + (set.arity() > 0
                  ? ", since it is indexed"
                  : "; declare it with 'dimen " + keys.size() + "'"));
    }
    Map<Declaration, Token> fields = fields(keys.size());
    lexer.expect(";");
    return new TableInput(file, expressions.scope.slots(), set, keys, fields, afterSolve);
  }

  private List<Token> keys() {
    List<Token> keys = new ArrayList<>();
    lexer.expect("[");
    do {
      keys.add(field());
    } while (lexer.accept(","));
    lexer.expect("]");
    return keys;
  }

  private Map<Declaration, Token> fields(int keys) {
    Map<Declaration, Token> fields = new LinkedHashMap<>();
    while (lexer.accept(",")) {
      Token name = lexer.peek();
      Declaration parameter = model.receiver(Declaration.Role.PARAMETER, lexer);
      parameter.requireArity(keys, lexer.source, name.at());
      if (fields.put(parameter, lexer.accept("~") ? field() : name) != null) {
        throw lexer.error(name.at(), parameter.title() + " is in this table twice");
      }
    }
    return fields;
  }

  private Token field() {
    if (lexer.peek().kind() != Kind.NAME && lexer.peek().kind() != Kind.STRING) {
      throw lexer.expected("the name of a column");
    }
    return lexer.next();
  }
}
