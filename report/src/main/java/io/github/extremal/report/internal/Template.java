package io.github.extremal.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The resources beside this class, and the filling of their blanks. */
final class Template {
  private static final Pattern BLANK = Pattern.compile("\\{\\{(\\w+)}}");

  private Template() {}

  /** A resource, with the line ends that a browser would give it. */
  static String read(String name) {
    try (InputStream in = Objects.requireNonNull(Template.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Puts HTML in each {@code {{blank}}}. What is put in is not searched for blanks again. */
  static String fill(String template, Map<String, String> html) {
    return BLANK
        .matcher(template)
        .replaceAll(
            blank -> Matcher.quoteReplacement(Objects.requireNonNull(html.get(blank.group(1)))));
  }

  /** The HTML that shows a text as it is. */
  static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }

  /** An element around a text. */
  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }
}
