package io.github.extremal.cli.internal.output;

import io.github.extremal.InputException;

/** The line of a fault, above a caret. */
public final class Excerpt {
  /** The characters of a long line that are shown on each side of the fault. */
  private static final int REACH = 100;

  private Excerpt() {}

  /** The two lines. */
  public static String[] of(InputException.Place place) {
    String line = place.text();
    int at = advance(line, 0, place.column() - 1);
    int from = advance(line, 0, place.column() - 1 - REACH);
    int to = advance(line, at, REACH);
    String before = (from > 0 ? "..." : "") + shown(line.substring(from, at));
    String after = shown(line.substring(at, to)) + (to < line.length() ? "..." : "");
    return new String[] {before + after, " ".repeat(Text.width(before)) + "^"};
  }

  private static int advance(String line, int from, int characters) {
    int left = line.codePointCount(from, line.length());
    return line.offsetByCodePoints(from, Math.max(0, Math.min(characters, left)));
  }

  private static String shown(String part) {
    return Text.safe(part.replace('\t', ' ').replace("\uFEFF", ""));
  }
}
