package io.github.extremal.io;

import io.github.extremal.InputException;
import io.github.extremal.Problem;
import java.util.Locale;

/** A file format. Threads share a reader, so it keeps no state between calls. */
public interface ModelReader {
  /** Whether a file of this name is in this format; see {@link #hasExtension}. */
  boolean accepts(String fileName);

  /**
   * The problem that the text states.
   *
   * @throws InputException with a place, if the text is at fault
   */
  Problem<?> read(Source source);

  /**
   * Whether the name ends in the extension, in any case, with or without a further {@code .gz}.
   *
   * @param extension such as {@code "mps"} or {@code ".mps"}
   */
  static boolean hasExtension(String fileName, String extension) {
    String name = fileName.toLowerCase(Locale.ROOT);
    String ending = extension.startsWith(".") ? extension : ".".concat(extension);
    ending = ending.toLowerCase(Locale.ROOT);
    return name.endsWith(ending) || name.endsWith(ending.concat(".gz"));
  }
}
