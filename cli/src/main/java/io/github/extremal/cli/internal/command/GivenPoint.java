package io.github.extremal.cli.internal.command;

import io.github.extremal.InputException;
import io.github.extremal.cli.internal.output.Text;
import io.github.extremal.io.ModelReader;
import io.github.extremal.io.Source;
import java.util.List;

/** A point on the command line: a list of values, or the variables of a saved result. */
@FunctionalInterface
interface GivenPoint {
  /**
   * The values for a problem with these variables, in their order.
   *
   * @throws InputException if the point does not fit them
   */
  double[] valuesFor(List<String> variables);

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
    return variables -> {
      if (values.length != variables.size()) {
        throw new InputException(
            flag
                + " has "
                + Text.count(values.length, "value")
                + ", but the problem has "
                + Text.count(variables.size(), "variable"));
      }
      return values.clone();
    };
  }
}
