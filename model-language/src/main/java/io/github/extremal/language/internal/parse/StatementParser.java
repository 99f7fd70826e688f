package io.github.extremal.language.internal.parse;

import io.github.extremal.Sense;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.data.DataParser;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.text.Hints;
import io.github.extremal.language.internal.text.ModelLexer;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Parses a file statement by statement: declarations, data, and commands, which it passes over. */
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
      String others = times == 1 ? "" : ", here and in " + Symbols.count(times - 1, "more place");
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
    } else if (first.kind() == Kind.NAME && !first.is("check") && lexer.after(first).is(":")) {
      declare(first, Declaration.Role.CONSTRAINT);
    } else if (first.is("end") || first.is("quit") || first.is("exit")) {
      end();
      return false;
    } else if (!declaration(first) && !command(first)) {
      unnamed(first);
    }
    return true;
  }

  private boolean declaration(Token first) {
    Declaration.Role role =
        switch (first.kind() == Kind.STRING ? "" : first.text()) {
          case "set" -> Declaration.Role.SET;
          case "param" -> Declaration.Role.PARAMETER;
          case "var" -> Declaration.Role.VARIABLE;
          case "minimize", "maximize" -> Declaration.Role.OBJECTIVE;
          case "subject", "subj", "s.t." -> Declaration.Role.CONSTRAINT;
          case "check" -> Declaration.Role.CHECK;
          default -> null;
        };
    if (role == null) {
      return false;
    }
    if (role != Declaration.Role.CHECK) {
      lexer.next();
    }
    if (first.is("subject") || first.is("subj")) {
      lexer.expect("to");
    }
    declare(first, role).sense = first.is("maximize") ? Sense.MAXIMIZE : Sense.MINIMIZE;
    return true;
  }

  private Declaration declare(Token first, Declaration.Role role) {
    boolean auxiliary =
        role == Declaration.Role.SET
            || role == Declaration.Role.PARAMETER
            || role == Declaration.Role.CHECK;
    if (inData && role == Declaration.Role.VARIABLE) {
      throw lexer.error(
          first.at(),
          "variables in data are not supported; declare them in the model, with ':=' for a start");
    } else if (dataFile) {
      throw lexer.error(
          first.at(), "a data file holds only 'set' and 'param' statements, so no " + role.noun());
    } else if (solved && !auxiliary) {
      throw lexer.error(
          first.at(), "a model is solved once, so no " + role.noun() + " may follow 'solve'");
    } else if (solved && role == Declaration.Role.CHECK) {
      skipped(first);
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
    } else if (CommandParser.isOutput(first) || first.is("for")) {
      skipped(first);
      CommandParser.skip(lexer);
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
              : Hints.nearest(first.text(), KEYWORDS);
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
    notRun.putIfAbsent(command.text(), new ArrayList<>());
    Objects.requireNonNull(notRun.get(command.text())).add(command.at());
  }
}
