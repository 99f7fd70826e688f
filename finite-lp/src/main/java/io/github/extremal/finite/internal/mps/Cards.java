package io.github.extremal.finite.internal.mps;

import java.util.Locale;
import java.util.regex.Pattern;

/** The lines of an MPS file that are neither blank nor comments, one at a time, cut into words. */
final class Cards {
  /** Where each field of the fixed format begins and ends. */
  private static final int[][] FIELDS = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

  /** From here on a punched card held its sequence number. */
  private static final int CARD_WIDTH = 72;

  /** What cannot be data there: digits alone, or a comment. */
  private static final Pattern NO_DATA =
      Pattern.compile("\\s*+(\\d*+\\s*+|\\$.*+)", Pattern.DOTALL);

  /** One more than any line may have. */
  private static final int MOST_WORDS = 7;

  private static final int QUOTED_LENGTH = 60;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?+\\d++)?+");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");

  final boolean fixed;

  private final String text;
  private final int[] from = new int[MOST_WORDS];
  private final int[] to = new int[MOST_WORDS];
  private int count;
  private int start;
  private int end = -1;
  private boolean nameless;
  private boolean maximiseComment;
  private boolean anyCut;

  /** Whether the first row's line, which has no data there, goes on past the card's width. */
  private boolean numbered;

  Cards(String text, boolean fixed) {
    this.text = text;
    this.fixed = fixed;
  }

  /** Moves to the next line and cuts it at its spaces; false at the end of the text. */
  boolean next() {
    while (end < text.length()) {
      start = end + 1;
      end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      cutAtSpaces();
      if (count > 0 && !isComment()) {
        return true;
      }
      maximiseComment |= text.startsWith("*SENSE:Maximize", start);
    }
    return false;
  }

  /** Whether PuLP's comment has said that the objective is maximised. */
  boolean sawMaximiseComment() {
    return maximiseComment;
  }

  boolean isIndented() {
    return from[0] > start;
  }

  /** Cuts the line at the fixed format's columns instead. Blank fields give no word. */
  void cutAtColumns() {
    count = 0;
    int at = start;
    for (int field = 0; field < FIELDS.length; field++) {
      int first = Math.min(end, start + FIELDS[field][0]);
      requireBlank(at, first);
      at = Math.min(end, start + FIELDS[field][1]);
      int word = skipSpaces(first, at);
      nameless = field == 1 ? word == at : nameless;
      if (word < at && field > 1 && text.charAt(word) == '$') {
        return;
      }
      if (word < at) {
        addTrimmed(word, at);
      }
    }
    int margin = Math.min(end, start + CARD_WIDTH);
    requireBlank(at, margin);
    numbered |= !anyCut && skipSpaces(margin, end) < end;
    anyCut = true;
    if (!numbered && margin < end && !NO_DATA.matcher(text).region(margin, end).matches()) {
      requireBlank(margin, end);
    }
  }

  /** In the fixed format, whether the field that names a column or a set is blank. */
  boolean isNameless() {
    return nameless;
  }

  int count() {
    return count;
  }

  /** Drops the words from this one on. */
  void truncate(int words) {
    count = words;
  }

  String word(int k) {
    return text.substring(from[k], to[k]);
  }

  String keyword(int k) {
    return word(k).toUpperCase(Locale.ROOT);
  }

  boolean startsWith(int k, char first) {
    return text.charAt(from[k]) == first;
  }

  /** A word as a message shows it. */
  String quote(int k) {
    int stop = Math.min(to[k], from[k] + QUOTED_LENGTH);
    return "'" + text.substring(from[k], stop) + (stop < to[k] ? "...'" : "'");
  }

  boolean isNumber(int k) {
    return NUMBER.matcher(text).region(from[k], to[k]).matches();
  }

  /** A number, which may be infinite. */
  double number(int k) {
    require(k, "a number");
    String word = word(k);
    if (isNumber(k)) {
      return Double.parseDouble(word.replace('D', 'e').replace('d', 'e'));
    }
    if (INFINITY.matcher(word).matches()) {
      return startsWith(k, '-') ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    boolean comma = word.contains(",") && NUMBER.matcher(word.replace(",", "")).matches();
    String hint = comma ? ": write a decimal point, and no comma" : "";
    throw fault(k, "expected a number, but found " + quote(k) + hint);
  }

  double finiteNumber(int k) {
    double number = number(k);
    if (Double.isInfinite(number)) {
      throw fault(k, "this number must be finite, but is " + quote(k));
    }
    return number;
  }

  /** Fails unless the line has this word. */
  void require(int k, String what) {
    if (k >= count) {
      throw fault(k, "expected " + what + ", but the line ends");
    }
  }

  /** Fails if the line has more words than this. */
  void allow(int words) {
    if (count > words) {
      throw fault(words, "expected the end of the line, but found " + quote(words));
    }
  }

  /** A fault at a word, or at the end of the line if there is no such word. */
  CardFault fault(int k, String reason) {
    return new CardFault(start, k < count ? from[k] : end, reason);
  }

  /** A fault at the end of the last line that holds anything. */
  CardFault faultAtEnd(String reason) {
    return new CardFault(text.length(), text.stripTrailing().length(), reason);
  }

  /** An indented asterisk may begin a name. */
  private boolean isComment() {
    return startsWith(0, '*') && (!isIndented() || to[0] == from[0] + 1);
  }

  private void cutAtSpaces() {
    count = 0;
    for (int at = skipSpaces(start, end);
        at < end && count < MOST_WORDS;
        at = skipSpaces(at, end)) {
      from[count] = at;
      while (at < end && text.charAt(at) > ' ') {
        at++;
      }
      to[count++] = at;
    }
  }

  private void addTrimmed(int first, int limit) {
    int stop = limit;
    while (text.charAt(stop - 1) <= ' ') {
      stop--;
    }
    for (int at = first; at < stop; at++) {
      if (text.charAt(at) == '\t') {
        throw new CardFault(start, at, "a tab cannot stand in a field of the fixed format");
      }
    }
    from[count] = first;
    to[count++] = stop;
  }

  private void requireBlank(int first, int limit) {
    int at = skipSpaces(first, limit);
    if (at < limit) {
      throw new CardFault(start, at, "this text lies outside the fields of the fixed format");
    }
  }

  private int skipSpaces(int first, int limit) {
    int at = first;
    while (at < limit && text.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }
}
