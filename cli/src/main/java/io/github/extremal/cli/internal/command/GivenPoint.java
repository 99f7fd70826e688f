package io.github.extremal.cli.internal.command;

import io.github.extremal.Description;
import io.github.extremal.InfiniteProblem;
import io.github.extremal.InputException;
import io.github.extremal.Problem;
import io.github.extremal.Values;
import io.github.extremal.internal.Words;
import io.github.extremal.io.ModelReader;
import io.github.extremal.io.Source;

/** A point on the command line: a list of values, or the point of a saved result. */
@FunctionalInterface
interface GivenPoint {
  /**
   * The point, with its variables in the order of this problem's.
   *
   * @throws InputException if it does not fit the problem
   */
  Description of(Problem<?> problem);

  static GivenPoint parse(String flag, String text) {
    if (ModelReader.hasExtension(text, "json")) {
      return SavedPoint.read(flag, Source.read(Arguments.path(text), text));
    }
    String list = text.strip();
    if ((list.startsWith("[") && list.endsWith("]"))
        || (list.startsWith("(") && list.endsWith(")"))) {
      list = list.substring(1, list.length() - 1);
    }
    String[] words = list.isBlank() ? new String[0] : list.split(",", -1);
    double[] values = new double[words.length];
    for (int i = 0; i < words.length; i++) {
      values[i] = Arguments.number("value " + (i + 1) + " of " + flag, words[i]);
    }
    return problem -> {
      if (problem instanceof InfiniteProblem<?>) {
        throw new InputException(
            "a point of the class %s is not a list of numbers; give %s a file that 'solve --json' wrote"
                .formatted(problem.problemClass().name(), flag));
      } else if (values.length != problem.variables().size()) {
        throw new InputException(
            "%s has %s, but the problem has %s"
                .formatted(
                    flag,
                    Words.count(values.length, "value"),
                    Words.count(problem.variables().size(), "variable")));
      }
      return Description.of(Values.of(values));
    };
  }
}
