package io.github.extremal.language.internal.parse;

import io.github.extremal.InputException;
import io.github.extremal.Sense;
import io.github.extremal.internal.Words;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.data.DataParser;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.text.Hints;
import io.github.extremal.language.internal.text.ModelLexer;
import io.github.extremal.language.internal.text.Suggestions;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses a file statement by statement: declarations, data and commands. */
public final class StatementParser {
  private static final List<String> KEYWORDS =
      List.of(
          "param",
          "var",
          "set",
          "minimize",
          "maximize",
          "subject to",
          "s.t.",
          "check",
          "data",
          "solve",
          "display",
          "printf",
          "end");

  private final ParsedModel model;
  private final ModelLexer lexer;
  private final boolean dataFile;

  /** The offsets of the commands that are not run, by keyword. */
  private final Map<String, List<Integer>> notRun = new LinkedHashMap<>();

  private boolean inData;
  private boolean solved;

  private StatementParser(ParsedModel model, Source source, boolean dataFile) {
    this.model = model;
    this.lexer = new ModelLexer(source, model.budget);
    this.dataFile = dataFile;
    this.inData = dataFile;
  }

  public static void parseModel(ParsedModel model) {
    new StatementParser(model, model.source, false).parse();
  }

  public static void parseData(ParsedModel model, Source source) {
    new StatementParser(model, source, true).parse();
  }

  private void parse() {
    boolean more = true;
    while (more && lexer.peek().kind() != Kind.END) {
      more = statement();
    }
    for (Map.Entry<String, List<Integer>> command : notRun.entrySet()) {
      int times = command.getValue().size();
      String others = times == 1 ? "" : ", here and in " + Words.count(times - 1, "more place");
      model.warn(
          lexer.source,
          command.getValue().get(0),
          "'" + command.getKey() + "' was not run" + others);
    }
  }

  /** Takes one statement, and says whether more may follow. */
  private boolean statement() {
    Token first = lexer.peek();
    if (inData && (first.is("set") || first.is("param"))) {
      lexer.moveTo(DataParser.statement(model, lexer.source, first.at(), dataFile));
    } else if (lexer.accept(";")) {
      return true;
    } else if (isBareConstraint(first)) {
      declare(first, Declaration.Role.CONSTRAINT);
    } else if (first.is("end") || first.is("quit") || first.is("exit")) {
      end();
      return false;
    } else if (!declaration(first) && !command(first)) {
      unnamed(first);
    }
    return true;
  }

  /**
   * Whether a constraint without {@code subject to} comes next. It may be named like any command,
   * so it is told by its heading, {@code name{...}:}. Some commands have such a heading too. They
   * are taken for a constraint only before {@code solve}, and if they compare something with a
   * variable.
   */
  private boolean isBareConstraint(Token first) {
    if (first.kind() != Kind.NAME || first.is("check")) {
      return false;
    }
    Token token = lexer.after(first);
    // What follows a command such as 'option' need not be made of the model's tokens.
    char next = lexer.charAt(lexer.skipBlanks(token.end()));
    token =
        token.kind() == Kind.STRING && (next == ':' || next == '{') ? lexer.after(token) : token;
    for (int open = token.is("{") ? 1 : 0; open > 0 && token.kind() != Kind.END; ) {
      token = lexer.after(token);
      open += token.is("{") ? 1 : token.is("}") ? -1 : 0;
      if (open == 0) {
        return lexer.charAt(lexer.skipBlanks(token.end())) == ':'
            && hasConstraintBody(first, lexer.after(token));
      }
    }
    return token.is(":") && hasConstraintBody(first, token);
  }

  private boolean hasConstraintBody(Token name, Token colon) {
    if (!CommandParser.starts(name) || name.is("close") || name.is("option") || name.is("show")) {
      return true;
    }
    Token token = lexer.after(colon);
    if (solved
        || token.kind() == Kind.STRING
        || token.is("{")
        || (CommandParser.starts(token) && model.find(token.text()) == null)) {
      return false;
    }
    boolean variable = false;
    boolean relation = false;
    for (; !token.is(";") && token.kind() != Kind.END; token = lexer.after(token)) {
      Declaration named = token.kind() == Kind.NAME ? model.find(token.text()) : null;
      variable |= named != null && named.isVariable();
      relation |= token.is("<=") || token.is(">=") || token.is("=") || token.is("==");
    }
    return variable && relation;
  }

