package io.github.extremal.language.internal.text;

import io.github.extremal.InputException;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.text.Token.Kind;
import org.jspecify.annotations.Nullable;

/** A cursor over tokens. Models and data spell words differently, and share the rest. */
public abstract class Lexer {
  public final Source source;
  public final String text;
  private final ReadingBudget budget;
  private @Nullable Token current;
  private int previousEnd;

  public Lexer(Source source, ReadingBudget budget, int from) {
    this.source = source;
    this.text = source.text();
    this.budget = budget;
    this.previousEnd = from;
  }

  /** The token that starts at an offset, where there is no blank, comment or quote. */
  public abstract Token word(int at);

  /** The next token, which stays next. */
  public final Token peek() {
    Token token = current;
    if (token == null) {
      token = scan(previousEnd);
      current = token;
    }
    return token;
  }

  /** The token that follows a given one. */
  public final Token after(Token token) {
    return scan(token.end());
  }

  public final Token next() {
    Token token = peek();
    budget.spend(1, source, token.at());
    moveTo(token.end());
    return token;
  }

  public final void moveTo(int offset) {
    previousEnd = offset;
    current = null;
  }

  /** The offset just past the last token taken. */
  public final int position() {
    return previousEnd;
  }

  public final boolean at(String word) {
    return peek().is(word);
  }

  public final boolean accept(String word) {
    boolean found = at(word);
    if (found) {
      next();
    }
    return found;
  }

  public final void expect(String word) {
    if (!accept(word)) {
      throw expected("'" + word + "'");
    }
  }

  /** The fault of finding the next token in the place of something else. */
  public InputException expected(String what) {
    Token found = peek();
    // What is missing at the end of a line belongs there, not at the start of the next.
    boolean pastLine = found.kind() == Kind.END || (what.contains("';'") && startsLine(found));
    String reason = "expected " + what + " before " + found.quoted();
    return error(
        pastLine ? previousEnd : found.at(), reason + commaHint(previousEnd - 2, found.end() + 1));
  }

  /** Whether a line ends between the last token taken and this one. */
  public final boolean startsLine(Token token) {
    for (int i = previousEnd; i < token.at(); i++) {
      if (text.charAt(i) == '\n') {
        return true;
      }
    }
    return false;
  }

  /** A remark to end a message with, if a comma in this stretch stands between two digits. */
  public final String commaHint(int from, int to) {
    for (int i = Math.max(from, 0); i < to; i++) {
      if (isCommaBetweenDigits(i)) {
        return "; if that is a decimal comma, write a decimal point";
      }
    }
    return "";
  }

  final boolean isCommaBetweenDigits(int i) {
    return charAt(i) == ',' && Symbols.isDigit(charAt(i - 1)) && Symbols.isDigit(charAt(i + 1));
  }

  /** A cursor at the same position that reads words as data. */
  public final DataLexer asData() {
    return new DataLexer(source, budget, previousEnd);
  }

  public final InputException error(int at, String reason) {
    return source.error(at, reason);
  }

  /** The character at an offset, or zero outside the text. */
  public final char charAt(int i) {
    return i >= 0 && i < text.length() ? text.charAt(i) : 0;
  }

  final Token token(Kind kind, int at, int end) {
    return new Token(kind, text.substring(at, end), at, end);
  }

  /** The offset of the first character from here on that is not blank or in a comment. */
  public final int skipBlanks(int from) {
    int i = from;
    while (i < text.length()) {
      char c = text.charAt(i);
      if (c == ' ' || c == '\n' || c == '\t') {
        i++;
      } else if (c == '#') {
        int end = text.indexOf('\n', i);
        i = end < 0 ? text.length() : end;
      } else if (c == '/' && charAt(i + 1) == '*') {
        int end = text.indexOf("*/", i + 2);
        if (end < 0) {
          throw error(i, "this comment has no closing '*/'");
        }
        i = end + 2;
      } else {
        break;
      }
    }
    return i;
  }

  private Token scan(int from) {
    int at = skipBlanks(from);
    if (at == text.length()) {
      return new Token(Kind.END, "", at, at);
    }
    return charAt(at) == '\'' || charAt(at) == '"' ? string(at) : word(at);
  }

  /** A quoted string, in which a doubled quote stands for one. */
  private Token string(int at) {
    char quote = charAt(at);
    boolean straight = isStraight(at);
    StringBuilder content = new StringBuilder();
    int from = at + 1;
    for (int i = from; i < text.length() && charAt(i) != '\n'; i++) {
      // Inside straight quotes a curly one is an apostrophe.
      if (charAt(i) == quote && (!straight || isStraight(i))) {
        content.append(source.verbatim(from, i));
        if (charAt(i + 1) != quote) {
          return new Token(Kind.STRING, content.toString(), at, i + 1);
        }
        from = ++i;
      }
    }
    throw error(at, "this string has no closing quote on its line");
  }

  private boolean isStraight(int quote) {
    return source.verbatim(quote, quote + 1).charAt(0) == charAt(quote);
  }
}
