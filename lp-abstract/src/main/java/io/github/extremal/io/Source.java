package io.github.extremal.io;

import io.github.extremal.InputException;
import io.github.extremal.InputException.Place;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A named text, decoded and made plain, that can say where each of its characters came from.
 *
 * <p>In {@link #text()} every line ends in {@code \n}, and typographic signs, spaces, quotes and
 * ligatures have become ASCII. Places refer to the text as its author sees it.
 */
public final class Source {
  /** How much of a long line a place keeps beyond the fault. */
  private static final int CONTEXT = 200;

  private final String name;
  private final PlainText plain;

  private final @Nullable Path path;

  private Source(String name, String written, @Nullable Path path) {
    this.path = path;
    this.name = name;
    this.plain = new PlainText(written);
  }

  /**
   * Reads a file, gzipped or not, in UTF-8, UTF-16 or Windows-1252. The content decides which.
   *
   * @param name what messages call the file
   * @throws InputException if the file cannot be read, is not text, or is too large
   */
  public static Source read(Path path, String name) {
    return new Source(name, Encodings.decode(FileBytes.read(path, name), name), path);
  }

  /** Reads a file likewise, which messages call by its path. */
  public static Source read(Path path) {
    return read(path, path.toString());
  }

  /** A text that is already in memory. */
  public static Source of(String name, String text) {
    return new Source(name, text, null);
  }

  /** What messages call this text. */
  public String name() {
    return name;
  }

  /** The file that this was read from, beside which the files that it names are found. */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** The plain text, to which all offsets refer. */
  public String text() {
    return plain.text();
  }

  /** A stretch of the text with its signs as they were written, as a quoted name needs. */
  public String verbatim(int from, int to) {
    return plain.written().substring(plain.origin(from), plain.origin(to));
  }

  /** The line and column of an offset, which may be the end. It takes a pass over the text. */
  public Place place(int offset) {
    String text = text();
    int at = Math.max(0, Math.min(offset, text.length()));
    int line = 1;
    int lineStart = 0;
    for (int i = text.indexOf('\n'); i >= 0 && i < at; i = text.indexOf('\n', i + 1)) {
      line++;
      lineStart = i + 1;
    }
    int lineEnd = text.indexOf('\n', at);
    lineEnd = Math.min(lineEnd < 0 ? text.length() : lineEnd, at + CONTEXT);
    String before = verbatim(lineStart, at).replace("\r", "");
    int column = before.codePointCount(0, before.length()) + 1;
    return new Place(name, line, column, verbatim(lineStart, lineEnd).replace("\r", ""));
  }

  /** A fault at an offset, for the caller to throw. */
  public InputException error(int offset, String reason) {
    return new InputException(place(offset), reason);
  }
}
