package org.example.semidefinite;

import io.github.extremal.InputException;
import io.github.extremal.io.Source;
import java.util.regex.Pattern;

/** The words of an SDPA file. Brackets and commas count as spaces. */
final class SdpaTokens {
  private static final String SPACES = " \t\n\r\f,(){}";
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,9}");
  private static final Pattern REAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");

  /** Products of larger numbers could overflow. */
  private static final double LARGEST = 1e100;

  /** How much of a wrong word an error quotes. */
  private static final int QUOTED = 30;

  private final Source source;
  private final String text;
  private int at;
  private int start;

  SdpaTokens(Source source) {
    this.source = source;
    this.text = source.text();
  }

  /** Skips spaces and comments, and says whether a word follows. */
  boolean hasNext() {
    for (; at < text.length(); at++) {
      if (text.startsWith("*INTEGER", at) || text.startsWith("*RANK", at)) {
        throw source.error(at, "integer variables and rank constraints are not supported");
      } else if (text.charAt(at) == '"' || text.charAt(at) == '*') {
        skipLine();
      } else if (SPACES.indexOf(text.charAt(at)) < 0) {
        return true;
      }
    }
    at = text.length();
    return false;
  }

  /** Skips the rest of the line, which in the header is a remark such as "= mDIM". */
  void skipLine() {
    int end = text.indexOf('\n', at);
    at = end < 0 ? text.length() : end;
  }

  /** Skips a remark at the end of the line, but refuses a further number. */
  void endLine(String what) {
    if (isOnThisLine()) {
      if ("+-.0123456789".indexOf(text.charAt(at)) >= 0) {
        throw source.error(at, "expected the end of the line after " + what);
      }
      skipLine();
    }
  }

  /** Checks that the line goes on, so that a missing number is not taken from the next. */
  void continueLine(String what) {
    int end = at;
    if (!isOnThisLine()) {
      throw source.error(end, "the line ends before " + what);
    }
  }

  private boolean isOnThisLine() {
    int end = at;
    return hasNext() && text.lastIndexOf('\n', at) < end;
  }

  /** Reads a whole number, which errors call by the given words. */
  int whole(String what, int least, int most) {
    int value = Integer.parseInt(next(WHOLE, what));
    if (value < least || value > most) {
      throw error(what + " must be from " + least + " to " + most + ", but is " + value);
    }
    return value;
  }

  /** Reads a real number. Fortran's exponent letter D is understood. */
  double real(String what) {
    double value = Double.parseDouble(next(REAL, what).replace('d', 'e').replace('D', 'e'));
    if (Math.abs(value) > LARGEST) {
      throw error(what + " is larger than " + LARGEST);
    }
    return value;
  }

  /** A fault at the last word. */
  InputException error(String reason) {
    return source.error(start, reason);
  }

  private String next(Pattern pattern, String what) {
    if (!hasNext()) {
      throw source.error(text.stripTrailing().length(), "the file ends before " + what);
    }
    start = at;
    do {
      at++;
    } while (at < text.length() && SPACES.indexOf(text.charAt(at)) < 0 && text.charAt(at) != '=');
    String word = text.substring(start, at);
    if (!pattern.matcher(word).matches()) {
      String quoted = word.substring(0, Math.min(QUOTED, word.length()));
      throw error("expected " + what + ", but found '" + quoted + "'");
    }
    return word;
  }
}
