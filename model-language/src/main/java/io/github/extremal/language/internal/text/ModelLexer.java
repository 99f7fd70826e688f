package io.github.extremal.language.internal.text;

import io.github.extremal.InputException;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.text.Token.Kind;
import java.util.List;

/** The tokens of declarations and commands. */
public final class ModelLexer extends Lexer {
  /** Each sign comes before those that it begins with. */
  private static final List<String> LONG_SIGNS =
      List.of(
          "<==>", "==>", "<==", ":=", "<=", ">=", "==", "<>", "!=", "**", "..", "&&", "||", "<<",
          ">>", "=<", "=>", "//");

  private static final String SIGNS = "+-*/^()[]{},;:<>=!&.~$";

  public ModelLexer(Source source, ReadingBudget budget) {
    super(source, budget, 0);
  }

  @Override
  public Token word(int at) {
    char c = charAt(at);
    if (text.startsWith("s.t.", at)) {
      return token(Kind.SIGN, at, at + 4);
    }
    if (isLetter(text.codePointAt(at))) {
      return token(Kind.NAME, at, endOfName(at));
    }
    if (Symbols.isDigit(c) || (c == '.' && Symbols.isDigit(charAt(at + 1)))) {
      return number(at);
    }
    if (SIGNS.indexOf(c) < 0) {
      throw error(at, Hints.strayCharacter(text.codePointAt(at)));
    }
    if (SIGNS.indexOf(charAt(at + 1)) >= 0) {
      for (String sign : LONG_SIGNS) {
        if (text.startsWith(sign, at)) {
          return new Token(Kind.SIGN, sign, at, at + sign.length());
        }
      }
    }
    return token(Kind.SIGN, at, at + 1);
  }

  @Override
  public InputException expected(String what) {
    String advice = Hints.misplaced(peek());
    return advice == null ? super.expected(what) : error(peek().at(), advice);
  }

  /** Takes a name that is not a reserved word. */
  public Token name(String what) {
    if (peek().kind() != Kind.NAME) {
      throw expected(what);
    }
    if (Hints.isReserved(peek().text())) {
      throw error(peek().at(), peek().quoted() + " is a reserved word, so it cannot be " + what);
    }
    return next();
  }

  private Token number(int at) {
    Token number = token(Kind.NUMBER, at, Symbols.endOfNumber(text, at));
    int end = number.end();
    if (end < text.length() && isLetter(text.codePointAt(end))) {
      String digits = Symbols.brief(number.text());
      String name = Symbols.brief(text.substring(end, endOfName(end)));
      throw error(
          at,
          "'" + digits + name + "' lacks an operator; for a product write " + digits + "*" + name);
    }
    return number;
  }

  private int endOfName(int at) {
    int end = at;
    while (end < text.length()) {
      int c = text.codePointAt(end);
      if (!isLetter(c)
          && !Symbols.isDigit(c)
          && Character.getType(c) != Character.NON_SPACING_MARK) {
        break;
      }
      end += Character.charCount(c);
    }
    return end;
  }

  private static boolean isLetter(int c) {
    return c == '_' || Character.isLetter(c);
  }
}
