package io.github.extremal.language.internal.text;

import io.github.extremal.io.Source;
import io.github.extremal.language.internal.text.Token.Kind;

/** The tokens of data, where a symbol such as {@code New-York} or {@code 18REG} needs no quotes. */
public final class DataLexer extends Lexer {
  private static final String SIGNS = ",;:()[]{}*=";
  private static final String BREAKS = SIGNS + " \t\n#'\"";

  /** Whether two items on the current line had only blanks between them. */
  private boolean blankSeparated;

  /** The offset of a comma between digits that parted two items on the current line, or -1. */
  private int tightComma = -1;

  private int lastItemEnd = -1;

  public DataLexer(Source source, ReadingBudget budget, int from) {
    super(source, budget, from);
  }

  @Override
  public Token word(int at) {
    if (SIGNS.indexOf(charAt(at)) >= 0) {
      return token(Kind.SIGN, at, at + (text.startsWith(":=", at) ? 2 : 1));
    }
    int end = at + 1;
    while (end < text.length() && BREAKS.indexOf(charAt(end)) < 0 && !text.startsWith("/*", end)) {
      end++;
    }
    String word = text.substring(at, end);
    return new Token(Symbols.isNumber(word) ? Kind.NUMBER : Kind.NAME, word, at, end);
  }

  /** Whether a number or a symbol comes next, once an optional comma is passed. */
  public boolean atItem() {
    if (at(",")) {
      Token comma = next();
      if (isCommaBetweenDigits(comma.at()) && comma.at() == lastItemEnd) {
        tightComma = comma.at();
      }
    }
    return peek().kind() != Kind.SIGN && peek().kind() != Kind.END;
  }

  /**
   * Takes a number or a symbol of a list or a table. Commas between items are optional, so a line
   * such as {@code 1 2,5} has two readings, and is refused.
   */
  public Token item(String what) {
    if (!atItem()) {
      throw expected(what);
    }
    if (startsLine(peek())) {
      blankSeparated = false;
      tightComma = -1;
    } else if (position() == lastItemEnd) {
      blankSeparated = true;
    }
    if (blankSeparated && tightComma >= 0) {
      throw error(
          tightComma,
          "this comma is ambiguous: for a decimal comma write a decimal point,"
              + " and between two items put a space after it");
    }
    lastItemEnd = peek().end();
    return next();
  }

  /** Forgets how the items so far were separated, at the start of a list. */
  public void startList() {
    blankSeparated = false;
    tightComma = -1;
    lastItemEnd = -1;
  }

  /** The number or the string that an item stands for. */
  public Object symbol(Token item) {
    return item.kind() == Kind.NUMBER ? Symbols.number(item, source) : item.text();
  }
}