  private boolean declaration(Token first) {
    Declaration.Role role =
        switch (first.kind() == Kind.STRING ? "" : first.text()) {
          case "set" -> Declaration.Role.SET;
          case "param" -> Declaration.Role.PARAMETER;
          case "var" -> Declaration.Role.VARIABLE;
          case "minimize", "maximize" -> Declaration.Role.OBJECTIVE;
          case "subject", "subj", "s.t." -> Declaration.Role.CONSTRAINT;

          default -> null;
        };
    if (role == null) {
      return false;
    }
    lexer.next();
    if (first.is("subject") || first.is("subj")) {
      lexer.expect("to");
    }
    declare(first, role).sense = first.is("maximize") ? Sense.MAXIMIZE : Sense.MINIMIZE;
    return true;
  }

  private Declaration declare(Token first, Declaration.Role role) {
    boolean auxiliary = role == Declaration.Role.SET || role == Declaration.Role.PARAMETER;
    if (inData && role == Declaration.Role.VARIABLE) {
      throw lexer.error(
          first.at(),
          "variables in data are not supported; declare them in the model, with ':=' for a start");
    } else if (dataFile) {
      throw notData(first, role.noun());
    } else if (solved && !auxiliary) {
      throw lexer.error(
          first.at(), "a model is solved once, so no " + role.noun() + " may follow 'solve'");
    }
    return DeclarationParser.parse(model, lexer, role, solved);
  }

  private boolean command(Token first) {
    if (first.is("data") || first.is("model")) {
      lexer.next();
      if (lexer.charAt(lexer.skipBlanks(first.end())) != ';' && !lexer.startsLine(lexer.peek())) {
        String advice =
            first.is("data") ? "; give the file with --data" : "; solve that file itself";
        throw lexer.error(
            first.at(), Hints.unsupported("included files (" + first.text() + ")") + advice);
      }
      lexer.expect(";");
      inData = dataFile || first.is("data");
    } else if (first.is("solve") || (first.is("reset") && model.declarations.isEmpty())) {
      lexer.next();
      solved |= first.is("solve");
      lexer.expect(";");
    } else if (dataFile && (first.is("check") || first.is("table"))) {
      throw notData(first, first.text());
    } else if (dataFile && CommandParser.starts(first)) {
      // A fault in a command is placed in the model's text, so a data file's are not run.
      if (CommandSkipper.skip(lexer)) {
        throw notData(first, "check");
      }
      skipped(first);
    } else if (CommandParser.starts(first)) {
      CommandParser.parse(model, lexer, solved, this::skipped);
    } else if (first.is("table")) {
      TableParser.parse(model, lexer, solved);
    } else {
      return false;
    }
    return true;
  }

  /** A statement with no keyword, which is a constraint or a mistake. */
  private void unnamed(Token first) {
    if (first.kind() != Kind.NAME) {
      throw lexer.expected("a statement");
    }
    String refusal = Hints.statement(first.text());
    Token second = lexer.after(first);
    if (refusal != null) {
      throw lexer.error(first.at(), refusal);
    } else if (second.is("{") || second.kind() == Kind.STRING) {
      declare(first, Declaration.Role.CONSTRAINT);
    } else if (model.find(first.text()) != null) {
      throw lexer.error(
          first.at(),
          "expected a statement; a constraint needs a name, as in 'subject to cap: x <= 1;'");
    } else {
      String hint =
          first.is("min") || first.is("max")
              ? "; did you mean '" + first.text() + "imize'?"
              : Suggestions.nearest(first.text(), KEYWORDS);
      throw lexer.error(first.at(), "unknown statement " + first.quoted() + hint);
    }
  }

  private void end() {
    Token end = lexer.next();
    if (lexer.peek().kind() != Kind.END) {
      lexer.expect(";");
    }
    int rest = lexer.skipBlanks(lexer.position());
    if (rest < lexer.text.length()) {
      model.warn(lexer.source, rest, "the text after '" + end.text() + "' was not read");
    }
  }

  private void skipped(Token command) {
    notRun.computeIfAbsent(command.text(), keyword -> new ArrayList<>()).add(command.at());
  }

  private InputException notData(Token first, String what) {
    return lexer.error(
        first.at(), "a data file holds only 'set' and 'param' statements, so no " + what);
  }
}
