package io.github.extremal.report.internal.view;

/** Users' text, cut to lengths that bound the size of the page. */
public final class Abridged {
  private static final int NAME = 80;
  private static final int SENTENCE = 1200;

  private Abridged() {}

  /** A name. A long one loses its middle, so that its subscripts stay. */
  public static String name(String name) {
    return shorten(name, NAME);
  }

  /** A sentence or a line. */
  public static String sentence(String sentence) {
    return shorten(sentence, SENTENCE);
  }

  private static String shorten(String text, int most) {
    if (text.codePointCount(0, text.length()) <= most) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, most / 2))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -most / 2));
  }
}
