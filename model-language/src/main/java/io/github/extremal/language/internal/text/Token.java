package io.github.extremal.language.internal.text;

/**
 * A word of the text, between two offsets.
 *
 * @param text for a string, what is inside the quotes
 */
public record Token(Kind kind, String text, int at, int end) {
  public enum Kind {
    NAME,
    NUMBER,
    STRING,
    SIGN,
    END
  }

  /** Whether this is the given keyword or sign. */
  public boolean is(String word) {
    return kind != Kind.STRING && text.equals(word);
  }

  /** How a message refers to this token. */
  public String quoted() {
    return kind == Kind.END ? "the end of the file" : "'" + Symbols.brief(text) + "'";
  }
}
