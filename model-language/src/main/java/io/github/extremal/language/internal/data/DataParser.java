package io.github.extremal.language.internal.data;

import io.github.extremal.io.Source;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.GivenData;
import io.github.extremal.language.internal.syntax.Members;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.text.DataLexer;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import io.github.extremal.language.internal.text.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Parses one {@code set} or {@code param} statement of data. */
public final class DataParser {
  /** Takes the entry of a two-way table. */
  private interface Cell {
    void put(Object key, Token item);
  }

  private final ParsedModel model;
  private final DataLexer lexer;
  private final boolean dataFile;
  private Slice slice = Slice.whole(0);
  private boolean transposed;

  private DataParser(ParsedModel model, DataLexer lexer, boolean dataFile) {
    this.model = model;
    this.lexer = lexer;
    this.dataFile = dataFile;
  }

  /** Reads the statement at an offset into the model's data, and returns where it ends. */
  public static int statement(ParsedModel model, Source source, int at, boolean dataFile) {
    DataLexer lexer = new DataLexer(source, model.budget, at);
    DataParser parser = new DataParser(model, lexer, dataFile);
    if (lexer.next().is("set")) {
      parser.set();
    } else if (lexer.at(":") || lexer.at("default")) {
      parser.columns();
    } else {
      parser.parameter();
    }
    return lexer.position();
  }

  private void set() {
    Token name = lexer.peek();
    Declaration set = target(Declaration.Role.SET);
    Object key = Tuple.NONE;
    if (set.arity() > 0) {
      Slice subscripts = lexer.at("[") ? Slice.read(lexer, set.arity(), set) : null;
      if (subscripts == null || subscripts.stars() > 0) {
        throw lexer.error(
            name.at(), set.title() + " is indexed, so it takes subscripts in square brackets");
      }
      key = subscripts.fill();
    }
    Members.Listed members = new Members.Listed();
    put(set, key, members, name.at());
    slice = Slice.whole(set.dimension);
    while (!atEnd()) {
      int at = lexer.peek().at();
      if (atTable()) {
        table(set, (member, item) -> mark(set, members, member, item));
      } else if (lexer.at("(")) {
        slice(set, set.dimension);
        if (slice.stars() == 0) {
          add(set, members, slice.fill(), at);
          slice = Slice.whole(set.dimension);
        }
      } else {
        add(set, members, slice.readKey(lexer, "a member of " + set.name + ", or ';',"), at);
      }
    }
  }

  private void mark(Declaration set, Members.Listed members, Object member, Token sign) {
    if (sign.is("+")) {
      add(set, members, member, sign.at());
    } else if (!sign.is("-")) {
      throw lexer.error(
          sign.at(), "a table of " + set.title() + " holds '+' and '-', not " + sign.quoted());
    }
  }

  private void add(Declaration set, Members.Listed members, Object member, int at) {
    if (!members.add(member)) {
      String hint = lexer.commaHint(at - 2, lexer.position());
      throw lexer.error(
          at, set.title() + " already has the member " + Symbols.member(member) + hint);
    }
  }

  private void parameter() {
    Declaration parameter = target(Declaration.Role.PARAMETER);
    if (lexer.accept("default")) {
      fallback(parameter, lexer.item("a default value"));
    }
    slice = Slice.whole(parameter.arity());
    String subscript = "a subscript of " + parameter.name + ", or ';',";
    while (!atEnd()) {
      if (atTable()) {
        table(parameter, (key, item) -> value(parameter, key, item));
      } else if (lexer.at("[")) {
        slice(parameter, parameter.arity());
      } else {
        Object key = slice.readKey(lexer, subscript);
        value(parameter, key, valueItem(parameter, key));
      }
    }
  }

  /** The form {@code param : set : a b := key a b ...}, with one column for each parameter. */
  private void columns() {
    Token fallback = lexer.accept("default") ? lexer.item("a default value") : null;
    lexer.expect(":");
    Token setName = lexer.peek();
    Declaration set = lexer.after(setName).is(":") ? target(Declaration.Role.SET) : null;
    Members.Listed members = new Members.Listed();
    if (set != null) {
      lexer.next();
      if (set.arity() > 0) {
        throw lexer.error(setName.at(), set.title() + " is indexed, so a table cannot define it");
      }
      put(set, Tuple.NONE, members, setName.at());
    }
    List<Declaration> parameters = heading(set, fallback);
    Declaration first = parameters.get(0);
    slice = Slice.whole(first.arity());
    while (!atEnd()) {
      if (lexer.at("[")) {
        slice(first, first.arity());
        continue;
      }
      int at = lexer.peek().at();
      Object key = slice.readKey(lexer, "a subscript, or ';',");
      if (set != null) {
        add(set, members, key, at);
      }
      for (Declaration parameter : parameters) {
        value(parameter, key, valueItem(parameter, key));
      }
    }
  }

