package io.github.extremal.cli.internal.output;

import io.github.extremal.inspect.Inspection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What is known about a point, in a few words. */
final class Verdicts {
  private Verdicts() {}

  static List<String> geometry(Optional<Boolean> extreme, Optional<Boolean> degenerate) {
    List<String> words = new ArrayList<>();
    add(words, "extreme", extreme);
    add(words, "degenerate", degenerate);
    return words;
  }

  static List<String> of(Inspection inspection) {
    List<String> words = new ArrayList<>();
    add(words, "feasible", Optional.of(inspection.feasible()));
    words.addAll(geometry(inspection.extreme(), inspection.degenerate()));
    add(words, "optimal", inspection.optimal());
    return words;
  }

  private static void add(List<String> words, String property, Optional<Boolean> holds) {
    holds.ifPresent(is -> words.add(is ? property : "not " + property));
  }
}
