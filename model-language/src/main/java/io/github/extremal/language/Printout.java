package io.github.extremal.language;

import java.util.List;

/**
 * What a model's commands wrote.
 *
 * @param text the output of {@code display} and {@code printf}
 * @param warnings what could not be run, and the checks that failed, each as {@code
 *     file:line:column: text}
 */
public record Printout(String text, List<String> warnings) {
  /** Copies the warnings. */
  public Printout {
    warnings = List.copyOf(warnings);
  }
}