  private List<Declaration> heading(@Nullable Declaration set, @Nullable Token fallback) {
    List<Declaration> parameters = new ArrayList<>();
    int arity = set == null ? -1 : set.dimension;
    do {
      int at = lexer.peek().at();
      Declaration parameter = target(Declaration.Role.PARAMETER);
      arity = arity < 0 ? parameter.arity() : arity;
      parameter.requireArity(arity, lexer.source, at);
      if (fallback != null) {
        fallback(parameter, fallback);
      }
      parameters.add(parameter);
    } while (lexer.atItem());
    lexer.expect(":=");
    lexer.startList();
    return parameters;
  }

  /** Passes the separators between records, and takes the final semicolon if it is next. */
  private boolean atEnd() {
    while (!lexer.atItem() && (lexer.accept(":=") || lexer.accept("="))) {
      lexer.startList();
    }
    if (atNextStatement() || lexer.peek().kind() == Kind.END) {
      throw lexer.expected("';'");
    } else if (lexer.at("{")) {
      throw lexer.error(
          lexer.peek().at(), "data is listed without braces, as in 'set S := a b c;'");
    }
    return lexer.accept(";");
  }

  /** Whether a line starts with a keyword, which would otherwise be taken for a symbol. */
  private boolean atNextStatement() {
    Token token = lexer.peek();
    if (token.is("set") || token.is("param")) {
      Token second = lexer.after(token);
      return second.is(":") || (second.kind() == Kind.NAME && model.find(second.text()) != null);
    }
    return (token.is("end") || token.is("solve"))
        && lexer.startsLine(token)
        && lexer.after(token).is(";")
        && (token.is("solve") || lexer.after(lexer.after(token)).kind() == Kind.END);
  }

  /** Whether a two-way table comes next. It takes a {@code (tr)} before it. */
  private boolean atTable() {
    if (lexer.at("(")) {
      Token word = lexer.after(lexer.peek());
      if (word.is("tr") && lexer.after(word).is(")")) {
        lexer.moveTo(lexer.after(word).end());
        transposed = true;
        return true;
      }
    }
    return lexer.at(":");
  }

  private void slice(Declaration owner, int dimension) {
    slice = Slice.read(lexer, dimension, owner);
    transposed = false;
  }

  private void table(Declaration owner, Cell cell) {
    if (slice.stars() != 2) {
      throw lexer.error(
          lexer.peek().at(),
          "a two-way table needs 2 free subscripts, but here "
              + owner.title()
              + " has "
              + slice.stars());
    }
    lexer.accept(":");
    List<Object> columns = new ArrayList<>();
    while (lexer.atItem()) {
      columns.add(lexer.symbol(lexer.item("a column")));
    }
    lexer.expect(":=");
    lexer.startList();
    while (lexer.atItem() && !atNextStatement()) {
      Object row = lexer.symbol(lexer.item("a row"));
      for (Object column : columns) {
        Object key = transposed ? slice.fill(column, row) : slice.fill(row, column);
        cell.put(key, valueItem(owner, key));
      }
    }
  }

  private Token valueItem(Declaration owner, Object key) {
    if (!lexer.atItem()) {
      throw lexer.expected("a value for " + Symbols.subscripted(owner.name, key));
    }
    return lexer.item("a value");
  }

  private void value(Declaration parameter, Object key, Token item) {
    if (!item.is(".")) {
      put(parameter, key, valueOf(parameter, key, item), item.at());
    }
  }

  private Object valueOf(Declaration parameter, Object key, Token item) {
    return parameter.symbolic
        ? lexer.symbol(item)
        : model.number(parameter, key, item, lexer.source);
  }

  private void fallback(Declaration parameter, Token item) {
    tableOf(parameter).fallback =
        new GivenData.Datum(valueOf(parameter, Tuple.NONE, item), lexer.source, item.at());
  }

  private void put(Declaration owner, Object key, Object value, int at) {
    model.data.put(
        owner, key, new GivenData.Datum(value, lexer.source, at), lexer.commaHint(at - 1, at));
  }

  private GivenData.Table tableOf(Declaration owner) {
    return Objects.requireNonNull(model.data.of(owner));
  }

  /** Takes the name of the set or parameter that is to get data. */
  private Declaration target(Declaration.Role role) {
    Token name = lexer.peek();
    Declaration target = model.receiver(role, lexer);
    GivenData.Table table = model.data.of(target);
    if (table != null && table.own && dataFile) {
      model.warn(lexer.source, name.at(), "this replaces the model's own data for " + target.name);
    }
    if (table == null || (table.own && dataFile)) {
      model.data.renew(target, !dataFile);
    }
    return target;
  }
}
