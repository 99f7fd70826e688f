package io.github.extremal.cli.internal.output;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words as a terminal shows them. */
public final class Text {
  /** Paragraphs are broken at this column. */
  private static final int WIDTH = 80;

  private Text() {}

  /** The text with every character that could steer a terminal or hide itself written as a code. */
  public static String safe(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      if (isVisible(c)) {
        safe.appendCodePoint(c);
      } else {
        safe.append(String.format(Locale.ROOT, c <= 0xFF ? "\\x%02x" : "\\u%04x", c));
      }
    }
    return safe.toString();
  }

  /** The name of a constant as output spells it, such as {@code not-applicable}. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The columns that a safe text takes: none for an accent, two for an East Asian character. */
  static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      width +=
          c <= '~' ? 1 : Character.getType(c) == Character.NON_SPACING_MARK ? 0 : isWide(c) ? 2 : 1;
    }
    return width;
  }

  static void line(PrintWriter out, String text) {
    out.append(safe(text)).append('\n');
  }

  /** Writes what a model printed. Its line ends and tabs stay, and its last line is ended. */
  static void printout(PrintWriter out, String text) {
    text.lines()
        .map(
            line ->
                Stream.of(line.split("\t", -1)).map(Text::safe).collect(Collectors.joining("\t")))
        .forEach(line -> out.append(line).append('\n'));
  }

  /** Writes a blank line and a title. */
  static void heading(PrintWriter out, String title) {
    line(out.append('\n'), title);
  }

  /** Writes a text broken at spaces. Its later lines are indented as far as the lead. */
  static void paragraph(PrintWriter out, String lead, String text) {
    out.append(lead);
    int column = lead.length();
    for (String word : safe(text).split(" ", -1)) {
      if (column > lead.length()) {
        boolean fits = column + 1 + width(word) <= WIDTH;
        out.append(fits ? " " : "\n" + " ".repeat(lead.length()));
        column = fits ? column + 1 : lead.length();
      }
      out.append(word);
      column += width(word);
    }
    out.append('\n');
  }

  private static boolean isVisible(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }

  /** Chinese, Japanese and Korean scripts, full-width forms and pictographs. */
  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xA4CF)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xFF01 && c <= 0xFF60)
        || (c >= 0x1F300 && c <= 0x3FFFF);
  }
}
