package io.github.extremal.language.internal.text;

import io.github.extremal.io.Source;
import org.jspecify.annotations.Nullable;

/** Members of sets, which are numbers, strings or tuples of them, as they are read and written. */
public final class Symbols {
  /** The most characters of the user's text that a message repeats. */
  private static final int BRIEF = 60;

  /** Below this size a whole number is written out in full. */
  private static final double PLAIN = 1e15;

  private Symbols() {}

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Where an unsigned number ends, or {@code from} if none starts there. */
  static int endOfNumber(String text, int from) {
    int end = endOfDigits(text, from);
    if (text.startsWith(".", end) && !text.startsWith("..", end)) {
      int fractionEnd = endOfDigits(text, end + 1);
      end = fractionEnd == from + 1 ? from : fractionEnd;
    }
    if (end > from && end + 1 < text.length() && (text.charAt(end) | ' ') == 'e') {
      int digits = end + (isSign(text.charAt(end + 1)) ? 2 : 1);
      int exponentEnd = endOfDigits(text, digits);
      return exponentEnd > digits ? exponentEnd : end;
    }
    return end;
  }

  /** Whether the whole word is a decimal number, with or without a sign. */
  public static boolean isNumber(String word) {
    int from = !word.isEmpty() && isSign(word.charAt(0)) ? 1 : 0;
    return word.length() > from && endOfNumber(word, from) == word.length();
  }

  public static Double number(Token token, Source source) {
    double value = Double.parseDouble(token.text());
    if (Double.isInfinite(value)) {
      throw source.error(token.at(), "the number " + token.quoted() + " is too large");
    }
    return value + 0.0;
  }

  /** The infinity that a word of data stands for, or null. */
  public static @Nullable Double infinity(String word) {
    return switch (word) {
      case "Infinity", "+Infinity" -> Double.POSITIVE_INFINITY;
      case "-Infinity" -> Double.NEGATIVE_INFINITY;
      default -> null;
    };
  }

  /** A number in its shortest form, or a string as it is. */
  public static String text(Object symbol) {
    if (!(symbol instanceof Double boxed)) {
      return symbol.toString();
    }
    double number = boxed;
    if (number == Math.rint(number) && Math.abs(number) < PLAIN) {
      return Long.toString((long) number);
    }
    return Double.toString(number).replace(".0E", "E").replace('E', 'e');
  }

  /** The name of one member of an indexed thing, such as {@code x[Seattle,2]}. */
  public static String subscripted(String name, Object key) {
    return Tuple.size(key) == 0
        ? name
        : join(new StringBuilder(name).append('['), key).append(']').toString();
  }

  /** A member for a message, cut short if it is long. */
  public static String member(Object key) {
    return brief(written(key));
  }

  /** A member, with brackets if it is a tuple. */
  public static String written(Object key) {
    String inner = join(new StringBuilder(), key).toString();
    return Tuple.size(key) == 1 ? inner : "(" + inner + ")";
  }

  public static String brief(String text) {
    return text.length() <= BRIEF ? text : text.substring(0, BRIEF) + "...";
  }

  private static StringBuilder join(StringBuilder out, Object key) {
    for (int i = 0; i < Tuple.size(key); i++) {
      Object part = Tuple.part(key, i);
      out.append(i == 0 ? "" : ",");
      if (part instanceof String string && needsQuotes(string)) {
        out.append('\'').append(string.replace("'", "''")).append('\'');
      } else {
        out.append(text(part));
      }
    }
    return out;
  }

  /** Whether the bare string could be taken for another member, or for several. */
  private static boolean needsQuotes(String string) {
    return string.isEmpty()
        || string.indexOf(',') >= 0
        || string.charAt(0) == '\''
        || isNumber(string)
        || infinity(string) != null;
  }

  private static boolean isSign(char c) {
    return c == '+' || c == '-';
  }

  private static int endOfDigits(String text, int from) {
    int end = from;
    while (end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }
}
