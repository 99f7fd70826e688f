package io.github.extremal.language.internal.parse;

import io.github.extremal.language.internal.text.DataLexer;
import io.github.extremal.language.internal.text.Hints;
import io.github.extremal.language.internal.text.Lexer;
import io.github.extremal.language.internal.text.ModelLexer;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;

/** Passes over statements that are not run, and makes sure that they hide nothing else. */
final class CommandSkipper {
  private CommandSkipper() {}

  static boolean isOutput(Token token) {
    return token.kind() == Kind.NAME
        && switch (token.text()) {
          case "display", "printf", "print", "option", "expand", "show", "close" -> true;
          default -> false;
        };
  }

  /**
   * Takes an output command, a check or a {@code for} loop of them, and says whether it met a
   * check.
   */
  static boolean skip(ModelLexer lexer) {
    boolean checks = false;
    int blocks = 0;
    boolean bodyDue = false;
    do {
      Token token = lexer.peek();
      if (lexer.accept("for")) {
        skipIndexing(lexer);
        lexer.accept(":");
        bodyDue = !lexer.accept("{");
        blocks += bodyDue ? 0 : 1;
      } else if (blocks > 0 && !bodyDue && lexer.accept("}")) {
        blocks--;
      } else if (isOutput(token) || token.is("check") || token.is(";")) {
        checks |= token.is("check");
        skipToSemicolon(lexer);
        bodyDue = false;
      } else {
        String refusal =
            token.is("solve")
                ? Hints.unsupported("loops that solve")
                : Hints.statement(token.text());
        throw refusal == null
            ? lexer.expected("a command or '}'")
            : lexer.error(token.at(), refusal);
      }
    } while (blocks > 0 || bodyDue);
    return checks;
  }

  /** Takes what is left of a {@code table} statement, whose heading ends in a colon. */
  static void skipTable(ModelLexer lexer) {
    if (lexer.at("{")) {
      skipIndexing(lexer);
    }
    while (!lexer.at(":")) {
      if (lexer.at(";") || lexer.peek().kind() == Kind.END) {
        throw lexer.expected("':'");
      }
      lexer.next();
    }
    skipToSemicolon(lexer);
  }

  private static void skipIndexing(Lexer lexer) {
    lexer.expect("{");
    for (int open = 1; open > 0; ) {
      if (lexer.at(";") || lexer.peek().kind() == Kind.END) {
        throw lexer.expected("'}'");
      }
      Token token = lexer.next();
      open += token.is("{") ? 1 : token.is("}") ? -1 : 0;
    }
  }

  /** File names and option values are not expressions, so the words here are read as data is. */
  static void skipToSemicolon(ModelLexer lexer) {
    DataLexer words = lexer.asData();
    if (!words.next().is(";")) {
      if (words.at("{")) {
        skipIndexing(words);
      }
      words.accept(":");
      while (!words.accept(";")) {
        if (words.peek().kind() == Kind.END || startsStatement(words)) {
          throw words.expected("';'");
        } else if (words.at("{")) {
          skipIndexing(words);
        } else {
          words.next();
        }
      }
    }
    lexer.moveTo(words.position());
  }

  /** Whether a command that lacks its semicolon is about to swallow a part of the model. */
  private static boolean startsStatement(DataLexer words) {
    Token token = words.peek();
    // Past a command's own indexing, only a constraint's heading has a colon outside braces.
    return token.is(":")
        || (token.kind() == Kind.NAME
            && switch (token.text()) {
              case "var",
                  "param",
                  "set",
                  "minimize",
                  "maximize",
                  "s.t.",
                  "subject",
                  "subj",
                  "let",
                  "fix",
                  "drop" ->
                  words.after(token).kind() == Kind.NAME;
              default -> false;
            });
  }
}
